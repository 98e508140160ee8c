/* What every algorithm is asked, and the checks of that. */
#ifndef TSCD_RESULT_REQUEST_H
#define TSCD_RESULT_REQUEST_H

#include "graph/object.h"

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

#endif
