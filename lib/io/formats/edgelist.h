#ifndef TSCD_IO_FORMATS_EDGELIST_H
#define TSCD_IO_FORMATS_EDGELIST_H

#include "io/formats/reader.h"

/* An edge list, a matrix or lists of neighbours. Unless the user chose, it may change the format.
 */
INTERNAL void read_graph_table(reader_t *reader);

#endif
