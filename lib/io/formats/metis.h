#ifndef TSCD_IO_FORMATS_METIS_H
#define TSCD_IO_FORMATS_METIS_H

#include "io/formats/reader.h"

INTERNAL void read_metis(reader_t *reader);

/* What can be checked of a METIS file only once its edges are paired up. */
INTERNAL void check_metis_edges(reader_t *reader, const tscd_graph *graph);

#endif
