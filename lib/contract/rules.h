/* The caller's constraints, checked and turned into a level to divide. */
#ifndef TSCD_CONTRACT_RULES_H
#define TSCD_CONTRACT_RULES_H

#include "multilevel/cycle.h"
#include "search/result.h"

typedef struct {
    level_t level;  /* with each group of vertices that must share a part merged into one */
    int32_t *group; /* of each vertex */
    range_t size;   /* of every part, as tight as the others' sizes make it */
} rules_t;

/* Fails as infeasible on any contradiction that can be seen without a search. */
rules_t rules_new(run_t *run, const tscd_graph *graph, int32_t k,
                  const tscd_contract_options *options);

/* How a trial merges vertices. */
typedef struct {
    bool uniform;  /* any two, rather than along edges */
    double thrift; /* an edge's chance is its weight over its ends' masses to this power */
    bool peel;     /* keep the k - 1 sets with the lightest boundaries out of the last merges */
} merger_t;

/* A start by random contraction; the plan's data is a merger_t. */
void start_by_merging(run_t *run, const level_t *level, const plan_t *plan, int32_t attempt,
                      random_t *random, int32_t *part);

#endif
