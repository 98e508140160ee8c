/* Which columns of a table hold what. */
#include "io/layout.h"
#include "io/number.h"

/* Fewer rows than this number themselves, or fall on a clock's ticks, by chance. */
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

bool layout_is_index(const layout_t *layout, int32_t column)
{
    const span_t title = layout_title(layout, column);
    return layout->rows.header.count > 0 &&
           (title.length == 0 ? column == 0 : title_is(title, INDEX_TITLES));
}

static void take_given_columns(layout_t *layout)
{
    const text_t *text = layout->rows.text;
    int32_t count = 0;
    for (const char *at = layout->options.columns; at; count++) {
        const span_t name = span_trim((span_t){at, strcspn(at, ",")});
        const int32_t c = layout_column_called(layout, name);
        if (c < 0 || (c >= layout->census->widest && c >= layout->rows.header.count))
            text_fail(text, "there is no column '%.*s'; give %s", QUOTE(name),
                      layout->rows.header.count > 0
                          ? "a title from the header, or a number from 1"
                          : "its number from 1, or --header if the first row has titles");
        if (count < 3)
            layout->column[count] = c;
        at = strchr(at, ',') ? strchr(at, ',') + 1 : NULL;
    }
    const int32_t *column = layout->column;
    if (count < 2 || count > 3 || column[0] == column[1] || column[0] == column[2] ||
        column[1] == column[2])
        run_fail(text->run, TSCD_ERROR_ARGUMENT,
                 "the columns are '%.60s', but must be two or three different ones: the ends, and "
                 "perhaps the weights",
                 layout->options.columns);
}

/* Rising numbers that no vertex has, beside two columns that draw on the same names. */
static bool looks_like_log(const census_t *census)
{
    const double shared = fmin(census_overlap(census, 1, 2), census_overlap(census, 2, 1));
    for (int32_t i = 0; i < census->rows; i++)
        if (census->hash[1][i] == census->hash[2][i])
            return false;
    return census->rises &&
           shared > 0.15 + 2 * fmax(census_overlap(census, 0, 1), census_overlap(census, 1, 0));
}

/* Whether, with no header to say so, the first column is no end of the edges. */
static bool leads_with_other(layout_t *layout)
{
    const census_t *census = layout->census;
    const column_t *column = census->column;
    text_t *text = layout->rows.text;
    const bool flags = layout->content == OF_EDGES;
    if (census->narrowest < 3 || span_starts(column[2].example, "{"))
        return false;
    const bool counts = census_counts_rows(census);
    if (!flags)
        return counts && column[0].vertices == 0;
    const bool log = census->rows >= TELLING_ROWS && looks_like_log(census);
    const bool dated = column[0].numbers == 0 && is_digit(*column[0].example.at) &&
                       census_overlap(census, 1, 0) == 0 && census_overlap(census, 2, 1) > 0 &&
                       column[2].numbers == 0;
    const bool sure = (counts && (column[2].numbers == 0 ||
                                  (column[0].quoted == census->rows && column[1].quoted == 0))) ||
                      dated ||
                      (log && (census->step > 1 || column[0].clock > 0) &&
                       census_distinct(census, 0) >= TELLING_ROWS);
    const bool possible =
        log || (counts && census->rows >= TELLING_ROWS && column[2].wholes == census->rows &&
                census_overlap(census, 2, 1) > 0 && census_distinct(census, 1) < census->rows);
    if (sure || possible)
        text_note(text,
                  sure ? "column 1 was taken for %s, and columns 2 and 3 for the vertices; "
                         "--columns names others"
                       : "columns 1 and 2 were taken for the vertices; if column 1 holds %s, name "
                         "the right ones with --columns",
                  counts ? "row numbers" : "times");
    return sure;
}

static int32_t next_used(const layout_t *layout, int32_t column)
{
    for (int32_t c = column + 1; c < layout->census->widest; c++)
        if (layout->rows.header.count > 0 ? layout_title(layout, c).length > 0
                                          : layout->census->column[c].filled > 0)
            return c;
    return column + 1;
}

static void find_ends(layout_t *layout)
{
    const row_t *header = &layout->rows.header;
    int32_t *column = layout->column, pair[2];
    if (layout->named && row_is_named(header, layout->content, column))
        return;
    int32_t first = next_used(layout, -1);
    const int32_t third = next_used(layout, next_used(layout, first));
    const span_t title = layout_title(layout, first);
    const bool paired = row_find_pair(header, pair);
    if (header->count == 0
            ? first == 0 && leads_with_other(layout)
            : third < header->count && !title_is(layout_title(layout, third), WEIGHT_TITLES) &&
                  (title_is(title, TIME_TITLES) ||
                   (title_is(title, INDEX_TITLES) && census_counts_rows(layout->census))))
        first = next_used(layout, first);
    /* Titles such as lat1 and lat2 pair up too, but then the first two columns share names. */
    const bool by_pair =
        paired && (pair[0] <= first + 1 || census_overlap(layout->census, first + 1, first) == 0) &&
        layout->census->column[MIN(pair[0], MAX_COLUMNS - 1)].pointed == 0;
    column[0] = by_pair ? pair[0] : first;
    column[1] = by_pair ? pair[1] : next_used(layout, first);
}

static bool holds_each_vertex_once(const census_t *census, int32_t c)
{
    return 2 * census->column[c].vertices > census->rows &&
           census_distinct(census, c) == census->column[c].filled;
}

/* A roster's names may all be new, so a title counts for much. */
static int32_t roster_name_column(const layout_t *layout)
{
    int32_t best = 0, best_rank = -1;
    for (int32_t c = 0; c < layout->census->widest; c++) {
        const column_t *column = &layout->census->column[c];
        const span_t title = layout_title(layout, c);
        const int32_t rank =
            4 * (column->vertices > 0) + (title.length > 0) + 2 * title_is(title, ROSTER_TITLES);
        if (rank > best_rank && (column->filled > 0 || title.length > 0)) {
            best = c;
            best_rank = rank;
        }
    }
    return best;
}

/* The column that is titled so, or the first; unless that holds no vertices or only numbers the
 * rows, and another holds each once. */
static int32_t name_column(const layout_t *layout)
{
    const census_t *census = layout->census;
    const bool titled = layout->rows.header.count > 0;
    int32_t usual = row_find(&layout->rows.header, VERTEX_TITLES);
    for (int32_t c = 0; usual < 0 || usual >= MAX_COLUMNS; c++)
        usual = c + 1 >= census->widest || census->column[c].filled > 0 ? c : -1;
    const bool index =
        titled ? layout_title(layout, usual).length == 0 : census_counts_rows(census);
    const bool vertices = 2 * census->column[usual].vertices > census->rows;
    if (vertices ? !(titled && index && census->widest > 2)
                 : !(titled || (index && census->widest > 2)))
        return usual;
    for (int32_t c = 0; c < census->widest; c++)
        if (c != usual && holds_each_vertex_once(census, c) &&
            !(vertices &&
              (title_is(layout_title(layout, c), PART_TITLES) ||
               (layout->content == OF_COSTS && !title_is(layout_title(layout, c), ROLE_TITLES)))))
            return c;
    return usual;
}

/* Parts have a usual title, and repeat; a vertex's other names and its index do not. */
static int32_t part_column(const layout_t *layout)
{
    const census_t *census = layout->census;
    const int32_t name = layout->column[0];
    int32_t best = next_used(layout, name), best_rank = INT32_MIN;
    for (int32_t c = 0; c < census->widest && layout->rows.header.count > 0; c++) {
        const span_t title = layout_title(layout, c);
        if (c == name || census->column[c].filled == 0 || layout_is_index(layout, c))
            continue;
        const bool repeats = census_distinct(census, c) < census->column[c].filled;
        const bool alias =
            !repeats && (census->rows >= TELLING_ROWS - 1 || census_overlap(census, c, name) == 1);
        const bool usual = c == row_find(&layout->rows.header, PART_TITLES);
        const int32_t rank = 16 * (usual && !(alias && span_is(title, "label"))) + 4 * repeats -
                             4 * alias + 2 * title_is(title, ROLE_TITLES) + (c > name) -
                             8 * (census->column[c].pointed > census->column[c].point_zero);
        if (rank > best_rank) {
            best = c;
            best_rank = rank;
        }
    }
    return best;
}

void layout_find_columns(layout_t *layout)
{
    int32_t *column = layout->column;
    if (layout->options.columns) {
        take_given_columns(layout);
    } else if (layout->content == OF_EDGES || layout->content == OF_LINKS) {
        find_ends(layout);
    } else {
        column[0] = layout->content == OF_NODES ? roster_name_column(layout) : name_column(layout);
        column[1] = layout->content == OF_PARTS ? part_column(layout) : column[0] + 1;
    }
}

layout_t layout_find(text_t *text, content_t content, const tscd_graph *graph)
{
    layout_t layout = layout_separate(text, content, graph, NULL);
    layout_find_header(&layout);
    layout_find_columns(&layout);
    return layout;
}
