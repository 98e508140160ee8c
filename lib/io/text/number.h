/* Numbers in text, read the same way in every locale. */
#ifndef TSCD_IO_TEXT_NUMBER_H
#define TSCD_IO_TEXT_NUMBER_H

#include "io/text/text.h"

/* Reads a whole span as a decimal number, "inf" or "nan", with `point` before the fraction. */
INTERNAL bool number_parse(span_t text, char point, double *value);

/* The same, with either a point or a comma. */
INTERNAL bool number_parse_either(span_t text, double *value);
INTERNAL bool is_number(span_t text);

static inline bool is_word(span_t text)
{
    return text.length > 0 && !is_number(text);
}

/* The value of a run of digits, at most INT64_MAX, or -1 if it is anything else. */
static inline int64_t number_whole(span_t text)
{
    int64_t value = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (!is_digit(text.at[i]))
            return -1;
        value = value >= INT64_MAX / 10 ? INT64_MAX : 10 * value + (text.at[i] - '0');
    }
    return text.length > 0 ? value : -1;
}

static inline bool is_whole(span_t text)
{
    return number_whole(text) >= 0;
}

/* A number that is not written as a whole one. */
static inline bool is_fraction(span_t text)
{
    return is_number(text) && !is_whole(text);
}

/* Reads a weight, or fails with the reason that it is not one. */
INTERNAL double number_weight(const text_t *text, span_t word, bool infinite);

/* Reads an entry of a dense matrix, or fails if it is not a number. */
INTERNAL double number_entry(const text_t *text, span_t word);

#endif
