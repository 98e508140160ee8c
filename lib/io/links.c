/* Links: `name name ...` rows, with a link between every two in a row. */
#include "io/table.h"

/* Which columns hold names: the two that any link has, and each further one that has a vertex in
 * it. Without a header, so does one with what could be a misspelt vertex. */
static bool *find_name_columns(const layout_t *layout)
{
    const rows_t *rows = &layout->rows;
    text_t text;
    rows_t ahead = rows_fork(rows, &text);
    bool *names = ZEROED(text.run, bool, MAX_COLUMNS + 2),
         *filled = ZEROED(text.run, bool, MAX_COLUMNS);
    const int32_t weight = row_find(&rows->header, " weight weights w value count ");
    while (rows_scan(&ahead, true))
        for (int32_t c = layout->column[0] + 1; c < ahead.row.count; c++) {
            const span_t field = ahead.row.fields[c],
                         first = row_field(&ahead.row, layout->column[0]);
            const bool like_a_name =
                !is_number(field) || (number_whole(field) >= 0 && is_number(first));
            filled[c] = filled[c] || field.length > 0;
            names[c] =
                names[c] ||
                (field.length > 0 && c != weight && field.at[0] != '{' &&
                 !(layout->named && is_number(field)) &&
                 (graph_find(rows->graph, field) >= 0 || (rows->header.count == 0 && like_a_name)));
        }
    names[layout->column[0]] = names[layout->column[1]] = true;
    for (int32_t c = 0; c < MAX_COLUMNS; c++)
        if (filled[c] && !names[c])
            text_note(rows->text, "column %" PRId32 " was ignored, since it names no vertices",
                      c + 1);
    return names;
}

void read_links(text_t *text, const tscd_graph *graph, tscd_table *table)
{
    const layout_t layout = layout_find(text, OF_LINKS, graph);
    rows_t rows = layout.rows;
    const bool *names = find_name_columns(&layout);
    int32_t *members = NEW(text->run, int32_t, MAX_COLUMNS);
    int64_t room = 0;
    table->values = NEW(text->run, int32_t, 0);
    while (rows_next(&rows)) {
        if (rows.row.count == MAX_COLUMNS)
            text_fail(text, "a row is limited to %d names; spread them over rows", MAX_COLUMNS - 1);
        int32_t count = 0;
        for (; count < 2; count++)
            members[count] = vertex_in(&rows, layout.column[count]);
        for (int32_t c = 0; c < rows.row.count; c++)
            if (names[c] && c != layout.column[0] && c != layout.column[1] &&
                rows.row.fields[c].length > 0)
                members[count++] = vertex_in(&rows, c);
        RESERVE(text->run, table->values, room, 2 * table->count + (int64_t)count * count);
        for (int32_t i = 0; i < count; i++)
            for (int32_t j = i + 1; j < count; j++, table->count++)
                COPY(table->values + 2 * table->count, ((int32_t[]){members[i], members[j]}), 2);
        run_checkpoint(text->run, (int64_t)count * count);
    }
}
