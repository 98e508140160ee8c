#ifndef TSCD_MULTILEVEL_REFINEMENT_FLOWS_H
#define TSCD_MULTILEVEL_REFINEMENT_FLOWS_H

#include "multilevel/refinement/split.h"

INTERNAL void refine_by_flows(split_t *split, int32_t rounds, random_t *random);

#endif
