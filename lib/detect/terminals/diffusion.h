/* Nearness by personalised PageRank, for several sets of vertices at once. */
#ifndef TSCD_DETECT_DIFFUSION_H
#define TSCD_DETECT_DIFFUSION_H

#include "detect/modularity/clusters.h"

/* Sets are diffused a block at a time, side by side in each vertex's row: one fetch serves them
 * all, vector instructions work on several lanes at once, and memory does not grow with k. */
enum {
    LANES = 8
};

#if defined __GNUC__ && FLT_EVAL_METHOD == 0
#define HAS_VECTORS
/* No more aligned than a float, since the caller's allocator need not be. */
typedef float four_lanes_t __attribute__((vector_size(16), aligned(4)));
#endif

typedef union {
    float lane[LANES];
#ifdef HAS_VECTORS
    four_lanes_t quad[LANES / 4];
#endif
} lanes_t;

/* a * x + b * y. Compilers do not reliably find the vector instructions for this unaided. */
static inline lanes_t blend(float a, lanes_t x, float b, lanes_t y)
{
#ifdef HAS_VECTORS
    for (int32_t i = 0; i < LENGTH(x.quad); i++)
        x.quad[i] = a * x.quad[i] + b * y.quad[i];
#else
    for (int32_t i = 0; i < LANES; i++)
        x.lane[i] = a * x.lane[i] + b * y.lane[i];
#endif
    return x;
}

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
