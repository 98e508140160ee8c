/* Names are compared byte for byte. Two that a person would take for one are pointed out. */
#include "io/text.h"

enum {
    MOST_NAMES_COMPARED = 200000
};

/* Drops what is easily overlooked: letter case, the kind of space, a last "." or ".0", and which
 * accented Latin letter it is, whether that is one character or a letter and a combining mark. */
static span_t outline(span_t name, char *buffer)
{
    name.length -= span_ends(name, ".0") ? 2 : span_ends(name, ".");
    size_t length = 0;
    for (size_t i = 0; i < name.length; i++) {
        const int32_t byte = (unsigned char)name.at[i];
        const bool space = byte == 0xC2 && name.at[i + 1] == '\xA0',
                   accented = byte >= 0xC3 && byte <= 0xC5, mark = byte == 0xCC && length > 0;
        length -= mark;
        i += space || accented || mark;
        buffer[length++] = (char)(space ? ' ' : accented || mark ? '\1' : ascii_lower(name.at[i]));
    }
    return (span_t){buffer, length};
}

void note_lookalikes(text_t *text, const names_t *names, const char *what)
{
    if (names->hashed == 0 || names->count > MOST_NAMES_COMPARED)
        return;
    char *const buffer = NEW(text->run, char, MAX_NAME_BYTES);
    names_t outlines = {0};
    for (int32_t v = 0; v < names->count; v++) {
        const int32_t first =
            names_add(text->run, &outlines, outline(span_of(names_text(names, v)), buffer));
        if (first < v) {
            text_note(text, "'%.60s' and '%.60s' look alike, but are two %s",
                      names_text(names, first), names_text(names, v), what);
            return;
        }
    }
}

int32_t find_lookalike(run_t *run, const names_t *names, span_t name)
{
    char *const buffer = NEW(run, char, 2 * (int64_t)MAX_NAME_BYTES);
    const span_t wanted = outline(name, buffer + MAX_NAME_BYTES);
    for (int32_t v = 0; v < MIN(names->count, MOST_NAMES_COMPARED); v++)
        if (span_equal(wanted, outline(span_of(names_text(names, v)), buffer)))
            return v;
    return -1;
}
