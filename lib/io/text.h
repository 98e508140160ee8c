/* A whole input as clean text, and a position in it. */
#ifndef TSCD_IO_TEXT_H
#define TSCD_IO_TEXT_H

#include "graph/names.h"

enum {
    MAX_NAME_BYTES = 4096,
    MAX_NESTING = 256
};

/* For "%.*s": as much of a span as a message should quote. */
#define QUOTE(span) (int)MIN((span).length, 60), (span).at

/* Where the bytes come from: a path, a stream, or else memory. */
typedef struct {
    const char *path;
    FILE *stream;
    const void *data;
    size_t bytes;
} source_t;

/* UTF-8, with '\n' ending every line and a NUL at `end` and nowhere before. */
typedef struct {
    run_t *run;
    const char *name;
    char *start, *at, *end;
    int64_t line; /* the one that messages blame */
    char *notes;
    int64_t notes_used;
} text_t;

/* fread(), but an error fails the run. */
INTERNAL size_t text_read(const text_t *text, void *bytes, size_t count, FILE *stream);

/* Loads, unpacks and decodes. `name` may be NULL. */
INTERNAL text_t text_load(run_t *run, const source_t *source, const char *name);

/* Brings the bytes from `start` to `end` into the form above; there are two spare bytes after. */
INTERNAL void text_decode(text_t *text);

INTERNAL NORETURN void text_fail(const text_t *text, const char *format, ...) PRINTF_LIKE(2, 3);

/* Records something that was skipped or assumed. */
INTERNAL void text_note(text_t *text, const char *format, ...) PRINTF_LIKE(2, 3);

/* Takes the next line, without its end; false when there is none. */
INTERNAL bool text_line(text_t *text, span_t *line);

/* Moves on by so many bytes, counting lines. For formats that are not made of lines. */
INTERNAL void text_skip(text_t *text, size_t bytes);

/* Replaces character references such as &amp; and &#233;. Any other is an error if `strict`. */
INTERNAL span_t text_unescape(const text_t *text, span_t span, bool strict);

/* Refuses a name that is empty or too long. */
INTERNAL span_t text_checked_name(const text_t *text, span_t name);

/* Notes the first two names that differ only as a slip of the hand or another program would. */
INTERNAL void note_lookalikes(text_t *text, const names_t *names, const char *what);

/* A name that differs only so from this checked one, or -1. */
INTERNAL int32_t find_lookalike(run_t *run, const names_t *names, span_t name);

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
INTERNAL bool span_equal(span_t a, span_t b);

/* These ignore the case of ASCII letters. */
INTERNAL bool span_alike(span_t a, span_t b);
INTERNAL bool span_is(span_t span, const char *word);
INTERNAL bool span_starts(span_t span, const char *prefix);
INTERNAL bool span_ends(span_t span, const char *suffix);
INTERNAL bool span_holds(span_t span, const char *part);

/* Writes a code point as UTF-8 and returns the position after it. */
INTERNAL char *utf8_put(char *out, uint32_t code);

#endif
