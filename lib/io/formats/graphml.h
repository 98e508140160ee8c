#ifndef TSCD_IO_FORMATS_GRAPHML_H
#define TSCD_IO_FORMATS_GRAPHML_H

#include "io/formats/reader.h"

INTERNAL void read_graphml(reader_t *reader);

#endif
