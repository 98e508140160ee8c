#ifndef TSCD_IO_TEXT_LOAD_H
#define TSCD_IO_TEXT_LOAD_H

#include "io/text/text.h"

/* Where the bytes come from: a path, a stream, or else memory. */
typedef struct {
    const char *path;
    FILE *stream;
    const void *data;
    size_t bytes;
} source_t;

/* Loads, unpacks and decodes. `name` may be NULL. */
INTERNAL text_t text_load(run_t *run, const source_t *source, const char *name);

#endif
