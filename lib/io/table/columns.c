/* Which columns of a table hold what. Plainly, the two ends come first, or else the name. */
#include "io/table/columns.h"

#include "io/table/header.h"
#include "io/table/separator.h"

/* Fewer rows than this rise by chance. */
enum {
    TELLING_ROWS = 5
};

column_text_t column_text(const layout_t *layout, int32_t column)
{
    column_text_t out;
    const span_t title = layout_title(layout, column);
    (void)snprintf(out.text, sizeof out.text, "%" PRId32 "%s%.*s%s", column + 1,
                   title.length > 0 ? " ('" : "", QUOTE(title), title.length > 0 ? "')" : "");
    make_printable(out.text);
    return out;
}

int32_t layout_column_called(const layout_t *layout, span_t name)
{
    const row_t *header = &layout->rows.header;
    const int32_t number = span_number(name);
    if (number > 0 && number <= MAX_COLUMNS)
        return number - 1;
    for (int32_t exact = 1; exact >= 0 && name.length > 0; exact--)
        for (int32_t c = 0; c < MIN(header->count, MAX_COLUMNS); c++)
            if (exact ? span_equal(header->fields[c], name) : span_alike(header->fields[c], name))
                return c;
    return -1;
}

static void take_given_columns(layout_t *layout)
{
    const text_t *text = layout->rows.text;
    const char *const given = layout->asked.columns;
    bool taken[MAX_COLUMNS] = {false}, twice = false;
    layout->count = 0;
    for (const char *at = given; at && !twice; at = strchr(at, ',') ? strchr(at, ',') + 1 : NULL) {
        const span_t name = span_trim((span_t){at, strcspn(at, ",")});
        const int32_t c = layout_column_called(layout, name);
        if (c < 0 || c >= MAX(layout->preview.widest, layout->rows.header.count))
            text_fail(text,
                      "there is no column '%.*s'; give a title from the header, or a number "
                      "from 1",
                      QUOTE(name));
        twice = taken[c];
        taken[c] = true;
        if (!twice) {
            layout->column[layout->count] = c;
            layout->count++;
        }
    }
    if (twice || (layout->count < 2 && layout->content != OF_NODES) ||
        (layout->count > 3 && layout->content == OF_EDGES))
        run_fail(text->run, TSCD_ERROR_ARGUMENT,
                 "the columns are '%.60s', but must be different ones: %s", given,
                 layout->content == OF_EDGES ? "the two ends, and perhaps the weights"
                                             : "the name, and then the values");
}

bool is_clock_time(span_t field)
{
    const int64_t earliest = 300000000, latest = 4000000000; /* 1979 and 2096 */
    const int64_t whole = number_whole(field), unit = whole >= 1000 * earliest ? 1000 : 1;
    return whole / unit >= earliest && whole / unit < latest && whole % (1000 * unit) != 0;
}

/* If the first column never falls, and the next two never join a name to itself, as in a log of
 * contacts: the greatest divisor of its steps. Otherwise 0. */
static int64_t tick_of_log(const preview_t *preview)
{
    int64_t tick = 0, before = number_whole(preview_field(preview, 0, 0));
    for (int32_t i = 0; i < preview->count; i++) {
        const int64_t time = number_whole(preview_field(preview, i, 0));
        if (time < MAX(before, 0) ||
            span_equal(preview_field(preview, i, 1), preview_field(preview, i, 2)))
            return 0;
        for (int64_t step = time - before; step > 0;) {
            const int64_t remainder = tick % step;
            tick = step;
            step = remainder;
        }
        before = time;
    }
    return tick;
}

/* Whether the rows prove that, though no header says so, the first column is no end of the edges.
 */
static bool leads_with_other(const layout_t *layout)
{
    const preview_t *preview = &layout->preview;
    text_t *text = layout->rows.text;
    if (preview->narrowest < 3 || span_starts(preview_field(preview, 0, 2), "{"))
        return false;
    const bool counts = preview_counts_rows(preview);
    if (layout->rows.graph)
        return counts && preview_vertices(preview, 0, layout->rows.graph) == 0;
    const bool shared = preview_shares(preview, 1, 2), apart = !preview_shares(preview, 0, 1);
    const int64_t tick = shared && preview->count >= TELLING_ROWS ? tick_of_log(preview) : 0;
    const bool words = preview_only(preview, 1, is_word) && preview_only(preview, 2, is_word) &&
                       apart && (counts || (shared && is_digit(*preview_field(preview, 0, 0).at)));
    const bool row_names = counts && is_quoted(text, preview_field(preview, 0, 0)) &&
                           !is_quoted(text, preview_field(preview, 0, 1));
    const bool times = apart && tick > 0 && (tick > 2 || preview_only(preview, 0, is_clock_time));
    const char *const what = counts ? "row numbers" : "times";
    if (words || row_names || times) {
        text_note(text,
                  "column 1 was taken for %s, and columns 2 and 3 for the vertices; "
                  "--columns names others",
                  what);
        return true;
    }
    const row_t *last = &preview->row[preview->count - 1];
    const bool above = number_whole(last->fields[0]) >
                       MAX(number_whole(last->fields[1]), number_whole(last->fields[2]));
    if (tick > 0 && preview_only(preview, 2, is_whole) &&
        (counts ? apart || preview_shares(preview, 1, 1) : apart && above))
        text_note(text,
                  "columns 1 and 2 were taken for the vertices; if column 1 holds %s, give "
                  "--columns 2,3",
                  what);
    return false;
}

/* The next column that has a title, or without a header, that is filled. */
static int32_t next_used(const layout_t *layout, int32_t column)
{
    for (int32_t c = column + 1; c < layout->preview.widest; c++)
        if (layout->header_line > 0 ? layout_title(layout, c).length > 0
                                    : preview_filled(&layout->preview, c) > 0)
            return c;
    return column + 1;
}

/* The next that is not titled as something else, if enough are left for the `ends` to come. */
static int32_t next_end(const layout_t *layout, int32_t column, int32_t ends)
{
    const int32_t next = next_used(layout, column);
    const bool other = title_is(layout_title(layout, next), WEIGHT_TITLES DATE_TITLES " time ");
    const bool room = next + ends < layout->rows.header.count &&
                      !title_is(layout_title(layout, next + ends), WEIGHT_TITLES);
    return other && room ? next_used(layout, next) : next;
}

/* A title such as "id" may head an end of the edges, or their numbers. Only the next two can tell.
 */
static bool is_row_id(const layout_t *layout, int32_t column)
{
    const preview_t *preview = &layout->preview;
    const span_t second = layout_title(layout, column + 1),
                 third = layout_title(layout, column + 2);
    if (!title_is(layout_title(layout, column), INDEX_TITLES " t ") || third.length == 0 ||
        title_is(third, WEIGHT_TITLES))
        return false;
    if (titles_are_twins(second, third) || (title_is_noun(second) && title_is_noun(third)))
        return true;
    if (!preview_counts_rows(preview))
        return false;
    if (preview_only(preview, column + 1, is_word) && preview_only(preview, column + 2, is_word))
        return true;
    if (preview_shares(preview, column + 1, column + 2) &&
        !preview_shares(preview, column, column + 1))
        return true;
    if (preview_only(preview, column + 2, is_whole))
        text_note(layout->rows.text,
                  "column %s was taken for vertices; if it only numbers the rows, "
                  "give --columns %s%" PRId32 ",%" PRId32,
                  column_text(layout, column).text, layout->prefix, column + 2, column + 3);
    return false;
}

static void find_ends(layout_t *layout)
{
    const row_t *header = &layout->rows.header;
    int32_t *column = layout->column, pair[2];
    const bool paired = row_find_pair(header, pair);
    if (layout->named) {
        row_is_named(header, layout->content, column);
        if (paired && !row_is_surely_named(header) &&
            MIN(pair[0], pair[1]) <= MIN(column[0], column[1]))
            COPY(column, pair, 2);
        return;
    }
    column[0] = next_end(layout, -1, 2);
    const int32_t first_paired = paired ? MIN(pair[0], pair[1]) : MAX_COLUMNS;
    if (header->count == 0 ? column[0] == 0 && leads_with_other(layout)
                           : first_paired > column[0] + 1 && is_row_id(layout, column[0]))
        column[0]++;
    column[1] = next_end(layout, column[0], 1);
    /* A later pair is about the edge, if the columns before it are an edge with its weight. */
    const int32_t third = column[1] + 1;
    if (paired && (first_paired <= third || !preview_only(&layout->preview, third, is_number))) {
        column[0] = first_paired;
        column[1] = MAX(pair[0], pair[1]);
    }
}

/* A roster's names may all be new. They are in the first column that holds a vertex, or else has a
 * usual title. */
static int32_t roster_name_column(const layout_t *layout)
{
    const int32_t titled = row_find(&layout->rows.header, ROSTER_TITLES);
    if (preview_vertices(&layout->preview, titled, layout->rows.graph) > 0)
        return titled;
    for (int32_t c = next_used(layout, -1); c < layout->preview.widest; c++)
        if (preview_vertices(&layout->preview, c, layout->rows.graph) > 0 &&
            (c == next_used(layout, -1) || titled < 0 ||
             !preview_only(&layout->preview, c, is_number)))
            return c;
    return titled >= 0 ? titled : next_used(layout, -1) % MAX(layout->preview.widest, 1);
}

/* The column that is titled so, or the first. If that names no vertex, or only numbers the rows,
 * one that names a different vertex in every row takes its place. */
static int32_t name_column(const layout_t *layout)
{
    const preview_t *preview = &layout->preview;
    const tscd_graph *graph = layout->rows.graph;
    int32_t plain = row_find(&layout->rows.header, VERTEX_TITLES);
    if (plain < 0)
        plain = preview->count > 0 ? MAX(row_filled(preview->row, 0), 0) : 0;
    const int32_t vertices = preview_vertices(preview, plain, graph);
    const bool untitled = layout->header_line > 0 && layout_title(layout, plain).length == 0;
    const bool numbers_rows =
        preview->widest > 2 &&
        (untitled || (plain == 0 && vertices < preview->count && preview_counts_rows(preview)));
    if (!numbers_rows && (vertices > 0 || layout->header_line == 0))
        return plain;
    for (int32_t c = 0; c < preview->widest; c++) {
        const span_t title = layout_title(layout, c);
        const bool values =
            title_is(title, PART_TITLES) || (layout->content == OF_COSTS && !title_is_noun(title));
        if (c != plain && preview_vertices(preview, c, graph) == preview->count &&
            !preview_shares(preview, c, c) && !(values && vertices == preview->count))
            return c;
    }
    return plain;
}

void layout_find_columns(layout_t *layout)
{
    layout->count = has_two_ends(layout->content) ? 2 : 1;
    if (layout->asked.columns)
        take_given_columns(layout);
    else if (has_two_ends(layout->content))
        find_ends(layout);
    else if (layout->content == OF_NODES)
        layout->column[0] = roster_name_column(layout);
    else
        layout->column[0] = name_column(layout);
}

layout_t *layout_find(text_t *text, content_t content, const tscd_graph *graph,
                      const tscd_table_options *asked)
{
    layout_t *layout = layout_new(text, content, graph, asked);
    layout_find_separator(layout);
    layout_find_header(layout);
    layout_find_columns(layout);
    return layout;
}
