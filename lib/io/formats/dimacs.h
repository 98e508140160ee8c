#ifndef TSCD_IO_FORMATS_DIMACS_H
#define TSCD_IO_FORMATS_DIMACS_H

#include "io/formats/reader.h"

INTERNAL void read_dimacs(reader_t *reader);

#endif
