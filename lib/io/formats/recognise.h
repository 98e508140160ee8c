#ifndef TSCD_IO_FORMATS_RECOGNISE_H
#define TSCD_IO_FORMATS_RECOGNISE_H

#include "io/formats/reader.h"

/* A tscd_format for the text, from its content and name. Fails on formats that are not read. */
INTERNAL int32_t recognise_format(text_t *text);

#endif
