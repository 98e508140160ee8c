/* A roster: `name [weight ...]` rows, which add vertices to a graph and give them weights. */
#include "io/table/roster.h"

#include "io/table/columns.h"
#include "io/text/decimal.h"
#include "io/text/load.h"

typedef struct {
    layout_t *layout;
    roster_t *roster;
    marks_t marks;
    int32_t count;   /* of the weights */
    double *weights; /* NaN where none is given */
    int64_t room, filled;
    int32_t had; /* the vertices before the roster */
    bool known;  /* it has named one of those */
} enrolment_t;

static void note_column(const layout_t *layout, int32_t c, const char *fate)
{
    const span_t title = layout_title(layout, c);
    text_note(layout->rows.text, "column %" PRId32 "%s%.*s%s of the nodes %s", c + 1,
              title.length > 0 ? ", '" : "", QUOTE(title), title.length > 0 ? "'," : "", fate);
}

/* Unless the user has chosen, weights are in the columns of numbers, but for an index. */
static void choose_weights(layout_t *layout)
{
    const preview_t *preview = &layout->preview;
    for (int32_t c = 0, noted = 0; c < preview->widest; c++) {
        const bool titled = layout_title(layout, c).length > 0;
        if (c == layout->column[0] || preview_filled(preview, c) == 0 ||
            (!titled && c < layout->column[0]))
            continue;
        const bool numbers =
            preview_count(preview, c, is_number) >= preview_count(preview, c, is_word);
        if (numbers && !layout_is_index(layout, c) && layout->count <= MAX_WEIGHTS) {
            layout->column[layout->count] = c;
            layout->count++;
        } else if (noted < MOST_NOTED) {
            noted++;
            note_column(layout, c, "was ignored");
        }
    }
    for (int32_t i = 1; i < layout->count && (layout->count > 2 || layout->header_line > 0); i++)
        note_column(layout, layout->column[i],
                    i + 1 < layout->count
                        ? "is a vertex weight"
                        : "is a vertex weight; --columns nodes=NAME,WEIGHT,... chooses them");
}

static void extend(enrolment_t *enrolment)
{
    const int64_t length = (int64_t)enrolment->roster->names.count * enrolment->count;
    if (!enrolment->weights || length >= enrolment->room) {
        enrolment->room = 2 * (length + 1);
        RESIZE(enrolment->layout->rows.text->run, enrolment->weights, enrolment->room);
    }
    while (enrolment->filled < length) {
        enrolment->weights[enrolment->filled] = NAN;
        enrolment->filled++;
    }
}

static void enrol(enrolment_t *enrolment)
{
    const rows_t *rows = &enrolment->layout->rows;
    const int32_t *column = enrolment->layout->column;
    const span_t name = text_checked_name(rows->text, row_field(&rows->row, column[0]));
    const int32_t v = names_add(rows->text->run, &enrolment->roster->names, name);
    if (v >= enrolment->had && enrolment->count > 0 && span_is(name, "total"))
        text_fail(rows->text, "this looks like a row of totals, and would weigh as much as all the "
                              "vertices; remove it");
    enrolment->known = enrolment->known || v < enrolment->had;
    rows_refuse_overlong(rows);
    extend(enrolment);
    for (int32_t i = 0; i < enrolment->count; i++) {
        const span_t field = row_field(&rows->row, column[i + 1]);
        double *const own = enrolment->weights + (int64_t)v * enrolment->count + i;
        char plain[64];
        if (field.length == 0)
            continue;
        const double weight = number_weight(
            rows->text, marks_plain(&enrolment->marks, rows->text, field, plain, sizeof plain),
            false);
        if (!isnan(*own) && *own != weight)
            text_fail(rows->text,
                      "vertex '%.*s' is listed again with another weight; remove one line",
                      QUOTE(name));
        *own = weight;
    }
}

/* A vertex that is given no weight keeps the one from its graph's file, or else weighs 1. */
static void merge_weights(enrolment_t *enrolment)
{
    roster_t *roster = enrolment->roster;
    int32_t missing = 0, first = -1;
    if (enrolment->count == 0)
        enrolment->count = roster->weight_count;
    extend(enrolment);
    for (int32_t v = 0; v < roster->names.count; v++) {
        bool guessed = false;
        for (int32_t c = 0; c < enrolment->count; c++) {
            double *const own = &enrolment->weights[(int64_t)v * enrolment->count + c];
            const bool known = v < enrolment->had && c < roster->weight_count;
            guessed = guessed || (isnan(*own) && !known);
            if (isnan(*own))
                *own = known ? roster->weights[(int64_t)v * roster->weight_count + c] : 1;
        }
        if (guessed && missing == 0)
            first = v;
        if (guessed)
            missing++;
    }
    if (missing > 0)
        text_note(enrolment->layout->rows.text,
                  "vertices that have no weight, and were given 1: %" PRId32 ", the first '%.60s'",
                  missing, names_text(&roster->names, first));
    roster->weights = enrolment->weights;
    roster->weight_count = enrolment->count;
}

void read_roster(text_t *noted, const tscd_read_options *options, roster_t *roster)
{
    tscd_table_options asked;
    struct_import(noted->run, &asked, sizeof asked, options->nodes_options);
    layout_check_wishes(noted->run, &asked);
    asked.role = "nodes";
    const source_t source = {.path = options->nodes_stream ? NULL : options->nodes,
                             .stream = options->nodes_stream};
    text_t text = text_load(noted->run, &source, options->nodes);
    tscd_graph known = {.names = roster->names}; /* which tells names from comments */
    layout_t *layout = layout_find(&text, OF_NODES, &known, &asked);
    if (!asked.columns && !options->unweighted)
        choose_weights(layout);
    run_require_range(text.run, "the number of vertex weights", layout->count - 1, 0, MAX_WEIGHTS);
    const int32_t had = roster->names.count;
    enrolment_t enrolment = {layout,
                             roster,
                             {.separator = layout->rows.separator},
                             options->unweighted ? 0 : layout->count - 1,
                             .had = had};
    for (; rows_next(&layout->rows); known.names = roster->names)
        enrol(&enrolment);
    if (layout->rows.comments > 0)
        text_note(&text, "comment lines skipped in the nodes: %" PRId64, layout->rows.comments);
    marks_refuse_doubtful(&enrolment.marks, &text);
    if (enrolment.count > 0 && had > 0 && !enrolment.known)
        text_fail(&text, "no row names a vertex of the graph; use the names that its file uses");
    if (roster->names.count > had) {
        text_note(&text,
                  "vertices without an edge, added from the nodes: %" PRId32 ", the first '%.60s'",
                  roster->names.count - had, names_text(&roster->names, had));
        note_similar_names(&text, &roster->names, "vertices");
    }
    merge_weights(&enrolment);
    for (const char *note = text.notes; note && *note; note = strchr(note, '\n') + 1)
        text_note(noted, "%.*s", (int)strcspn(note, "\n"), note);
    memory_drop(text.run, text.start);
}
