/* Whether a table has a header, and lines of title above it. Plainly, the first row is data. */
#include "io/table/header.h"

#include "graph/similar.h"

/* So many rows alike make a first row that differs no chance. */
enum {
    MANY_ROWS = 20
};

typedef enum {
    DATA,
    DOUBTFUL, /* read as data, with a note */
    TITLE,    /* a line above the table */
    INFERRED, /* read as a header, with a note */
    HEADER
} verdict_t;

/* A row that may be the header. */
typedef struct {
    const layout_t *layout;
    const row_t *row;
    const char *line;
    int32_t start;   /* its first field that is filled */
    preview_t below; /* from the first row that is no further line of title */
} top_t;

bool row_is_named(const row_t *row, content_t content, int32_t column[2])
{
    const bool ends = has_two_ends(content);
    column[0] = row_find(row, ends ? SOURCE_TITLES : VERTEX_TITLES);
    column[1] = row_find(row, ends ? TARGET_TITLES : PART_TITLES);
    return (ends || content == OF_PARTS) && column[0] >= 0 && column[1] >= 0 &&
           (row->count > 3 || !row_has_number(row));
}

static top_t top_at(const layout_t *layout, int32_t place)
{
    const preview_t *preview = &layout->preview;
    const row_t *row = &preview->row[place];
    top_t top = {layout, row, row->fields[0].at, MAX(row_filled(row, 0), 0),
                 preview_from(preview, place + 1)};
    while (top.line > layout->rows.text->start && top.line[-1] != '\n')
        top.line--;
    for (int32_t i = 0; i < MIN(top.below.count, MAX_TITLE_ROWS); i++) {
        const row_t *next = &top.below.row[i];
        if (next->count == row->count ||
            (layout->rows.graph && is_vertex_of(layout->rows.graph, next->fields[0])))
            break;
        if (row_has_number(next)) {
            top.below = preview_from(&top.below, i);
            break;
        }
    }
    return top;
}

/* Whether the word is a whole field of a later line that is not a copy of the top's. */
static bool recurs(const top_t *top, span_t word)
{
    const char *const bounds = " \t\n,;|\"", *const end = top->layout->rows.text->end;
    const size_t length = strcspn(top->line, "\n") + 1;
    for (const char *at = top->line + length; at < end; at++) {
        if (*at != *word.at)
            continue;
        if (strncmp(at, word.at, word.length) != 0 || !strchr(bounds, at[-1]) ||
            !strchr(bounds, at[word.length]))
            continue;
        const char *line = at;
        while (line[-1] != '\n')
            line--;
        const bool comment = *line == '%' || (*line == '#' && !top->layout->rows.hashtags);
        if (!comment && strncmp(line, top->line, length) != 0)
            return true;
        at = strchr(at, '\n');
    }
    return false;
}

static bool names_vertex(const top_t *top, int32_t column)
{
    const span_t field = row_field(top->row, column);
    const tscd_graph *graph = top->layout->rows.graph;
    return graph ? is_vertex_of(graph, field) : field.length > 0 && recurs(top, field);
}

static bool has_vertex(const top_t *top)
{
    if (has_two_ends(top->layout->content))
        return names_vertex(top, top->start) ||
               names_vertex(top, row_filled(top->row, top->start + 1));
    for (int32_t c = top->start; c < top->row->count; c++)
        if ((c == top->start || is_word(top->row->fields[c])) && names_vertex(top, c))
            return true;
    return false;
}

/* R and pandas may leave out the title of the column that names the rows. Every row is then one
 * longer, and its name is quoted, set off by a blank above it, or its number. */
static bool lacks_first_title(const top_t *top)
{
    const layout_t *layout = top->layout;
    const preview_t *below = &top->below;
    const bool blanks = layout->rows.separator == ' ';
    if (top->start > 0 || below->widest != top->row->count + 1 || preview_shares(below, 0, 0))
        return false;
    if (is_quoted(layout->rows.text, top->row->fields[0]) ||
        (blanks && *top->line == ' ' && preview_only(below, 0, is_whole)))
        return below->row[0].count == below->widest;
    return preview_counts_rows(below) && below->narrowest == below->widest && top->row->count > 1 &&
           (!blanks || layout->named || layout->asked.header || preview_only(below, 2, is_word));
}

/* Or they leave that title empty. */
static bool has_empty_corner(const top_t *top)
{
    return top->start > 0 && preview_filled(&top->below, 0) == top->below.count;
}

static bool ends_in_point_zero(span_t field)
{
    return span_ends(field, ".0");
}

/* Pandas calls columns that have no titles 0, 1, 2 and so on. That is also an edge. */
static verdict_t judge_numbers(const top_t *top)
{
    const preview_t *below = &top->below;
    for (int32_t c = top->start; c < top->row->count; c++)
        if (span_number(top->row->fields[c]) != c - top->start)
            return DATA;
    if (has_empty_corner(top) || (*top->line == ' ' && lacks_first_title(top)))
        return HEADER;
    if (top->layout->rows.graph)
        return !names_vertex(top, top->start) && preview_only(below, 0, is_word) ? HEADER : DATA;
    if (top->row->count != below->widest || below->count < 2)
        return DATA;
    if (preview_only(below, 0, is_word) || preview_only(below, 1, is_word))
        return HEADER;
    const bool fractions = preview_only(below, 2, is_fraction);
    if (fractions && (below->count >= MANY_ROWS || preview_only(below, 2, ends_in_point_zero)))
        return INFERRED; /* whatever wrote those weights would have written 2.0 */
    for (int32_t i = 0; i < below->count && fractions; i++)
        if (span_is(preview_field(below, i, 0), "0") && span_is(preview_field(below, i, 1), "1"))
            return INFERRED; /* the edge from 0 to 1 is there already */
    if (top->layout->rows.separator == ' ')
        return fractions ? DOUBTFUL : DATA;
    if (top->row->count > 2)
        return DOUBTFUL;
    return !names_vertex(top, 0) && preview_shares(below, 0, 0) ? DOUBTFUL : DATA;
}

/* Whether the row has a title for each column, and one stands above numbers. */
static bool heads_numbers(const top_t *top)
{
    const preview_t *below = &top->below;
    if (row_has_number(top->row) || top->row->count < below->widest)
        return false;
    if (below->count == 1 && !top->layout->rows.graph && top->row->count == 2)
        return preview_only(below, 0, is_number) && preview_only(below, 1, is_number);
    for (int32_t c = top->start; c < below->widest; c++)
        if (preview_only(below, c, is_number) &&
            (top->row->count == below->widest || title_is(top->row->fields[c], WEIGHT_TITLES)))
            return true;
    return false;
}

/* Whether the row is one field among divided ones, or words of another length above numbers. */
static bool is_title_line(const top_t *top)
{
    const layout_t *layout = top->layout;
    bool numeric[3];
    if (row_filled(top->row, top->start + 1) < 0 &&
        (layout->rows.separator != ' ' || layout->content == OF_NODES))
        return true;
    if (top->row->count == top->below.widest ||
        (layout->content == OF_NODES && row_has_number(top->row)))
        return false;
    for (int32_t i = 0; i < LENGTH(numeric); i++)
        numeric[i] = preview_count(&top->below, top->start + i, is_number) == top->below.count;
    if (numeric[1] && (numeric[0] || layout->rows.graph))
        return true;
    return numeric[2] && !row_has_number(top->row) &&
           (numeric[1] || top->row->count > top->start + 2);
}

/* Whether a name below is the same sort of word as the title: v7 below v1, or w below u. */
static bool is_like_a_name(const top_t *top, int32_t column)
{
    const span_t title = row_field(top->row, column), stem = title_stem(title);
    for (int32_t i = 0; i < 2 * top->below.count; i++) {
        const span_t name = preview_field(&top->below, i / 2, top->start + i % 2);
        const bool one_letter = stem.length == 1 && title_stem(name).length == 1 &&
                                (title.length == 1) == (name.length == 1);
        if (is_word(name) && (one_letter || span_equal(title_stem(name), stem)))
            return true;
    }
    return false;
}

static bool ends_in_digit(span_t field)
{
    return field.length > 0 && is_digit(field.at[field.length - 1]);
}

/* A misspelt vertex in the first row must stay an error. */
static bool is_misspelt(const layout_t *layout, span_t word)
{
    return names_find_similar(layout->rows.text->run, &layout->rows.graph->names, word) >= 0;
}

/* Titles such as V1 and V2, which programs make up, or p1 and p2. Names such as BRCA1 and BRCA2 are
 * twins too, but then they are seldom the only ones that are numbered. */
static verdict_t judge_twins(const top_t *top)
{
    const span_t first = top->row->fields[top->start];
    const preview_t *below = &top->below;
    if (span_equal(title_stem(first), title_stem(preview_field(below, 0, top->start))))
        return DATA;
    if (title_is(first, " v1 x1 "))
        return is_quoted(top->layout->rows.text, first) || !is_like_a_name(top, top->start)
                   ? HEADER
                   : DOUBTFUL;
    if (!strchr("abcdefghijklmnopqrstuvwxyz_ ", first.at[first.length - 2]))
        return is_like_a_name(top, top->start) ? DATA : DOUBTFUL;
    const int32_t numbered = preview_count(below, top->start, ends_in_digit) +
                             preview_count(below, top->start + 1, ends_in_digit);
    return numbered > 0 ? DOUBTFUL : INFERRED;
}

/* Words above names, none of which is used again. */
static verdict_t judge_ends(const top_t *top)
{
    const span_t first = top->row->fields[top->start], second = row_field(top->row, top->start + 1);
    const bool twins = titles_are_twins(first, second), graph = top->layout->rows.graph;
    int32_t pair[2];
    if (row_find_pair(top->row, pair) && (graph || !is_like_a_name(top, pair[0])))
        return HEADER;
    if (graph)
        return is_misspelt(top->layout, first) || is_misspelt(top->layout, second) ? DATA
                                                                                   : INFERRED;
    if (row_find(top->row, WEIGHT_TITLES) > top->start + 1)
        return INFERRED;
    if (twins && ends_in_digit(first))
        return judge_twins(top);
    if (is_like_a_name(top, top->start))
        return DATA;
    return title_is_noun(first) && title_is_noun(second) ? INFERRED : DOUBTFUL;
}

/* Words that name no vertex, above rows about vertices. */
static verdict_t judge_titles(const top_t *top)
{
    const layout_t *layout = top->layout;
    const row_t *row = top->row;
    const span_t name = row->fields[top->start];
    if (row_find(row, ROSTER_TITLES) >= 0)
        return HEADER;
    if (layout->content == OF_NODES)
        return DATA;
    for (int32_t c = top->start; c < row->count; c++)
        if (title_is_noun(row->fields[c]) || title_is(row->fields[c], PART_TITLES VERTEX_TITLES))
            return HEADER;
    /* The labels below repeat, and this one is not among them. */
    const int32_t label = top->start + 1;
    return layout->content == OF_PARTS && preview_shares(&top->below, label, label) &&
                   preview_uses(&top->below, label, row_field(row, label)) == 0 &&
                   !is_misspelt(layout, name)
               ? INFERRED
               : DATA;
}

static verdict_t judge(const top_t *top)
{
    const content_t content = top->layout->content;
    const span_t first = top->row->fields[top->start];
    if (top->below.count == 0)
        return DATA;
    if (is_number(first))
        return judge_numbers(top);
    if (has_vertex(top))
        return DATA;
    if (content == OF_COSTS && top->row->count == top->below.widest &&
        (title_is(first, VERTEX_TITLES) || title_is_noun(first)))
        return HEADER; /* whose parts may be numbers */
    verdict_t verdict = DATA;
    if (!row_has_number(top->row) && lacks_first_title(top))
        return HEADER;
    if (!row_has_number(top->row) && top->row->count >= top->below.narrowest)
        verdict = has_two_ends(content) ? judge_ends(top) : judge_titles(top);
    if (verdict == HEADER)
        return HEADER;
    if (heads_numbers(top))
        return INFERRED;
    if (is_title_line(top))
        return TITLE;
    return !row_has_number(top->row) && has_empty_corner(top) ? HEADER : verdict;
}

/* Finds the first row with the usual titles. Words such as "start" and "end" name vertices too. */
static verdict_t find_named(layout_t *layout, int32_t *place)
{
    for (int32_t i = 0, column[2]; i < MIN(layout->preview.count, MAX_TITLE_ROWS + 1); i++) {
        if (!row_is_named(&layout->preview.row[i], layout->content, column))
            continue;
        const top_t top = top_at(layout, i);
        const bool sure = span_is(top.row->fields[column[0]], "source") &&
                          span_is(top.row->fields[column[1]], "target");
        const bool vertex = !sure && (names_vertex(&top, column[0]) ||
                                      (!layout->rows.graph && names_vertex(&top, column[1])));
        if (vertex && (i > 0 || layout->rows.graph))
            continue;
        layout->named = true;
        *place = i;
        return vertex ? INFERRED : HEADER;
    }
    return DATA;
}

/* Whether a comment's words are titles. Unless those of the ends are sure, as in "a b from to" they
 * are not, every title before them must name its role too. */
static bool names_columns(const layout_t *layout, const row_t *words)
{
    int32_t column[2];
    if (words->count != layout->preview.widest || row_has_number(words) ||
        !row_is_named(words, layout->content, column))
        return false;
    for (int32_t c = 0; c < MIN(column[0], column[1]); c++)
        if (!title_is(words->fields[c], WEIGHT_TITLES TIME_TITLES INDEX_TITLES))
            return row_is_surely_named(words);
    return true;
}

static bool take_commented_header(layout_t *layout)
{
    rows_t *rows = &layout->rows;
    text_t text;
    rows_t ahead = rows_fork(rows, &text);
    for (; *text.at == '#' || *text.at == '%'; text.at = strchr(text.at, '\n') + 1) {
        rows_peek_at(&ahead, text.at + strspn(text.at, "#% "));
        ahead.lines_read++;
        if (!names_columns(layout, &ahead.row))
            continue;
        rows->header.count = ahead.row.count;
        COPY(rows->header.fields, ahead.row.fields, ahead.row.count);
        rows->comments += ahead.lines_read - rows->lines_read - 1;
        layout->header_line = rows->lines_read = ahead.lines_read;
        rows->text->at = strchr(text.at, '\n') + 1;
        layout->named = rows->commented = true;
        return true;
    }
    return false;
}

/* Judges row after row, until one is no line of title. */
static verdict_t find_unnamed(const layout_t *layout, int32_t *place)
{
    for (*place = 0; *place < MIN(layout->preview.count, MAX_TITLE_ROWS); ++*place) {
        const top_t top = top_at(layout, *place);
        const verdict_t verdict = judge(&top);
        if (verdict != TITLE)
            return verdict;
    }
    return DATA;
}

/* A user who chooses columns by their titles has said that there is a header. */
static bool asks_for_header(const tscd_table_options *asked)
{
    return asked->header == TSCD_HEADER_PRESENT ||
           (asked->columns && asked->columns[strspn(asked->columns, "0123456789, ")]);
}

static void act_on(layout_t *layout, verdict_t verdict, int32_t place)
{
    rows_t *rows = &layout->rows;
    if (verdict < INFERRED && layout->content == OF_NODES) /* where a lone word is a name */
        return;
    for (int32_t i = 0; i < place && rows_scan(rows, true); i++)
        text_note(rows->text, "line %" PRId64 " was skipped as a title: '%.*s'", rows->text->line,
                  QUOTE(rows->row.fields[row_filled(&rows->row, 0)]));
    if (verdict == DATA || place >= layout->preview.count)
        return;
    const top_t top = top_at(layout, place);
    const span_t first = top.row->fields[top.start];
    if (verdict == DOUBTFUL) {
        text_note(rows->text,
                  "the first row was read as an edge, from '%.*s'; if it is a header, "
                  "give --header",
                  QUOTE(first));
        return;
    }
    const int32_t shift = lacks_first_title(&top);
    rows_scan(rows, false);
    layout->header_line = rows->text->line;
    rows->header.fields[0] = (span_t){"", 0};
    rows->header.count = rows->row.count + shift;
    COPY(rows->header.fields + shift, rows->row.fields, rows->row.count);
    if (verdict == INFERRED)
        text_note(rows->text,
                  "line %" PRId64 " was taken for a header: '%.*s'; if it is data, "
                  "give --no-header%s",
                  layout->header_line, QUOTE(rows->row.fields[top.start]), layout->suffix);
}

void layout_find_header(layout_t *layout)
{
    rows_t *rows = &layout->rows;
    if (layout->asked.header != TSCD_HEADER_ABSENT) {
        int32_t place = 0;
        verdict_t verdict = find_named(layout, &place);
        if (verdict == DATA && !take_commented_header(layout) && !layout->asked.header)
            verdict = find_unnamed(layout, &place);
        if (asks_for_header(&layout->asked) && !rows->commented)
            verdict = HEADER;
        act_on(layout, verdict, place);
    }
    rows->spaced_names = layout->content == OF_NODES && rows->separator == ' ' &&
                         rows->header.count <= 1 && !layout->asked.columns;
    layout->preview = preview_take(rows);
}
