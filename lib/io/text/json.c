#include "io/text/json.h"

bool is_json(const text_t *text)
{
    const span_t opening = text_opening(text);
    const span_t inner = span_trim(span_after(opening, opening.length > 0));
    if (span_starts(opening, "{"))
        return span_starts(inner, "\"") && span_holds(inner, ":");
    const bool wiki_link =
        span_starts(opening, "[[") && !strchr("\"[{]-0123456789 \t\n", opening.at[2]);
    return span_starts(opening, "[") && (span_starts(inner, "{") || span_starts(inner, "[")) &&
           !wiki_link;
}

char json_peek(text_t *text)
{
    text_skip(text, strspn(text->at, " \t\n"));
    return *text->at;
}

static NORETURN void refuse_json(text_t *text, const char *wanted)
{
    if (!*text->at) {
        text->line--;
        text_fail(text, "the JSON ends where %s should be; the file may be cut short", wanted);
    }
    text_fail(text, "the JSON has '%.*s' where %s should be; mend it",
              (int)MIN(strcspn(text->at, "\n"), 20), text->at, wanted);
}

/* The value of four hexadecimal digits, or 0. */
static uint32_t hex_unit(const char *at)
{
    static const char digits[] = "0123456789abcdef";
    uint32_t unit = 0;
    for (int32_t i = 0; i < 4; i++) {
        const char *const digit = at[i] ? strchr(digits, ascii_lower(at[i])) : NULL;
        if (!digit)
            return 0;
        unit = 16 * unit + (uint32_t)(digit - digits);
    }
    return unit;
}

static span_t unescape_json(const text_t *text, span_t raw)
{
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    char *const start = NEW(text->run, char, (int64_t)raw.length), *out = start;
    for (const char *at = raw.at; at < raw.at + raw.length; at++) {
        if (*at != '\\') {
            *out++ = *at;
            continue;
        }
        const char *const letter = strchr(letters, *++at);
        uint32_t code = 0;
        if (letter)
            code = (uint32_t)meanings[letter - letters];
        else if (*at == 'u')
            code = hex_unit(at + 1);
        at += !letter && code > 0 ? 4 : 0;
        if (code >> 10 == 0x36 && at[1] == '\\' && at[2] == 'u' && hex_unit(at + 3) >> 10 == 0x37) {
            code = 0x10000 + ((code & 0x3FF) << 10 | (hex_unit(at + 3) & 0x3FF));
            at += 6;
        }
        if (code == 0 || code >> 11 == 0x1B)
            text_fail(text, "the string '%.*s' has an escape that stands for no character; mend it",
                      QUOTE(raw));
        out = utf8_put(out, code);
    }
    return span_between(start, out);
}

static span_t raw_string(text_t *text)
{
    const char *const start = text->at + 1, *at = start;
    for (;; at += 2) {
        at += strcspn(at, "\"\\\n");
        if (*at != '\\' || at[1] == '\n')
            break;
    }
    if (*at != '"')
        text_fail(text, "a string opens here and never closes; the file may be cut short");
    text->at += at + 1 - text->at;
    return span_between(start, at);
}

static span_t take_string(text_t *text)
{
    const span_t raw = raw_string(text);
    return memchr(raw.at, '\\', raw.length) ? unescape_json(text, raw) : raw;
}

static span_t take_word(text_t *text)
{
    const span_t word = {text->at, strcspn(text->at, " \t\n,:[]{}\"")};
    if (word.length == 0)
        refuse_json(text, "a value");
    text->at += word.length;
    return span_is(word, "null") ? (span_t){"", 0} : word;
}

bool json_next(text_t *text, bool *first, span_t *key)
{
    const char *const marks = key ? "{}" : "[]";
    if (*first && json_peek(text) != marks[0])
        refuse_json(text, key ? "an object" : "a list");
    if (*first)
        text->at++;
    if (json_peek(text) == marks[1]) {
        text->at++;
        return false;
    }
    if (!*first && *text->at != ',')
        refuse_json(text, "a comma or a closing bracket");
    if (!*first)
        text->at++;
    *first = false;
    if (!key)
        return true;
    if (json_peek(text) != '"')
        refuse_json(text, "a key in quotation marks");
    *key = take_string(text);
    if (json_peek(text) != ':')
        refuse_json(text, "a colon");
    text->at++;
    return true;
}

span_t json_take(text_t *text)
{
    if (json_peek(text) != '{' && *text->at != '[')
        return *text->at == '"' ? take_string(text) : take_word(text);
    const char *const start = text->at;
    bool object[MAX_NESTING], first = false;
    int32_t depth = 0;
    do {
        const char next = json_peek(text);
        span_t key;
        first = next == '{' || next == '[';
        if (first && depth == MAX_NESTING)
            text_fail(text, "values are nested more than %d deep; check the brackets", MAX_NESTING);
        if (first) {
            object[depth] = next == '{';
            depth++;
        } else
            (next == '"' ? raw_string : take_word)(text);
        for (; depth > 0 && !json_next(text, &first, object[depth - 1] ? &key : NULL);
             first = false)
            depth--;
    } while (depth > 0);
    return span_between(start, text->at);
}

void json_finish(text_t *text)
{
    if (json_peek(text))
        refuse_json(text, "the end of the file");
}
