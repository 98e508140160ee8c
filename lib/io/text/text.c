#include "io/text/text.h"

#include "graph/similar.h"

#include <errno.h>
#include <stdarg.h>

enum {
    NOTE_BYTES = 400
};

/* strerror() is neither thread-safe nor independent of the locale. */
const char *io_error_text(int code)
{
    switch (code) {
    case ENOENT:
        return "no such file; check the path";
    case EACCES:
        return "permission denied";
    case EISDIR:
        return "it is a directory; name a file";
    default:
        return "the system reported an error";
    }
}

size_t text_read(const text_t *text, void *bytes, size_t count, FILE *stream)
{
    const size_t got = fread(bytes, 1, count, stream);
    if (ferror(stream))
        run_fail(text->run, TSCD_ERROR_IO, "cannot read %.300s: %s", text->name,
                 io_error_text(errno));
    return got;
}

void text_fail(const text_t *text, const char *format, ...)
{
    char cause[NOTE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    run_fail(text->run, TSCD_ERROR_FORMAT, "%.200s, line %" PRId64 ": %s", text->name,
             MAX(text->line, 1), cause);
}

void text_note(text_t *text, const char *format, ...)
{
    RESIZE(text->run, text->notes, text->notes_used + NOTE_BYTES + 1);
    char *const note = text->notes + text->notes_used;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(note, NOTE_BYTES, format, arguments);
    va_end(arguments);
    make_printable(note);
    const size_t length = strlen(note);
    memcpy(note + length, "\n", 2);
    text->notes_used += (int64_t)length + 1;
}

void note_similar_names(text_t *text, const names_t *names, const char *what)
{
    const int32_t wide = names_find_full_width(names);
    int32_t pair[2];
    if (names_find_similar_pair(text->run, names, pair))
        text_note(text, "'%.60s' and '%.60s' look alike, but are two %s",
                  names_text(names, pair[0]), names_text(names, pair[1]), what);
    else if (wide >= 0)
        text_note(text, "'%.60s' has full-width letters, which differ from plain ones",
                  names_text(names, wide));
}

bool text_line(text_t *text, span_t *line)
{
    if (text->at == text->end)
        return false;
    char *const end = memchr(text->at, '\n', (size_t)(text->end - text->at));
    *line = span_between(text->at, end);
    text->at = end + 1;
    text->line++;
    run_checkpoint(text->run, 1);
    return true;
}

void text_skip(text_t *text, size_t bytes)
{
    for (const char *const end = text->at + bytes; text->at < end; text->at++)
        if (*text->at == '\n')
            text->line++;
    run_checkpoint(text->run, 1 + (int64_t)bytes / 4);
}

span_t text_checked_name(const text_t *text, span_t name)
{
    if (name.length == 0)
        text_fail(text, "a name is missing; fill it in or remove the line");
    if (name.length > MAX_NAME_BYTES)
        text_fail(text, "the name '%.*s...' is longer than %d bytes; shorten it", QUOTE(name),
                  MAX_NAME_BYTES);
    return name;
}

char *utf8_put(char *out, uint32_t code)
{
    static const uint32_t lead[] = {0, 0xC0, 0xE0, 0xF0};
    int32_t more = 0;
    if (code >= 0x10000)
        more = 3;
    else if (code >= 0x800)
        more = 2;
    else if (code >= 0x80)
        more = 1;
    *out++ = (char)(lead[more] | code >> 6 * more);
    for (int32_t i = more - 1; i >= 0; i--)
        *out++ = (char)(0x80 | (code >> 6 * i & 0x3F));
    return out;
}
