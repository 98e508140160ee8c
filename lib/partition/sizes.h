/* The sizes that the parts must have. */
#ifndef TSCD_PARTITION_SIZES_H
#define TSCD_PARTITION_SIZES_H

#include "multilevel/split.h"
#include "search/result.h"

/* Each part's range of mass. Fails as infeasible if the terminals do not fit. */
range_t *sizes_choose(run_t *run, const tscd_graph *graph, int32_t k, const int32_t *terminals,
                      double imbalance);

/* The answer of a search that was stopped before it had any: even runs of consecutive vertices. */
void sizes_fill(run_t *run, const graph_t *graph, int32_t k, const int32_t *terminals,
                int32_t *part);

#endif
