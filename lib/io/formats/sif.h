#ifndef TSCD_IO_FORMATS_SIF_H
#define TSCD_IO_FORMATS_SIF_H

#include "io/formats/reader.h"

INTERNAL void read_sif(reader_t *reader);

#endif
