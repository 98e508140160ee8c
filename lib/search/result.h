/* What every algorithm is asked, and what it answers. */
#ifndef TSCD_SEARCH_RESULT_H
#define TSCD_SEARCH_RESULT_H

#include "graph/object.h"

enum {
    MOST_LEVELS = 4
};

struct tscd_result {
    owner_t memory;
    int32_t *part, *sizes;
    double cut;
    tscd_result_info info;
    tscd_edge *cut_edges, *flows;
    int64_t cut_edge_count, flow_count;
    double *confidence;
    int32_t choices[MOST_LEVELS], choice_count;
    tscd_level levels[MOST_LEVELS];
    int32_t level_count;
    int32_t *level_parts; /* what the levels point into */
    int32_t *origins;
    bool has_costs; /* so the bound is on the objective, which adds them to the cut */
};

/* The arguments of a public algorithm. */
typedef struct {
    const tscd_graph *graph;
    int32_t k;
    const int32_t *terminals;
    const void *options;
    tscd_result **result;
} request_t;

/* Checks the graph and the place for the result, and copies the options. */
INTERNAL void request_import(run_t *run, const request_t *request, void *options,
                             size_t options_size);

/* The same, and refuses a graph with infinite weights. */
INTERNAL void request_open(run_t *run, const request_t *request, void *options,
                           size_t options_size);

/* Checks that the graph can have k parts. */
INTERNAL void request_check_k(run_t *run, const request_t *request);

/* Checks that terminals, which may be NULL, name parts below k and leave a free vertex for each
 * part that has none. Returns the number of terminals in each part. A k of 0 is any. */
INTERNAL int32_t *terminals_check(run_t *run, const tscd_graph *graph, const int32_t *terminals,
                                  int32_t k);

/* A copy of the terminals, all free if they are NULL. */
INTERNAL int32_t *terminals_copy(run_t *run, const int32_t *terminals, int32_t n);

/* Labels each terminal with the first of its part, and each free vertex with itself. */
INTERNAL int32_t *terminals_merged(run_t *run, const int32_t *terminals, int32_t n, int32_t k);

/* Moves a free vertex into each empty part: one that `hint`, which may be NULL, puts there, or else
 * any. The terminals, which may be NULL, have passed terminals_check(). */
INTERNAL void parts_fill_empty(run_t *run, int32_t n, int32_t k, const int32_t *terminals,
                               const int32_t *hint, int32_t *part);

/* Renumbers the parts that hold no terminal so that they come in order of first appearance. */
INTERNAL void parts_put_in_order(run_t *run, int32_t *part, int32_t n, int32_t k,
                                 const int32_t *terminals);

/* As in tscd_result_info. The shares add up to 1; NULL ones are equal. */
INTERNAL double parts_imbalance(run_t *run, const tscd_graph *graph, int32_t k, const int32_t *part,
                                const double *share);

/* A result that takes over `part`. The cut is for the caller to set. */
INTERNAL tscd_result *result_new(run_t *run, const tscd_graph *graph, int32_t k, int32_t *part);

/* Gives the result to the caller. Nothing may fail afterwards. */
INTERNAL void result_publish(run_t *run, const request_t *request, tscd_result *result);

#endif
