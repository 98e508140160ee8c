/* The undirected graph that the algorithms work on, and the ways to derive one from another. */
#ifndef TSCD_GRAPH_GRAPH_H
#define TSCD_GRAPH_GRAPH_H

#include "base/memory.h"
#include "base/tally.h"

/* Leaves room to count a few past the last vertex. */
enum {
    MAX_VERTICES = INT32_MAX - 15
};

/* Each edge is two arcs. Vertex v's are first[v] .. first[v + 1] - 1; none is a loop or repeated.
 */
typedef struct {
    int32_t n;
    int64_t *first;
    int32_t *head;
    double *weight; /* of each arc; NULL: all 1 */
} graph_t;

#define FOR_ARCS(a, graph, v)                                                                      \
    for (int64_t a = (graph)->first[v], a##_end = (graph)->first[(v) + 1]; (a) < a##_end; (a)++)

static inline int64_t arc_count(const graph_t *graph)
{
    return graph->first[graph->n];
}

/* What a pass over the graph costs, in arcs. */
static inline double graph_size(const graph_t *graph)
{
    return (double)arc_count(graph) + graph->n;
}

static inline int32_t degree(const graph_t *graph, int32_t v)
{
    return (int32_t)(graph->first[v + 1] - graph->first[v]);
}

static inline double arc_weight(const graph_t *graph, int64_t a)
{
    return graph->weight ? graph->weight[a] : 1;
}

/* The weighted degree. */
static inline double vertex_volume(const graph_t *graph, int32_t v)
{
    if (!graph->weight)
        return degree(graph, v);
    double sum = 0;
    FOR_ARCS (a, graph, v)
        sum += graph->weight[a];
    return sum;
}

/* In a graph whose lists are in order: the arc from one vertex to another, or -1. */
static inline int64_t find_arc(const graph_t *graph, int32_t from, int32_t to)
{
    int64_t a = graph->first[from];
    int32_t count = degree(graph, from);
    for (; count > 1; count -= count / 2)
        a += graph->head[a + count / 2] <= to ? count / 2 : 0;
    return count > 0 && graph->head[a] == to ? a : -1;
}

/* Adds the weight between v and each label among its neighbours. */
static inline void tally_arcs(tally_t *tally, const graph_t *graph, const int32_t *label, int32_t v)
{
    tally_t local = *tally; /* so that the count can stay in a register */
    const int32_t *const head = graph->head;
    const double *const weight = graph->weight;
    FOR_ARCS (a, graph, v)
        tally_add(&local, label[head[a]], weight ? weight[a] : 1);
    tally->count = local.count;
}

/* The same, in the place of what the tally held. */
static inline void tally_neighbours(tally_t *tally, const graph_t *graph, const int32_t *label,
                                    int32_t v)
{
    tally_clear(tally);
    tally_arcs(tally, graph, label, v);
}

/* For a loop that will visit order[0], order[1], ... and has at least LOOK_AHEAD more to go: starts
 * fetching their lists, and the labels of their neighbours, in stages. */
enum {
    LOOK_AHEAD = 12
};

ALWAYS_INLINE static inline void prefetch_visits(const graph_t *graph, const int32_t *order,
                                                 const int32_t *label)
{
    PREFETCH(&graph->first[order[LOOK_AHEAD]]);
    const int64_t soon = graph->first[order[LOOK_AHEAD / 2]];
    PREFETCH(graph->head + soon);
    PREFETCH(&label[order[LOOK_AHEAD / 2]]);
    if (graph->weight)
        PREFETCH(graph->weight + soon);
    if (graph->n > 1 << 16)
        FOR_ARCS (a, graph, order[2])
            PREFETCH(&label[graph->head[a]]);
}

/* Allocates, with room for one arc more, and sets only first[0]. */
INTERNAL graph_t graph_with_room(run_t *run, int32_t n, int64_t arcs, bool weights);
INTERNAL void graph_drop(run_t *run, const graph_t *graph);

/* The graph on `count` listed vertices, in that order. `place` is -1 everywhere, before and after.
 */
INTERNAL graph_t graph_induce(run_t *run, const graph_t *graph, const int32_t *vertices,
                              int32_t count, int32_t *place);

/* Labels the connected components from 0 and returns their number. Edges of no weight connect
 * only if `weightless_edges` is set. */
INTERNAL int32_t graph_components(run_t *run, const graph_t *graph, bool weightless_edges,
                                  int32_t *label);

/* Labels the connected pieces of the parts from 0, in order of appearance, and returns their
 * number. It never stops early. */
INTERNAL int32_t graph_pieces(run_t *run, const graph_t *graph, const int32_t *part,
                              int32_t *piece);

/* The same, where edges of no weight do not connect. */
INTERNAL int32_t graph_weighty_pieces(run_t *run, const graph_t *graph, const int32_t *part,
                                      int32_t *piece);

/* Lists `centre` and the vertices nearest to it by hops, `size` at most, and returns how many.
 * `hops` is -1 everywhere, before and after. Adds their distances to `*distance`. */
INTERNAL int32_t graph_nearest(const graph_t *graph, int32_t centre, int32_t size, int32_t *list,
                               int32_t *hops, int64_t *distance);

/* Each vertex's weighted degree. */
INTERNAL double *graph_volumes(run_t *run, const graph_t *graph);

INTERNAL double graph_cut(const graph_t *graph, const int32_t *part);

#endif
