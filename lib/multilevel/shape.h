#ifndef TSCD_MULTILEVEL_SHAPE_H
#define TSCD_MULTILEVEL_SHAPE_H

#include "multilevel/cycle.h"

/* Sets how the plan coarsens and refines from the shape of the problem's graph. */
INTERNAL void plan_for_shape(run_t *run, const problem_t *problem, int32_t effort, plan_t *plan);

#endif
