#ifndef TSCD_IO_TABLE_PARTS_H
#define TSCD_IO_TABLE_PARTS_H

#include "io/table/table.h"

INTERNAL void read_parts(const table_reader_t *reader);

#endif
