#ifndef TSCD_MULTILEVEL_BALANCING_RECOMBINE_H
#define TSCD_MULTILEVEL_BALANCING_RECOMBINE_H

#include "multilevel/refinement/split.h"

/* For connected parts: redraws two neighbours at a time, until so many passes over the graph have
 * brought nothing. */
INTERNAL void repair_by_recombining(split_t *split, int32_t passes, random_t *random);

#endif
