/* What the reader of any format starts from and fills in. */
#ifndef TSCD_IO_FORMATS_READER_H
#define TSCD_IO_FORMATS_READER_H

#include "graph/edges.h"
#include "io/table/layout.h"

#define PACE_PROBLEMS " tw td tdp ds vc cep tww "

/* What a format that declares its vertices says of one. */
typedef struct {
    span_t label;
    int64_t line; /* of its declaration; negated, of its first use while it has none */
} entry_t;

typedef struct {
    text_t text;
    tscd_read_options options;
    int32_t format;
    char *layout; /* of a table, in words */
    edges_t edges;
    names_t names;
    bool directed;
    int32_t source, sink;
    double *vertex_weights; /* a row of `weight_count` for each vertex */
    int32_t weight_count;
    double *vertex_sizes;
    int64_t *vertex_line; /* set by a format that must list every edge at both ends */
    int64_t declared_edges;
    int64_t weighted, unweighted; /* edges that came with and without a weight */
    names_t attributes;           /* of edges, that hold numbers */
    int32_t best_rank;            /* among those, as a weight */
    entry_t *entries;
    int64_t entry_count, entry_room;
} reader_t;

/* The vertex of that name, which is added if it is new. */
static inline int32_t reader_vertex(reader_t *reader, span_t name)
{
    return names_add(reader->text.run, &reader->names, text_checked_name(&reader->text, name));
}

/* Adds an edge whose weight is written in `weight`; an empty one is 1. */
INTERNAL void reader_add(reader_t *reader, int32_t from, int32_t to, span_t weight);

/* How well an attribute's name says that it holds the weights: 0 not at all, and at most SURE. */
enum {
    SURE = 3
};
INTERNAL int32_t reader_weight_rank(const reader_t *reader, span_t name);

/* The best of an edge's attributes so far. */
typedef struct {
    span_t value;
    int32_t rank;
} weight_choice_t;
#define NO_WEIGHT ((weight_choice_t){{"", 0}, 0})

/* Considers an attribute for the edge's weight. */
INTERNAL void reader_offer(reader_t *reader, weight_choice_t *choice, span_t name, span_t value);

/* Records an attribute of edges that holds numbers, so that a note can say what became of it. */
INTERNAL void reader_saw_attribute(reader_t *reader, span_t name);
INTERNAL void reader_note_attributes(reader_t *reader);

/* ---- For formats that number their vertices from 1 ---- */

/* A count from a header; `what` is for the message. */
INTERNAL int64_t reader_count(const reader_t *reader, span_t word, const char *what);

/* Makes the vertices that a header declares, unless they are too many to believe. */
INTERNAL void reader_number_vertices(reader_t *reader, span_t count);

INTERNAL NORETURN void reader_refuse_number(const reader_t *reader, span_t word);

static inline int32_t reader_numbered(const reader_t *reader, span_t word)
{
    const int64_t number = number_whole(word);
    if (number < 1 || number > reader->names.count)
        reader_refuse_number(reader, word);
    return (int32_t)(number - 1);
}

INTERNAL void reader_check_count(const reader_t *reader, const char *what, int64_t declared,
                                 int64_t found);

/* Takes the next line that is neither empty nor a comment starting with `sign`, trimmed. */
INTERNAL bool reader_line(text_t *text, char sign, span_t *line);

/* ---- For formats that declare their vertices, perhaps after the edges that use them ---- */

INTERNAL int32_t reader_mention(reader_t *reader, span_t id);
INTERNAL void reader_declare(reader_t *reader, int32_t v, span_t label);
INTERNAL void reader_check_declared(reader_t *reader);

/* Names the vertices by their labels, if those are all distinct. */
INTERNAL void reader_use_labels(reader_t *reader);

#endif
