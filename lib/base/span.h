/* Stretches of text, and the characters in them. Nothing here depends on the locale. */
#ifndef TSCD_BASE_SPAN_H
#define TSCD_BASE_SPAN_H

#include "base/common.h"

/* Not terminated. */
typedef struct {
    const char *at;
    size_t length;
} span_t;

static inline span_t span_of(const char *text)
{
    return (span_t){text, strlen(text)};
}

static inline int ascii_lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static inline bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline span_t span_between(const char *from, const char *to)
{
    return (span_t){from, (size_t)(to - from)};
}

static inline span_t span_after(span_t span, size_t skipped)
{
    return (span_t){span.at + skipped, span.length - skipped};
}

/* Takes the first word off `rest`; it is empty if there is none. */
static inline span_t span_word(span_t *rest)
{
    const char *at = rest->at, *const end = at + rest->length;
    while (at < end && is_blank(*at))
        at++;
    const char *const start = at;
    while (at < end && !is_blank(*at))
        at++;
    *rest = span_between(at, end);
    return span_between(start, at);
}

/* Without white space, including no-break spaces, at either end. */
INTERNAL span_t span_trim(span_t span);

/* What precedes the first such character, trimmed. */
static inline span_t span_before(span_t span, char sign)
{
    const char *const at = memchr(span.at, sign, span.length);
    return span_trim(at ? span_between(span.at, at) : span);
}

INTERNAL bool span_equal(span_t a, span_t b);

/* These ignore the case of ASCII letters. */
INTERNAL bool span_alike(span_t a, span_t b);
INTERNAL bool span_is(span_t span, const char *word);
INTERNAL bool span_starts(span_t span, const char *prefix);
INTERNAL bool span_ends(span_t span, const char *suffix);
INTERNAL bool span_holds(span_t span, const char *part);

#endif
