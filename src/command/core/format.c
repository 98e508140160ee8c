/* Numbers and users' text in each format. Failed writes show when the file is closed. */
#include "core/format.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "core/system.h"

void put(FILE *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(out, format, arguments);
    va_end(arguments);
}

void put_text(FILE *out, const char *text)
{
    for (; *text; text++)
        (void)PUT_BYTE(*text, out);
}

void put_count(FILE *out, int32_t count)
{
    char digits[12] = "", *at = digits + sizeof digits - 1;
    do {
        *--at = (char)('0' + count % 10);
        count /= 10;
    } while (count > 0);
    put_text(out, at);
}

void put_real(FILE *out, double value)
{
    if (value == floor(value) && fabs(value) < 1e19) {
        put(out, "%.0f", value + 0.0);
        return;
    }
    char text[32];
    for (int digits = 15; digits <= 17; digits++) {
        (void)snprintf(text, sizeof text, "%.*g", digits, value);
        if (strtod(text, NULL) == value)
            break;
    }
    put_text(out, text);
}

static void put_quoted(FILE *out, const char *prefix, const char *text)
{
    put(out, "\"%s", prefix);
    for (; *text; text++)
        put(out, *text == '"' ? "\"%c" : "%c", *text);
    put_text(out, "\"");
}

void put_tsv(FILE *out, const char *text)
{
    if (*text == '"' || strpbrk(text, "\t\n\r"))
        put_quoted(out, "", text);
    else
        put_text(out, text);
}

void put_edge_end(FILE *out, const char *text)
{
    if (strchr("#%/{[<(*", *text))
        put_quoted(out, "", text);
    else
        put_tsv(out, text);
}

bool is_integer(const char *text)
{
    const char *const digits = *text == '-' ? text + 1 : text;
    const size_t length = strspn(digits, "0123456789");
    return length > 0 && length <= 15 && !digits[length] && (*digits != '0' || !text[1]);
}

/* A spreadsheet runs a cell that begins with one of these signs; an apostrophe makes it text. */
void put_csv(FILE *out, const char *text)
{
    const char *const prefix = strchr("=+-@\t\r", *text) && !is_integer(text) ? "'" : "";
    if (*prefix || *text == '#' || *text == '%' || strpbrk(text, ",;\"\t\n\r"))
        put_quoted(out, prefix, text);
    else
        put_text(out, text);
}

/* The text up to its end, or to the first `stop`. */
static void put_json_until(FILE *out, const char *text, char stop)
{
    put_text(out, "\"");
    for (; *text && *text != stop; text++) {
        if ((unsigned char)*text < ' ')
            put(out, "\\u%04x", (unsigned)*text);
        else if (*text == '"' || *text == '\\')
            put(out, "\\%c", *text);
        else
            (void)PUT_BYTE(*text, out);
    }
    put_text(out, "\"");
}

void put_json(FILE *out, const char *text)
{
    put_json_until(out, text, '\0');
}

void put_notes_json(FILE *out, const char *notes)
{
    put_text(out, ",\n  \"notes\": [");
    for (const char *line = notes; strchr(line, '\n'); line = strchr(line, '\n') + 1) {
        put_text(out, line == notes ? "" : ", ");
        put_json_until(out, line, '\n');
    }
    put_text(out, "]");
}

static const char *xml_entity(int letter)
{
    switch (letter) {
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '&':
        return "&amp;";
    case '"':
        return "&quot;";
    default:
        return NULL;
    }
}

void put_xml(FILE *out, const char *text, size_t length)
{
    for (const char *at = text; at < text + length; at++) {
        const bool no_character =
            strncmp(at, "\xEF\xBF\xBE", 3) == 0 || strncmp(at, "\xEF\xBF\xBF", 3) == 0;
        const char *const entity = xml_entity(*at);
        if (entity)
            put_text(out, entity);
        else if (*at == '\t' || *at == '\n' || *at == '\r')
            put(out, "&#%d;", *at);
        else if (no_character || (unsigned char)*at < ' ') /* XML has no way to write these */
            put_text(out, "\xEF\xBF\xBD");
        else
            (void)PUT_BYTE(*at, out);
        at += no_character ? 2 : 0;
    }
}

void put_member(FILE *out, const char *key, double value)
{
    put(out, ",\n  \"%s\": ", key);
    if (isfinite(value))
        put_real(out, value);
    else
        put_text(out, "null");
}
