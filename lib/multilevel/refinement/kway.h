#ifndef TSCD_MULTILEVEL_REFINEMENT_KWAY_H
#define TSCD_MULTILEVEL_REFINEMENT_KWAY_H

#include "multilevel/refinement/split.h"

INTERNAL void refine_kway(split_t *split, int32_t rounds, int32_t patience, random_t *random);

#endif
