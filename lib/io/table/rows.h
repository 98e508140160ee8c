/* Splitting a table in text into rows and fields, whatever separates them. */
#ifndef TSCD_IO_TABLE_ROWS_H
#define TSCD_IO_TABLE_ROWS_H

#include "graph/object.h"
#include "io/text/number.h"

enum {
    MAX_COLUMNS = 1024
};

typedef struct {
    span_t *fields;
    int32_t count; /* up to the last that is not empty */
} row_t;

typedef struct {
    text_t *text;
    const tscd_graph *graph; /* whose names the table uses; NULL if it defines them */
    char separator;          /* ' ' for any run of blanks */
    bool hashtags;           /* names begin with '#' */
    bool spaced_names;       /* a name runs over blanks, up to the numbers that end its row */
    bool lone_names;         /* a row may be one name and no more */
    int32_t room;            /* for fields; further ones are dropped */
    bool commented;          /* the header stands in a comment */
    row_t row, header;
    row_t *previewed; /* room for a preview */
    int64_t lines_read, comments;
} rows_t;

INTERNAL rows_t rows_new(text_t *text, const tscd_graph *graph);

/* Makes room for the fields of the longest line. */
INTERNAL void rows_widen(rows_t *rows);

/* Fails if commas make more fields of the row than the header has. */
INTERNAL void rows_refuse_overlong(const rows_t *rows);

/* Reads the next row of data; false at the end. */
INTERNAL bool rows_next(rows_t *rows);

/* Splits the next row that is neither empty nor a comment; false at the end. With `peek`, the text
 * is left as it is and nothing in it is an error. */
INTERNAL bool rows_scan(rows_t *rows, bool peek);

/* Peeks at the line from `at` on, be it a comment or not. */
INTERNAL void rows_peek_at(rows_t *rows, char *at);

/* A second reader at the same place, for looking ahead. The two share their array of fields. */
static inline rows_t rows_fork(const rows_t *rows, text_t *text)
{
    rows_t fork = *rows;
    *text = *rows->text;
    fork.text = text;
    return fork;
}

static inline span_t row_field(const row_t *row, int32_t column)
{
    return column >= 0 && column < row->count ? row->fields[column] : (span_t){"", 0};
}

static inline bool is_quoted(const text_t *text, span_t field)
{
    return field.length > 0 && field.at > text->start && field.at[-1] == '"';
}

static inline bool is_vertex_of(const tscd_graph *graph, span_t field)
{
    return field.length > 0 && graph_find(graph, field) >= 0;
}

/* The vertex of that name, or -1. */
INTERNAL int32_t find_vertex(const text_t *text, const tscd_graph *graph, span_t name);

/* The vertex of that name. Fails if there is none, and points out one that looks alike. */
INTERNAL int32_t require_vertex(const text_t *text, const tscd_graph *graph, span_t name);

static inline int32_t vertex_in(const rows_t *rows, int32_t column)
{
    return require_vertex(rows->text, rows->graph, row_field(&rows->row, column));
}

/* The first column from `column` on that is not empty, or -1. */
INTERNAL int32_t row_filled(const row_t *row, int32_t column);
INTERNAL bool row_has_number(const row_t *row);

#endif
