#ifndef TSCD_IO_FORMATS_MATRIX_MARKET_H
#define TSCD_IO_FORMATS_MATRIX_MARKET_H

#include "io/formats/reader.h"

INTERNAL void read_matrix_market(reader_t *reader);

#endif
