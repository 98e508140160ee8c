#ifndef TSCD_IO_FORMATS_MATRIX_H
#define TSCD_IO_FORMATS_MATRIX_H

#include "io/formats/reader.h"

INTERNAL bool is_matrix(layout_t *layout);
INTERNAL void read_matrix(reader_t *reader, layout_t *layout);

/* Makes a table of JSON that is a square of numbers, unless it may be edges and is not `wanted`. */
INTERNAL bool unwrap_json_matrix(text_t *text, bool wanted);

#endif
