#ifndef TSCD_IO_TABLE_LINKS_H
#define TSCD_IO_TABLE_LINKS_H

#include "io/table/table.h"

INTERNAL void read_links(const table_reader_t *reader);

#endif
