#ifndef TSCD_IO_FORMATS_GEXF_H
#define TSCD_IO_FORMATS_GEXF_H

#include "io/formats/reader.h"

INTERNAL void read_gexf(reader_t *reader);

#endif
