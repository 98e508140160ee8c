/* The next rows of a table, and plain questions about their columns. */
#ifndef TSCD_IO_TABLE_PREVIEW_H
#define TSCD_IO_TABLE_PREVIEW_H

#include "io/table/rows.h"

enum {
    PREVIEW_ROWS = 400
};

typedef struct {
    row_t *row;
    int32_t count, narrowest, widest;
} preview_t;

/* Looks ahead, and leaves `rows` where it is. The preview lasts until the next is taken. */
INTERNAL preview_t preview_take(rows_t *rows);

/* Without its first rows. */
INTERNAL preview_t preview_from(const preview_t *preview, int32_t first);

static inline span_t preview_field(const preview_t *preview, int32_t row, int32_t column)
{
    return row < preview->count ? row_field(&preview->row[row], column) : (span_t){"", 0};
}

/* How many fields of a column pass a test; are filled; equal `field`; name a vertex. */
INTERNAL int32_t preview_count(const preview_t *preview, int32_t column, bool (*test)(span_t));
INTERNAL int32_t preview_filled(const preview_t *preview, int32_t column);
INTERNAL int32_t preview_uses(const preview_t *preview, int32_t column, span_t field);
INTERNAL int32_t preview_vertices(const preview_t *preview, int32_t column,
                                  const tscd_graph *graph);

/* Whether the column has fields that pass the test, and no others but empty ones. */
INTERNAL bool preview_only(const preview_t *preview, int32_t column, bool (*test)(span_t));

/* Whether a field of one column stands in the other too. In one column: whether it stands twice. */
INTERNAL bool preview_shares(const preview_t *preview, int32_t column, int32_t other);

/* Whether the first column numbers the rows, from 0 or 1. */
INTERNAL bool preview_counts_rows(const preview_t *preview);

#endif
