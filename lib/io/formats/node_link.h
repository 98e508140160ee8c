#ifndef TSCD_IO_FORMATS_NODE_LINK_H
#define TSCD_IO_FORMATS_NODE_LINK_H

#include "io/formats/reader.h"

INTERNAL void read_json(reader_t *reader);

#endif
