/* Whether a table has a header, and lines of title above it. */
#include "io/layout.h"
#include "io/number.h"

/* So many rows alike make a first row that differs no chance. */
enum {
    MANY_ROWS = 20
};

typedef enum {
    DATA,
    DOUBTFUL, /* read as data, with a note */
    TITLE,
    GUESSED, /* read as a header, with a note */
    HEADER
} verdict_t;

/* A row that may be the header, while the census is of those below it. */
typedef struct {
    layout_t *layout;
    const row_t *row;
    text_t after;
    const char *line;
    int32_t start; /* its first field that is filled */
} top_t;

bool row_is_named(const row_t *row, content_t content, int32_t column[2])
{
    const bool ends = content == OF_EDGES || content == OF_LINKS;
    column[0] = row_find(row, ends ? SOURCE_TITLES : VERTEX_TITLES);
    column[1] = row_find(row, ends ? TARGET_TITLES : PART_TITLES);
    return (ends || content == OF_PARTS) && column[0] >= 0 && column[1] >= 0 &&
           column[0] != column[1] && (row->count > 3 || row_numbers(row) == 0);
}

/* Whether the word is a whole field of a later line that is not a copy of its own. */
static bool recurs(const text_t *text, span_t word, span_t own_line)
{
    const char *const bounds = " \t\n,;|\"";
    for (const char *at = text->at; (at = memchr(at, word.at[0], (size_t)(text->end - at))); at++) {
        if (strncmp(at, word.at, word.length) != 0 || !strchr(bounds, at[-1]) ||
            !strchr(bounds, at[word.length]))
            continue;
        const char *line = at;
        while (line[-1] != '\n')
            line--;
        if (*line != '#' && *line != '%' && strncmp(line, own_line.at, own_line.length) != 0)
            return true;
        at = strchr(at, '\n');
    }
    return false;
}

static bool is_vertex(const top_t *top, span_t field)
{
    const tscd_graph *graph = top->layout->rows.graph;
    if (field.length == 0)
        return false;
    return graph ? graph_find(graph, field) >= 0
                 : recurs(&top->after, field, span_between(top->line, top->after.at));
}

static bool has_vertex(const top_t *top)
{
    const content_t content = top->layout->content;
    if (is_vertex(top, top->row->fields[top->start]))
        return true;
    if (content == OF_EDGES || content == OF_LINKS)
        return is_vertex(top, row_field(top->row, row_filled(top->row, 1)));
    for (int32_t c = top->start + 1; c < top->row->count; c++)
        if (!is_number(top->row->fields[c]) && is_vertex(top, top->row->fields[c]))
            return true;
    return false;
}

/* R and pandas may leave out the title of the column that names the rows. */
static bool lacks_first_title(const top_t *top)
{
    const census_t *below = top->layout->census;
    const bool sign = is_quoted(&top->after, top->row->fields[0]) ||
                      (top->layout->rows.separator == ' ' && *top->line == ' ' && below->rises) ||
                      (census_counts_rows(below) &&
                       (top->layout->rows.separator != ' ' || top->layout->named ||
                        below->column[2].numbers < below->column[2].filled) &&
                       top->row->count > 1);
    return sign && top->start == 0 && below->widest == top->row->count + 1 &&
           below->usual == below->widest && census_distinct(below, 0) == below->rows;
}

/* Pandas calls columns that have no titles 0, 1, 2 and so on. */
static verdict_t judge_numbered(const top_t *top)
{
    const census_t *below = top->layout->census;
    const column_t *column = below->column, *third = &column[2];
    for (int32_t c = top->start; c < top->row->count; c++)
        if (span_number(top->row->fields[c]) != c - top->start)
            return DATA;
    if ((top->start > 0 && column[0].filled == below->rows) ||
        (*top->line == ' ' && lacks_first_title(top) && below->regular == below->rows))
        return HEADER;
    if (top->layout->rows.graph)
        return is_vertex(top, top->row->fields[top->start]) || column[0].numbers > 0 ? DATA
                                                                                     : HEADER;
    if (top->row->count != below->widest || below->rows < 2)
        return DATA;
    if ((column[0].numbers == 0 && column[0].filled > 0) ||
        (column[1].numbers == 0 && column[1].filled > 0) ||
        (third->pointed == below->rows && third->point_zero > 0))
        return HEADER;
    if (third->pointed == below->rows && below->rows >= MANY_ROWS)
        return GUESSED;
    if (top->row->count > 2)
        return DOUBTFUL;
    /* Many a list begins with the edge 0 1, but then it is a path or has 0 again. */
    const bool stray =
        !is_vertex(top, top->row->fields[0]) &&
        (top->layout->rows.separator == ' ' ? below->rows >= MANY_ROWS && !has_vertex(top)
                                            : census_distinct(below, 0) < below->rows);
    return stray ? DOUBTFUL : DATA;
}

static bool stands_above_numbers(const top_t *top)
{
    const census_t *below = top->layout->census;
    const int32_t start = top->start, width = top->row->count, numbers = row_numbers(top->row);
    if (numbers > 0 && (width == below->widest || top->layout->content == OF_NODES))
        return false;
    for (int32_t c = start + 1; c < width && width == below->widest; c++)
        if (census_numeric(below, c)
                ? below->rows > 1 || top->layout->rows.graph
                : top->layout->content == OF_NODES && top->layout->rows.separator != ' ' &&
                      2 * below->column[c].numbers > below->column[c].filled)
            return true;
    if (census_numeric(below, start + 1))
        return census_numeric(below, start) || top->layout->rows.graph ||
               (census_numeric(below, start + 2) && numbers == 0);
    return census_numeric(below, start + 2) && numbers == 0 && width > start + 2;
}

/* Whether a title is the same sort of word as the names below it: v1 above v7, or u above w. */
static bool is_like_names(const top_t *top, int32_t column)
{
    const span_t title = top->row->fields[column];
    for (int32_t c = column; c < MIN(column + 2, MAX_COLUMNS); c++) {
        const span_t name = top->layout->census->column[c].example;
        const size_t stem = title.length - 1;
        if (name.length >= title.length && !is_number(name) &&
            (stem == 0 ? name.length == 1 : memcmp(name.at, title.at, stem) == 0))
            return true;
    }
    return false;
}

/* By its words alone. */
static verdict_t judge_words(const top_t *top)
{
    const row_t *row = top->row;
    int32_t pair[2];
    const content_t content = top->layout->content;
    if (content != OF_EDGES && content != OF_LINKS) {
        const span_t first = row->fields[top->start];
        if (content == OF_COSTS && (title_is(first, VERTEX_TITLES) || title_is(first, ROLE_TITLES)))
            return HEADER;
        const bool usual =
            row_find(row, ROSTER_TITLES) >= 0 ||
            (content != OF_NODES && (row_find(row, ROLE_TITLES) >= 0 ||
                                     row_find(row, PART_TITLES) >= 0 || row_find_pair(row, pair)));
        return usual && (row_numbers(row) == 0 || row->count == 1) &&
                       row->count >= top->layout->census->usual
                   ? HEADER
                   : DATA;
    }
    if (row_numbers(row) > 0 || row->count < top->layout->census->usual)
        return DATA;
    if (row_find_pair(row, pair) && !is_like_names(top, pair[0]))
        return HEADER;
    return row_find(row, ROLE_TITLES) >= 0 || row_find(row, WEIGHT_TITLES) > 1 ? GUESSED : DATA;
}

/* Names above names, none of which is used again. */
static verdict_t judge_stranger(const top_t *top)
{
    const layout_t *layout = top->layout;
    const census_t *below = layout->census;
    const int32_t start = top->start;
    if (row_numbers(top->row) > 0)
        return DATA;
    if (start > 0 && below->column[0].filled == below->rows)
        return HEADER;
    if (layout->content == OF_EDGES)
        return census_recurrence(below, start, start + 1) >= 0.5 || !is_like_names(top, start)
                   ? DOUBTFUL
                   : DATA;
    /* A misspelt vertex in the first row must stay an error. */
    const span_t name = top->row->fields[start];
    return layout->content == OF_PARTS && 2 * census_distinct(below, start + 1) <= below->rows &&
                   !census_holds(below, start + 1, row_field(top->row, start + 1)) &&
                   name.length <= MAX_NAME_BYTES &&
                   find_lookalike(top->after.run, &layout->rows.graph->names, name) < 0
               ? GUESSED
               : DATA;
}

static verdict_t judge(const top_t *top)
{
    const layout_t *layout = top->layout;
    if (layout->census->rows == 0)
        return DATA;
    if (is_number(top->row->fields[top->start]))
        return judge_numbered(top);
    if (has_vertex(top))
        return DATA;
    const verdict_t words = judge_words(top);
    if (words == HEADER || (row_numbers(top->row) == 0 && lacks_first_title(top)))
        return HEADER;
    if (row_filled(top->row, 1) < 0 &&
        (layout->rows.separator != ' ' || layout->content == OF_NODES))
        return TITLE;
    if (stands_above_numbers(top))
        return top->row->count == layout->census->widest ? GUESSED : TITLE;
    return words == GUESSED ? GUESSED : judge_stranger(top);
}

/* Takes the next row for the top, and a census of what follows it and any further title. */
static bool next_top(layout_t *layout, rows_t *ahead, top_t *top)
{
    row_t *row = &layout->rows.header;
    ahead->spaced_names = false;
    if (!rows_scan(ahead, true))
        return false;
    row->count = ahead->row.count;
    COPY(row->fields, ahead->row.fields, row->count);
    *top = (top_t){layout, row, *ahead->text, ahead->text->at - 1, row_filled(row, 0)};
    while (top->line > top->after.start && top->line[-1] != '\n')
        top->line--;
    text_t text, probe_text;
    rows_t below = rows_fork(ahead, &text);
    below.spaced_names =
        layout->content == OF_NODES && below.separator == ' ' && !is_quoted(&text, row->fields[0]);
    rows_t probe = rows_fork(&below, &probe_text);
    for (char *at = text.at;
         probe.lines_read - below.lines_read <= MAX_TITLE_ROWS && rows_scan(&probe, true);
         at = probe_text.at) {
        if (row_numbers(&probe.row) > 0)
            text.at = at;
        if (row_numbers(&probe.row) > 0 || probe.row.count == row->count ||
            (layout->rows.graph && graph_find(layout->rows.graph, probe.row.fields[0]) >= 0))
            break;
    }
    census_take(layout->census, &below);
    return true;
}

static void skip_title(rows_t *rows, int32_t count)
{
    for (int32_t i = 0; i < count && rows_scan(rows, true); i++)
        text_note(rows->text, "line %" PRId64 " was skipped as a title: '%.*s'", rows->text->line,
                  QUOTE(rows->row.fields[row_filled(&rows->row, 0)]));
}

static void take_header(layout_t *layout, int32_t above)
{
    rows_t *rows = &layout->rows;
    text_t text;
    top_t top;
    rows->header.count = 0;
    skip_title(rows, above);
    rows_t ahead = rows_fork(rows, &text);
    if (!next_top(layout, &ahead, &top))
        return;
    const bool shifted =
        lacks_first_title(&top) ||
        ((layout->named || layout->options.header) &&
         layout->census->narrowest == top.row->count + 1 && census_counts_rows(layout->census));
    rows->header.count = 0;
    rows_scan(rows, false);
    layout->header_line = rows->text->line;
    rows->header.fields[0] = (span_t){"", 0};
    rows->header.count = rows->row.count + shifted;
    COPY(rows->header.fields + shifted, rows->row.fields, rows->row.count);
}

/* The rows above the first with the usual titles, or -1. */
static int32_t find_named(const layout_t *layout)
{
    text_t text;
    rows_t ahead = rows_fork(&layout->rows, &text);
    const row_t *row = &ahead.row;
    for (int32_t above = 0, column[2]; above <= MAX_TITLE_ROWS && rows_scan(&ahead, true);
         above++) {
        if (!row_is_named(row, layout->content, column))
            continue;
        /* Words such as "start" and "end" name vertices too. */
        const span_t first = row->fields[column[0]];
        if ((span_is(first, "source") && span_is(row->fields[column[1]], "target") &&
             !ahead.graph) ||
            !(ahead.graph
                  ? graph_find(ahead.graph, first) >= 0
                  : above > 0 && recurs(&text, first, span_between(row->fields[0].at, text.at))))
            return above;
    }
    return -1;
}

static bool at_comment(const text_t *text)
{
    return *text->at == '#' || *text->at == '%';
}

/* An opening comment that has a title for each column, and the usual ones among them. */
static bool find_commented(layout_t *layout)
{
    rows_t *rows = &layout->rows;
    if (!at_comment(rows->text))
        return false;
    text_t text;
    rows_t ahead = rows_fork(rows, &text);
    census_take(layout->census, rows);
    for (int32_t column[2]; at_comment(&text); text.at = strchr(text.at, '\n') + 1) {
        rows_peek_at(&ahead, text.at + strspn(text.at, "#% "));
        ahead.lines_read++;
        if (ahead.row.count != layout->census->widest || row_numbers(&ahead.row) > 0 ||
            !row_is_named(&ahead.row, layout->content, column))
            continue;
        rows->header.count = ahead.row.count;
        COPY(rows->header.fields, ahead.row.fields, ahead.row.count);
        rows->comments += ahead.lines_read - rows->lines_read - 1;
        layout->header_line = rows->lines_read = ahead.lines_read;
        rows->text->at = strchr(text.at, '\n') + 1;
        return layout->named = layout->commented = true;
    }
    return false;
}

static void find_unnamed(layout_t *layout)
{
    rows_t *rows = &layout->rows;
    text_t text;
    rows_t ahead = rows_fork(rows, &text);
    top_t top = {0};
    int32_t above = -1;
    verdict_t verdict = TITLE;
    while (verdict == TITLE && ++above < MAX_TITLE_ROWS)
        verdict = next_top(layout, &ahead, &top) ? judge(&top) : DATA;
    const span_t first = row_field(&rows->header, top.start);
    const bool flags = layout->content == OF_EDGES;
    rows->header.count = 0;
    if (verdict >= GUESSED)
        take_header(layout, above);
    else if (layout->content != OF_NODES) /* where a lone word is a name */
        skip_title(rows, above);
    if (verdict == GUESSED)
        text_note(rows->text, "line %" PRId64 " was taken for a header: '%.*s'%s", text.line,
                  QUOTE(first), flags ? "; if it is an edge, give --no-header" : "");
    if (verdict == DOUBTFUL)
        text_note(rows->text,
                  "line %" PRId64
                  " was read as an edge, from '%.*s'; if it is a header, give --header",
                  text.line, QUOTE(first));
}

void layout_find_header(layout_t *layout)
{
    rows_t *rows = &layout->rows;
    const int32_t wish = layout->options.header;
    const int32_t above = wish == TSCD_HEADER_ABSENT ? -1 : find_named(layout);
    layout->named = above >= 0;
    if (layout->named)
        take_header(layout, above);
    else if (wish == TSCD_HEADER_PRESENT && !find_commented(layout))
        take_header(layout, 0);
    else if (wish == TSCD_HEADER_AUTO && !find_commented(layout))
        find_unnamed(layout);
    rows->spaced_names =
        layout->content == OF_NODES && rows->separator == ' ' && rows->header.count <= 1;
    census_take(layout->census, rows);
}
