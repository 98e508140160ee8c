/* A graph as METIS and the MPI code take it: each edge in the rows of both its ends. */
#ifndef TSCD_TESTS_SCORECARD_ROWS_H
#define TSCD_TESTS_SCORECARD_ROWS_H

#include "support/support.h"

typedef struct {
    int32_t *first, *head;
} rows_t;

/* Of the distinct pairs that are joined, without their weights. */
rows_t rows_of(const tscd_graph *graph);
void rows_free(rows_t rows);

#endif
