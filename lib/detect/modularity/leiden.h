/* Communities of great modularity in an open problem, as many as that takes. */
#ifndef TSCD_DETECT_MODULARITY_LEIDEN_H
#define TSCD_DETECT_MODULARITY_LEIDEN_H

#include "search/problem.h"

/* Where nothing else speaks for a scale. At 1, modularity splits a large community by its noise. */
#define USUAL_RESOLUTION 0.75

/* Merges all that edges join and the constraints allow. */
#define NO_RESOLUTION 1e-30

typedef struct {
    double resolution;
    int32_t least, most; /* iterations; those past the least run while they gain */
    bool keeps_pieces;   /* a community need not be connected */
} leiden_t;

/* Improves labels that are below n + k and keep the constraints. Leaves them in order of
 * appearance, and returns how many there are. A stop leaves the best so far. */
INTERNAL int32_t leiden(run_t *run, const problem_t *problem, leiden_t rule, random_t *random,
                        int32_t *label);

/* One iteration from single vertices, whatever `label` held. */
INTERNAL int32_t leiden_anew(run_t *run, const problem_t *problem, double resolution,
                             random_t *random, int32_t *label);

/* Moves single vertices within their blocks, unless that is NULL. Each label is a vertex of its
 * block. Leaves connected communities, labelled and counted as above. */
INTERNAL int32_t move_within_blocks(run_t *run, const problem_t *problem, double resolution,
                                    const int32_t *block, random_t *random, int32_t *label);

#endif
