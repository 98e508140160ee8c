/* Label propagation: each vertex in turn takes the label that is best for it. It forms the clusters
 * of every hierarchy, and is the local search for modularity. */
#ifndef TSCD_MULTILEVEL_COARSENING_PROPAGATE_H
#define TSCD_MULTILEVEL_COARSENING_PROPAGATE_H

#include "search/assignment.h"

typedef struct {
    /* A label is worth the vertex's weight to it, less this many times what chance would give. So
     * above 0 the objective is modularity, and the problem needs volumes; at 0 it is the cut. */
    double resolution;
    int32_t sweeps;
    bool clusters;        /* the labels are not parts, so anchors do not count */
    const int32_t *block; /* if not NULL, v may take label c only if block[c] == block[v] */
    bool founds;          /* a vertex that is better off alone takes an empty label */
    bool singletons;      /* only a vertex that is alone may move */
} propagation_t;

INTERNAL void propagate(run_t *run, assignment_t *state, const propagation_t *rule,
                        random_t *random);

/* The order of one sweep over these vertices, which rise: at random, but kind to the cache. */
INTERNAL void shuffle_sweep(run_t *run, const graph_t *graph, random_t *random, int32_t *order,
                            int32_t count);

#endif
