#ifndef TSCD_MULTILEVEL_SHAPE_H
#define TSCD_MULTILEVEL_SHAPE_H

#include "multilevel/cycle.h"

/* Sets how the plan coarsens and refines from the shape of the problem's graph. Jet takes the place
 * of FM on a network where moving every vertex once, with gains kept up to date, takes over
 * `fm_steps`. */
INTERNAL void plan_for_shape(run_t *run, const problem_t *problem, double fm_steps, plan_t *plan);

#endif
