/* A first answer on a coarse problem that has volumes, and pins that are not NULL. */
#ifndef TSCD_MULTILEVEL_INITIAL_AGGLOMERATE_H
#define TSCD_MULTILEVEL_INITIAL_AGGLOMERATE_H

#include "search/problem.h"

/* In the place of a resolution: merge the two that have most weight over what chance would give
 * them. Separate components are then merged last. */
#define BY_TIGHTNESS 0.0

/* Merges vertices, always the two whose merging leaves most modularity, until k are left. */
INTERNAL void merge_to_k(run_t *run, const problem_t *problem, double resolution, int32_t *part);

#endif
