#ifndef TSCD_CUT_ABSORB_H
#define TSCD_CUT_ABSORB_H

#include "graph/graph.h"

/* Makes `start` the parent of nearby vertices that no cut below `enough` separates from it, for as
 * long as that is cheap to show. The graph has weights, and every vertex is its own parent. */
INTERNAL void absorb_by_flows(run_t *run, const graph_t *graph, int32_t start, double enough,
                              int32_t *parent);

#endif
