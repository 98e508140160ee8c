#ifndef TSCD_CUT_MINCUT_H
#define TSCD_CUT_MINCUT_H

#include "graph/graph.h"

/* A least cut of a graph with at least two vertices: sets `side` to 0 or 1 and returns the weight.
 * From the first checkpoint on, `side` holds the best cut so far. */
INTERNAL double minimum_cut(run_t *run, const graph_t *graph, int32_t *side);

#endif
