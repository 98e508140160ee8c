/* What the reader of any format starts from and fills in. */
#ifndef TSCD_IO_READER_H
#define TSCD_IO_READER_H

#include "graph/edges.h"
#include "io/number.h"

typedef struct {
    text_t text;
    tscd_read_options options;
    edges_t edges;
    names_t names;
    bool directed;
    int32_t source, sink;
    double *vertex_weights;
    int64_t *vertex_line;         /* set by a format that must list every edge at both ends */
    int64_t weighted, unweighted; /* edges that came with and without a weight */
} reader_t;

void read_edge_list(reader_t *reader);

/* The vertex of that name, which is added if it is new. */
static inline int32_t reader_vertex(reader_t *reader, span_t name)
{
    return names_add(reader->text.run, &reader->names, text_checked_name(&reader->text, name));
}

/* Adds an edge whose weight is written in `weight`; an empty one is 1. */
void reader_add(reader_t *reader, int32_t from, int32_t to, span_t weight);

#endif
