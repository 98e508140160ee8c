/* A roster: `name [weight ...]` rows, which add vertices to a graph and give them weights. */
#include "io/layout.h"
#include "io/reader.h"

typedef struct {
    reader_t *reader;
    layout_t layout;
    int32_t count, column[MAX_WEIGHTS]; /* of the weights */
    double *weights;                    /* NaN where none is given */
    int64_t room;
    int32_t had;    /* the vertices before the roster */
    bool known;     /* it has named one of those */
    int32_t filled; /* the vertices that `weights` has a row for */
} roster_t;

/* Weights are in the columns that hold numbers, but for an index. */
static void choose_weights(roster_t *roster)
{
    const layout_t *layout = &roster->layout;
    for (int32_t c = 0; c < layout->census->widest; c++) {
        const column_t *column = &layout->census->column[c];
        const span_t title = layout_title(layout, c);
        const bool index = title.length > 0 ? layout_is_index(layout, c) : c < layout->column[0];
        const bool weights = !index && 2 * column->numbers >= column->filled &&
                             roster->count < MAX_WEIGHTS && !roster->reader->options.unweighted;
        if (c == layout->column[0] || column->filled == 0)
            continue;
        if (weights)
            roster->column[roster->count++] = c;
        if (title.length > 0 || !(weights || index))
            text_note(layout->rows.text, "column %" PRId32 "%s%.*s%s of the nodes %s", c + 1,
                      title.length > 0 ? ", '" : "", QUOTE(title), title.length > 0 ? "'," : "",
                      weights ? "is a vertex weight" : "was ignored");
    }
}

static void extend(roster_t *roster)
{
    const int32_t n = roster->reader->names.count;
    RESERVE(roster->layout.rows.text->run, roster->weights, roster->room,
            (int64_t)n * roster->count + 1);
    for (int64_t i = (int64_t)roster->filled * roster->count; i < (int64_t)n * roster->count; i++)
        roster->weights[i] = NAN;
    roster->filled = n;
}

static void read_node(roster_t *roster, marks_t *marks)
{
    rows_t *rows = &roster->layout.rows;
    const span_t name =
        text_checked_name(rows->text, row_field(&rows->row, roster->layout.column[0]));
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
        text_note(roster->layout.rows.text,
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
    roster_t roster = {
        .reader = reader, .had = had, .layout = layout_find(&text, OF_NODES, &known)};
    choose_weights(&roster);
    marks_t marks = {.separator = roster.layout.rows.separator};
    for (; rows_next(&roster.layout.rows); known.names = reader->names)
        read_node(&roster, &marks);
    if (roster.layout.rows.comments > 0)
        text_note(&text, "comment lines skipped in the nodes: %" PRId64,
                  roster.layout.rows.comments);
    marks_refuse_doubtful(&marks, &text);
    if (roster.count > 0 && had > 0 && !roster.known)
        text_fail(&text, "no row names a vertex of the graph; use the names that its file uses");
    if (reader->names.count > had) {
        text_note(&text,
                  "vertices without an edge, added from the nodes: %" PRId32 ", the first '%.60s'",
                  reader->names.count - had, names_text(&reader->names, had));
        note_lookalikes(&text, &reader->names, "vertices");
    }
    merge_weights(&roster);
    for (const char *note = text.notes; note && *note; note = strchr(note, '\n') + 1)
        text_note(&reader->text, "%.*s", (int)strcspn(note, "\n"), note);
    memory_drop(text.run, text.start);
}
