#include "io/table/preview.h"

/* A wide table's preview ends after so many fields. */
enum {
    PREVIEW_FIELDS = 20000
};

preview_t preview_from(const preview_t *preview, int32_t first)
{
    first = MIN(first, preview->count);
    preview_t rest = {preview->row + first, preview->count - first, 0, 0};
    for (int32_t i = 0; i < rest.count; i++) {
        rest.narrowest = i == 0 ? rest.row[i].count : MIN(rest.narrowest, rest.row[i].count);
        rest.widest = MAX(rest.widest, rest.row[i].count);
    }
    return rest;
}

preview_t preview_take(rows_t *rows)
{
    text_t text;
    rows_t ahead = rows_fork(rows, &text);
    if (!rows->previewed) {
        rows->previewed = NEW(text.run, row_t, PREVIEW_ROWS);
        rows->previewed->fields =
            NEW(text.run, span_t, MIN(text.end - text.start, PREVIEW_FIELDS + MAX_COLUMNS));
    }
    preview_t preview = {.row = rows->previewed};
    span_t *const fields = preview.row->fields;
    for (int32_t used = 0;
         preview.count < PREVIEW_ROWS && used < PREVIEW_FIELDS && rows_scan(&ahead, true);) {
        const int32_t width = MIN(ahead.row.count, MAX_COLUMNS);
        COPY(fields + used, ahead.row.fields, width);
        preview.row[preview.count] = (row_t){fields + used, width};
        preview.count++;
        used += width;
    }
    return preview_from(&preview, 0);
}

int32_t preview_count(const preview_t *preview, int32_t column, bool (*test)(span_t))
{
    int32_t count = 0;
    for (int32_t i = 0; i < preview->count; i++)
        if (test(preview_field(preview, i, column)))
            count++;
    return count;
}

int32_t preview_uses(const preview_t *preview, int32_t column, span_t field)
{
    int32_t count = 0;
    for (int32_t i = 0; i < preview->count; i++)
        if (span_equal(preview_field(preview, i, column), field))
            count++;
    return count;
}

int32_t preview_filled(const preview_t *preview, int32_t column)
{
    return preview->count - preview_uses(preview, column, (span_t){"", 0});
}

int32_t preview_vertices(const preview_t *preview, int32_t column, const tscd_graph *graph)
{
    int32_t count = 0;
    for (int32_t i = 0; i < preview->count; i++)
        if (is_vertex_of(graph, preview_field(preview, i, column)))
            count++;
    return count;
}

bool preview_only(const preview_t *preview, int32_t column, bool (*test)(span_t))
{
    const int32_t passed = preview_count(preview, column, test);
    return passed > 0 && passed == preview_filled(preview, column);
}

bool preview_shares(const preview_t *preview, int32_t column, int32_t other)
{
    const int32_t itself = column == other;
    for (int32_t i = 0; i < preview->count; i++) {
        const span_t field = preview_field(preview, i, column);
        if (field.length > 0 && preview_uses(preview, other, field) > itself)
            return true;
    }
    return false;
}

bool preview_counts_rows(const preview_t *preview)
{
    const int32_t first = span_number(preview_field(preview, 0, 0));
    bool counts = preview->count > 1 && (first == 0 || first == 1);
    for (int32_t i = 1; counts && i < preview->count; i++)
        counts = span_number(preview_field(preview, i, 0)) == first + i;
    return counts;
}
