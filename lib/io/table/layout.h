/* How a table is laid out, be it of edges, links, parts, costs or nodes. Each question is settled
 * by the first of these that speaks: the user, what the file declares, titles that name their role,
 * proof that the plain reading is wrong, and the plain reading. A doubt gets a note. */
#ifndef TSCD_IO_TABLE_LAYOUT_H
#define TSCD_IO_TABLE_LAYOUT_H

#include "io/table/preview.h"
#include "io/table/titles.h"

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
    tscd_table_options asked;
    char prefix[32], suffix[32]; /* for flags in messages: "parts=" and "=parts", or nothing */
    rows_t rows;
    preview_t preview;   /* of the rows of data, once the header is found */
    int64_t header_line; /* 0 if there is none */
    bool named;          /* the header has the usual titles of the two columns */
    /* The two ends, or the name; then whatever else the user has named. */
    int32_t column[MAX_COLUMNS], count;
} layout_t;

/* Refuses wishes that no table could meet. */
INTERNAL void layout_check_wishes(run_t *run, const tscd_table_options *asked);

/* The steps, in order. A table of edges may turn out to have another shape between them. `graph` is
 * the one whose names the table uses, or NULL if it defines them. */
INTERNAL layout_t *layout_new(text_t *text, content_t content, const tscd_graph *graph,
                              const tscd_table_options *asked);

static inline span_t layout_title(const layout_t *layout, int32_t column)
{
    return row_field(&layout->rows.header, column);
}

/* Whether the column's title says that it only numbers the rows, as R and pandas add one. */
static inline bool layout_is_index(const layout_t *layout, int32_t column)
{
    const span_t title = layout_title(layout, column);
    return layout->header_line > 0 &&
           (title.length == 0 ? column == 0 : title_is(title, INDEX_TITLES));
}

/* For messages: "2", or "2 ('colour')". */
typedef struct {
    char text[96];
} column_text_t;

static inline bool has_two_ends(content_t content)
{
    return content == OF_EDGES || content == OF_LINKS;
}

/* Whether those are titles that can mean nothing else, as "source" can and "from" cannot. */
static inline bool row_is_surely_named(const row_t *row)
{
    return row_find(row, SURE_SOURCES) >= 0 && row_find(row, SURE_TARGETS) >= 0;
}

#endif
