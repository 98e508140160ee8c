#ifndef TSCD_GRAPH_LISTS_H
#define TSCD_GRAPH_LISTS_H

#include "graph/graph.h"

/* Sorts the lists, and says whether they hold every edge once at each end, and no loop. */
INTERNAL bool lists_are_graph(run_t *run, const graph_t *lists);

#endif
