/* Arrays of terminals and of parts. */
#ifndef TSCD_RESULT_PARTS_H
#define TSCD_RESULT_PARTS_H

#include "graph/object.h"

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

#endif
