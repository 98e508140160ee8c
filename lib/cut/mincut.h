#ifndef TSCD_CUT_MINCUT_H
#define TSCD_CUT_MINCUT_H

#include "graph/graph.h"

/* A least cut of a graph with at least two vertices: sets `side` to 0 or 1 and returns the weight.
 * From the first checkpoint on, `side` holds the best cut so far. */
INTERNAL double minimum_cut(run_t *run, const graph_t *graph, int32_t *side);

/* Makes `start` the parent of nearby vertices that no cut below `enough` separates from it, for as
 * long as that is cheap to show. The graph has weights, and every vertex is its own parent. */
INTERNAL void absorb_by_flows(run_t *run, const graph_t *graph, int32_t start, double enough,
                              int32_t *parent);

#endif
