#ifndef TSCD_IO_TABLE_COSTS_H
#define TSCD_IO_TABLE_COSTS_H

#include "io/table/table.h"

INTERNAL void read_costs(const table_reader_t *reader);

#endif
