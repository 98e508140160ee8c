#ifndef TSCD_CONTRACT_MERGE_H
#define TSCD_CONTRACT_MERGE_H

#include "multilevel/cycle.h"

/* How a trial merges vertices. */
typedef struct {
    bool uniform;    /* any two, rather than along edges */
    double exponent; /* an edge's chance is its weight over its ends' weights to this power */
    bool peel;       /* keep the k - 1 sets with the lightest boundaries out of the last merges */
} merger_t;

/* A start by random contraction; the plan's data is a merger_t. */
INTERNAL void start_by_merging(run_t *run, const problem_t *problem, const plan_t *plan,
                               int32_t attempt, random_t *random, int32_t *part);

#endif
