/* A roster: `name [weight ...]` rows, which add vertices to a graph and give them weights. */
#include "io/reader.h"
#include "io/rows.h"

enum {
    SAMPLE_ROWS = 1000
};

typedef struct {
    reader_t *reader;
    rows_t rows;
    int32_t name_column, count, column[MAX_WEIGHTS]; /* of the weights */
    double *weights;                                 /* NaN where none is given */
    int64_t room;
    int32_t had;    /* the vertices before the roster */
    bool known;     /* it has named one of those */
    int32_t filled; /* the vertices that `weights` has a row for */
} roster_t;

/* Where blanks separate, a name runs up to the numbers that end its row, unless the graph already
 * has its first word. */
static void join_name(const roster_t *roster, row_t *row)
{
    int32_t words = row->count;
    while (words > 1 && is_number(row->fields[words - 1]))
        words--;
    if (roster->rows.separator != ' ' || roster->rows.header.count > 1 || words <= 1)
        return;
    const span_t last = row->fields[words - 1],
                 name = span_between(row->fields[0].at, last.at + last.length);
    if (names_find(&roster->reader->names, name) < 0 &&
        names_find(&roster->reader->names, row->fields[0]) >= 0)
        return;
    row->fields[0] = name;
    MOVE(row->fields + 1, row->fields + words, row->count - words);
    row->count -= words - 1;
}

/* How many of the first rows have a vertex, a number, or anything at all in one column. */
typedef struct {
    int32_t vertices, numbers, filled;
} census_t;

static census_t *take_census(const roster_t *roster, int32_t *width)
{
    text_t text;
    rows_t ahead = rows_fork(&roster->rows, &text);
    census_t *census = ZEROED(text.run, census_t, MAX_COLUMNS);
    *width = 0;
    for (int32_t i = 0; i < SAMPLE_ROWS && rows_scan(&ahead, true); i++) {
        join_name(roster, &ahead.row);
        *width = MAX(*width, ahead.row.count);
        for (int32_t c = 0; c < ahead.row.count; c++) {
            const span_t field = ahead.row.fields[c];
            census[c].vertices +=
                field.length > 0 && names_find(&roster->reader->names, field) >= 0;
            census[c].numbers += is_number(field);
            census[c].filled += field.length > 0;
        }
    }
    return census;
}

static const char NAME_TITLES[] =
    " id nodeid name names node nodes vertex label person people pupil student member ";

/* Whether the row has a usual title, or a word above a column of numbers. Where blanks separate,
 * two words may be a name, so there all the other rows must have that number. */
static bool is_header(const rows_t *rows, const census_t *census)
{
    const row_t *row = &rows->row;
    for (int32_t c = 0; c < row->count; c++)
        if (row->fields[c].length > 0 && !is_number(row->fields[c]) && census[c].numbers > 0 &&
            (rows->separator == ' ' ? c > 0 && census[c].numbers + 1 == census[0].filled
                                    : 2 * census[c].numbers >= census[c].filled && row->count > 1))
            return true;
    return row_find(row, NAME_TITLES) >= 0;
}

/* The header is the last such row above the first that has a vertex or a weight. */
static void find_header(roster_t *roster)
{
    int32_t width, header = -1;
    const census_t *census = take_census(roster, &width);
    text_t text;
    rows_t ahead = rows_fork(&roster->rows, &text);
    const row_t *row = &ahead.row;
    for (int32_t above = 0; above <= MAX_TITLE_ROWS && rows_scan(&ahead, true); above++) {
        bool data = false;
        for (int32_t c = 0; c < row->count; c++)
            data = data || (row->count > 1 && is_number(row->fields[c])) ||
                   (row->fields[c].length > 0 &&
                    names_find(&roster->reader->names, row->fields[c]) >= 0);
        /* Pandas leaves its index without a title, and may number the other columns. */
        const bool indexed = row->fields[0].length == 0 && census[0].filled > 0;
        if (data && !(indexed && above == 0))
            break;
        if ((indexed || is_header(&ahead, census)) && (header < 0 || row->count >= width) &&
            !(indexed && header >= 0))
            header = above;
    }
    if (header >= 0) {
        rows_skip_title(&roster->rows, header);
        rows_take_header(&roster->rows);
    }
}

/* Names are in the first column that holds vertices, one with a usual title before others. Weights
 * are in those that hold numbers, but for an index. */
static void choose_columns(roster_t *roster)
{
    const rows_t *rows = &roster->rows;
    int32_t width, best = -1;
    const census_t *census = take_census(roster, &width);
    for (int32_t c = 0; c < width; c++) {
        span_t title = row_field(&rows->header, c);
        const int32_t rank = census[c].filled == 0 && title.length == 0
                                 ? -1
                                 : 4 * (census[c].vertices > 0) + (title.length > 0) +
                                       2 * (row_find(&(row_t){&title, 1}, NAME_TITLES) == 0);
        roster->name_column = rank > best ? c : roster->name_column;
        best = MAX(best, rank);
    }
    for (int32_t c = 0; c < width; c++) {
        span_t title = row_field(&rows->header, c);
        const bool index = title.length > 0
                               ? row_find(&(row_t){&title, 1}, " id nodeid index no ") == 0
                               : c < roster->name_column;
        const bool weights = !index && 2 * census[c].numbers >= census[c].filled &&
                             roster->count < MAX_WEIGHTS && !roster->reader->options.unweighted;
        if (c == roster->name_column || census[c].filled == 0)
            continue;
        if (weights)
            roster->column[roster->count++] = c;
        if (!weights || title.length > 0)
            text_note(rows->text, "column %" PRId32 "%s%.*s%s of the nodes %s", c + 1,
                      title.length > 0 ? ", '" : "", QUOTE(title), title.length > 0 ? "'," : "",
                      weights ? "is a vertex weight" : "was ignored");
    }
}

static void extend(roster_t *roster)
{
    const int32_t n = roster->reader->names.count;
    RESERVE(roster->rows.text->run, roster->weights, roster->room, (int64_t)n * roster->count + 1);
    for (int64_t i = (int64_t)roster->filled * roster->count; i < (int64_t)n * roster->count; i++)
        roster->weights[i] = NAN;
    roster->filled = n;
}

static void read_node(roster_t *roster, marks_t *marks)
{
    rows_t *rows = &roster->rows;
    join_name(roster, &rows->row);
    const span_t name = text_checked_name(rows->text, row_field(&rows->row, roster->name_column));
    const int32_t v = names_add(rows->text->run, &roster->reader->names, name);
    if (v >= roster->had && roster->count > 0 && span_is(name, "total"))
        text_fail(rows->text, "this looks like a row of totals, and would weigh as much as all the "
                              "vertices; remove it");
    roster->known = roster->known || v < roster->had;
    rows_refuse_overlong(rows);
    extend(roster);
    for (int32_t c = 0, i = 0; c < rows->row.count; c++) {
        const span_t field = rows->row.fields[c];
        const bool chosen = i < roster->count && roster->column[i] == c;
        double *const own = roster->weights + (int64_t)v * roster->count + i;
        char plain[64];
        i += chosen;
        if (!chosen || field.length == 0)
            continue;
        const double weight = number_weight(
            rows->text, marks_plain(marks, rows->text, field, plain, sizeof plain), false);
        if (!isnan(*own) && *own != weight)
            text_fail(rows->text,
                      "vertex '%.*s' is listed again with another weight; remove one line",
                      QUOTE(name));
        *own = weight;
    }
}

/* A vertex that the roster gives no weight keeps the one from its graph's file, or else weighs 1.
 */
static void merge_weights(roster_t *roster)
{
    reader_t *reader = roster->reader;
    const int32_t n = reader->names.count, old_count = reader->weight_count;
    int32_t missing = 0, first = -1;
    if (roster->count == 0) {
        roster->count = old_count;
        roster->filled = 0;
    }
    extend(roster);
    for (int32_t v = 0; v < n; v++) {
        bool guessed = false;
        for (int32_t c = 0; c < roster->count; c++) {
            double *const own = &roster->weights[(int64_t)v * roster->count + c];
            const bool known = v < roster->had && c < old_count;
            guessed = guessed || (isnan(*own) && !known);
            if (isnan(*own))
                *own = known ? reader->vertex_weights[(int64_t)v * old_count + c] : 1;
        }
        first = guessed && missing++ == 0 ? v : first;
    }
    if (missing > 0)
        text_note(roster->rows.text,
                  "vertices that have no weight, and were given 1: %" PRId32 ", the first '%.60s'",
                  missing, names_text(&reader->names, first));
    reader->vertex_weights = roster->weights;
    reader->weight_count = roster->count;
}

void read_nodes(reader_t *reader)
{
    const tscd_read_options *options = &reader->options;
    const source_t source = {.path = options->nodes_stream ? NULL : options->nodes,
                             .stream = options->nodes_stream};
    text_t text = text_load(reader->text.run, &source, options->nodes);
    const int32_t had = reader->names.count;
    tscd_graph known = {.names = reader->names}; /* which tells names from comments */
    roster_t roster = {.reader = reader, .had = had, .rows = rows_begin(&text, &known)};
    find_header(&roster);
    choose_columns(&roster);
    marks_t marks = {.separator = roster.rows.separator};
    for (; rows_next(&roster.rows); known.names = reader->names)
        read_node(&roster, &marks);
    if (roster.rows.comments > 0)
        text_note(&text, "comment lines skipped in the nodes: %" PRId64, roster.rows.comments);
    marks_refuse_doubtful(&marks, &text);
    if (roster.count > 0 && had > 0 && !roster.known)
        text_fail(&text, "no row names a vertex of the graph; use the names that its file uses");
    if (reader->names.count > had) {
        text_note(&text,
                  "vertices without an edge, added from the nodes: %" PRId32 ", the first '%.60s'",
                  reader->names.count - had, names_text(&reader->names, had));
        note_lookalikes(&text, &reader->names);
    }
    merge_weights(&roster);
    for (const char *note = text.notes; note && *note; note = strchr(note, '\n') + 1)
        text_note(&reader->text, "%.*s", (int)strcspn(note, "\n"), note);
    memory_drop(text.run, text.start);
}
