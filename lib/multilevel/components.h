#ifndef TSCD_MULTILEVEL_COMPONENTS_H
#define TSCD_MULTILEVEL_COMPONENTS_H

#include "multilevel/cycle.h"

/* The problem with each component that fits in a part merged into one vertex. */
typedef struct {
    problem_t problem;
    int32_t *label; /* NULL if that would change nothing that matters */
} packing_t;

INTERNAL packing_t packing_new(run_t *run, const problem_t *problem);

/* Like cycle_from_scratch(), but keeps those components whole unless the ranges force a cut. */
INTERNAL cost_t cycle_packing(run_t *run, const problem_t *problem, const packing_t *packing,
                              const plan_t *plan, random_t *random, int32_t *part);

#endif
