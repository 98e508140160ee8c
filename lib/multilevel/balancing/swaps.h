#ifndef TSCD_MULTILEVEL_BALANCING_SWAPS_H
#define TSCD_MULTILEVEL_BALANCING_SWAPS_H

#include "multilevel/refinement/split.h"

/* Moves and swaps, which give up after `patience` of them in a row have reached no new best. */
INTERNAL void repair_by_swaps(split_t *split, int32_t patience, random_t *random);

#endif
