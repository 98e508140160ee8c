#ifndef TSCD_GRAPH_SHUFFLE_H
#define TSCD_GRAPH_SHUFFLE_H

#include "base/random.h"
#include "graph/graph.h"

/* A random graph with about the same degrees: the edges keep their weights, and their ends are
 * dealt anew. */
INTERNAL graph_t graph_shuffled(run_t *run, const graph_t *graph, random_t *random);

#endif
