#ifndef TSCD_MULTILEVEL_BISECT_H
#define TSCD_MULTILEVEL_BISECT_H

#include "multilevel/cycle.h"

/* A start by recursive bisection, each by a cycle of its own. */
INTERNAL void start_by_bisection(run_t *run, const problem_t *problem, const plan_t *plan,
                                 int32_t attempt, random_t *random, int32_t *part);

#endif
