#include "io/text.h"

#include <errno.h>
#include <stdarg.h>

#include "base/system.h"
#include "io/gzip.h"

enum {
    CHUNK_BYTES = 1 << 20,
    NOTE_BYTES = 400
};

/* strerror() is neither thread-safe nor independent of the locale. */
static const char *error_text(int code)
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
        run_fail(text->run, TSCD_ERROR_IO, "cannot read %.300s: %s", text->name, error_text(errno));
    return got;
}

/* `expected` is the number of bytes if that is known, and otherwise 0. */
static void read_stream(text_t *text, FILE *stream, int64_t expected)
{
    int64_t used = 0, room = 0;
    if (expected > CHUNK_BYTES)
        text->start = NEW(text->run, char, room = expected + CHUNK_BYTES + 2);
    for (size_t wanted = 4096, got = wanted; got == wanted;) {
        wanted = (size_t)MIN(CHUNK_BYTES, used + 4096);
        RESERVE(text->run, text->start, room, used + (int64_t)wanted + 2);
        got = text_read(text, text->start + used, wanted, stream);
        if (used == 0 && is_gzip(text->start, (int64_t)got)) {
            char *const packed = text->start;
            gzip_unpack(text, (span_t){packed, got}, stream);
            memory_drop(text->run, packed);
            return;
        }
        used += (int64_t)got;
        run_checkpoint(text->run, (int64_t)got / 8);
    }
    RESIZE(text->run, text->start, used + 2);
    text->end = text->start + used;
}

/* 0 for what is no plain file. A directory may claim any size, but cannot be read. */
static int64_t file_bytes(FILE *stream)
{
    if (fseek(stream, 0, SEEK_END) != 0)
        return 0;
    const long bytes = ftell(stream);
    rewind(stream);
    const bool readable = getc(stream) != EOF;
    rewind(stream);
    return readable ? bytes : 0;
}

/* Memory is the only thing a failing run gives back, so the file is closed on that path by hand. */
static void read_path(text_t *text, const char *path)
{
    run_t *const run = text->run;
    FILE *const stream = file_open(run, path);
    if (!stream)
        run_fail(run, TSCD_ERROR_IO, "cannot open %.300s: %s", path, error_text(errno));
    jmp_buf escape;
    jmp_buf *const outer = run->escape;
    run->escape = &escape;
    if (setjmp(escape) == 0) {
        read_stream(text, stream, file_bytes(stream));
        run->status = TSCD_OK;
    }
    run->escape = outer;
    (void)fclose(stream);
    if (run->status != TSCD_OK)
        run_escape(run);
}

text_t text_load(run_t *run, const source_t *source, const char *name)
{
    text_t text = {.run = run, .name = name ? name : source->path ? source->path : "the input"};
    if (source->path) {
        read_path(&text, source->path);
    } else if (source->stream) {
        read_stream(&text, source->stream, 0);
    } else if (source->data && is_gzip(source->data, (int64_t)MIN(source->bytes, 2))) {
        gzip_unpack(&text, (span_t){source->data, source->bytes}, NULL);
    } else {
        REQUIRE(run, source->data, "the input");
        text.start = NEW(run, char, (int64_t)MIN(source->bytes, SIZE_MAX / 2 - 2) + 2);
        text.end = (char *)memcpy(text.start, source->data, source->bytes) + source->bytes;
    }
    text_decode(&text);
    return text;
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
        text->line += *text->at == '\n';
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
