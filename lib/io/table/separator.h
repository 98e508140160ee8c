#ifndef TSCD_IO_TABLE_SEPARATOR_H
#define TSCD_IO_TABLE_SEPARATOR_H

#include "io/table/layout.h"

INTERNAL void layout_find_separator(layout_t *layout);

#endif
