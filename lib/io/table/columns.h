#ifndef TSCD_IO_TABLE_COLUMNS_H
#define TSCD_IO_TABLE_COLUMNS_H

#include "io/table/layout.h"

INTERNAL void layout_find_columns(layout_t *layout);

/* All the steps. */
INTERNAL layout_t *layout_find(text_t *text, content_t content, const tscd_graph *graph,
                               const tscd_table_options *asked);

/* The column that the user names by its title or by its number from 1, or -1. */
INTERNAL int32_t layout_column_called(const layout_t *layout, span_t name);
INTERNAL column_text_t column_text(const layout_t *layout, int32_t column);

/* Seconds or milliseconds since 1970, and not round. */
INTERNAL bool is_clock_time(span_t field);

#endif
