#ifndef TSCD_IO_TABLE_HEADER_H
#define TSCD_IO_TABLE_HEADER_H

#include "io/table/layout.h"

INTERNAL void layout_find_header(layout_t *layout);

/* Whether the row has the usual titles of the two columns that this content needs, and where. */
INTERNAL bool row_is_named(const row_t *row, content_t content, int32_t column[2]);

#endif
