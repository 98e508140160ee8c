#ifndef TSCD_MULTILEVEL_INITIAL_PACK_H
#define TSCD_MULTILEVEL_INITIAL_PACK_H

#include "search/problem.h"

/* A first division in one pass, for one dimension. */
INTERNAL void pack_into_parts(run_t *run, const problem_t *problem, random_t *random,
                              int32_t *part);

#endif
