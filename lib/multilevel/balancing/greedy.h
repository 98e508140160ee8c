#ifndef TSCD_MULTILEVEL_BALANCING_GREEDY_H
#define TSCD_MULTILEVEL_BALANCING_GREEDY_H

#include "multilevel/refinement/split.h"

/* For several dimensions: always the move that relieves most for what it costs. */
INTERNAL void balance_greedily(split_t *split, random_t *random);

#endif
