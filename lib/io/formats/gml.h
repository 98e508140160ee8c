#ifndef TSCD_IO_FORMATS_GML_H
#define TSCD_IO_FORMATS_GML_H

#include "io/formats/reader.h"

INTERNAL void read_gml(reader_t *reader);

#endif
