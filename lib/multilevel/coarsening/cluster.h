/* Choosing the vertices that become one on the next level. */
#ifndef TSCD_MULTILEVEL_COARSENING_CLUSTER_H
#define TSCD_MULTILEVEL_COARSENING_CLUSTER_H

#include "multilevel/coarsening/propagate.h"

typedef struct {
    double resolution; /* as in propagation_t */
    int32_t sweeps;
    const int64_t *heaviest; /* the most a cluster may weigh in each dimension; NULL: anything */
    const int32_t *block;    /* only vertices of one block may merge; NULL: any */
    bool pairs;              /* a matching, rather than clusters of any number */
    bool below_k;            /* fewer than k clusters may be left */
} clustering_t;

/* Labels clusters of well-connected vertices from 0, in order of appearance, and returns how many
 * there are: at least k, by default. No cluster holds a cannot-link or differing pins, and each is
 * connected if parts must be. */
INTERNAL int32_t cluster(run_t *run, const problem_t *problem, const clustering_t *rule,
                         random_t *random, int32_t *label);

#endif
