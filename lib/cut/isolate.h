#ifndef TSCD_CUT_ISOLATE_H
#define TSCD_CUT_ISOLATE_H

#include "cut/instance.h"

/* Labels each free vertex that is on the smallest side of a least cut between one terminal and all
 * the others, and sets the rest to -1. Some optimal labelling agrees with this. */
INTERNAL void isolate(run_t *run, const instance_t *instance, int32_t *label);

#endif
