/* What the reader of any format starts from and fills in. */
#ifndef TSCD_IO_READER_H
#define TSCD_IO_READER_H

#include "graph/edges.h"
#include "io/number.h"

/* What a format that declares its vertices says of one. */
typedef struct {
    span_t label;
    int64_t line; /* of its declaration; negated, of its first use while it has none */
} entry_t;

typedef struct {
    text_t text;
    tscd_read_options options;
    edges_t edges;
    names_t names;
    bool directed;
    int32_t source, sink;
    double *vertex_weights; /* a row of `weight_count` for each vertex */
    int32_t weight_count;
    int64_t *vertex_line; /* set by a format that must list every edge at both ends */
    int64_t declared_edges;
    int64_t weighted, unweighted; /* edges that came with and without a weight */
    entry_t *entries;
    int64_t entry_count, entry_room;
} reader_t;

/* A tscd_format for the text, from its content and name. Fails on formats that are not read. */
int32_t recognise_format(const text_t *text);

void read_edge_list(reader_t *reader);
void read_sif(reader_t *reader);
void read_metis(reader_t *reader);
void read_dimacs(reader_t *reader);
void read_matrix_market(reader_t *reader);
void read_gml(reader_t *reader);
void read_graphml(reader_t *reader);
void read_pajek(reader_t *reader);

/* Reads the roster that the options name, once the graph has its names. */
void read_nodes(reader_t *reader);

/* What can be checked of a METIS file only once its edges are paired up. */
void check_metis_edges(reader_t *reader, const tscd_graph *graph);

/* The vertex of that name, which is added if it is new. */
static inline int32_t reader_vertex(reader_t *reader, span_t name)
{
    return names_add(reader->text.run, &reader->names, text_checked_name(&reader->text, name));
}

/* Adds an edge whose weight is written in `weight`; an empty one is 1. */
void reader_add(reader_t *reader, int32_t from, int32_t to, span_t weight);

/* How well an attribute's name says that it holds the weights: 0 not at all, and at most SURE. */
enum {
    SURE = 3
};
int32_t reader_weight_rank(const reader_t *reader, span_t name);

/* ---- For formats that number their vertices from 1 ---- */

/* A count from a header; `what` is for the message. */
int64_t reader_count(const reader_t *reader, span_t word, const char *what);

/* Makes the vertices that a header declares, unless they are too many to believe. */
void reader_number_vertices(reader_t *reader, span_t count);

NORETURN void reader_refuse_number(const reader_t *reader, span_t word);

static inline int32_t reader_numbered(const reader_t *reader, span_t word)
{
    const int64_t number = number_whole(word);
    if (number < 1 || number > reader->names.count)
        reader_refuse_number(reader, word);
    return (int32_t)(number - 1);
}

void reader_check_count(const reader_t *reader, const char *what, int64_t declared, int64_t found);

/* Takes the next line that is neither empty nor a comment starting with `sign`, trimmed. */
bool reader_line(text_t *text, char sign, span_t *line);

/* ---- For formats that declare their vertices, perhaps after the edges that use them ---- */

int32_t reader_mention(reader_t *reader, span_t id);
void reader_declare(reader_t *reader, int32_t v, span_t label);
void reader_check_declared(reader_t *reader);

/* Names the vertices by their labels, if those are all distinct. */
void reader_use_labels(reader_t *reader);

#endif
