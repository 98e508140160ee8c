/* Costs: `name cost cost ...` rows. */
#include "io/table.h"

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
        text_fail(rows->text, "the cost '%.*s' of vertex %s is not a number", QUOTE(field),
                  vertex_text(rows->graph, v).text);
    return cost;
}

void read_costs(text_t *text, const tscd_graph *graph, tscd_table *table)
{
    const layout_t layout = layout_find(text, OF_COSTS, graph);
    rows_t rows = layout.rows;
    marks_t marks = {.separator = rows.separator};
    bool *listed = ZEROED(text->run, bool, graph->plain.n);
    const int32_t first = layout.column[0] + 1;
    int32_t k = 0, missing = graph->plain.n;
    while (rows_next(&rows)) {
        const int32_t v = vertex_in(&rows, layout.column[0]);
        if (k == 0) {
            k = MAX(MAX(rows.row.count, rows.header.count) - first, 1);
            table->costs = ZEROED(text->run, double, (int64_t)graph->plain.n *k);
        }
        if (rows.row.count - first > k || rows.row.count == MAX_COLUMNS)
            text_fail(text,
                      "the row has more than %" PRId32
                      " costs; every row needs one for each part, and there are at most %d",
                      MIN(k, MAX_COLUMNS - 2 - first), MAX_COLUMNS - 2 - first);
        for (int32_t p = 0; p < k; p++) {
            double *const own = &table->costs[(int64_t)v * k + p];
            const double cost = cost_in(&rows, &marks, v, first + p);
            if (listed[v] && *own != cost)
                text_fail(text, "vertex %s is listed again with other costs; remove one line",
                          vertex_text(graph, v).text);
            *own = cost;
        }
        missing -= !listed[v];
        listed[v] = true;
    }
    if (k == 0)
        text_fail(text, "there are no costs; write a name and a cost for each part on each line");
    marks_refuse_doubtful(&marks, text);
    if (missing > 0)
        text_note(text, "vertices that have no costs, and pay nothing: %" PRId32, missing);
    table->count = k;
    table->label_of = NEW(text->run, int32_t, k);
    for (int32_t p = 0; p < k && row_field(&rows.header, first + p).length > 0; p++)
        table->label_of[p] = names_add(text->run, &table->labels, rows.header.fields[first + p]);
}
