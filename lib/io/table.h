/* Files about a graph's vertices: their parts, their costs, or links between them. */
#ifndef TSCD_IO_TABLE_H
#define TSCD_IO_TABLE_H

#include "io/layout.h"
#include "io/number.h"

struct tscd_table {
    owner_t memory;
    int32_t *values;
    int64_t count;
    names_t labels;
    int32_t *label_of; /* each part; NULL for links */
    double *costs;     /* `count` for each vertex */
    char *notes;
    bool former;  /* it may name vertices that are gone */
    int64_t gone; /* how many it did */
};

/* The vertex of that name, or -1. */
INTERNAL int32_t table_find(const text_t *text, const tscd_graph *graph, span_t name);

/* The vertex of that name. Fails if there is none, and points out one that looks alike. */
INTERNAL int32_t table_vertex(const text_t *text, const tscd_graph *graph, span_t name);

static inline int32_t vertex_in(const rows_t *rows, int32_t column)
{
    return table_vertex(rows->text, rows->graph, row_field(&rows->row, column));
}

INTERNAL void read_parts(text_t *text, const tscd_graph *graph, tscd_table *table);
INTERNAL void read_links(text_t *text, const tscd_graph *graph, tscd_table *table);
INTERNAL void read_costs(text_t *text, const tscd_graph *graph, tscd_table *table);

#endif
