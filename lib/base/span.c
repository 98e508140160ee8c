#include "base/span.h"

/* The length of the white space at `at`, of which `room` bytes may be read. */
static size_t space_at(const char *at, size_t room)
{
    if (room >= 2 && at[0] == '\xC2' && at[1] == '\xA0')
        return 2;
    return room >= 1 && (is_blank(*at) || *at == '\n');
}

span_t span_trim(span_t span)
{
    while (space_at(span.at, span.length) > 0)
        span = span_after(span, space_at(span.at, span.length));
    for (;;) {
        if (span.length >= 2 && space_at(span.at + span.length - 2, 2) == 2)
            span.length -= 2;
        else if (span.length >= 1 && space_at(span.at + span.length - 1, 1) == 1)
            span.length--;
        else
            return span;
    }
}

bool span_equal(span_t a, span_t b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.at, b.at, a.length) == 0);
}

bool span_starts(span_t span, const char *prefix)
{
    for (size_t i = 0; prefix[i]; i++)
        if (i == span.length || ascii_lower(span.at[i]) != ascii_lower(prefix[i]))
            return false;
    return true;
}

bool span_alike(span_t a, span_t b)
{
    bool alike = a.length == b.length;
    for (size_t i = 0; alike && i < a.length; i++)
        alike = ascii_lower(a.at[i]) == ascii_lower(b.at[i]);
    return alike;
}

bool span_is(span_t span, const char *word)
{
    return span_alike(span, span_of(word));
}

bool span_ends(span_t span, const char *suffix)
{
    const size_t length = strlen(suffix);
    return span.length >= length && span_is(span_after(span, span.length - length), suffix);
}

bool span_holds(span_t span, const char *part)
{
    while (span.length > 0 && !span_starts(span, part))
        span = span_after(span, 1);
    return span.length > 0;
}
