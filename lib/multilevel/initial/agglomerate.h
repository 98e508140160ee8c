/* A first answer on a coarse problem that has volumes, and pins that are not NULL. */
#ifndef TSCD_MULTILEVEL_INITIAL_AGGLOMERATE_H
#define TSCD_MULTILEVEL_INITIAL_AGGLOMERATE_H

#include "search/problem.h"

/* Merges vertices, always the two whose merging leaves most modularity, until k are left. At a
 * resolution of 0 they are the two that are most tightly joined for their size. */
INTERNAL void merge_to_k(run_t *run, const problem_t *problem, double resolution, int32_t *part);

#endif
