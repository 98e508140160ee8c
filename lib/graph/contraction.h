#ifndef TSCD_GRAPH_CONTRACTION_H
#define TSCD_GRAPH_CONTRACTION_H

#include "graph/graph.h"

/* Merges the vertices of each label, 0..count-1, into one. Edges of no weight are left out. */
INTERNAL graph_t graph_contract(run_t *run, const graph_t *graph, const int32_t *label,
                                int32_t count);

#endif
