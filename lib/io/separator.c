/* What separates a table's fields. */
#include "io/layout.h"
#include "io/number.h"

#define SEPARATORS "\t;,| "

/* The plainest reading gives way only to one whose score is this much higher. */
static const double CLEAR_LEAD = 1.5;

/* Whether blanks divide a field as they divide no name: into several numbers, perhaps with a
 * comment after them, or into two words and NetworkX's attributes. */
static bool holds_a_row(span_t field)
{
    int32_t words = 0, numbers = 0;
    for (span_t word; (word = span_word(&field)).length > 0 && *word.at != '#'; words++) {
        if (words == 2 && *word.at == '{')
            return true;
        numbers += is_number(word);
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

/* What speaks against a field as a name: a torn quotation, or another separator at its end or in
 * it.
 */
static double oddness(const rows_t *rows, span_t field)
{
    if (field.length == 0 || is_quoted(rows->text, field))
        return 0;
    const char last = field.at[field.length - 1];
    if (*field.at == '"' || last == '"' || strchr(";,|", last))
        return 3;
    if (is_number(field))
        return 0;
    return span_holds(field, ";") || span_holds(field, ",") || span_holds(field, "|") ? 0.5 : 0;
}

typedef struct {
    bool possible; /* it divides most rows, and nothing shows that blanks do */
    double score;
} separator_score_t;

static separator_score_t weigh_rows(const layout_t *layout)
{
    text_t text;
    rows_t ahead = rows_fork(&layout->rows, &text);
    const row_t *row = &ahead.row;
    int32_t seen = 0, split = 0, halves = 0, first_split = 0, column[2];
    double sum = 0;
    bool named = false;
    for (; seen < CENSUS_ROWS / 2 && rows_scan(&ahead, true); seen++) {
        if (row->count < 2)
            continue;
        if (ahead.separator != ' ' && (holds_a_row(row->fields[0]) || holds_a_row(row->fields[1])))
            return (separator_score_t){false, 0};
        named = named || (seen <= MAX_TITLE_ROWS && row_is_named(row, layout->content, column));
        first_split = split++ == 0 ? seen : first_split;
        halves += ahead.separator == ',' && ends_in_half_a_weight(row);
        sum -= fmax(oddness(&ahead, row->fields[0]), oddness(&ahead, row->fields[1]));
    }
    const int32_t title = split > 1 && first_split <= MAX_TITLE_ROWS ? first_split : 0;
    return (separator_score_t){split > halves && 2 * split >= seen - title,
                               4 * named + sum / MAX(seen, 1)};
}

/* Rows of one width speak for a separator, and so do columns that hold what they should. */
static double weigh_columns(const layout_t *layout)
{
    census_t *census = layout->census;
    census_take(census, &layout->rows);
    const column_t *column = census->column;
    const double rows = MAX(census->rows, 1),
                 regular = census->usual > 1 ? 2 * census->regular / rows : 0;
    if (layout->rows.graph)
        return regular + 6 * MAX(column[0].vertices, column[1].vertices) / rows;
    const bool one_source = census->rows >= 3 && census_distinct(census, 0) == 1;
    const bool words_for_weights =
        column[2].filled > column[2].numbers + 1 && !span_starts(column[2].example, "{");
    return regular + 1.5 * (census_overlap(census, 1, 0) > 0) - 1.5 * one_source -
           1.0 * words_for_weights;
}

static const char *separator_name(char separator)
{
    return separator == ' '   ? "blanks"
           : separator == ',' ? "commas"
           : separator == ';' ? "semicolons"
                              : "bars";
}

/* The plainest is the first that is possible. Tabs are hardly ever part of a name, so they stand.
 */
static char choose_separator(layout_t *layout)
{
    separator_score_t candidates[sizeof SEPARATORS - 1];
    int32_t plainest = -1, rival = -1;
    for (int32_t i = 0; i < LENGTH(candidates); i++) {
        layout->rows.separator = SEPARATORS[i];
        if (plainest < 0 && SEPARATORS[i] == ' ')
            return ' ';
        candidates[i] = weigh_rows(layout);
        if (!candidates[i].possible)
            continue;
        if (SEPARATORS[i] == '\t')
            return '\t';
        candidates[i].score += weigh_columns(layout);
        if (plainest < 0)
            plainest = i;
        else if (rival < 0 || candidates[i].score > candidates[rival].score)
            rival = i;
    }
    const double lead = rival < 0 ? -1 : candidates[rival].score - candidates[plainest].score;
    if (lead >= 0 && lead < CLEAR_LEAD)
        text_note(layout->rows.text, "%s were taken to separate the fields, but %s might%s",
                  separator_name(SEPARATORS[plainest]), separator_name(SEPARATORS[rival]),
                  layout->content == OF_EDGES ? "; --separator says which" : "");
    return SEPARATORS[lead >= CLEAR_LEAD ? rival : plainest];
}

/* Whether the line is one of Python's tuples or lists, perhaps with a comma after it. */
static bool is_tuple(span_t line)
{
    line.length -= span_ends(line, ",");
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
            quote = (char)(opens ? *at : closes ? 0 : quote);
            if (opens || closes)
                *at = '"';
            else if (at == start || at >= end - 1 - (end[-1] == ','))
                *at = ' ';
        }
    }
}

/* Whether the second field of some early line is a hashtag, so that a first may be one too. A line
 * that may be a comment itself shows this only if most lines are like it. */
static bool has_hashtags(const rows_t *rows)
{
    text_t text;
    rows_t ahead = rows_fork(rows, &text);
    int32_t lines = 0, marked = 0;
    bool found = false;
    for (; lines < CENSUS_ROWS && text.at < text.end; lines++) {
        rows_peek_at(&ahead, text.at);
        const span_t first = row_field(&ahead.row, 0), second = row_field(&ahead.row, 1);
        const bool tag = second.length > 1 && *second.at == '#' && !strchr("# \t", second.at[1]) &&
                         !is_quoted(&text, second) && !span_is(first, "#") &&
                         !span_is(first, "%") && !span_starts(first, "# ");
        const bool sign =
            span_starts(first, "#") || span_starts(first, "%") || span_starts(first, "//");
        if (tag && (!sign || rows->hashtags))
            return true;
        found = found || tag;
        marked += sign;
        text.at = strchr(text.at, '\n') + 1;
    }
    return found && 2 * marked > lines;
}

/* Where every line is a hashtag's, they must count as rows for a separator to be found. */
static bool is_all_comments(const rows_t *rows)
{
    text_t text;
    rows_t ahead = rows_fork(rows, &text);
    return !rows_scan(&ahead, true) || (text.line == 1 && !rows_scan(&ahead, true));
}

layout_t layout_separate(text_t *text, content_t content, const tscd_graph *graph,
                         const tscd_read_options *options)
{
    layout_t layout = {.content = content, .rows = rows_new(text, graph), .column = {0, 1, -1}};
    rows_t *rows = &layout.rows;
    layout.options = options ? *options : layout.options;
    layout.census = NEW(text->run, census_t, 1);
    rows->lone_names = content == OF_NODES;
    const char *const at = text->at + (*text->at == '"');
    char given = (char)layout.options.separator;
    if (span_starts(span_between(at, text->end), "sep=") && at[4] != '\n') { /* as Excel says it */
        text->at = strchr(at, '\n') + 1;
        rows->lines_read++;
        given = (char)(given ? given : at[4]);
    }
    if (content == OF_EDGES)
        unwrap_tuples(text);
    rows->hashtags = !graph && is_all_comments(rows);
    rows->separator = (char)(given ? given : choose_separator(&layout));
    rows->hashtags = !graph && has_hashtags(rows);
    return layout;
}
