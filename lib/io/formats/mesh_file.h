#ifndef TSCD_IO_FORMATS_MESH_FILE_H
#define TSCD_IO_FORMATS_MESH_FILE_H

#include "io/formats/reader.h"

/* Whether the first line counts the others, as a mesh's does and a METIS graph's would not. */
INTERNAL bool fits_mesh_header(text_t text);

INTERNAL void read_mesh(reader_t *reader);

#endif
