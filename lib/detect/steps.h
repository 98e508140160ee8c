/* The steps of a trial for communities. Their problems have volumes, and pins that are not NULL. */
#ifndef TSCD_DETECT_STEPS_H
#define TSCD_DETECT_STEPS_H

#include "search/assignment.h"
#include "search/result.h"

/* What a part or cluster holds, kept up to date while vertices move. */
typedef struct {
    double share; /* of the volume */
    int32_t size;
} holding_t;

static inline double volume_share(const problem_t *problem, int32_t v)
{
    return quotient_or_zero(problem->volume[v], problem->total_volume);
}

static inline void holding_add(holding_t *holding, const problem_t *problem, int32_t v)
{
    holding->share += volume_share(problem, v);
    holding->size++;
}

static inline void holding_remove(holding_t *holding, const problem_t *problem, int32_t v)
{
    holding->share -= volume_share(problem, v);
    holding->size--;
}

static inline holding_t *holdings_new(run_t *run, const problem_t *problem, const int32_t *label,
                                      int32_t labels)
{
    holding_t *holdings = ZEROED(run, holding_t, labels);
    for (int32_t v = 0; v < problem->graph.n; v++)
        holding_add(&holdings[label[v]], problem, v);
    return holdings;
}

static inline double x_log_ratio(double x, double expected)
{
    return x > 0 && expected > 0 ? x * log(x / expected) : 0;
}

/* ---- blocks.c ---- */

/* Whether the graph is dense, and k small, enough for a rate between each two parts. */
INTERNAL bool fits_blocks(const problem_t *problem);

/* Under that model, for each unit of weight. */
INTERNAL double block_likelihood(run_t *run, const problem_t *problem, const int32_t *part);

/* Moves each vertex to the part whose members' edges are spread over the parts most like its own.
 */
INTERNAL void move_by_blocks(run_t *run, const problem_t *problem, int32_t *part);

/* ---- centres.c ---- */

/* The `count` free vertices that rank highest: by volume if `nearest` is 0, else by centrality. */
INTERNAL int32_t *rank_candidates(run_t *run, const problem_t *problem, int32_t count,
                                  int32_t nearest);

/* The number of ways to choose `count` of `from`, or more than `limit` if it is. */
INTERNAL double count_subsets(int32_t from, int32_t count, double limit);

/* Subset number `rank`, in lexicographic order. */
INTERNAL void nth_subset(int32_t from, int32_t count, int64_t rank, int32_t *subset);

/* ---- quality.c ---- */

typedef struct {
    double conductance, cut, modularity;
    double likelihood;   /* under a model of communities, for each unit of weight */
    double size_entropy; /* of the parts' shares of the vertices */
    double fit;          /* to a model of communities; more is better */
    double resolution;   /* at which modularity follows that model */
} quality_t;

INTERNAL quality_t quality_of(run_t *run, const problem_t *problem, const int32_t *part);

/* Of the pairs of vertices that either partition has together, the share that both have. */
INTERNAL double agreement_of(run_t *run, int32_t n, const int32_t *one, const int32_t *other);

/* ---- clusters.c ---- */

/* How clusters grow before greedy merging takes them to k. Each way wins on some graphs. */
typedef enum {
    GROW_AT_ONCE,    /* at one resolution, drawn at random: favours even parts */
    GROW_TO_TWICE_K, /* at a falling resolution, until 2k are left */
    GROW_TO_K        /* likewise until k are: finds small tight communities */
} growth_t;

/* Fills `part`, and returns the resolution that it ended at. */
INTERNAL double grow_clusters(run_t *run, const problem_t *problem, growth_t growth,
                              random_t *random, int32_t *part);

/* Labels as many clusters as one resolution gives, and returns their number. The problem's k is 1,
 * and it needs no pins.
 */
INTERNAL int32_t find_clusters(run_t *run, const problem_t *problem, double resolution,
                               random_t *random, int32_t *label);

/* Moves single vertices between the parts, while that raises modularity and keeps the constraints.
 */
INTERNAL void move_to_rest(run_t *run, const problem_t *problem, double resolution,
                           random_t *random, int32_t *part);

/* Moves whole clusters between parts, then vertices; a resolution of 0 is fitted to the parts.
 * If the problem has ranges, it brings the parts within all its constraints on the way. */
INTERNAL void move_clusters(run_t *run, const problem_t *problem, double resolution,
                            random_t *random, int32_t *part);

/* ---- conform.c ---- */

/* Repairs the parts: `exactly`, or to within about a vertex of their ranges. */
INTERNAL void conform(run_t *run, const problem_t *problem, bool exactly, random_t *random,
                      int32_t *part);

/* A light cut into parts that are about as even as their ranges are. */
INTERNAL void divide_evenly(run_t *run, const problem_t *problem, random_t *random, int32_t *part);

/* Communities of roughly equal volume, in a problem that has no ranges. */
INTERNAL void divide_by_volume(run_t *run, const problem_t *problem, random_t *random,
                               int32_t *part);

/* Renumbers the parts without pins, so that the heavier have the larger shares. */
INTERNAL void renumber_by_shares(run_t *run, const problem_t *problem, int32_t *part);

/* ---- sample.c ---- */

/* Draws the parts until modularity no longer rises, and lets the vertices come to rest. */
INTERNAL void sample_parts(run_t *run, const problem_t *problem, random_t *random, int32_t *part);

/* ---- anneal.c ---- */

/* Returns whether it found parts that fit better. It does not try if these are plainly real. */
INTERNAL bool anneal(run_t *run, const problem_t *problem, random_t *random, int32_t *part);

/* Splits large parts to fill those that are almost empty, as far as that fits better. */
INTERNAL quality_t refill_parts(run_t *run, const problem_t *problem, random_t *random,
                                int32_t *part);

/* ---- confidence.c ---- */

/* For each vertex, how far its edges favour its own part over any other: from 0 to 1, and a half
 * where they are tied. It never stops early. */
INTERNAL double *edge_support(run_t *run, const problem_t *problem, const int32_t *part);

/* Places the tied vertices again, by how well supported their neighbours are. */
INTERNAL void settle_doubts(run_t *run, const problem_t *problem, int32_t *part);

/* ---- merge.c ---- */

/* Merges vertices, always the two whose merging leaves most modularity, until k are left. */
INTERNAL void merge_to_k(run_t *run, const problem_t *problem, double resolution, int32_t *part);

#endif
