#ifndef TSCD_IO_FORMATS_ADJLIST_H
#define TSCD_IO_FORMATS_ADJLIST_H

#include "io/formats/reader.h"

INTERNAL bool is_adjacency_list(const layout_t *layout);
INTERNAL void read_adjacency_list(reader_t *reader, layout_t *layout);

#endif
