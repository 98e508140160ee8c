/* Nearness by personalised PageRank, for several sets of vertices at once. They lie side by side in
 * the lanes of each vertex's row: one fetch serves them all, and memory does not grow with k. */
#ifndef TSCD_DETECT_TERMINALS_DIFFUSION_H
#define TSCD_DETECT_TERMINALS_DIFFUSION_H

#include "base/lanes.h"
#include "detect/modularity/clusters.h"

/* A random walk on the problem. */
typedef struct {
    const problem_t *problem;
    float *chance; /* of each arc; NULL if they are equal at every vertex */
    float *share;  /* each vertex's volume over the total */
    float *stay;   /* each vertex's chance of stepping to itself */
} walk_t;

INTERNAL walk_t walk_new(run_t *run, const problem_t *problem);

typedef struct {
    double restart;
    int32_t steps;
    bool unit_length;    /* scale each set's nearness so, which favours even parts */
    const float *source; /* how strongly each vertex of a set counts; NULL: equally */
} reach_t;

/* Scratch rows for one thread's diffusions. */
typedef struct {
    const walk_t *walk;
    lanes_t *now, *before;
} diffuser_t;

INTERNAL diffuser_t diffuser_new(run_t *run, const walk_t *walk);

/* Leaves in `now`, in lane i, every vertex's nearness to the set {v: set[v] == first + i}: its
 * PageRank over its degree, averaged over its neighbours so that no vertex votes for itself, then
 * centred on its mean. Returns the sum of the variances. Means and lengths are by volume. */
INTERNAL double diffuse(run_t *run, diffuser_t *diffuser, reach_t reach, const int32_t *set,
                        int32_t first);

#endif
