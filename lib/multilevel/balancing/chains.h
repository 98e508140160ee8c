#ifndef TSCD_MULTILEVEL_BALANCING_CHAINS_H
#define TSCD_MULTILEVEL_BALANCING_CHAINS_H

#include "multilevel/refinement/split.h"

/* Brings one dimension into range by the cheapest chains of moves, as far as they can. With
 * `cycles`, goes on to make the gainful moves for which a chain back costs less than they gain. */
INTERNAL void balance_by_chains(split_t *split, int32_t d, bool cycles);

/* The same in the first dimension, without cycles, and with no vertex above this weight. */
INTERNAL void balance_by_light_chains(split_t *split, int64_t heaviest);

#endif
