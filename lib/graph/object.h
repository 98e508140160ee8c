/* The public graph: the undirected graph, with what else its source said about it. */
#ifndef TSCD_GRAPH_OBJECT_H
#define TSCD_GRAPH_OBJECT_H

#include "base/scale.h"
#include "graph/graph.h"
#include "graph/names.h"
#include "graph/weights.h"

enum {
    SHOWN_EDGES = 5
};

struct tscd_graph {
    owner_t memory;
    graph_t plain;          /* each vertex's arcs are sorted by head */
    double *capacity;       /* of each arc, if the graph is directed */
    weight_survey_t survey; /* of the plain graph's arcs, so each edge counts twice */
    weight_survey_t capacity_survey;
    weights_t weights;
    double *sizes; /* of the vertices, for communication volume; NULL: all 1 */
    names_t names; /* empty unless it came from a file */
    int64_t *ids;  /* what messages call vertices without names; NULL: their own numbers */
    char *notes, *layout;
    tscd_edge shown[SHOWN_EDGES]; /* the first that its file lists */
    int32_t shown_count;
    int64_t loops, merged;
    bool mirrored;         /* every edge was listed both ways with equal weight */
    int32_t unmirrored[2]; /* otherwise, a pair that was not: listed more heavily from the first */
    int32_t format, source, sink;
};

/* Makes the graph outlive the call. Nothing may fail afterwards. */
INTERNAL tscd_graph *graph_publish(run_t *run, tscd_graph *graph);

/* Checks `count` weights for each vertex, and gives them to the graph. */
INTERNAL void graph_set_vertex_weights(run_t *run, tscd_graph *graph, const double *weights,
                                       int32_t count);

/* Fails if the graph has an infinite weight. */
INTERNAL void graph_require_finite(run_t *run, const tscd_graph *graph);

/* A vertex's name or number, for a message. */
typedef struct {
    char text[72];
} vertex_text_t;
INTERNAL vertex_text_t vertex_text(const tscd_graph *graph, int32_t v);

/* The vertex of that name, or -1. */
INTERNAL int32_t graph_find(const tscd_graph *graph, span_t name);

#endif
