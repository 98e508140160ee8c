/* JSON, read in order and without building a tree. The text is left as it is. */
#ifndef TSCD_IO_TEXT_JSON_H
#define TSCD_IO_TEXT_JSON_H

#include "io/text/text.h"

/* Whether the text begins with an object, or with a list of objects or lists. */
INTERNAL bool is_json(const text_t *text);

/* The first character of the next value, or NUL at the end. */
INTERNAL char json_peek(text_t *text);

/* For `for (bool first = true; json_next(text, &first, &key);)` at an object, or with a NULL key at
 * an array. Each time, the text is at a value, which must be taken. */
INTERNAL bool json_next(text_t *text, bool *first, span_t *key);

/* Takes any value. A string is unescaped, null is empty, and the rest is as written. */
INTERNAL span_t json_take(text_t *text);

/* Fails unless the text is at its end. */
INTERNAL void json_finish(text_t *text);

#endif
