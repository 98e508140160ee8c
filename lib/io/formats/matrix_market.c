/* Matrix Market: entry (i, j) of a square matrix is an edge from i to j. */
#include "io/formats/matrix_market.h"

typedef struct {
    bool dense, pattern, symmetric, skew;
} banner_t;

static banner_t read_banner(reader_t *reader)
{
    text_t *text = &reader->text;
    span_t line;
    if (!reader_line(text, '\n', &line) || !span_ends(span_word(&line), "%MatrixMarket") ||
        !span_is(span_word(&line), "matrix"))
        text_fail(text, "a Matrix Market file begins with '%%%%MatrixMarket matrix'; add that, or "
                        "name another --format");
    const span_t layout = span_word(&line), field = span_word(&line), symmetry = span_word(&line);
    const banner_t banner = {span_is(layout, "array"), span_is(field, "pattern"),
                             span_ends(symmetry, "symmetric") || span_is(symmetry, "hermitian"),
                             span_starts(symmetry, "skew")};
    if ((!banner.dense && !span_is(layout, "coordinate")) ||
        (!banner.symmetric && !span_is(symmetry, "general")))
        text_fail(text, "the banner must go on with 'coordinate' or 'array', a field, and "
                        "'general' or a symmetry; mend it");
    if (!title_is(field, " real double integer unsignedinteger complex pattern ") ||
        (banner.dense && banner.pattern))
        text_fail(text, "the banner's field must be real, integer, complex or, with coordinates, "
                        "pattern; mend it");
    if (!reader->options.unweighted && (span_is(field, "complex") || banner.skew))
        text_fail(text, "the entries are complex or negative, which weights cannot be; read the "
                        "pattern with --unweighted");
    return banner;
}

/* Column by column; a symmetric matrix has only its lower triangle. */
static void read_array(reader_t *reader, banner_t banner)
{
    const int64_t n = reader->names.count;
    const int64_t triangle = n * (banner.skew ? n - 1 : n + 1) / 2;
    const int64_t declared = banner.symmetric ? triangle : n * n;
    int64_t found = 0;
    int32_t row = banner.skew, column = 0;
    for (span_t line; reader_line(&reader->text, '%', &line); found++) {
        const span_t word = span_word(&line);
        double value = number_entry(&reader->text, word);
        if (found >= declared)
            continue;
        if (value != 0 || (number_parse(span_word(&line), '.', &value) && value != 0))
            reader_add(reader, row, column, row == column ? span_of("1") : word);
        row++;
        if (row == n) {
            column++;
            row = banner.symmetric ? column : 0;
            if (banner.symmetric && banner.skew)
                row++;
        }
    }
    reader_check_count(reader, "entries", declared, found);
}

void read_matrix_market(reader_t *reader)
{
    text_t *text = &reader->text;
    const banner_t banner = read_banner(reader);
    span_t line = {"", 0};
    if (!reader_line(text, '%', &line))
        text_fail(text, "the line with the matrix's size is missing; the file may be cut short");
    const span_t rows = span_word(&line), columns = span_word(&line);
    if (reader_count(reader, rows, "rows") != reader_count(reader, columns, "columns"))
        text_fail(text,
                  "the matrix is %.*s by %.*s, but a graph's is square; save a bipartite graph as "
                  "an edge list",
                  QUOTE(rows), QUOTE(columns));
    reader_number_vertices(reader, rows);
    reader->directed = reader->directed && !banner.symmetric;
    if (banner.dense) {
        read_array(reader, banner);
        return;
    }
    const int64_t declared = reader_count(reader, span_word(&line), "entries");
    while (reader_line(text, '%', &line)) {
        const int32_t from = reader_numbered(reader, span_word(&line)),
                      to = reader_numbered(reader, span_word(&line));
        const span_t weight = span_word(&line);
        if (!banner.pattern && weight.length == 0)
            text_fail(text, "the entry has no value; the file may be cut short, or its banner "
                            "should say 'pattern'");
        /* The diagonal is dropped, so its sign does not matter. */
        const span_t stated = from == to ? span_of("1") : weight;
        reader_add(reader, from, to, banner.pattern ? span_of("") : stated);
    }
    reader_check_count(reader, "entries", declared, reader->edges.count);
}
