#ifndef TSCD_CUT_MULTIWAY_H
#define TSCD_CUT_MULTIWAY_H

#include "base/scale.h"
#include "graph/graph.h"

/* Labels the free vertices by isolating cuts: the paper's 2-MKTC. */
INTERNAL void multiway_isolate(run_t *run, const graph_t *graph, const scale_t *scale, int32_t k,
                               const int32_t *terminals, int32_t *part);

/* Lightens the cut by one expansion move for each part. Terminals stay where they are. */
INTERNAL void multiway_expand(run_t *run, const graph_t *graph, const scale_t *scale, int32_t k,
                              const int32_t *terminals, int32_t *part);

/* A scale for those two that suits any terminals. */
INTERNAL scale_t multiway_scale(const graph_t *graph);

#endif
