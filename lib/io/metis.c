/* METIS: a header `n m [fmt [ncon]]`, then a line of neighbours for each vertex. The digits of fmt
 * say whether there are vertex sizes, ncon vertex weights, and a weight after each neighbour. */
#include "io/reader.h"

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
            kinds.length > 0 ? reader_count(reader, kinds, "vertex weights") : 1;
    if (header.vertex_weights > MAX_WEIGHTS)
        text_note(text, "each vertex has %" PRId64 " weights; only the first %d are balanced",
                  header.vertex_weights, MAX_WEIGHTS);
    if (header.sizes)
        text_note(text, "the vertex sizes were ignored");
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

static void read_vertex(reader_t *reader, const header_t *header, int32_t v, span_t line)
{
    const text_t *text = &reader->text;
    reader->vertex_line[v] = text->line;
    if (header->sizes)
        required_weight(text, &line);
    for (int64_t i = 0; i < header->vertex_weights; i++) {
        const span_t weight = required_weight(text, &line);
        if (i < reader->weight_count)
            reader->vertex_weights[(int64_t)v * reader->weight_count + i] =
                number_weight(text, weight);
    }
    while (line.length > 0) {
        const int32_t u = reader_numbered(reader, span_word(&line));
        reader_add(reader, v, u,
                   header->edge_weights ? required_weight(text, &line) : (span_t){"", 0});
    }
}

void read_metis(reader_t *reader)
{
    text_t *text = &reader->text;
    const header_t header = read_header(reader);
    const int32_t n = reader->names.count;
    reader->directed = false;
    reader->vertex_line = ZEROED(text->run, int64_t, n);
    if (!reader->options.unweighted)
        reader->weight_count = (int32_t)MIN(header.vertex_weights, MAX_WEIGHTS);
    /* A weight takes two bytes, so a header cannot ask for more memory than its file could fill. */
    reader->vertex_weights =
        NEW(text->run, double,
            MIN((int64_t)n * reader->weight_count, text->end - text->at + MAX_WEIGHTS));
    edges_reserve(text->run, &reader->edges, 2 * MIN(header.edges, (text->end - text->at) / 4));
    int32_t v = 0;
    for (span_t line; text_line(text, &line);) {
        line = span_trim(line);
        if (span_starts(line, "%") || (v == n && line.length == 0))
            continue;
        if (v == n)
            text_fail(text,
                      "the header declares %" PRId32 " vertices, but here is a line for one more; "
                      "mend the header, or name another --format",
                      n);
        read_vertex(reader, &header, v++, line);
    }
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
