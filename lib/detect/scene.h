/* The graph in which communities are sought, and the steps of a trial on it. */
#ifndef TSCD_DETECT_SCENE_H
#define TSCD_DETECT_SCENE_H

#include "base/random.h"
#include "base/sort.h"
#include "search/result.h"

typedef struct {
    graph_t graph;
    const double *volume; /* counts the edges inside a merged vertex too */
    double total;         /* of the volumes */
    int32_t k;
    const int32_t *terminals; /* never NULL */
} scene_t;

static inline scene_t scene_new(run_t *run, graph_t graph, int32_t k, const int32_t *terminals)
{
    scene_t scene = {graph, graph_volumes(run, &graph), 0, k, terminals};
    for (int32_t v = 0; v < graph.n; v++)
        scene.total += scene.volume[v];
    return scene;
}

/* What a part or cluster holds, kept up to date while vertices move. */
typedef struct {
    double share; /* of the volume */
    int32_t size;
} holding_t;

static inline double volume_share(const scene_t *scene, int32_t v)
{
    return quotient_or_zero(scene->volume[v], scene->total);
}

static inline void holding_add(holding_t *holding, const scene_t *scene, int32_t v)
{
    holding->share += volume_share(scene, v);
    holding->size++;
}

static inline void holding_remove(holding_t *holding, const scene_t *scene, int32_t v)
{
    holding->share -= volume_share(scene, v);
    holding->size--;
}

static inline holding_t *holdings_new(run_t *run, const scene_t *scene, const int32_t *label,
                                      int32_t labels)
{
    holding_t *holdings = ZEROED(run, holding_t, labels);
    for (int32_t v = 0; v < scene->graph.n; v++)
        holding_add(&holdings[label[v]], scene, v);
    return holdings;
}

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

/* ---- quality.c ---- */

typedef struct {
    double conductance, cut, modularity;
    double likelihood; /* under a model of communities, for each unit of weight */
    double fit;        /* to a model of communities; more is better */
    double resolution; /* at which modularity follows that model */
} quality_t;

quality_t quality_of(run_t *run, const scene_t *scene, const int32_t *part);

/* ---- moves.c ---- */

typedef struct {
    double resolution;
    int32_t labels; /* all are below this */
    int32_t sweeps;
    const int32_t *block; /* if not NULL, v may take label c only if block[c] == block[v] */
} moving_t;

/* Moves single vertices while that raises modularity. Terminals stay, and so do k labels. */
void move_vertices(run_t *run, const scene_t *scene, const moving_t *moving, random_t *random,
                   int32_t *label);

/* The same between the k parts, until they are at rest. */
void move_to_rest(run_t *run, const scene_t *scene, double resolution, random_t *random,
                  int32_t *part);

/* ---- clusters.c ---- */

/* How clusters grow before greedy merging takes them to k. Each way wins on some graphs. */
typedef enum {
    GROW_AT_ONCE,    /* at one resolution, drawn at random: favours even parts */
    GROW_TO_TWICE_K, /* at a falling resolution, until 2k are left */
    GROW_TO_K        /* likewise until k are: finds small tight communities */
} growth_t;

/* Fills `part`, and returns the resolution that it ended at. */
double grow_clusters(run_t *run, const scene_t *scene, growth_t growth, random_t *random,
                     int32_t *part);

/* Moves whole clusters between parts, then vertices; a resolution of 0 is fitted to the parts. */
void move_clusters(run_t *run, const scene_t *scene, double resolution, random_t *random,
                   int32_t *part);

/* ---- anneal.c ---- */

/* Draws the parts until modularity no longer rises, and lets the vertices come to rest. */
void melt(run_t *run, const scene_t *scene, random_t *random, int32_t *part);

/* Returns whether it found parts that fit better. It does not try if these are plainly real. */
bool anneal(run_t *run, const scene_t *scene, random_t *random, int32_t *part);

/* ---- starved.c ---- */

/* Splits large parts to fill those that are almost empty, as far as that fits better. */
quality_t feed_starved(run_t *run, const scene_t *scene, random_t *random, int32_t *part);

/* ---- ties.c ---- */

/* Places again the vertices that have as much weight in another part as in their own. */
void settle_ties(run_t *run, const scene_t *scene, double resolution, int32_t *part);

/* ---- merge.c ---- */

/* Merges vertices, always the two whose merging leaves most modularity, until k are left. */
void merge_to_k(run_t *run, const scene_t *scene, double resolution, int32_t *part);

#endif
