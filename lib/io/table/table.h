/* Files about a graph's vertices: their parts, their costs, or links between them. */
#ifndef TSCD_IO_TABLE_TABLE_H
#define TSCD_IO_TABLE_TABLE_H

#include "io/table/layout.h"

struct tscd_table {
    owner_t memory;
    int32_t kind;
    int32_t *values;
    int64_t count;
    names_t labels;
    int32_t *label_of; /* each part; NULL for links */
    double *costs;     /* `count` for each vertex */
    char *notes;
    int64_t gone; /* vertices that former parts name, and the graph no longer has */
};

/* A table that is being read. */
typedef struct {
    text_t *text;
    const tscd_graph *graph;
    const tscd_table_options *asked;
    tscd_table *table;
} table_reader_t;

#endif
