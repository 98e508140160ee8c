/* Costs on vertices, as edges to one further terminal for each part. */
#ifndef TSCD_FLOW_COSTS_H
#define TSCD_FLOW_COSTS_H

#include "result/result.h"

/* Any number of such costs can be added up. */
#define LARGEST_COST 1e290

typedef struct {
    tscd_graph graph; /* vertex n + p is the terminal of part p */
    int32_t *terminals;
    /* The problem as it was given: */
    const tscd_graph *original;
    const double *costs;
    int32_t k;
    bool directed;
} costed_t;

/* Fails, naming the vertex, unless each of its k costs is a number or +infinity, and one is finite.
 */
INTERNAL void costs_check(run_t *run, const tscd_graph *graph, int32_t v, const double *costs,
                          int32_t k);

/* Every cut of the new graph weighs the same amount more than its edges and costs did. Only a
 * `flow`, which has two parts, follows directions and takes infinite weights. `terminals` may be
 * NULL. */
INTERNAL costed_t costs_attach(run_t *run, const tscd_graph *graph, int32_t k, const double *costs,
                               const int32_t *terminals, bool flow);

/* Unless it is a flow, the new graph counts a prohibitive cost as merely too high to be optimal.
 * Moves each vertex that pays one to its cheapest part, which lowers the cut. */
INTERNAL void costs_repair(const costed_t *costed, int32_t *part);

/* Replaces the parts by each vertex's cheapest, if that is better. */
INTERNAL void costs_try_cheapest(run_t *run, const costed_t *costed, int32_t *part);

/* Turns a result for the new graph, whose cut is at most `gap` above the least, into one for the
 * problem as it was given. */
INTERNAL void costs_settle(const costed_t *costed, double gap, tscd_result *result);

#endif
