/* From a path, stream or memory to text. */
#include "io/text/load.h"

#include <errno.h>

#include "base/system.h"
#include "io/text/decode.h"
#include "io/text/gzip.h"

enum {
    CHUNK_BYTES = 1 << 20
};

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
    FILE *const stream = file_open(path);
    if (!stream)
        run_fail(run, TSCD_ERROR_IO, "cannot open %.300s: %s", path, io_error_text(errno));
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
    if (!name)
        name = source->path ? source->path : "the input";
    text_t text = {.run = run, .name = name};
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
