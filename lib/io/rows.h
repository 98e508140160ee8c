/* Tables in text, whatever separates their fields: edge lists, CSV, terminals, parts and links. */
#ifndef TSCD_IO_ROWS_H
#define TSCD_IO_ROWS_H

#include "graph/object.h"
#include "io/text.h"

enum {
    MAX_COLUMNS = 1024,
    MAX_TITLE_ROWS = 12
};

typedef struct {
    span_t *fields; /* room for MAX_COLUMNS */
    int32_t count;  /* up to the last that is not empty */
} row_t;

typedef struct {
    text_t *text;
    const tscd_graph *graph; /* whose names the table uses; NULL if it defines them */
    char separator;          /* ' ' for any run of blanks */
    row_t row, header;
    int32_t column[2]; /* of the two fields that every row must have */
    bool named;        /* the header said which columns those are */
    int64_t lines_read, comments;
} rows_t;

/* What headers call the two columns: words between spaces, the most telling first. */
typedef struct {
    const char *words[2];
} vocabulary_t;

extern const vocabulary_t EDGE_VOCABULARY;

/* Works out the separator alone. */
rows_t rows_begin(text_t *text, const tscd_graph *graph);

/* Passes over so many rows, with a note. */
void rows_skip_title(rows_t *rows, int32_t count);

/* Reads the next row as the header. */
void rows_take_header(rows_t *rows);

/* Fails if commas make more fields of the row than the header has. */
void rows_refuse_overlong(const rows_t *rows);

/* Works out the separator, and reads past any title and header. */
rows_t rows_open(text_t *text, const vocabulary_t *vocabulary, const tscd_graph *graph);

/* Reads the next row of data; false at the end. */
bool rows_next(rows_t *rows);

/* Splits the next row that is neither empty nor a comment; false at the end. With `peek`, the text
 * is left as it is and nothing in it is an error. */
bool rows_scan(rows_t *rows, bool peek);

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

/* The column whose name is the earliest of `words`, ignoring case and punctuation, or -1. */
int32_t row_find(const row_t *row, const char *words);

#endif
