/* From centres to the areas that a cut is made between. An area is a set of terminals: an array
 * with a part or TSCD_FREE for each vertex. */
#ifndef TSCD_DETECT_TERMINALS_AREAS_H
#define TSCD_DETECT_TERMINALS_AREAS_H

#include "detect/terminals/diffusion.h"

/* Grows each centre, given as the only new terminals in `area`, to its `size` nearest by hops. A
 * vertex in two areas belongs to neither. */
INTERNAL void areas_by_hops(run_t *run, const problem_t *problem, int32_t size, int32_t *area);

/* For each vertex, the part whose area is nearest by diffusion. */
typedef struct {
    int32_t *part;
    float *margin;        /* over the next nearest */
    const int32_t *rival; /* if not NULL, the margin is over this part instead */
} nearest_t;

/* Returns the length of all the diffusions together, the unit that margins are to be read in. */
INTERNAL double assign_nearest(run_t *run, diffuser_t *diffuser, reach_t reach, const int32_t *area,
                               nearest_t nearest);

/* Makes each part's area of its terminals and the `share` of it, or `size` vertices if that is
 * positive, with the clearest margins. No area is left empty. */
INTERNAL void keep_clearest(run_t *run, const problem_t *problem, const int32_t *part,
                            const float *margin, double share, int32_t size, int32_t *area);

/* How alike the diffusions from the candidates, and from each part's terminals, are. */
typedef struct {
    int32_t count; /* the candidates come first, then the k parts */
    float *cosine; /* count rows of count */
} likeness_t;

INTERNAL likeness_t likeness_new(run_t *run, const walk_t *walk, reach_t reach,
                                 const int32_t *candidates, int32_t count);

/* Draws `wanted` candidates that are unlike each other and unlike the terminals. */
INTERNAL void draw_unlike(run_t *run, const likeness_t *likeness, int32_t candidates,
                          int32_t wanted, random_t *random, int32_t *drawn);

#endif
