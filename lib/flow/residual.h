/* A residual network in whole units, whose memory is kept from one cut to the next.
 *
 * There is no source or sink vertex. Their arcs are saturated from the start, which leaves each
 * vertex an excess, or if negative a deficit. Solving moves excess to deficits until no path is
 * left, and the smallest source side is then all that the remaining excess can reach. */
#ifndef TSCD_FLOW_RESIDUAL_H
#define TSCD_FLOW_RESIDUAL_H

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
    int32_t arc, next;
    int32_t label, other;
} node_t;

/* Every vertex is in it at most once, so n + 1 places are enough. */
typedef struct {
    int32_t *items;
    int32_t room, front, back;
} ring_t;

/* The bits of a vertex's state: its forest, the rings that it waits in, and whether it is listed as
 * changed. */
enum {
    FROM_SOURCE = 1,
    TO_SINK = 2,
    TREE = 3,
    WAITING_SHIFT = 2,
    CHANGED = 16
};

typedef struct {
    int32_t n, arcs_used;
    node_t *nodes;
    arc_t *arcs;
    int32_t *lists[4]; /* n + 2 numbers each, for the solvers */
    bool cramped;      /* excess might overflow if it gathered in one vertex */
    /* The search trees, which are kept for the next solve while they are `planted`: */
    bool planted;
    uint8_t *state;
    ring_t active[2], orphans;
    int32_t time;
    int64_t work, scans; /* arcs handled, and vertices taken from the rings, in the last solve */
    /* Unless NULL, each vertex whose side, or whose excess on the source side, may have changed
     * since trees_forget_changes(). */
    int32_t *changed, changed_count;
} network_t;

/* Allocates for up to so many vertices and arcs, two arcs to an edge. */
INTERNAL network_t network_new(run_t *run, int32_t vertices, int64_t arcs);
INTERNAL void network_hand_over(run_t *run, owner_t *owner, const network_t *network);

static inline void network_clear(network_t *network)
{
    network->n = network->arcs_used = 0;
    network->planted = false;
}

/* Adds a vertex with room for `arcs` arcs, and returns its number. */
static inline int32_t network_add(network_t *network, int32_t arcs)
{
    network->nodes[network->n] = (node_t){.first = network->arcs_used, .end = network->arcs_used};
    network->arcs_used += arcs;
    return network->n++;
}

#define ARC_NUMBER(a) ((uint32_t)(a)&INT32_MAX)

static inline void network_link(network_t *network, int32_t u, int32_t v, int64_t forward,
                                int64_t backward)
{
    const int32_t a = network->nodes[u].end++, b = network->nodes[v].end++;
    network->arcs[a] = (arc_t){forward, v, ARC_NUMBER(b), backward > 0};
    network->arcs[b] = (arc_t){backward, u, ARC_NUMBER(a), forward > 0};
}

/* For building from sorted lists, vertex by vertex: makes `a` an arc of u. The arcs that lead down
 * to a vertex are then met in the order of its own list, so a cursor in each list, which starts at
 * its first arc, finds every mate without a search. */
static inline void network_append(network_t *network, int32_t *cursor, int32_t u, int32_t a,
                                  int32_t head, int64_t capacity)
{
    arc_t arc = {capacity, head, 0, false};
    if (head < u) {
        arc_t *mate = &network->arcs[cursor[head]];
        arc.mate = ARC_NUMBER(cursor[head]++);
        arc.mate_open = mate->residual > 0;
        mate->mate = ARC_NUMBER(a);
        mate->mate_open = capacity > 0;
        cursor[u]++;
    }
    network->arcs[a] = arc;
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

static inline bool on_source_side(const network_t *network, int32_t v)
{
    return network->state[v] & FROM_SOURCE;
}

#endif
