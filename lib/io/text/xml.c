#include "io/text/xml.h"

#include "io/text/entities.h"

#define SPACE " \t\n"

bool is_xml(const text_t *text)
{
    const span_t opening = text_opening(text);
    return span_starts(opening, "<?xml") ||
           (span_starts(opening, "<") &&
            (span_holds(opening, "graphml") || span_holds(opening, "<gexf")));
}

static void skip_past(text_t *text, const char *ending, const char *what)
{
    const char *const found = strstr(text->at, ending);
    if (!found)
        text_fail(text, "%s opens here and never closes; the file may be cut short", what);
    text_skip(text, (size_t)(found - text->at) + strlen(ending));
}

/* Skips to just after the next `>` outside quotes, or for a DTD, outside its brackets too. */
static void skip_tag(text_t *text, bool dtd)
{
    const char *at = text->at;
    for (bool subset = false; at && *at && (*at != '>' || subset); at = at ? at + 1 : NULL) {
        subset = dtd && (*at == '[' || (subset && *at != ']'));
        if (*at == '"' || *at == '\'')
            at = strchr(at + 1, *at);
        else if (subset && strncmp(at, "<!--", 4) == 0)
            at = strstr(at, "-->");
    }
    if (!at || !*at)
        text_fail(text, "a tag opens here and never closes; the file may be cut short");
    text_skip(text, (size_t)(at + 1 - text->at));
}

/* Skips one comment, processing instruction, CDATA section or DTD, if one is next. */
static bool skip_markup(text_t *text)
{
    if (strncmp(text->at, "<!--", 4) == 0)
        skip_past(text, "-->", "a comment");
    else if (strncmp(text->at, "<![CDATA[", 9) == 0)
        skip_past(text, "]]>", "a CDATA section");
    else if (strncmp(text->at, "<?", 2) == 0)
        skip_past(text, "?>", "an instruction");
    else if (strncmp(text->at, "<!", 2) == 0)
        skip_tag(text, true);
    else
        return false;
    return true;
}

bool xml_enter(xml_t *xml)
{
    text_t *text = xml->text;
    if (xml->empty) {
        xml->empty = false;
        xml->depth--;
        return false;
    }
    do
        text_skip(text, strcspn(text->at, "<"));
    while (skip_markup(text));
    if (!*text->at) {
        text->line--;
        if (xml->depth > 0)
            text_fail(text, "the file ends inside <%.*s>; it may be cut short",
                      QUOTE(xml->open[xml->depth - 1]));
        return false;
    }
    const bool closing = text->at[1] == '/';
    const char *const opened = text->at + (closing ? 2 : 1);
    const span_t name = {opened, strcspn(opened, SPACE "/>")};
    skip_tag(text, false);
    if (closing) {
        if (xml->depth == 0 || !span_equal(name, xml->open[xml->depth - 1]))
            text_fail(text, "</%.*s> does not close the element that is open; mend the tags",
                      QUOTE(name));
        xml->depth--;
        return false;
    }
    if (xml->depth == MAX_NESTING)
        text_fail(text, "elements are nested more than %d deep; mend the tags", MAX_NESTING);
    const char *const colon = memchr(name.at, ':', name.length), *const end = name.at + name.length;
    xml->open[xml->depth] = name;
    xml->depth++;
    xml->empty = text->at[-2] == '/';
    xml->name = colon ? span_between(colon + 1, end) : name;
    const char *const last = text->at - (xml->empty ? 2 : 1);
    xml->attributes = span_between(end, MAX(end, last));
    return true;
}

void xml_leave(xml_t *xml)
{
    for (const int32_t depth = xml->depth; xml->depth >= depth;)
        xml_enter(xml);
}

span_t xml_content(xml_t *xml)
{
    text_t *text = xml->text;
    char *const start = text->at, *out = start;
    while (!xml->empty) {
        span_t piece = {text->at, strcspn(text->at, "<")};
        const bool literal = strncmp(text->at, "<![CDATA[", 9) == 0;
        text_skip(text, piece.length);
        if (piece.length == 0 && !skip_markup(text))
            break;
        piece =
            literal ? span_between(piece.at + 9, text->at - 3) : text_unescape(text, piece, true);
        out = (char *)memmove(out, piece.at, piece.length) + piece.length;
    }
    xml_leave(xml);
    return span_trim(span_between(start, out));
}

span_t xml_attribute(const xml_t *xml, const char *name)
{
    const char *const end = xml->attributes.at + xml->attributes.length;
    for (const char *at = xml->attributes.at;;) {
        at += strspn(at, SPACE);
        if (at >= end)
            break;
        const span_t key = {at, strcspn(at, SPACE "=>")};
        at += key.length;
        at += strspn(at, SPACE "=");
        const char *const close = at < end && (*at == '"' || *at == '\'')
                                      ? memchr(at + 1, *at, (size_t)(end - at - 1))
                                      : NULL;
        if (!close)
            text_fail(xml->text, "the attribute '%.*s' has no quoted value; mend the tag",
                      QUOTE(key));
        if (span_equal(key, span_of(name)))
            return text_unescape(xml->text, span_between(at + 1, close), true);
        at = close + 1;
    }
    return (span_t){"", 0};
}

bool xml_is_first_graph(const xml_t *xml, int32_t *seen)
{
    if (!span_is(xml->name, "graph"))
        return false;
    if (*seen == 1)
        text_note(xml->text, "only the first graph was read; another begins on line %" PRId64,
                  xml->text->line);
    *seen = MIN(*seen + 1, 2);
    return *seen == 1;
}

span_t xml_edge_end(const xml_t *xml, const char *name)
{
    const span_t end = xml_attribute(xml, name);
    if (end.length == 0)
        text_fail(xml->text, "the edge has no %s; give it one", name);
    return end;
}
