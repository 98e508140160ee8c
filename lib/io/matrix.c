/* Adjacency matrices as tables, with or without names along the top and down the side. */
#include "io/reader.h"

/* A smaller square of numbers may as well be a few edges. */
enum {
    TELLING_SIDE = 5
};

typedef struct {
    int64_t rows; /* with the top */
    int32_t top_width, widest, narrowest;
    bool top_words;  /* the first row has a field that is no number, or none at its start */
    bool top_counts; /* it is 0, 1, 2 and so on */
    bool side_words; /* a later row begins with no number */
    bool numeric;    /* the rest is numbers */
    /* What follows from those: */
    bool top, side;
    int64_t n;
} outline_t;

static bool is_cell(span_t field)
{
    return field.length == 0 || is_number(field) || span_is(field, "true") ||
           span_is(field, "false");
}

/* Gives up as soon as there are too many rows for a square, unless `whole`. */
static outline_t find_outline(layout_t *layout, bool whole)
{
    text_t text;
    rows_t ahead = rows_fork(&layout->rows, &text);
    if (rows_scan(&ahead, true) && (whole || ahead.row.count > MAX_COLUMNS / 2))
        rows_widen(&layout->rows);
    ahead = rows_fork(&layout->rows, &text);
    const row_t *row = &ahead.row;
    outline_t outline = {.narrowest = INT32_MAX, .numeric = true, .top_counts = true};
    for (; (whole || (outline.numeric && outline.rows <= outline.top_width + 1)) &&
           rows_scan(&ahead, true);
         outline.rows++) {
        const bool first = outline.rows == 0;
        for (int32_t c = 0; c < row->count; c++) {
            const bool word =
                !is_cell(row->fields[c]) || (c == 0 && is_quoted(&text, row->fields[c]));
            outline.top_words = outline.top_words || (first && word && (c > 0 || row->count == 1));
            outline.top_counts = outline.top_counts && (!first || span_number(row->fields[c]) == c);
            outline.side_words = outline.side_words || (!first && c == 0 && word);
            outline.numeric = outline.numeric && (first || c == 0 || !word);
        }
        outline.top_words =
            outline.top_words ||
            (first && row->fields[0].length == 0 && span_number(row_field(row, 1)) <= 1 &&
             span_number(row_field(row, 2)) == span_number(row_field(row, 1)) + 1);
        outline.top_width = first ? row->count : outline.top_width;
        outline.widest = first ? 0 : MAX(outline.widest, row->count);
        outline.narrowest = first ? INT32_MAX : MIN(outline.narrowest, row->count);
        run_checkpoint(text.run, row->count);
    }
    const int32_t wish = layout->options.header;
    outline.top = wish == TSCD_HEADER_AUTO
                      ? outline.top_words || outline.rows == outline.top_width + 1
                      : wish == TSCD_HEADER_PRESENT;
    outline.n = outline.rows - outline.top;
    outline.side = outline.side_words || MAX(outline.widest, outline.top_width) == outline.n + 1;
    return outline;
}

static bool is_square(const outline_t *outline)
{
    return outline->n > 0 && outline->widest <= outline->n + outline->side &&
           (outline->top_width == outline->n + outline->side ||
            (outline->top && outline->top_width == outline->n));
}

static double cell_value(span_t field)
{
    double value;
    return number_parse_either(field, &value) ? value : span_is(field, "true");
}

typedef struct {
    bool same_names, hollow, symmetric; /* hollow: the diagonal is 0 */
    int64_t zeros;
} evidence_t;

/* Keeps the top as the header. */
static void pass_top(rows_t *rows, const outline_t *outline, bool peek)
{
    if (!outline->top || !rows_scan(rows, peek))
        return;
    const int32_t corner = rows->row.count > outline->n;
    rows->header.count = rows->row.count - corner;
    COPY(rows->header.fields, rows->row.fields + corner, rows->header.count);
}

static evidence_t gather_evidence(const layout_t *layout, const outline_t *outline)
{
    text_t text;
    rows_t ahead = rows_fork(&layout->rows, &text);
    evidence_t evidence = {outline->top && outline->side, true, true, 0};
    double corner[TELLING_SIDE + 3][TELLING_SIDE + 3];
    pass_top(&ahead, outline, true);
    for (int32_t i = 0; rows_scan(&ahead, true); i++) {
        evidence.same_names =
            evidence.same_names && span_equal(row_field(&ahead.header, i), ahead.row.fields[0]);
        evidence.hollow =
            evidence.hollow && cell_value(row_field(&ahead.row, outline->side + i)) == 0;
        for (int32_t j = 0; j < MIN(outline->n, LENGTH(corner)); j++) {
            const double value = cell_value(row_field(&ahead.row, outline->side + j));
            evidence.zeros += value == 0;
            if (i < LENGTH(corner))
                corner[i][j] = value;
            evidence.symmetric =
                evidence.symmetric && (i >= LENGTH(corner) || j >= i || value == corner[j][i]);
        }
    }
    return evidence;
}

/* A wide table of numbers with many zeros is no list of edges, whatever else it is. */
static void refuse_oblong(layout_t *layout)
{
    census_t *census = layout->census;
    census_take(census, &layout->rows);
    int32_t zeros = 0, numbers = 0;
    for (int32_t c = 1; c < census->widest; c++) {
        zeros += census->column[c].zeros;
        numbers += census->column[c].numbers;
    }
    if (census->rows > 2 && census->narrowest + 1 >= census->widest &&
        census->widest >= TELLING_SIDE && numbers >= (census->rows - 1) * (census->widest - 1) &&
        3 * zeros > numbers && 3 * census->column[1].zeros > census->rows &&
        census_distinct(census, 1) <= 3)
        text_fail(layout->rows.text,
                  "this looks like a matrix that is not square, which is not read; save its edges "
                  "as a list, or if it is one, give --format edgelist");
}

/* An empty corner, and the same words to the right of it and below it. Whatever is amiss further on
 * is then a matrix's fault. */
static bool begins_as_matrix(const layout_t *layout)
{
    text_t text;
    rows_t ahead = rows_fork(&layout->rows, &text);
    if (!rows_scan(&ahead, true) || ahead.row.count < 3 || ahead.row.fields[0].length > 0 ||
        is_number(ahead.row.fields[1]))
        return false;
    const span_t first = ahead.row.fields[1], second = ahead.row.fields[2];
    return first.length > 0 && rows_scan(&ahead, true) && span_equal(first, ahead.row.fields[0]) &&
           rows_scan(&ahead, true) && span_equal(second, ahead.row.fields[0]);
}

bool is_matrix(layout_t *layout)
{
    if (begins_as_matrix(layout))
        return true;
    const outline_t outline = find_outline(layout, false);
    const int64_t n = outline.n;
    if (!outline.numeric || !is_square(&outline) || n < 2) {
        if (outline.numeric)
            refuse_oblong(layout);
        return false;
    }
    const evidence_t evidence = gather_evidence(layout, &outline);
    const bool full = outline.narrowest == n + outline.side;
    if (evidence.same_names && (outline.top_words || n >= TELLING_SIDE))
        return true;
    if (!full || n < 3 ||
        (outline.top && !outline.top_words && !outline.top_counts &&
         !(evidence.symmetric && evidence.hollow)))
        return false;
    if (evidence.symmetric
            ? evidence.hollow || n >= TELLING_SIDE
            : n >= TELLING_SIDE &&
                  (evidence.hollow || (evidence.zeros >= 2 * n && !(outline.top && outline.side))))
        return true;
    if (evidence.hollow || n >= TELLING_SIDE)
        text_note(layout->rows.text, "the table is square, but was read as a list of edges; if it "
                                     "is an adjacency matrix, give --format matrix");
    return false;
}

static void name_vertex(reader_t *reader, span_t name)
{
    const int32_t count = reader->names.count;
    if (reader_vertex(reader, name) < count)
        text_fail(&reader->text, "the matrix has the name '%.*s' twice; give each vertex its own",
                  QUOTE(name));
}

/* The vertex of each column: by its title if all of those are names of rows, else by its place. */
static int32_t *match_columns(reader_t *reader, const row_t *header)
{
    const int32_t n = reader->names.count;
    int32_t *vertex = NEW(reader->text.run, int32_t, n);
    bool *taken = ZEROED(reader->text.run, bool, n), matched = true;
    for (int32_t c = 0; c < n && matched; c++) {
        vertex[c] = c < header->count && header->fields[c].length > 0
                        ? names_find(&reader->names, header->fields[c])
                        : -1;
        matched = vertex[c] >= 0 && !taken[vertex[c]];
        taken[MAX(vertex[c], 0)] = true;
    }
    const span_t first = row_field(header, 0);
    if (!matched && title_stem(first).length > 1)
        text_note(&reader->text, "the columns have other names than the rows, and were taken to be "
                                 "the same vertices in the same order");
    return matched ? vertex : ints_counting(reader->text.run, n);
}

void read_matrix(reader_t *reader, layout_t *layout)
{
    const outline_t outline = find_outline(layout, true);
    rows_t *rows = &layout->rows;
    text_t *text = &reader->text;
    if (!is_square(&outline))
        text_fail(text,
                  "a matrix must be square, but this has %" PRId64 " rows and up to %" PRId32
                  " columns; check that the file is whole, and give --header or --no-header",
                  outline.rows, MAX(outline.widest, outline.top_width));
    const int32_t n = (int32_t)outline.n;
    pass_top(rows, &outline, false);
    layout->header_line = outline.top ? text->line : 0;
    const row_t header = rows->header;
    rows->header.count = 0;
    if (!outline.top && !outline.side)
        reader->names = names_numbered(text->run, n);
    for (int32_t c = 0; c < header.count && !outline.side; c++)
        name_vertex(reader, header.fields[c]);
    marks_t marks = {.separator = rows->separator};
    for (int32_t v = 0; v < n && rows_scan(rows, false); v++) {
        if (outline.side)
            name_vertex(reader, rows->row.fields[0]);
        if (rows->separator == ' ' && rows->row.count != n + outline.side)
            text_fail(text,
                      "the row has %" PRId32 " of the matrix's %" PRId32
                      " entries; the file may be cut short",
                      rows->row.count - outline.side, n);
        for (int32_t c = 0; c < MIN(n, rows->row.count - outline.side); c++) {
            char plain[64];
            span_t cell = rows->row.fields[c + outline.side];
            cell = span_is(cell, "true") ? span_of("1")
                                         : marks_plain(&marks, text, cell, plain, sizeof plain);
            if (cell.length > 0 && !span_is(cell, "false") && number_entry(text, cell) != 0)
                reader_add(reader, v, c, cell);
        }
        run_checkpoint(text->run, n);
    }
    if (reader->names.count != n)
        text_fail(text, "the matrix has %" PRId32 " names for %" PRId32 " rows; mend its header",
                  reader->names.count, n);
    marks_refuse_doubtful(&marks, text);
    const int32_t *vertex = match_columns(reader, &header);
    for (int64_t i = 0; i < reader->edges.count; i++)
        reader->edges.to[i] = vertex[reader->edges.to[i]];
}
