#ifndef TSCD_IO_TEXT_DECIMAL_H
#define TSCD_IO_TEXT_DECIMAL_H

#include "io/text/number.h"

/* The lines where a table had a point or comma that can only be decimal, or that might group
 * thousands. */
typedef struct {
    char separator; /* of the table's fields */
    int64_t decimal_line[2], doubtful_line[2];
} marks_t;

/* Rewrites a weight with a decimal point and no marks between thousands, in `buffer` if need be. */
INTERNAL span_t marks_plain(marks_t *marks, const text_t *text, span_t weight, char *buffer,
                            size_t room);

/* Fails unless the table as a whole showed what its doubtful marks mean. */
INTERNAL void marks_refuse_doubtful(const marks_t *marks, text_t *text);

#endif
