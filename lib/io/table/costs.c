/* Costs: `name cost cost ...` rows. */
#include "io/table/costs.h"

#include "io/table/columns.h"
#include "io/text/decimal.h"

static double cost_in(const rows_t *rows, marks_t *marks, int32_t v, int32_t column)
{
    char plain[64];
    const span_t field = row_field(&rows->row, column);
    double cost = 0;
    if (field.length == 0)
        text_fail(rows->text, "column %" PRId32 " has no cost; every row needs one for each part",
                  column + 1);
    if (!number_parse(marks_plain(marks, rows->text, field, plain, sizeof plain), '.', &cost) ||
        isnan(cost))
        text_fail(rows->text,
                  "the cost '%.*s' of vertex %s is not a number; correct it, or choose with "
                  "--columns costs=NAME,COST,...",
                  QUOTE(field), vertex_text(rows->graph, v).text);
    return cost;
}

/* Unless the user has chosen, the costs follow the name, or precede it if it comes last. A titled
 * column of words is none. */
static void choose_cost_columns(layout_t *layout)
{
    const int32_t name = layout->column[0];
    const int32_t width = MAX(MAX(layout->preview.row->count, layout->rows.header.count), 2);
    if (width >= MAX_COLUMNS - 1)
        text_fail(layout->rows.text, "costs are limited to %d columns", MAX_COLUMNS - 2);
    for (int32_t c = name + 1 < width ? name + 1 : 0; c < width; c++) {
        if (layout->header_line > 0 && c != name && preview_only(&layout->preview, c, is_word) &&
            layout->preview.count > 1)
            text_note(layout->rows.text, "column %s was ignored", column_text(layout, c).text);
        else if (c != name) {
            layout->column[layout->count] = c;
            layout->count++;
        }
    }
    if (layout->count == 1)
        text_fail(layout->rows.text,
                  "no column holds costs; name them with --columns costs=NAME,COST,...");
}

void read_costs(const table_reader_t *reader)
{
    text_t *text = reader->text;
    tscd_table *table = reader->table;
    layout_t *layout = layout_find(text, OF_COSTS, reader->graph, reader->asked);
    rows_t *rows = &layout->rows;
    if (layout->preview.count == 0)
        text_fail(text, "there are no costs; write a name and a cost for each part on each line");
    if (!reader->asked->columns)
        choose_cost_columns(layout);
    const int32_t n = reader->graph->plain.n, k = layout->count - 1, *column = layout->column + 1;
    marks_t marks = {.separator = rows->separator};
    bool *listed = ZEROED(text->run, bool, n);
    int32_t missing = n;
    table->costs = ZEROED(text->run, double, (int64_t)n *k);
    while (rows_next(rows)) {
        const int32_t v = vertex_in(rows, layout->column[0]);
        if (!reader->asked->columns && rows->row.count > MAX(rows->header.count, column[k - 1] + 1))
            text_fail(text,
                      "the row has more than %" PRId32 " costs; every row needs one for each part",
                      k);
        for (int32_t p = 0; p < k; p++) {
            double *const own = &table->costs[(int64_t)v * k + p];
            const double cost = cost_in(rows, &marks, v, column[p]);
            if (listed[v] && *own != cost)
                text_fail(text, "vertex %s is listed again with other costs; remove one line",
                          vertex_text(reader->graph, v).text);
            *own = cost;
        }
        if (!listed[v])
            missing--;
        listed[v] = true;
    }
    marks_refuse_doubtful(&marks, text);
    if (missing > 0)
        text_note(text, "vertices that have no costs, and pay nothing: %" PRId32, missing);
    table->count = k;
    table->label_of = NEW(text->run, int32_t, k);
    for (int32_t p = 0; p < k && layout_title(layout, column[p]).length > 0; p++)
        table->label_of[p] = names_add(text->run, &table->labels, layout_title(layout, column[p]));
}
