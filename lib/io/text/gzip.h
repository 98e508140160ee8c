/* Unpacking gzip (RFC 1952) and its deflate streams (RFC 1951). */
#ifndef TSCD_IO_TEXT_GZIP_H
#define TSCD_IO_TEXT_GZIP_H

#include "io/text/text.h"

static inline bool is_gzip(const char *bytes, int64_t count)
{
    return count >= 2 && bytes[0] == '\x1F' && bytes[1] == '\x8B';
}

/* Unpacks `first`, and what follows it in `stream` unless that is NULL, a chunk at a time. Sets the
 * text's start and end, with two spare bytes after. */
INTERNAL void gzip_unpack(text_t *text, span_t first, FILE *stream);

#endif
