/* The character references of XML, which GML and Pajek files use too. */
#include "io/text/entities.h"

enum {
    LONGEST_REFERENCE = 12
};

/* GML writes the characters of Latin-1 by their names in HTML. */
static uint32_t latin_code(span_t name)
{
    span_t rest = span_of(
        "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr "
        "deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 "
        "frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc "
        "Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times "
        "Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml "
        "aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde "
        "ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn "
        "yuml ");
    for (uint32_t code = 160; code < 256; code++)
        if (span_equal(name, span_word(&rest)))
            return code;
    return 0;
}

/* The code point that the text between `&` and `;` stands for, or 0. */
static uint32_t code_of(span_t name, bool strict)
{
    static const char names[][5] = {"amp", "lt", "gt", "quot", "apos"};
    for (int32_t i = 0; i < LENGTH(names); i++)
        if (span_equal(name, span_of(names[i])))
            return (uint32_t) "&<>\"'"[i];
    if (!span_starts(name, "#"))
        return strict ? 0 : latin_code(name);
    const bool hex = span_starts(name, "#x");
    uint64_t code = 0;
    for (size_t i = hex ? 2 : 1; i < name.length; i++) {
        const int letter = ascii_lower(name.at[i]);
        if (!is_digit(name.at[i]) && !(hex && letter >= 'a' && letter <= 'f'))
            return 0;
        code = code * (hex ? 16 : 10) +
               (uint64_t)(is_digit(name.at[i]) ? name.at[i] - '0' : letter - 'a' + 10);
    }
    return code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0 : (uint32_t)code;
}

span_t text_unescape(const text_t *text, span_t span, bool strict)
{
    if (!memchr(span.at, '&', span.length))
        return span;
    char *const start = NEW(text->run, char, (int64_t)span.length), *out = start;
    for (const char *at = span.at, *const end = at + span.length; at < end; at++) {
        const char *const close =
            *at == '&' ? memchr(at, ';', (size_t)MIN(end - at, LONGEST_REFERENCE)) : NULL;
        const uint32_t code = close ? code_of(span_between(at + 1, close), strict) : 0;
        if (code > 0) {
            out = utf8_put(out, code);
            at = close;
        } else if (*at == '&' && strict) {
            text_fail(text,
                      "'%.*s' is not one of XML's standard entities, and no other is expanded; "
                      "write the text out",
                      QUOTE(span_between(at, close ? close + 1 : end)));
        } else {
            *out++ = *at;
        }
    }
    return span_between(start, out);
}
