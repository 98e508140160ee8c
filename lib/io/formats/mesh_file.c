/* METIS's meshes: a header `elements [weights]`, then a line for each element, with so many weights
 * and then its nodes, numbered from 1. */
#include "io/formats/mesh_file.h"

#include "graph/mesh.h"

typedef struct {
    int64_t *first, first_room;
    int32_t *node;
    int64_t node_room, weight_room;
    int32_t count, nodes;
} elements_t;

bool fits_mesh_header(text_t text)
{
    span_t header, line;
    if (!reader_line(&text, '%', &header))
        return false;
    const int64_t declared = number_whole(span_word(&header));
    if (header.length == 0)
        return true;
    const int64_t weights = number_whole(span_word(&header));
    int64_t rows = 0;
    for (; reader_line(&text, '%', &line); rows++) {
        for (int64_t i = 0; i < MIN(weights, MAX_WEIGHTS); i++)
            span_word(&line);
        if (weights > 0 && span_word(&line).length == 0)
            return false;
        if (line.length == 0)
            return false;
    }
    return header.length == 0 && weights >= 0 && weights <= MAX_WEIGHTS && rows == declared;
}

static void read_element(reader_t *reader, elements_t *elements, span_t line)
{
    text_t *text = &reader->text;
    const int64_t e = elements->count, width = reader->weight_count;
    RESERVE(text->run, reader->vertex_weights, elements->weight_room, (e + 1) * width);
    for (int64_t i = 0; i < width && line.length > 0; i++)
        reader->vertex_weights[e * width + i] = number_weight(text, span_word(&line), false);
    if (line.length == 0)
        text_fail(
            text,
            "the element has no nodes after its %" PRId64
            " weights; a second number in the header counts weights, not METIS 4's kind of element",
            width);
    int64_t end = elements->first[e];
    for (; line.length > 0; end++) {
        const span_t word = span_word(&line);
        const int64_t node = number_whole(word);
        if (node < 1 || node > MAX_VERTICES)
            text_fail(text, "'%.*s' is no node; nodes are numbered from 1", QUOTE(word));
        RESERVE(text->run, elements->node, elements->node_room, end + 1);
        elements->node[end] = (int32_t)(node - 1);
        elements->nodes = MAX(elements->nodes, (int32_t)node);
    }
    RESERVE(text->run, elements->first, elements->first_room, e + 2);
    elements->first[e + 1] = end;
    elements->count++;
}

/* Returns the number of elements. */
static int64_t read_mesh_header(reader_t *reader)
{
    span_t header = span_of("");
    reader_line(&reader->text, '%', &header);
    header = span_before(header, '%');
    const span_t count = span_word(&header), weights = span_word(&header);
    const int64_t width = weights.length > 0 ? number_whole(weights) : 0;
    if (number_whole(count) < 0 || width < 0 || width > MAX_WEIGHTS || header.length > 0)
        text_fail(&reader->text,
                  "a METIS mesh begins with its number of elements, and perhaps of their weights, "
                  "up to %d; mend that, or name another --format",
                  MAX_WEIGHTS);
    reader->weight_count = (int32_t)width;
    return number_whole(count);
}

/* Fails if they are too many to believe. */
static void number_mesh_vertices(reader_t *reader, int32_t count)
{
    char digits[16];
    (void)snprintf(digits, sizeof digits, "%" PRId32, count);
    reader_number_vertices(reader, span_of(digits));
}

void read_mesh(reader_t *reader)
{
    text_t *text = &reader->text;
    const tscd_read_options *options = &reader->options;
    const int64_t declared = read_mesh_header(reader);
    elements_t elements = {.first = ZEROED(text->run, int64_t, 1),
                           .first_room = 1,
                           .node = NEW(text->run, int32_t, 0)};
    for (span_t line; elements.count < MAX_VERTICES && reader_line(text, '%', &line);)
        read_element(reader, &elements, span_trim(span_before(line, '%')));
    reader_check_count(reader, "elements", declared, elements.count);
    const mesh_t mesh = {elements.count, elements.nodes, elements.first, elements.node};
    reader->directed = false;
    if (options->nodal && reader->weight_count > 0)
        text_note(text, "the elements' weights were ignored, since the nodes are the vertices");
    if (options->nodal || options->unweighted)
        reader->weight_count = 0;
    number_mesh_vertices(reader, mesh.nodes);
    if (options->nodal) {
        mesh_nodal_edges(text->run, &mesh, &reader->edges);
    } else {
        number_mesh_vertices(reader, mesh.elements);
        mesh_dual_edges(text->run, &mesh, options->shared_nodes, &reader->edges);
    }
    memory_drop(text->run, elements.first);
    memory_drop(text->run, elements.node);
}
