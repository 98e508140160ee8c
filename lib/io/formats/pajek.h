#ifndef TSCD_IO_FORMATS_PAJEK_H
#define TSCD_IO_FORMATS_PAJEK_H

#include "io/formats/reader.h"

INTERNAL void read_pajek(reader_t *reader);

#endif
