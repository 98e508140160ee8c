/* Exactly k communities by way of Leiden. Problems have pins that are not NULL, and no ranges. */
#ifndef TSCD_DETECT_MODULARITY_LADDER_H
#define TSCD_DETECT_MODULARITY_LADDER_H

#include "search/problem.h"

typedef struct {
    double arcs; /* above these, each rung goes on with the communities of the one before */
    bool components_first; /* no component is divided while two share a part */
} descent_rule_t;

/* Fills `part` with the best fit on a ladder of resolutions. */
INTERNAL void leiden_at_k(run_t *run, const problem_t *problem, descent_rule_t rule,
                          random_t *random, int32_t *part);

/* Fills `part` with whole components. Returns false if they are too few, or the pins and links do
 * not allow that. */
INTERNAL bool deal_components(run_t *run, const problem_t *problem, random_t *random,
                              int32_t *part);

#endif
