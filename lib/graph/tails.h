/* Edge weights with a heavy tail, in which a few edges outweigh all the others. */
#ifndef TSCD_GRAPH_TAILS_H
#define TSCD_GRAPH_TAILS_H

#include "graph/graph.h"

/* The number of edges, were they all of one weight, that would say as much as these. */
INTERNAL double effective_edges(const graph_t *graph);

/* The same graph if this share of its edges is effective, and else one whose weights are compressed
 * until it is. Their order and their total stay. */
INTERNAL graph_t graph_compress_weights(run_t *run, const graph_t *graph, double share);

#endif
