#include "graph/object.h"

#include "base/call.h"

tscd_graph *graph_publish(run_t *run, tscd_graph *graph)
{
    void *const blocks[] = {
        graph,           graph->plain.first,   graph->plain.head, graph->plain.weight,
        graph->capacity, graph->weights.units, graph->notes,      graph->layout,
        graph->ids,      graph->sizes};
    for (int32_t i = 0; i < LENGTH(blocks); i++)
        memory_hand_over(run, &graph->memory, blocks[i]);
    names_hand_over(run, &graph->memory, &graph->names);
    return graph;
}

void graph_set_vertex_weights(run_t *run, tscd_graph *graph, const double *weights, int32_t count)
{
    const int32_t n = graph->plain.n;
    for (int64_t i = 0; i < (int64_t)n * count; i++)
        if (!(weights[i] >= 0) || isinf(weights[i]))
            run_fail(run, TSCD_ERROR_ARGUMENT,
                     "the weight of vertex %s is negative, infinite or NaN",
                     vertex_text(graph, (int32_t)(i / count)).text);
    graph->weights = weights_new(run, weights, n, count);
}

void graph_require_finite(run_t *run, const tscd_graph *graph)
{
    if (graph->survey.infinite)
        run_fail(run, TSCD_ERROR_ARGUMENT,
                 "the graph has infinite weights, which only tscd_maxflow() takes; use large "
                 "finite ones");
}

void tscd_graph_free(tscd_graph *graph)
{
    if (graph)
        owner_free(graph->memory);
}

int32_t tscd_graph_vertices(const tscd_graph *graph)
{
    return graph ? graph->plain.n : 0;
}

int64_t tscd_graph_edges(const tscd_graph *graph)
{
    return graph ? arc_count(&graph->plain) / 2 : 0;
}

const char *tscd_graph_name(const tscd_graph *graph, int32_t vertex)
{
    return graph && vertex >= 0 && vertex < graph->names.count ? names_text(&graph->names, vertex)
                                                               : NULL;
}

int32_t graph_find(const tscd_graph *graph, span_t name)
{
    if (graph->names.count > 0)
        return names_find(&graph->names, name);
    const int32_t number = span_number(name);
    return number < graph->plain.n ? number : -1;
}

int32_t tscd_graph_find(const tscd_graph *graph, const char *name)
{
    return graph && name ? graph_find(graph, span_of(name)) : -1;
}

vertex_text_t vertex_text(const tscd_graph *graph, int32_t v)
{
    vertex_text_t out;
    const char *name = tscd_graph_name(graph, v);
    if (name)
        (void)snprintf(out.text, sizeof out.text, "'%.64s'", name);
    else
        (void)snprintf(out.text, sizeof out.text, "%" PRId64, graph->ids ? graph->ids[v] : v);
    return out;
}

typedef struct {
    const tscd_graph *graph;
    void *out;
} graph_query_t;

static void copy_edges(run_t *run, void *data)
{
    const graph_query_t *query = data;
    REQUIRE(run, query->graph, "the graph");
    const graph_t *graph = &query->graph->plain;
    if (arc_count(graph) == 0)
        return;
    REQUIRE(run, query->out, "the array for the edges");
    tscd_edge *edge = query->out;
    for (int32_t v = 0; v < graph->n; v++) {
        FOR_ARCS (a, graph, v)
            if (v < graph->head[a])
                *edge++ = (tscd_edge){v, graph->head[a], arc_weight(graph, a)};
        run_checkpoint(run, degree(graph, v) + 1);
    }
}

tscd_status tscd_graph_copy_edges(tscd_context *context, const tscd_graph *graph, tscd_edge *edges)
{
    return run_call(context, copy_edges, &(graph_query_t){graph, edges});
}

static void copy_capacities(run_t *run, void *data)
{
    const graph_query_t *query = data;
    REQUIRE(run, query->graph, "the graph");
    graph_t graph = query->graph->plain;
    graph.weight = query->graph->capacity ? query->graph->capacity : graph.weight;
    double *capacity = query->out;
    for (int32_t v = 0; v < graph.n; v++) {
        FOR_ARCS (a, &graph, v)
            if (v < graph.head[a]) {
                REQUIRE(run, capacity, "the array for the capacities");
                *capacity++ = arc_weight(&graph, a);
                *capacity++ = arc_weight(&graph, find_arc(&graph, graph.head[a], v));
            }
        run_checkpoint(run, degree(&graph, v) + 1);
    }
}

tscd_status tscd_graph_copy_capacities(tscd_context *context, const tscd_graph *graph,
                                       double *capacities)
{
    return run_call(context, copy_capacities, &(graph_query_t){graph, capacities});
}

int32_t tscd_graph_weights_per_vertex(const tscd_graph *graph)
{
    return graph ? graph->weights.count : 0;
}

static void copy_vertex_weights(run_t *run, void *data)
{
    const graph_query_t *query = data;
    REQUIRE(run, query->graph, "the graph");
    const weights_t *weights = &query->graph->weights;
    double *out = query->out;
    for (int64_t i = 0; i < (int64_t)query->graph->plain.n * weights->count; i++) {
        REQUIRE(run, out, "the array for the weights");
        out[i] = scale_weight(&weights->scale[i % weights->count], weights->units[i]);
    }
}

tscd_status tscd_graph_copy_vertex_weights(tscd_context *context, const tscd_graph *graph,
                                           double *weights)
{
    return run_call(context, copy_vertex_weights, &(graph_query_t){graph, weights});
}

static void describe_graph(run_t *run, void *data)
{
    const graph_query_t *query = data;
    const tscd_graph *graph = query->graph;
    REQUIRE(run, graph, "the graph");
    const tscd_graph_info info = {
        .notes = graph->notes ? graph->notes : "",
        .total_weight = graph->survey.infinite ? HUGE_VAL : graph->survey.total / 2,
        .loops = graph->loops,
        .merged = graph->merged,
        .components = graph_components(run, &graph->plain, true, NEW(run, int32_t, graph->plain.n)),
        .format = graph->format,
        .directed = graph->capacity != NULL,
        .has_vertex_weights = graph->weights.uneven,
        .source = graph->source,
        .sink = graph->sink,
        .layout = graph->layout ? graph->layout : "",
        .first_edges = graph->shown,
        .first_edge_count = graph->shown_count,
    };
    struct_export(run, query->out, &info, sizeof info);
}

tscd_status tscd_graph_describe(tscd_context *context, const tscd_graph *graph,
                                tscd_graph_info *info)
{
    return run_call(context, describe_graph, &(graph_query_t){graph, info});
}

const double *tscd_graph_vertex_sizes(const tscd_graph *graph)
{
    return graph ? graph->sizes : NULL;
}
