/* Communities whose number is open: at one resolution, or at the scales that a scan finds. */
#ifndef TSCD_DETECT_SCALES_H
#define TSCD_DETECT_SCALES_H

#include "search/open.h"
#include "search/trials.h"

/* Labels the vertices of the open constraints' problem. A resolution of 0 is chosen. */
INTERNAL levels_t find_levels(run_t *run, const constraints_t *constraints, double resolution,
                              trials_t trials);

#endif
