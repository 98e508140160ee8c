/* A graph to divide, with its constraints in the form that a search works with. Each level of a
 * hierarchy is one. */
#ifndef TSCD_SEARCH_PROBLEM_H
#define TSCD_SEARCH_PROBLEM_H

#include "base/random.h"
#include "base/sort.h"
#include "graph/graph.h"
#include "graph/weights.h"

/* A dimension is something that vertices have and parts add up: a weight, or the size. */
enum {
    MAX_DIMENSIONS = MAX_WEIGHTS + 1
};

typedef struct {
    int64_t total;
    double unit; /* makes an excess comparable with those in the other dimensions */
} dimension_t;

/* The load that a part may have in one dimension. */
typedef struct {
    int64_t least, most;
} range_t;

/* In an open problem the number of parts is free. Its k only bounds the labels that pins and
 * anchors use, and every part has the first one's range. */
typedef struct {
    graph_t graph;
    int32_t k, dims;
    const dimension_t *dimension;
    int64_t *weight;      /* a row of `dims` for each vertex; NULL: one dimension, all 1 */
    const range_t *range; /* a row of `dims` for each part; NULL: any part that is not empty */
    int32_t *pin;         /* the part that each vertex must be in, or TSCD_FREE; NULL: none */
    graph_t cannot_links; /* all zero if there are none */
    graph_t
        anchors; /* arcs from a vertex to parts, weighing what it costs not to be there; likewise */
    bool connected;
    bool brief; /* no step is to search for long: the ranges are out of reach, or time is short */
    /* Only for modularity: */
    double *volume; /* counts the edges inside a merged vertex too */
    double total_volume;
    int32_t vertices; /* before any merging */
    double density;   /* the share of all their pairs that are joined */
} problem_t;

static inline int64_t vertex_weight(const problem_t *problem, int32_t v, int32_t d)
{
    return problem->weight ? problem->weight[(int64_t)v * problem->dims + d] : 1;
}

/* The weights in all dimensions as one number. */
static inline double vertex_bulk(const problem_t *problem, int32_t v)
{
    double bulk = 0;
    for (int32_t d = 0; d < problem->dims; d++)
        bulk += (double)vertex_weight(problem, v, d) * problem->dimension[d].unit;
    return bulk;
}

static inline double volume_share(const problem_t *problem, int32_t v)
{
    return quotient_or_zero(problem->volume[v], problem->total_volume);
}

static inline range_t part_range(const problem_t *problem, int32_t p, int32_t d)
{
    return problem->range[(int64_t)p * problem->dims + d];
}

/* By how much a load is outside its range. */
static inline int64_t range_excess(range_t range, int64_t load)
{
    return load > range.most ? load - range.most : MAX(0, range.least - load);
}

static inline bool is_pinned(const problem_t *problem, int32_t v)
{
    return problem->pin && problem->pin[v] != TSCD_FREE;
}

static inline bool has_cannot_links(const problem_t *problem, int32_t v)
{
    return problem->cannot_links.first && degree(&problem->cannot_links, v) > 0;
}

/* How many vertices with this label v may not share a part with. */
static inline int32_t conflicts_in(const problem_t *problem, const int32_t *label, int32_t v,
                                   int32_t wanted)
{
    int32_t count = 0;
    if (problem->cannot_links.first)
        FOR_ARCS (a, &problem->cannot_links, v)
            if (label[problem->cannot_links.head[a]] == wanted)
                count++;
    return count;
}

#define FOR_ANCHORS(a, problem, v)                                                                 \
    if ((problem)->anchors.first)                                                                  \
        FOR_ARCS (a, &(problem)->anchors, v)

/* What the cut falls by through a tie to part p, when its vertex goes from one part to another. */
static inline double tie_gain(int32_t p, int32_t from, int32_t to, double weight)
{
    const double joined = p == to ? weight : 0;
    const double left = p == from ? weight : 0;
    return joined - left;
}

/* Replaces the tally with what ties v to each part: its edges and its anchors. */
static inline void tally_ties(tally_t *tally, const problem_t *problem, const int32_t *part,
                              int32_t v)
{
    tally_neighbours(tally, &problem->graph, part, v);
    FOR_ANCHORS (a, problem, v)
        tally_add(tally, problem->anchors.head[a], problem->anchors.weight[a]);
}

/* Sets the dimensions from the weights. */
INTERNAL void problem_weigh(run_t *run, problem_t *problem);

/* Sets the volumes from the graph. */
INTERNAL void problem_add_volumes(run_t *run, problem_t *problem);

/* The problem with the weights of graph_compress_weights(), and their volumes. */
INTERNAL problem_t problem_compress_weights(run_t *run, const problem_t *problem, double share);

/* The problem in which edges between the `count` labels weigh nothing, and volumes are so scaled
 * that chance joins the vertices of each label as if they were the whole graph. */
INTERNAL problem_t problem_of_each_alone(run_t *run, const problem_t *problem, const int32_t *label,
                                         int32_t count);

/* The narrowest range in one dimension that holds those of all parts. */
INTERNAL range_t problem_envelope(const problem_t *problem, int32_t d);

/* Merges the vertices of each label, among which there are no cannot-links and no differing pins.
 */
INTERNAL problem_t problem_contract(run_t *run, const problem_t *problem, const int32_t *label,
                                    int32_t count);

/* The graph, weights, volumes and pins of the listed vertices, as in graph_induce(), with no other
 * constraint. */
INTERNAL problem_t problem_induce(run_t *run, const problem_t *problem, const int32_t *vertices,
                                  int32_t count, int32_t *place);

/* The same for whole components, with all their constraints. */
INTERNAL problem_t problem_of_components(run_t *run, const problem_t *problem,
                                         const int32_t *vertices, int32_t count);

/* The anchors of each label, 0..count-1, summed over its vertices. Vertices labelled -1 are left
 * out.
 */
INTERNAL graph_t contract_anchors(run_t *run, const problem_t *problem, const int32_t *label,
                                  int32_t count);

/* Frees what problem_contract() made. */
INTERNAL void problem_drop(run_t *run, const problem_t *problem);

/* The cannot-links within parts. */
INTERNAL int64_t count_conflicts(const problem_t *problem, const int32_t *part);

/* What the vertices that are not in their former part cost. */
INTERNAL double moving_cost(const problem_t *problem, const int32_t *part);

#endif
