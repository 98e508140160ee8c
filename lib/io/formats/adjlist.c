/* Lists of neighbours: a vertex on each line, and then those that it is joined to. */
#include "io/formats/adjlist.h"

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
           (preview_shares(&layout->preview, 1, 0) && !layout_is_index(layout, 0));
}

static int32_t count_lengths(const preview_t *preview)
{
    int32_t lengths = 0;
    for (int32_t c = 0; c < preview->widest; c++)
        if (preview_filled(preview, c + 1) < preview_filled(preview, c))
            lengths++;
    return lengths;
}

/* Whether every name of the later columns begins a row, as where NetworkX gives each vertex one. */
static bool all_have_rows(const preview_t *preview)
{
    for (int32_t i = 0; i < preview->count; i++)
        for (int32_t c = 1; c < preview->row[i].count; c++)
            if (preview_uses(preview, 0, preview->row[i].fields[c]) == 0)
                return false;
    return true;
}

/* Each vertex begins one row, and the rows are no edges: one is a lone vertex, they have many
 * lengths, or where a weight would be they have names. */
bool is_adjacency_list(const layout_t *layout)
{
    const preview_t *preview = &layout->preview;
    const bool titled = layout->header_line > 0;
    if (has_numbered_titles(layout))
        return true;
    if (layout->named || preview->widest < 2 || preview_shares(preview, 0, 0))
        return false;
    if (preview->narrowest == 1 && preview->count > 2 && all_have_rows(preview))
        return true;
    const int32_t lengths = count_lengths(preview);
    bool numbers = !titled, known = false;
    for (int32_t c = 2; c < preview->widest; c++) {
        if (preview_only(preview, c, is_number) && preview_only(preview, 1, is_word))
            return false;
        numbers = numbers && preview_only(preview, c, is_whole);
        known = known || preview_shares(preview, c, 0) || preview_shares(preview, c, 1);
    }
    if (preview_count(preview, 2, is_word) == 0)
        return numbers && (lengths >= 4 || (lengths == 3 && preview->widest >= 5));
    if (lengths >= 3)
        return known || preview->count == PREVIEW_ROWS;
    return known && preview_shares(preview, 1, 0) && (lengths > 1 || !titled);
}

void read_adjacency_list(reader_t *reader, layout_t *layout)
{
    rows_t *rows = &layout->rows;
    const row_t *row = &rows->row;
    rows->lone_names = true;
    rows_widen(rows);
    const int32_t first = rows->header.count > 0 && layout_title(layout, 0).length == 0 &&
                          preview_counts_rows(&layout->preview);
    const bool colons =
        rows->separator == ' ' && span_ends(preview_field(&layout->preview, 0, first), ":");
    while (rows_next(rows)) {
        span_t name = row_field(row, first);
        if (colons && name.length > 1) {
            if (span_ends(name, ":"))
                name.length--;
        }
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
    note_similar_names(&reader->text, &reader->names, "vertices");
}
