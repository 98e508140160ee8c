#ifndef TSCD_MULTILEVEL_REFINEMENT_PAIRS_H
#define TSCD_MULTILEVEL_REFINEMENT_PAIRS_H

#include "multilevel/refinement/split.h"

/* None of these raises the cost. `patience` is about the number of fruitless moves to try. */
INTERNAL void refine_pairs(split_t *split, int32_t rounds, int32_t patience, random_t *random);

#endif
