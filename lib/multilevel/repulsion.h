#ifndef TSCD_MULTILEVEL_REPULSION_H
#define TSCD_MULTILEVEL_REPULSION_H

#include "multilevel/cycle.h"

/* Divides a problem that has cannot-links anew, with those as edges of negative weight. Replaces
 * `part`, whose cost is given, if that comes out better. Returns the cost then. */
INTERNAL cost_t cycle_with_repulsion(run_t *run, const problem_t *problem, const plan_t *plan,
                                     cost_t cost, random_t *random, int32_t *part);

#endif
