#ifndef TSCD_DETECT_MODULARITY_DOWNWARDS_H
#define TSCD_DETECT_MODULARITY_DOWNWARDS_H

#include "search/problem.h"

/* Fills `part` with exactly k communities, and cuts no component while two share a part, unless
 * pins or links force that. The problem has pins that are not NULL, and no ranges. With `anneals`,
 * it also looks for large faint communities. */
INTERNAL void divide_downwards(run_t *run, const problem_t *problem, bool anneals, random_t *random,
                               int32_t *part);

#endif
