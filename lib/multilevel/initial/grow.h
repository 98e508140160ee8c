/* A first division into two parts. */
#ifndef TSCD_MULTILEVEL_INITIAL_GROW_H
#define TSCD_MULTILEVEL_INITIAL_GROW_H

#include "search/problem.h"

/* Grows one side from its pins or a random vertex, always by the vertex that adds least to the cut.
 */
INTERNAL void grow_side(run_t *run, const problem_t *problem, int32_t side, random_t *random,
                        int32_t *part);

#endif
