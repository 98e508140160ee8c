/* How a table is laid out, be it of edges, links, parts, costs or nodes. Each question is put to a
 * census of its rows. Strong evidence settles it; where the evidence is weak the plainest reading
 * stands, with a note. */
#ifndef TSCD_IO_LAYOUT_H
#define TSCD_IO_LAYOUT_H

#include "io/census.h"
#include "io/titles.h"

enum {
    MAX_TITLE_ROWS = 12
};

typedef enum {
    OF_EDGES,
    OF_LINKS,
    OF_PARTS,
    OF_COSTS,
    OF_NODES
} content_t;

typedef struct {
    content_t content;
    tscd_read_options options; /* what the user has settled */
    rows_t rows;
    census_t *census;    /* of the rows of data, once the header is found */
    int64_t header_line; /* 0 if there is none */
    bool named;          /* the header has the usual titles of the two columns */
    bool commented;      /* it stands in a comment */
    /* The two ends and the weight; or the name, and the part or first cost. -1 for none. */
    int32_t column[3];
} layout_t;

/* The three steps. A table of edges may turn out to have another shape between them. */
INTERNAL layout_t layout_separate(text_t *text, content_t content, const tscd_graph *graph,
                                  const tscd_read_options *options);
INTERNAL void layout_find_header(layout_t *layout);
INTERNAL void layout_find_columns(layout_t *layout);

/* All three, for a table about the vertices of a graph. */
INTERNAL layout_t layout_find(text_t *text, content_t content, const tscd_graph *graph);

static inline span_t layout_title(const layout_t *layout, int32_t column)
{
    return row_field(&layout->rows.header, column);
}

/* Whether the column only numbers the rows, as R and pandas add one. */
INTERNAL bool layout_is_index(const layout_t *layout, int32_t column);

/* The column that the user names by its title or by its number from 1, or -1. */
INTERNAL int32_t layout_column_called(const layout_t *layout, span_t name);

/* For messages: "2", or "2 ('colour')". */
typedef struct {
    char text[96];
} column_text_t;
INTERNAL column_text_t column_text(const layout_t *layout, int32_t column);

/* Whether the row has the usual titles of the two columns that this content needs, and where. */
INTERNAL bool row_is_named(const row_t *row, content_t content, int32_t column[2]);

#endif
