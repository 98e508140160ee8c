/* A flow network in whole units, whose memory is kept from one cut to the next.
 *
 * There is no source or sink vertex. Their arcs are saturated from the start, which leaves each
 * vertex an excess, or if negative a deficit. Solving moves excess to deficits until no path is
 * left, and the smallest source side is then all that the remaining excess can reach. */
#ifndef TSCD_FLOW_NETWORK_H
#define TSCD_FLOW_NETWORK_H

#include "base/memory.h"

typedef struct {
    int64_t residual;
    int32_t head;
    unsigned int mate : 31;
    unsigned int mate_open : 1; /* the mate has residual capacity: saves a cache miss to ask */
} arc_t;

/* Two vertices to a cache line. The last four fields are the solvers' to use. */
typedef struct {
    int64_t excess;
    int32_t first, end; /* its arcs */
    int32_t label, arc, next, other;
} node_t;

typedef struct {
    int32_t n, arcs_used;
    node_t *nodes;
    arc_t *arcs;
    int32_t *lists[4]; /* n + 2 numbers each, for the solvers */
    bool *source_side; /* the answer */
} network_t;

/* Allocates for up to so many vertices and arcs, two arcs to an edge. */
network_t network_new(run_t *run, int32_t vertices, int64_t arcs);

static inline void network_clear(network_t *network)
{
    network->n = network->arcs_used = 0;
}

/* Adds a vertex with room for `arcs` arcs, and returns its number. */
static inline int32_t network_add(network_t *network, int32_t arcs)
{
    network->nodes[network->n] = (node_t){.first = network->arcs_used, .end = network->arcs_used};
    network->arcs_used += arcs;
    return network->n++;
}

#define ARC_NUMBER(a) ((uint32_t)(a)&INT32_MAX)

/* The two capacities add up to less than 2^63. */
static inline void network_link(network_t *network, int32_t u, int32_t v, int64_t forward,
                                int64_t backward)
{
    const int32_t a = network->nodes[u].end++, b = network->nodes[v].end++;
    network->arcs[a] = (arc_t){forward, v, ARC_NUMBER(b), backward > 0};
    network->arcs[b] = (arc_t){backward, u, ARC_NUMBER(a), forward > 0};
}

/* Sends a positive amount along an arc. */
static inline void network_push(arc_t *arcs, arc_t *arc, int64_t amount)
{
    arc_t *mate = &arcs[arc->mate];
    arc->residual -= amount;
    arc->mate_open = true;
    mate->residual += amount;
    mate->mate_open = arc->residual > 0;
}

/* Finds a maximum flow and marks the smallest source side. */
void network_solve(run_t *run, network_t *network);

/* The two solvers. Either can take over from the other. Search trees give up, returning false, once
 * they have handled `budget` arcs. Push-relabel needs the excesses to add up to less than 2^63. */
bool solve_by_trees(run_t *run, network_t *network, int64_t budget);
void solve_by_pushes(run_t *run, network_t *network);

#endif
