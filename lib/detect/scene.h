/* The graph in which communities are sought, and the steps of a trial on it. */
#ifndef TSCD_DETECT_SCENE_H
#define TSCD_DETECT_SCENE_H

#include "base/random.h"
#include "base/sort.h"
#include "graph/graph.h"

typedef struct {
    graph_t graph;
    const double *volume; /* counts the edges inside a merged vertex too */
    double total;         /* of the volumes */
    int32_t k;
    const int32_t *terminals; /* never NULL */
} scene_t;

/* ---- core.c ---- */

/* Settles the components that are too small to be communities. */
typedef struct {
    int32_t count;
    int32_t *vertices;  /* those in the other components */
    int32_t *component; /* of every vertex */
    int32_t components;
    bool enough; /* there are as many large components as parts: no edge need be cut */
} core_t;

core_t core_find(run_t *run, const graph_t *graph, int32_t k, const int32_t *terminals);

/* Deals whole components to the parts, for a core that has `enough`. */
void core_deal(run_t *run, const core_t *core, int32_t n, int32_t k, const int32_t *terminals,
               int32_t *part);

/* Extends a partition of the core to the whole graph: the rest joins the largest part. */
void core_extend(run_t *run, const core_t *core, int32_t n, int32_t k, const int32_t *core_part,
                 int32_t *part);

/* ---- candidates.c ---- */

/* The `count` free vertices that rank highest: by volume if `nearest` is 0, else by centrality. */
int32_t *candidates_rank(run_t *run, const scene_t *scene, int32_t count, int32_t nearest);

/* The number of ways to choose `count` of `from`, or more than `limit` if it is. */
double count_subsets(int32_t from, int32_t count, double limit);

/* Subset number `rank`, in lexicographic order. */
void nth_subset(int32_t from, int32_t count, int64_t rank, int32_t *subset);

/* ---- moves.c ---- */

typedef struct {
    double conductance, cut;
    double likelihood; /* per unit of weight, under a planted partition that respects degrees */
    double resolution; /* at which modularity is that likelihood */
} quality_t;

quality_t quality_of(run_t *run, const scene_t *scene, const int32_t *part);

/* Moves single vertices while that raises modularity at the given resolution. */
void move_vertices(run_t *run, const scene_t *scene, double resolution, random_t *random,
                   int32_t *part);

#endif
