/* A whole input as clean text, and a position in it. */
#ifndef TSCD_IO_TEXT_TEXT_H
#define TSCD_IO_TEXT_TEXT_H

#include "graph/names.h"

enum {
    MAX_NAME_BYTES = 4096,
    MAX_NESTING = 256,
    MOST_NOTED = 8,         /* columns or attributes that were ignored */
    OPENING_BYTES = 1 << 14 /* what is looked at to tell a format */
};

/* For "%.*s": as much of a span as a message should quote. */
#define QUOTE(span) (int)MIN((span).length, 60), (span).at

/* UTF-8, with '\n' ending every line and a NUL at `end` and nowhere before. */
typedef struct {
    run_t *run;
    const char *name;
    char *start, *at, *end;
    int64_t line; /* the one that messages blame */
    char *notes;
    int64_t notes_used;
} text_t;

/* What an errno means. */
INTERNAL const char *io_error_text(int code);

/* fread(), but an error fails the run. */
INTERNAL size_t text_read(const text_t *text, void *bytes, size_t count, FILE *stream);

INTERNAL NORETURN void text_fail(const text_t *text, const char *format, ...) PRINTF_LIKE(2, 3);

/* Records something that was skipped or assumed. */
INTERNAL void text_note(text_t *text, const char *format, ...) PRINTF_LIKE(2, 3);

/* Takes the next line, without its end; false when there is none. */
INTERNAL bool text_line(text_t *text, span_t *line);

/* Moves on by so many bytes, counting lines. For formats that are not made of lines. */
INTERNAL void text_skip(text_t *text, size_t bytes);

/* Refuses a name that is empty or too long. */
INTERNAL span_t text_checked_name(const text_t *text, span_t name);

/* Notes the first two names that a person would take for one. */
INTERNAL void note_similar_names(text_t *text, const names_t *names, const char *what);

static inline span_t text_opening(const text_t *text)
{
    return span_trim((span_t){text->at, (size_t)MIN(text->end - text->at, OPENING_BYTES)});
}

/* Writes a code point as UTF-8 and returns the position after it. */
INTERNAL char *utf8_put(char *out, uint32_t code);

#endif
