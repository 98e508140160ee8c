/* What separates a table's fields. */
#include "io/table/separator.h"

#include "io/table/header.h"

#define SEPARATORS "\t;,| "

/* Whether blanks divide a field as they divide no name: into several numbers, perhaps with a
 * comment after them, or into two words and NetworkX's attributes. */
static bool holds_a_row(span_t field)
{
    int32_t words = 0, numbers = 0;
    for (;; words++) {
        const span_t word = span_word(&field);
        if (word.length == 0 || *word.at == '#')
            break;
        if (words == 2 && *word.at == '{')
            return true;
        if (is_number(word))
            numbers++;
    }
    return words > 1 && numbers == words;
}

/* Whether a field is two names and the start of a weight with a decimal comma. */
static bool ends_in_half_a_weight(const row_t *row)
{
    span_t rest = row->fields[0];
    span_word(&rest);
    span_word(&rest);
    return row->count == 2 && number_whole(span_trim(rest)) >= 0 &&
           number_whole(row->fields[1]) >= 0;
}

static bool is_torn_quotation(const text_t *text, span_t field)
{
    return span_starts(field, "\"") && !is_quoted(text, field) &&
           !memchr(field.at + 1, '"', field.length - 1);
}

/* Whether the separator divides the table: no fewer rows than it leaves whole, below any title. */
static bool divides(const layout_t *layout)
{
    const preview_t *preview = &layout->preview;
    const char separator = layout->rows.separator;
    int32_t divided = 0, halves = 0, first = 0;
    for (int32_t i = 0; i < preview->count; i++) {
        const row_t *row = &preview->row[i];
        if (row->count < 2 || is_torn_quotation(layout->rows.text, row->fields[0]))
            continue;
        if (separator != ' ' && (holds_a_row(row->fields[0]) || holds_a_row(row->fields[1])))
            return false;
        if (divided == 0)
            first = i;
        divided++;
        if (separator == ',' && ends_in_half_a_weight(row))
            halves++;
    }
    const int32_t title = divided > 1 && first <= MAX_TITLE_ROWS ? first : 0;
    return divided > halves && 2 * divided >= preview->count - title;
}

/* Whether the fields are what the table is about: titles that name the columns, vertices of the
 * graph, or names that stand at both ends of edges. */
static bool makes_sense(const layout_t *layout)
{
    const preview_t *preview = &layout->preview;
    const tscd_graph *graph = layout->rows.graph;
    for (int32_t i = 0, column[2]; i < MIN(preview->count, MAX_TITLE_ROWS); i++)
        if (row_is_named(&preview->row[i], layout->content, column))
            return true;
    if (graph)
        return preview_vertices(preview, 0, graph) + preview_vertices(preview, 1, graph) > 0;
    if (layout->rows.separator == ' ' && preview_count(preview, 2, is_word) > 1)
        return false; /* names of several words */
    return preview->narrowest == preview->widest && preview_shares(preview, 1, 0);
}

static bool try_separator(layout_t *layout, char separator)
{
    layout->rows.separator = separator;
    layout->preview = preview_take(&layout->rows);
    return divides(layout);
}

/* The first that divides the table, unless only a later one makes sense of it. Tabs are hardly ever
 * part of a name, so they always stand. */
static char choose_separator(layout_t *layout)
{
    const preview_t *preview = &layout->preview;
    const char *plain = SEPARATORS;
    while (*plain != ' ' && !try_separator(layout, *plain))
        plain++;
    if (*plain == ' ' || *plain == '\t' || makes_sense(layout) || preview_shares(preview, 1, 0))
        return *plain;
    const bool one_source =
        preview->count > 1 && preview_uses(preview, 0, preview->row->fields[0]) == preview->count;
    char rival = 0;
    for (const char *other = plain + 1; *other; other++) {
        if (!try_separator(layout, *other))
            continue;
        if (makes_sense(layout))
            return *other;
        if (!rival && preview->narrowest == preview->widest &&
            (*other != ' ' || (*plain == '|' && one_source)))
            rival = *other;
    }
    if (rival && !layout->rows.graph)
        text_note(layout->rows.text,
                  "'%c' was taken to separate the fields; if '%c' does, give "
                  "--separator '%c'",
                  *plain, rival, rival);
    return *plain;
}

/* Blanks out a semicolon or comma that ends every row. */
static void drop_terminators(text_t *text, const char *terminator)
{
    text_t ahead = *text;
    for (span_t line; text_line(&ahead, &line);)
        if (span_trim(line).length > 0 && !strchr("#%", *line.at) &&
            !span_ends(span_trim(line), terminator))
            return;
    ahead = *text;
    for (span_t line; text_line(&ahead, &line);) {
        line = span_trim(line);
        if (span_ends(line, terminator))
            text->start[line.at + line.length - 1 - text->start] = ' ';
    }
}

/* Whether the line is one of Python's tuples or lists, perhaps with a comma after it. */
static bool is_tuple(span_t line)
{
    if (span_ends(line, ","))
        line.length--;
    const char *const comma = memchr(line.at, ',', line.length);
    if (!comma || (*line.at != '(' && *line.at != '['))
        return false;
    const char closing = *line.at == '(' ? ')' : ']';
    return memchr(line.at, closing, line.length) == line.at + line.length - 1;
}

/* Turns lines such as ('a', 'b', 2) into plain rows, if all are so. */
static void unwrap_tuples(text_t *text)
{
    text_t ahead = *text;
    for (span_t line; text_line(&ahead, &line);)
        if (span_trim(line).length > 0 && !is_tuple(span_trim(line)))
            return;
    ahead = *text;
    for (span_t line; text_line(&ahead, &line);) {
        line = span_trim(line);
        char *const start = text->start + (line.at - text->start), *const end = start + line.length;
        for (char *at = start, quote = 0; at < end; at++) {
            const bool opens = !quote && (*at == '\'' || *at == '"'),
                       closes = quote && *at == quote;
            if (opens)
                quote = *at;
            else if (closes)
                quote = 0;
            if (opens || closes)
                *at = '"';
            else if (at == start || at >= end - (end[-1] == ',' ? 2 : 1))
                *at = ' ';
        }
    }
}

static bool is_hashtag(span_t field)
{
    return field.length > 1 && *field.at == '#' && !strchr("# \t", field.at[1]);
}

/* Whether lines that begin with '#' are edges. It takes hashtags in the second column, and one such
 * line that shares a name with another row, or else no row but such lines. */
static bool has_hashtags(const preview_t *preview)
{
    if (preview_count(preview, 1, is_hashtag) == 0)
        return false;
    for (int32_t i = 0; i < preview->count; i++)
        for (int32_t end = 0; end < 2 && is_hashtag(preview->row[i].fields[0]); end++) {
            const span_t name = preview_field(preview, i, end);
            if (preview_uses(preview, 0, name) + preview_uses(preview, 1, name) > 1)
                return true;
        }
    return preview_count(preview, 0, is_hashtag) + 1 >= preview->count &&
           preview_count(preview, 0, is_hashtag) == preview_count(preview, 1, is_hashtag) &&
           is_hashtag(preview_field(preview, preview->count - 1, 0));
}

/* Excel's way to say. Returns 0 if there is no such line. */
static char take_declared_separator(rows_t *rows)
{
    text_t *text = rows->text;
    const char *const at = *text->at == '"' ? text->at + 1 : text->at;
    if (!span_starts(span_between(at, text->end), "sep=") || at[4] == '\n')
        return 0;
    text->at = strchr(at, '\n') + 1;
    rows->lines_read++;
    return at[4];
}

void layout_find_separator(layout_t *layout)
{
    rows_t *rows = &layout->rows;
    char separator = take_declared_separator(rows);
    if (layout->asked.separator)
        separator = (char)layout->asked.separator;
    drop_terminators(rows->text, ";");
    if (!rows->graph) {
        unwrap_tuples(rows->text);
        drop_terminators(rows->text, ",");
        rows->hashtags = preview_take(rows).count < 2; /* then only '#' lines can show it */
    }
    if (!separator)
        separator = choose_separator(layout);
    rows->separator = separator;
    rows->hashtags = !rows->graph;
    layout->preview = preview_take(rows);
    rows->hashtags = rows->hashtags && has_hashtags(&layout->preview);
    layout->preview = preview_take(rows);
}
