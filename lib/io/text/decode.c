/* From bytes as programs save them to UTF-8 with plain line ends. */
#include "io/text/decode.h"

#include "base/threads.h"

enum {
    BLOCK_BYTES = 1 << 20
};

static bool begins(const text_t *text, const char *bytes, size_t count)
{
    return (size_t)(text->end - text->start) >= count && memcmp(text->start, bytes, count) == 0;
}

static void refuse_packed(const text_t *text)
{
    static const struct {
        char magic[8], what[96];
    } kinds[] = {
        {"\x1F\x8B", "compressed with gzip twice; pipe it through zcat"},
        {"BZh91AY", "compressed with bzip2; unpack it first, or pipe it through bzcat"},
        {"\xFD\x37zXZ", "compressed with xz; unpack it first, or pipe it through xzcat"},
        {"\x28\xB5\x2F\xFD", "compressed with zstd; unpack it first, or pipe it through zstdcat"},
        {"PK\x03\x04",
         "a zip archive or a spreadsheet (xlsx, ods); unpack it, or save the sheet as CSV"},
        {"\xD0\xCF\x11\xE0", "an Excel workbook (xls); save the sheet as CSV"},
    };
    for (int32_t i = 0; i < LENGTH(kinds); i++)
        if (begins(text, kinds[i].magic, strlen(kinds[i].magic)))
            text_fail(text, "the file is %s", kinds[i].what);
    if (text->end - text->start >= 512 && memcmp(text->start + 257, "ustar", 5) == 0 &&
        !text->start[99])
        text_fail(text, "the file is a tar archive; unpack it, and name the graph's own file");
}

static void replace_bytes(text_t *text, char *start, char *end)
{
    memory_drop(text->run, text->start);
    text->start = start;
    text->end = end;
}

static uint32_t code_unit(const char *at, int32_t width, bool big_endian)
{
    uint32_t unit = 0;
    for (int32_t i = 0; i < width; i++)
        unit = unit << 8 | (unsigned char)at[big_endian ? i : width - 1 - i];
    return unit;
}

/* From UTF-16 or UTF-32. */
static void decode_wide(text_t *text, int32_t width, bool big_endian)
{
    char *const start = NEW(text->run, char, 2 * (int64_t)(text->end - text->start) + 2),
                *out = start;
    text->line = 1;
    for (const char *at = text->start; at < text->end; at += width) {
        uint32_t code = text->end - at >= width ? code_unit(at, width, big_endian) : UINT32_MAX;
        if (width == 2 && code >> 10 == 0x36 && text->end - at >= 4 &&
            code_unit(at + 2, 2, big_endian) >> 10 == 0x37) {
            at += 2;
            code = 0x10000 + ((code & 0x3FF) << 10 | (code_unit(at, 2, big_endian) & 0x3FF));
        }
        if (code > 0x10FFFF || code >> 11 == 0x1B)
            text_fail(text,
                      "the UTF-%d text is damaged or cut short; save the file again, as UTF-8",
                      8 * width);
        out = utf8_put(out, code);
        if (code == '\n')
            text->line++;
        run_checkpoint(text->run, 1);
    }
    replace_bytes(text, start, out);
}

/* Without a byte-order mark, UTF-16 shows by the zero bytes of its ASCII characters. */
static void decode_if_wide(text_t *text)
{
    int64_t zeros[2] = {0, 0};
    const int64_t sample = MIN(text->end - text->start, 512);
    for (int64_t i = 0; i < sample; i++)
        if (text->start[i] == 0)
            zeros[i % 2]++;
    if (begins(text, "\xFF\xFE\0\0", 4) || begins(text, "\0\0\xFE\xFF", 4))
        decode_wide(text, 4, text->start[0] == 0);
    else if (begins(text, "\xFF\xFE", 2) || begins(text, "\xFE\xFF", 2))
        decode_wide(text, 2, text->start[0] == '\xFE');
    else if (8 * MAX(zeros[0], zeros[1]) > sample &&
             8 * MIN(zeros[0], zeros[1]) < MAX(zeros[0], zeros[1]))
        decode_wide(text, 2, zeros[0] > zeros[1]);
}

/* The length of the well-formed character of several bytes at `at`, or 0. */
static int32_t utf8_length(const unsigned char *at)
{
    if (*at < 0xC2 || *at >= 0xF5)
        return 0;
    int32_t length = 2;
    if (*at >= 0xF0)
        length = 4;
    else if (*at >= 0xE0)
        length = 3;
    for (int32_t i = 1; i < length; i++)
        if ((at[i] & 0xC0) != 0x80)
            return 0;
    const bool overlong = (*at == 0xE0 && at[1] < 0xA0) || (*at == 0xF0 && at[1] < 0x90);
    const bool no_character = (*at == 0xED && at[1] >= 0xA0) || (*at == 0xF4 && at[1] >= 0x90);
    return overlong || no_character ? 0 : length;
}

/* What an XML declaration says the encoding is, or an empty span. */
static span_t declared_encoding(const text_t *text)
{
    const char *const key = begins(text, "<?xml", 5) ? strstr(text->start, "encoding") : NULL;
    if (!key || key > text->start + strcspn(text->start, ">"))
        return (span_t){"", 0};
    const char *const name = key + 8 + strspn(key + 8, " =\"'");
    return (span_t){name, strcspn(name, "\"'")};
}

static void decode_windows_1252(text_t *text)
{
    static const uint16_t from_0x80[32] = {
        0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
        0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    char *const start = NEW(text->run, char, 3 * (int64_t)(text->end - text->start) + 2),
                *out = start;
    for (const char *at = text->start; at < text->end; at++) {
        const uint32_t byte = (unsigned char)*at;
        out = utf8_put(out, byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte);
    }
    replace_bytes(text, start, out);
}

static void blame_position(text_t *text, const char *position)
{
    text->line = 1;
    for (const char *at = text->start; at < position; at++)
        if (*at == '\n' || (*at == '\r' && at[1] != '\n'))
            text->line++;
}

static void decode_if_legacy(text_t *text)
{
    const char *stray = NULL;
    int64_t strays = 0, characters = 0;
    for (const char *at = text->start; at < text->end;) {
        uint64_t eight = UINT64_MAX;
        if (text->end - at >= 8)
            memcpy(&eight, at, 8);
        if ((eight & UINT64_C(0x8080808080808080)) == 0) {
            at += 8;
            continue;
        }
        const int32_t length =
            (unsigned char)*at < 0x80 ? 1 : utf8_length((const unsigned char *)at);
        if (length > 1)
            characters++;
        if (length == 0 && strays == 0)
            stray = at;
        if (length == 0)
            strays++;
        at += MAX(length, 1);
    }
    if (strays == 0)
        return;
    if (characters >= strays || begins(text, "\xEF\xBB\xBF", 3)) {
        blame_position(text, stray);
        text_fail(text, "this line is not UTF-8, though others are; save the whole file as UTF-8");
    }
    const span_t declared = declared_encoding(text);
    const bool western = span_is(declared, "ISO-8859-1") || span_is(declared, "latin1") ||
                         span_ends(declared, "1252");
    if (!western && declared.length > 0 && !span_starts(declared, "UTF") &&
        !span_ends(declared, "ASCII"))
        text_fail(text, "the encoding '%.*s' is not read; save the file as UTF-8", QUOTE(declared));
    if (!western)
        text_note(text, "the file is not UTF-8, and was read as Windows-1252");
    decode_windows_1252(text);
}

/* Byte-order marks are removed wherever they are, since files get joined with theirs. */
static void tidy_lines(text_t *text)
{
    *text->end = '\0';
    char *out = text->start + strcspn(text->start, "\r\xEF");
    for (const char *at = out; at < text->end; at++) {
        if (at[0] == '\xEF' && at[1] == '\xBB' && at[2] == '\xBF')
            at += 2;
        else if (*at != '\r')
            *out++ = *at;
        else if (at[1] != '\n' && !(at[1] == '\r' && at[2] == '\n'))
            *out++ = '\n';
    }
    text->end = out;
}

typedef struct {
    const text_t *text;
    bool *unusual; /* whether each block has a NUL, a carriage return or a byte beyond ASCII */
} byte_scan_t;

static void scan_block(run_t *run, void *data, int32_t task)
{
    const byte_scan_t *scan = data;
    const signed char *const at =
        (const signed char *)scan->text->start + task * (int64_t)BLOCK_BYTES;
    const int64_t count = MIN(BLOCK_BYTES, (const signed char *)scan->text->end - at);
    unsigned char unusual = 0;
    for (int64_t i = 0; i < count; i++)
        unusual |= (at[i] <= 0) | (at[i] == '\r');
    scan->unusual[task] = unusual;
    run_checkpoint(run, count / 16);
}

static bool is_plain_ascii(const text_t *text)
{
    const int32_t blocks = share_count(text->end - text->start, BLOCK_BYTES);
    byte_scan_t scan = {text, NEW(text->run, bool, blocks)};
    parallel_for(text->run, blocks, scan_block, &scan);
    return !memchr(scan.unusual, true, (size_t)blocks);
}

static void end_last_line(text_t *text)
{
    if (text->end > text->start && text->end[-1] == '\x1A') /* the end-of-file mark of DOS */
        text->end--;
    if (text->end > text->start && text->end[-1] != '\n')
        *text->end++ = '\n';
    *text->end = '\0';
}

void text_decode(text_t *text)
{
    refuse_packed(text);
    if (!is_plain_ascii(text)) {
        decode_if_wide(text);
        *text->end = '\0';
        const char *const zero = text->start + strlen(text->start);
        if (zero < text->end) {
            blame_position(text, zero);
            text_fail(text, "a NUL byte: the file is binary or damaged; export the graph as text");
        }
        decode_if_legacy(text);
        tidy_lines(text);
    }
    end_last_line(text);
    text->at = text->start;
    text->line = 0;
}
