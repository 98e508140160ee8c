/* Lists of neighbours: a vertex on each line, and then those that it is joined to. */
#include "io/reader.h"

/* Titles such as Pupil, Friend 1, Friend 2. */
static bool has_numbered_titles(const layout_t *layout)
{
    const row_t *header = &layout->rows.header;
    const span_t first = row_field(header, 0), stem = title_stem(row_field(header, 1));
    if (header->count < 3 || layout->named || stem.length < 3 || first.length == 0 ||
        span_alike(title_stem(first), stem) || title_is(first, TIME_TITLES))
        return false;
    for (int32_t c = 1; c < header->count; c++)
        if (!span_alike(title_stem(header->fields[c]), stem) ||
            header->fields[c].length == stem.length)
            return false;
    return header->count > 3 ||
           (census_overlap(layout->census, 1, 0) > 0 && !layout_is_index(layout, 0));
}

/* Each vertex begins one row, and what follows the second field is vertices again. Numbers there
 * may be weights, so they count only in rows of many lengths, as no edge list has. */
bool is_adjacency_list(const layout_t *layout)
{
    const census_t *census = layout->census;
    if (has_numbered_titles(layout))
        return true;
    if (layout->named || census->widest < 2 || census_distinct(census, 0) < census->rows ||
        span_starts(census->column[2].example, "{"))
        return false;
    int32_t further = 0, numbers = 0, wholes = 0, lengths = 0;
    double known = 0;
    bool has_numeric_column = false;
    for (int32_t c = 0; c < census->widest; c++) {
        const column_t *column = &census->column[c];
        lengths += c + 1 == census->widest || census->column[c + 1].filled < column->filled;
        has_numeric_column = has_numeric_column || (column->numbers == column->filled &&
                                                    2 * column->filled > census->rows);
        if (c < 2)
            continue;
        further += column->filled;
        numbers += column->numbers;
        wholes += column->wholes;
        known += census->rows * fmax(census_overlap(census, c, 0), census_overlap(census, c, 1));
    }
    const bool all_seen = census->rows < CENSUS_ROWS;
    if (census->widest == 2) /* NetworkX gives every vertex a row, so the last is alone */
        return census->narrowest == 1 && census->rows > 2 &&
               census_overlap(census, 1, 0) * census->rows + 0.5 > census->column[1].filled;
    if (numbers < further && numbers <= further / 2)
        return !has_numeric_column &&
               (census->narrowest < census->widest || layout->rows.header.count == 0) &&
               ((2 * known >= further && census_overlap(census, 1, 0) > 0) ||
                (lengths >= 3 && (known > 0 || !all_seen)));
    return wholes == further && layout->rows.header.count == 0 &&
           ((lengths >= 3 && census->widest >= 5) ||
            (census->narrowest == 1 && known + 0.5 > further) || (lengths >= 4));
}

void read_adjacency_list(reader_t *reader, layout_t *layout)
{
    rows_t *rows = &layout->rows;
    const row_t *row = &rows->row;
    rows->lone_names = true;
    rows_widen(rows);
    const int32_t first = rows->header.count > 0 && layout_title(layout, 0).length == 0 &&
                          census_counts_rows(layout->census);
    while (rows_next(rows)) {
        span_t name = row_field(row, first);
        if (rows->separator == ' ' && name.length > 1 &&
            span_ends(layout->census->column[first].example, ":"))
            name.length -= span_ends(name, ":");
        const int32_t v = reader_vertex(reader, name);
        for (int32_t c = first + 1; c < row->count; c++) {
            const span_t other = row->fields[c];
            if (other.length > 0 && !(rows->header.count > 0 && span_equal(other, span_of("NA")) &&
                                      !is_quoted(rows->text, other)))
                reader_add(reader, v, reader_vertex(reader, other), (span_t){"", 0});
        }
    }
    if (reader->names.count == 0)
        text_fail(&reader->text,
                  "there are no vertices; write one and its neighbours on each line");
    if (rows->comments > 0)
        text_note(&reader->text, "comment lines skipped: %" PRId64, rows->comments);
    note_lookalikes(&reader->text, &reader->names, "vertices");
}
