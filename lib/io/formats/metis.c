/* METIS: a header `n m [fmt [ncon]]`, then a line of neighbours for each vertex. The digits of fmt
 * say whether there are vertex sizes, ncon vertex weights, and a weight after each neighbour. */
#include "io/formats/metis.h"

#include "base/threads.h"

enum {
    PIECE_BYTES = 1 << 18
};

typedef struct {
    int64_t edges, vertex_weights;
    bool sizes, edge_weights;
} header_t;

static header_t read_header(reader_t *reader)
{
    text_t *text = &reader->text;
    span_t line;
    if (!reader_line(text, '%', &line))
        text_fail(text,
                  "there is no header; a METIS file begins with its numbers of vertices and edges");
    line = span_before(line, '%');
    const span_t vertices = span_word(&line);
    header_t header = {.edges = reader_count(reader, span_word(&line), "edges")};
    const span_t code_word = span_word(&line), kinds = span_word(&line);
    const int64_t code = code_word.length > 0 ? number_whole(code_word) : 0;
    if (code < 0 || code > 111 || code % 10 > 1 || code / 10 % 10 > 1 || line.length > 0)
        text_fail(text, "a METIS header is two counts and perhaps a code of 0s and 1s; mend it, or "
                        "name another --format");
    header.sizes = code / 100;
    header.edge_weights = code % 10;
    if (code / 10 % 10)
        header.vertex_weights =
            kinds.length > 0 ? MAX(reader_count(reader, kinds, "vertex weights"), 1) : 1;
    if (header.vertex_weights > MAX_WEIGHTS)
        text_note(text, "each vertex has %" PRId64 " weights; only the first %d are balanced",
                  header.vertex_weights, MAX_WEIGHTS);
    reader_number_vertices(reader, vertices);
    return header;
}

static span_t required_weight(const text_t *text, span_t *line)
{
    const span_t word = span_word(line);
    if (word.length == 0)
        text_fail(text,
                  "a weight that the header's code promises is missing; the file may be cut short");
    return word;
}

/* Whole lines of the file, which one task reads. */
typedef struct {
    char *start;
    int64_t lines, rows, arcs; /* in it, and then before it; a row is a line that is no comment */
} metis_piece_t;

typedef struct {
    reader_t *reader;
    header_t header;
    metis_piece_t *pieces;
} body_t;

static bool next_row(text_t *text, span_t *row)
{
    while (text_line(text, row)) {
        *row = span_trim(*row);
        if (row->length == 0 || *row->at != '%') {
            *row = span_before(*row, '%');
            return true;
        }
    }
    return false;
}

static text_t piece_text(run_t *run, const body_t *body, int32_t task)
{
    const metis_piece_t *piece = &body->pieces[task];
    return (text_t){run,          body->reader->text.name, piece->start,
                    piece->start, piece[1].start,          .line = piece->lines};
}

static void count_piece(run_t *run, void *data, int32_t task)
{
    const body_t *body = data;
    const header_t header = body->header;
    text_t text = piece_text(run, body, task);
    int64_t rows = 0, arcs = 0;
    for (span_t row; next_row(&text, &row); rows++) {
        int64_t words = row.length > 0;
        for (size_t i = 1; i < row.length; i++)
            if (is_blank(row.at[i - 1]) > is_blank(row.at[i]))
                words++;
        words = MAX(0, words - header.vertex_weights - (header.sizes ? 1 : 0));
        arcs += header.edge_weights ? (words + 1) / 2 : words;
    }
    body->pieces[task].lines = text.line;
    body->pieces[task].rows = rows;
    body->pieces[task].arcs = arcs;
}

static void read_vertex_weights(const body_t *body, const text_t *text, int64_t v, span_t *row)
{
    const reader_t *reader = body->reader;
    if (body->header.sizes)
        reader->vertex_sizes[v] = number_weight(text, required_weight(text, row), false);
    for (int64_t i = 0; i < body->header.vertex_weights; i++) {
        const span_t word = required_weight(text, row);
        const double weight = i < reader->weight_count ? number_weight(text, word, false) : 0;
        if (i < reader->weight_count && reader->vertex_weights)
            reader->vertex_weights[v * reader->weight_count + i] = weight;
    }
}

static void read_piece(run_t *run, void *data, int32_t task)
{
    const body_t *body = data;
    reader_t own = *body->reader;
    const edges_t edges = own.edges;
    int64_t v = body->pieces[task].rows, a = body->pieces[task].arcs;
    own.text = piece_text(run, body, task);
    for (span_t row; next_row(&own.text, &row); v++) {
        if (v >= own.names.count && row.length == 0)
            continue;
        if (v >= own.names.count)
            text_fail(&own.text,
                      "the header declares %" PRId32 " vertices, but here is a line for one more; "
                      "mend the header, or name another --format",
                      own.names.count);
        own.vertex_line[v] = own.text.line;
        run_checkpoint(run, (int64_t)row.length / 2);
        read_vertex_weights(body, &own.text, v, &row);
        for (; row.length > 0; a++) {
            edges.to[a] = reader_numbered(&own, span_word(&row));
            const span_t word = body->header.edge_weights ? required_weight(&own.text, &row) : row;
            if (edges.weight)
                edges.weight[a] = number_weight(&own.text, word, own.options.infinite);
        }
        edges.first[v + 1] = a;
    }
}

/* Cuts the rest of the text into pieces and counts what comes before each, and before the end. */
static int32_t survey_pieces(body_t *body)
{
    const text_t *text = &body->reader->text;
    const int32_t count = share_count(text->end - text->at, PIECE_BYTES);
    metis_piece_t *pieces = body->pieces = ZEROED(text->run, metis_piece_t, count + 1);
    pieces[0].start = text->at;
    for (int32_t i = 1; i <= count; i++) {
        char *const from = text->at + MIN(i * (int64_t)PIECE_BYTES, text->end - text->at) - 1;
        pieces[i].start = from < pieces[i - 1].start ? pieces[i - 1].start : strchr(from, '\n') + 1;
    }
    parallel_for(text->run, count, count_piece, body);
    metis_piece_t sum = {.lines = text->line};
    for (int32_t i = 0; i <= count; i++) {
        const metis_piece_t own = pieces[i];
        pieces[i] = (metis_piece_t){own.start, sum.lines, sum.rows, sum.arcs};
        sum =
            (metis_piece_t){NULL, sum.lines + own.lines, sum.rows + own.rows, sum.arcs + own.arcs};
    }
    return count;
}

void read_metis(reader_t *reader)
{
    text_t *text = &reader->text;
    run_t *const run = text->run;
    body_t body = {reader, read_header(reader), NULL};
    const header_t header = body.header;
    const int32_t n = reader->names.count, pieces = survey_pieces(&body);
    const metis_piece_t all = body.pieces[pieces];
    const int32_t v = (int32_t)MIN(all.rows, n);
    reader->directed = false;
    reader->vertex_line = NEW(run, int64_t, n);
    if (header.sizes)
        reader->vertex_sizes = ZEROED(run, double, n);
    if (!reader->options.unweighted)
        reader->weight_count = (int32_t)MIN(header.vertex_weights, MAX_WEIGHTS);
    /* A weight takes two bytes, so a header cannot ask for more memory than its file could fill. */
    if ((int64_t)v * reader->weight_count <= text->end - text->at)
        reader->vertex_weights = NEW(run, double, (int64_t)v * reader->weight_count);
    const bool weighted = header.edge_weights && !reader->options.unweighted;
    reader->edges = (edges_t){all.arcs, .to = NEW(run, int32_t, all.arcs),
                              .first = NEW(run, int64_t, (int64_t)n + 1), .rows = v,
                              .weight = weighted ? NEW(run, double, all.arcs) : NULL};
    reader->edges.first[0] = 0;
    parallel_for(run, pieces, read_piece, &body);
    *(weighted ? &reader->weighted : &reader->unweighted) = all.arcs;
    text->line = all.lines;
    for (int32_t missing = v; missing < n; missing++)
        reader->vertex_line[missing] = all.lines;
    /* Editors drop the empty lines of the last vertices; if no edge is missing, nothing is. */
    if (header.vertex_weights > 0 || reader->edges.count / 2 < header.edges || n - v > 1 + v)
        reader_check_count(reader, "vertices", n, v);
    if (v < n)
        text_note(text, "vertices that have no line, and were taken to be isolated: %" PRId32,
                  n - v);
    reader->declared_edges = header.edges;
}

void check_metis_edges(reader_t *reader, const tscd_graph *graph)
{
    if (!graph->mirrored) {
        const int32_t u = graph->unmirrored[0], v = graph->unmirrored[1];
        reader->text.line = reader->vertex_line[u];
        text_fail(&reader->text,
                  "vertex %" PRId32 " lists %" PRId32 ", but %" PRId32 " does not list %" PRId32
                  " back with the same weight; METIS needs every edge at both ends",
                  u + 1, v + 1, v + 1, u + 1);
    }
    const int64_t listed = tscd_graph_edges(graph) + graph->merged;
    if (reader->declared_edges != (listed + graph->loops) / 2 &&
        reader->declared_edges != listed / 2 + graph->loops)
        reader_check_count(reader, "edges", reader->declared_edges, listed / 2);
}
