#ifndef TSCD_IO_TEXT_DECODE_H
#define TSCD_IO_TEXT_DECODE_H

#include "io/text/text.h"

/* Brings the bytes from `start` to `end` into the form above; there are two spare bytes after. */
INTERNAL void text_decode(text_t *text);

#endif
