/* Names are compared byte for byte. These find two that a person would take for one. */
#include "graph/similar.h"

enum {
    MOST_NAMES_COMPARED = 200000
};

/* The ASCII character that a full-width one or the ideographic space stands for, or else 0. */
static char narrowed(const char *at)
{
    const unsigned char *const byte = (const unsigned char *)at;
    if (byte[0] != 0xEF && byte[0] != 0xE3)
        return 0;
    const int32_t code = (byte[0] & 0xF) << 12 | (byte[1] & 0x3F) << 6 | (byte[2] & 0x3F);
    if (code == 0x3000)
        return ' ';
    return (char)(code > 0xFF00 && code < 0xFF5F ? code - 0xFF00 + ' ' : 0);
}

/* Drops what is easily overlooked: letter case and width, the kind of space, a last "." or ".0",
 * and which accented Latin letter it is, as one character or as a letter and a combining mark. */
static span_t outline(span_t name, char *buffer)
{
    name.length -= span_ends(name, ".0") ? 2 : span_ends(name, ".");
    size_t length = 0;
    for (size_t i = 0; i < name.length; i++) {
        const int32_t byte = (unsigned char)name.at[i];
        if (i + 2 < name.length && narrowed(name.at + i)) {
            buffer[length] = (char)ascii_lower(narrowed(name.at + i));
            length++;
            i += 2;
            continue;
        }
        const bool space = byte == 0xC2 && name.at[i + 1] == '\xA0',
                   accented = byte >= 0xC3 && byte <= 0xC5, mark = byte == 0xCC && length > 0;
        if (mark)
            length--;
        if (space || accented || mark)
            i++;
        if (space)
            buffer[length] = ' ';
        else if (accented || mark)
            buffer[length] = '\1';
        else
            buffer[length] = (char)ascii_lower(name.at[i]);
        length++;
    }
    return (span_t){buffer, length};
}

/* Text as long as all the names has room for any one's outline. */
bool names_find_similar_pair(run_t *run, const names_t *names, int32_t pair[2])
{
    if (names->hashed == 0 || names->count > MOST_NAMES_COMPARED)
        return false;
    char *const buffer = NEW(run, char, names->text_used);
    names_t outlines = {0};
    for (pair[1] = 0; pair[1] < names->count; pair[1]++) {
        pair[0] = names_add(run, &outlines, outline(span_of(names_text(names, pair[1])), buffer));
        if (pair[0] < pair[1])
            return true;
    }
    return false;
}

int32_t names_find_similar(run_t *run, const names_t *names, span_t name)
{
    char *const buffer = NEW(run, char, names->text_used + (int64_t)name.length);
    const span_t wanted = outline(name, buffer + names->text_used);
    int32_t found = -1;
    for (int32_t v = 0; found < 0 && v < MIN(names->count, MOST_NAMES_COMPARED); v++)
        if (span_equal(wanted, outline(span_of(names_text(names, v)), buffer)))
            found = v;
    memory_drop(run, buffer);
    return found;
}

int32_t names_find_full_width(const names_t *names)
{
    if (names->hashed == 0 || !memchr(names->text, 0xEF, (size_t)names->text_used))
        return -1;
    for (int32_t v = 0; v < names->count; v++)
        for (const char *at = strchr(names_text(names, v), 0xEF); at; at = strchr(at + 1, 0xEF)) {
            const int letter = ascii_lower(narrowed(at));
            if (is_digit((char)letter) || (letter >= 'a' && letter <= 'z'))
                return v;
        }
    return -1;
}
