#ifndef TSCD_IO_TEXT_ENTITIES_H
#define TSCD_IO_TEXT_ENTITIES_H

#include "io/text/text.h"

/* Replaces character references such as &amp; and &#233;. Any other is an error if `strict`. */
INTERNAL span_t text_unescape(const text_t *text, span_t span, bool strict);

#endif
