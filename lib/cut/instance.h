/* A multiway cut problem in whole units, and the steps that work on one. */
#ifndef TSCD_CUT_INSTANCE_H
#define TSCD_CUT_INSTANCE_H

#include "base/scale.h"
#include "base/sort.h"
#include "flow/residual.h"
#include "graph/graph.h"

/* Vertices 0..n-1 are free, and vertex n + l stands for all the terminals of label l. Only the free
 * ones have lists of arcs. A labelling has n + k entries, and ends with 0..k-1. */
typedef struct {
    int32_t n, k;
    int64_t *first;
    int32_t *head;
    int64_t *weight; /* all together, less than 2^59 */
    bool has_costs;  /* so a label may be wanted anywhere, and not only near to where it is */
} instance_t;

/* The graph with every vertex free. It shares the graph's lists. */
INTERNAL instance_t instance_of_graph(run_t *run, const graph_t *graph, int32_t k,
                                      const scale_t *scale);

/* A scale for instance_of_graph(), given that some cut weighs no more than `bound`. */
INTERNAL scale_t instance_scale(const graph_t *graph, const weight_survey_t *survey, double bound);

/* Group c of `groups` becomes free vertex c of a new instance, in which the old vertex v, if it is
 * a neighbour of any of them, is vertex map[v]. */
INTERNAL instance_t instance_gather(run_t *run, const instance_t *instance, groups_t groups,
                                    int32_t n, int32_t k, const int32_t *map);

/* Merges each free vertex v with those that share its `target`: a terminal, or any free vertex of
 * their set. Leaves the new number of every vertex in `target`, which has n + k entries. */
INTERNAL instance_t instance_merge(run_t *run, const instance_t *instance, int32_t *target);

INTERNAL void instance_drop(run_t *run, const instance_t *instance);
INTERNAL int32_t *labelling_new(run_t *run, const instance_t *instance, int32_t label);
INTERNAL int64_t labelling_cost(const instance_t *instance, const int32_t *label);

static inline network_t instance_network(run_t *run, const instance_t *instance)
{
    return network_new(run, instance->n, instance->first[instance->n]);
}

/* How hard to look for a proof. */
typedef struct {
    int32_t sweeps;
    double steps_per_arc; /* a sweep takes one for each label */
    size_t bytes;
    bool exact;
    bool rounded; /* the units are approximate, so a gap that only rounding could cause is none */
} proof_effort_t;

#endif
