/* Edges as they are listed, and the step from such a list to a graph. */
#ifndef TSCD_GRAPH_EDGES_H
#define TSCD_GRAPH_EDGES_H

#include "graph/object.h"

/* All zero is an empty list. */
typedef struct {
    int64_t count, room;
    int32_t *from, *to;
    int64_t *first; /* in the place of `from`: the edges are the lists of so many `rows` */
    int32_t rows;
    double *weight; /* NULL while all are 1 */
    bool *two_way;  /* edges that have no direction even in a directed graph; NULL while none */
    bool borrowed;  /* the arrays are the caller's, to be neither changed nor freed */
    bool infinite;  /* weights may be */
} edges_t;

INTERNAL void edges_reserve(run_t *run, edges_t *edges, int64_t room);
INTERNAL void edges_add(run_t *run, edges_t *edges, int32_t from, int32_t to, double weight);

/* Says that the edges from number `first` on have no direction. */
INTERNAL void edges_mark_two_way(run_t *run, edges_t *edges, int64_t first);

/* Drops loops, merges parallel edges and frees the list. With `unweighted`, every pair weighs 1. */
INTERNAL tscd_graph *edges_to_graph(run_t *run, edges_t *edges, int32_t n, bool directed,
                                    bool unweighted);

#endif
