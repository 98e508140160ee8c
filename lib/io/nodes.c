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

/* The first row is a header if it names no vertex, and has a word above numbers or a usual title.
 */
static void find_header(roster_t *roster)
{
    rows_t *rows = &roster->rows;
    int32_t width;
    const census_t *census = take_census(roster, &width);
    text_t text;
    rows_t ahead = rows_fork(rows, &text);
    if (!rows_scan(&ahead, true))
        return;
    bool header =
        row_find(&ahead.row, " id name names node nodes nodeid vertex label person people "
                             "pupil student member ") >= 0;
    for (int32_t c = 0; c < ahead.row.count; c++) {
        const span_t field = ahead.row.fields[c];
        if (field.length > 0 && !is_number(field) && names_find(&roster->reader->names, field) >= 0)
            return;
        header = header ||
                 (c > 0 && field.length > 0 && !is_number(field) &&
                  2 * census[c].numbers >= census[c].filled && ahead.separator != ' ') ||
                 (c > 0 && ahead.row.count == width && !is_number(field) && census[c].numbers > 0 &&
                  census[c].numbers + 1 == census[c].filled);
    }
    const span_t first = row_field(&ahead.row, 0);
    if (first.length == 0 || (header && names_find(&roster->reader->names, first) < 0))
        rows_take_header(rows);
}

/* Names are in the first column that holds vertices; weights in those after it that hold numbers.
 */
static void choose_columns(roster_t *roster)
{
    const rows_t *rows = &roster->rows;
    int32_t width;
    const census_t *census = take_census(roster, &width);
    const int32_t start = rows->header.count > 1 && rows->header.fields[0].length == 0;
    roster->name_column = start;
    for (int32_t c = width - 1; c >= 0; c--)
        if (census[c].vertices > 0 && (c >= start || census[start].vertices == 0))
            roster->name_column = c;
    for (int32_t c = 0; c < width; c++) {
        const span_t title = row_field(&rows->header, c);
        const bool weights = c > roster->name_column && 2 * census[c].numbers >= census[c].filled &&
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
        const double weight =
            number_weight(rows->text, marks_plain(marks, rows->text, field, plain, sizeof plain));
        if (!isnan(*own) && *own != weight)
            text_fail(rows->text,
                      "vertex '%.*s' is listed again with another weight; remove one line",
                      QUOTE(name));
        *own = weight;
    }
}

/* A vertex that the roster gives no weight keeps the one from its graph's file, or else weighs 1.
 */
static void merge_weights(roster_t *roster, int32_t had)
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
            const bool known = v < had && c < old_count;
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
    roster_t roster = {.reader = reader, .rows = rows_begin(&text, &known)};
    find_header(&roster);
    choose_columns(&roster);
    marks_t marks = {.separator = roster.rows.separator};
    for (; rows_next(&roster.rows); known.names = reader->names)
        read_node(&roster, &marks);
    if (roster.rows.comments > 0)
        text_note(&text, "comment lines skipped in the nodes: %" PRId64, roster.rows.comments);
    marks_refuse_doubtful(&marks, &text);
    if (reader->names.count > had) {
        text_note(&text,
                  "vertices without an edge, added from the nodes: %" PRId32 ", the first '%.60s'",
                  reader->names.count - had, names_text(&reader->names, had));
        note_lookalikes(&text, &reader->names);
    }
    merge_weights(&roster, had);
    for (const char *note = text.notes; note && *note; note = strchr(note, '\n') + 1)
        text_note(&reader->text, "%.*s", (int)strcspn(note, "\n"), note);
    memory_drop(text.run, text.start);
}
