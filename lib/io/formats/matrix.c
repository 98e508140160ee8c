/* Adjacency matrices as tables, with or without names along the top and down the side. */
#include "io/formats/matrix.h"

#include "io/text/decimal.h"
#include "io/text/json.h"

/* A smaller square of numbers may as well be a few edges. */
enum {
    TELLING_SIDE = 5
};

typedef struct {
    int64_t rows; /* with the top */
    int32_t top_width, widest;
    bool words;     /* the first row can be nothing but names */
    bool top, side; /* there are names along them */
    int64_t n;
} outline_t;

static int32_t label_columns(const outline_t *outline)
{
    return outline->side ? 1 : 0;
}

static bool is_cell(span_t field)
{
    return is_number(field) || span_is(field, "true") || span_is(field, "false");
}

static bool is_label(span_t field)
{
    return field.length > 0 && !is_cell(field);
}

static double cell_value(span_t field)
{
    double value;
    return number_parse_either(field, &value) ? value : span_is(field, "true");
}

/* Gives up as soon as there are too many rows for a square, unless `whole`. */
static outline_t find_outline(layout_t *layout, bool whole)
{
    const preview_t *preview = &layout->preview, below = preview_from(preview, 1);
    if (whole || preview->widest > MAX_COLUMNS / 2)
        rows_widen(&layout->rows);
    text_t text;
    rows_t ahead = rows_fork(&layout->rows, &text);
    outline_t outline = {0};
    for (; (whole || outline.rows <= outline.top_width + 1) && rows_scan(&ahead, true);
         outline.rows++) {
        if (outline.rows == 0)
            outline.top_width = ahead.row.count;
        else
            outline.widest = MAX(outline.widest, ahead.row.count);
        run_checkpoint(text.run, ahead.row.count);
    }
    const span_t corner = preview_field(preview, 0, 0);
    const int32_t first = span_number(preview_field(preview, 0, 1));
    outline.side =
        preview_count(&below, 0, is_label) > 0 || is_quoted(&text, preview_field(&below, 0, 0));
    outline.words = corner.length == 0
                        ? first <= 1 && span_number(preview_field(preview, 0, 2)) == first + 1
                        : is_label(corner) && !outline.side;
    for (int32_t c = 1; c < preview->widest; c++)
        outline.words = outline.words || is_label(preview_field(preview, 0, c));
    outline.top = layout->asked.header == TSCD_HEADER_AUTO
                      ? outline.words || outline.rows == outline.top_width + 1
                      : layout->asked.header == TSCD_HEADER_PRESENT;
    outline.n = outline.top ? outline.rows - 1 : outline.rows;
    outline.side = outline.side || MAX(outline.widest, outline.top_width) == outline.n + 1;
    return outline;
}

static bool is_square(const outline_t *outline)
{
    const int64_t width = outline->n + label_columns(outline);
    return outline->n > 0 && outline->widest <= width &&
           (outline->top_width == width || (outline->top && outline->top_width == outline->n));
}

/* What the first rows of a square show. */
typedef struct {
    bool same_names, counting; /* the top: it is the side again; it is 0, 1, 2 and so on */
    bool symmetric, hollow;    /* hollow: the diagonal is 0 */
    bool loops;                /* a row begins with two zeros, as no edge does */
} evidence_t;

static evidence_t gather_evidence(const preview_t *preview, const outline_t *outline)
{
    const preview_t body = preview_from(preview, outline->top);
    const int32_t side = outline->side, corner = outline->top_width > outline->n;
    evidence_t evidence = {outline->top && outline->side, true, true, true, false};
    for (int32_t i = 0; i < body.count; i++) {
        const span_t title = preview_field(preview, 0, corner + i);
        const row_t *row = &body.row[i];
        evidence.same_names &= span_equal(title, row->fields[0]);
        evidence.counting &= span_number(title) == i;
        evidence.hollow &= cell_value(row_field(row, side + i)) == 0;
        evidence.loops |=
            cell_value(row_field(row, side)) == 0 && cell_value(row_field(row, side + 1)) == 0;
        for (int32_t j = 0; j < i; j++)
            evidence.symmetric &= cell_value(row_field(row, side + j)) ==
                                  cell_value(preview_field(&body, j, side + i));
    }
    return evidence;
}

static bool is_bit(span_t field)
{
    return is_number(field) && (cell_value(field) == 0 || cell_value(field) == 1);
}

bool is_matrix(layout_t *layout)
{
    const preview_t *preview = &layout->preview, below = preview_from(preview, 1);
    if (preview_field(preview, 0, 0).length == 0 && is_word(preview_field(preview, 0, 1)) &&
        below.count > 1 && span_equal(preview_field(preview, 0, 1), below.row[0].fields[0]) &&
        span_equal(preview_field(preview, 0, 2), below.row[1].fields[0]))
        return true; /* whatever is amiss further on is then a matrix's fault */
    bool bits = below.count > 1 && below.widest >= TELLING_SIDE;
    for (int32_t c = 1; c < below.widest; c++) {
        if (preview_count(&below, c, is_label) > 0)
            return false;
        bits = bits && preview_only(&below, c, is_bit);
    }
    const outline_t outline = find_outline(layout, false);
    if (!is_square(&outline) && bits)
        text_fail(layout->rows.text,
                  "this looks like a matrix that is not square, which is not read; save its edges "
                  "as a list, or if it is one, give --format edgelist");
    if (!is_square(&outline) || outline.n < 2)
        return false;
    const evidence_t is = gather_evidence(preview, &outline);
    const bool large = outline.n >= TELLING_SIDE;
    if (is.same_names && (outline.words || large))
        return true;
    if (outline.n < 3 || below.narrowest < MIN(outline.n + label_columns(&outline), MAX_COLUMNS))
        return false;
    if (is.symmetric && is.hollow)
        return true;
    if (outline.top && !outline.words && !is.counting)
        return false;
    if (large && (is.symmetric || is.hollow || (is.loops && !(outline.top && outline.side))))
        return true;
    if (is.hollow || large)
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
    row_t header = {rows->header.fields, 0};
    if (outline.top && rows_scan(rows, false)) {
        const int32_t corner = rows->row.count > n;
        header.count = rows->row.count - corner;
        COPY(header.fields, rows->row.fields + corner, header.count);
        layout->header_line = text->line;
    }
    if (!outline.top && !outline.side)
        reader->names = names_numbered(text->run, n);
    for (int32_t c = 0; c < header.count && !outline.side; c++)
        name_vertex(reader, header.fields[c]);
    marks_t marks = {.separator = rows->separator};
    for (int32_t v = 0; v < n && rows_scan(rows, false); v++) {
        if (outline.side)
            name_vertex(reader, rows->row.fields[0]);
        const int32_t first = label_columns(&outline), entries = rows->row.count - first;
        if (rows->separator == ' ' && entries != n)
            text_fail(text,
                      "the row has %" PRId32 " of the matrix's %" PRId32
                      " entries; the file may be cut short",
                      entries, n);
        for (int32_t c = 0; c < MIN(n, entries); c++) {
            char plain[64];
            span_t cell = rows->row.fields[first + c];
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

/* The side of a square list of lists of numbers, or 0 if the JSON is something else. */
static int64_t side_of_json(text_t text, bool *hollow)
{
    int64_t rows = 0, width = 0;
    for (bool first = true; *text.at == '[' || !first; rows++) {
        if (!json_next(&text, &first, NULL))
            return rows == width && !json_peek(&text) ? rows : 0;
        if (json_peek(&text) != '[' || (rows > 0 && rows == width))
            return 0;
        int64_t count = 0;
        for (bool inner = true; json_next(&text, &inner, NULL); count++) {
            const span_t cell = json_peek(&text) == '"' ? (span_t){"", 0} : json_take(&text);
            if (!is_cell(cell))
                return 0;
            *hollow = *hollow && (count != rows || cell_value(cell) == 0);
        }
        if (rows > 0 && count != width)
            return 0;
        width = count;
    }
    return 0;
}

bool unwrap_json_matrix(text_t *text, bool wanted)
{
    text_t ahead = *text;
    bool hollow = true;
    ahead.line = 1;
    json_peek(&ahead);
    const int64_t side = side_of_json(ahead, &hollow);
    if (side < 2)
        return false;
    if (!wanted && side < 4 && !(side == 3 && hollow)) {
        text_note(text, "the array is square, but was read as a list of edges; if it is an "
                        "adjacency matrix, give --format matrix");
        return false;
    }
    for (char *at = text->at; at + 1 < text->end; at++)
        if (strchr("[],\n", *at))
            *at = *at == ']' ? '\n' : ' ';
    return true;
}
