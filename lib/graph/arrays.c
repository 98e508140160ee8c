/* Graphs from the caller's arrays. */
#include "base/call.h"
#include "graph/mesh.h"

typedef struct {
    int32_t n;
    int64_t count;
    const int64_t *offsets;
    const int32_t *from, *to;
    const double *weights;
    const tscd_graph_options *given;
    tscd_graph **graph;
    tscd_graph_options options;
    const int32_t *narrow_offsets;
    /* For a mesh, whose elements are the rows: */
    int32_t nodes;
    const tscd_mesh_options *mesh_options;
} arrays_t;

static inline double checked_weight(run_t *run, const arrays_t *arrays, int32_t from, int64_t i)
{
    const int32_t to = arrays->to[i];
    const double weight = arrays->weights ? arrays->weights[i] : 1;
    if (MIN(from, to) < 0 || MAX(from, to) >= arrays->n)
        run_fail(run, TSCD_ERROR_ARGUMENT,
                 "edge %" PRId64 " joins %" PRId32 " and %" PRId32
                 ", but the vertices are 0 to %" PRId32,
                 i, from, to, arrays->n - 1);
    if (!(weight >= 0) || (isinf(weight) && !arrays->options.infinite)) {
        const char *const fault = weight < 0 ? "negative" : "infinite";
        run_fail(run, TSCD_ERROR_ARGUMENT,
                 "the weight of edge %" PRId64 ", from %" PRId32 " to %" PRId32 ", is %s", i, from,
                 to, isnan(weight) ? "NaN" : fault);
    }
    return weight;
}

static void check_outline(run_t *run, arrays_t *arrays)
{
    tscd_graph_options *options = &arrays->options;
    REQUIRE(run, arrays->graph, "the pointer for the graph");
    *arrays->graph = NULL;
    run_require_range(run, "the number of vertices", arrays->n, 0, MAX_VERTICES);
    struct_import(run, options, sizeof *options, arrays->given);
    run_require_range(run, "reserved", options->reserved, 0, 0);
    run_require_range(run, "weights_per_vertex",
                      (int64_t)MIN(options->weights_per_vertex, INT32_MAX), 0, MAX_WEIGHTS);
}

static void copy_names(run_t *run, const char *const *names, tscd_graph *graph)
{
    for (int32_t v = 0; v < graph->plain.n; v++) {
        if (!names[v] || !*names[v] || names_add(run, &graph->names, span_of(names[v])) != v)
            run_fail(run, TSCD_ERROR_ARGUMENT,
                     "the name of vertex %" PRId32 " is missing, or is that of an earlier one", v);
        run_checkpoint(run, 8);
    }
}

static void copy_sizes(run_t *run, const double *sizes, tscd_graph *graph)
{
    for (int32_t v = 0; v < graph->plain.n; v++)
        if (!(sizes[v] >= 0 && sizes[v] <= 1e280))
            run_fail(run, TSCD_ERROR_ARGUMENT, "the size of vertex %s is not from 0 to 1e280",
                     vertex_text(graph, v).text);
    graph->sizes = CLONE(run, double, sizes, graph->plain.n);
}

static void finish(run_t *run, const arrays_t *arrays, edges_t *edges)
{
    const tscd_graph_options *options = &arrays->options;
    edges->infinite = options->infinite;
    tscd_graph *graph = edges_to_graph(run, edges, arrays->n, options->directed, false);
    if (options->names)
        copy_names(run, options->names, graph);
    if (options->ids)
        graph->ids = CLONE(run, int64_t, options->ids, arrays->n);
    if (options->vertex_weights)
        graph_set_vertex_weights(run, graph, options->vertex_weights,
                                 MAX(1, (int32_t)options->weights_per_vertex));
    if (options->vertex_sizes)
        copy_sizes(run, options->vertex_sizes, graph);
    *arrays->graph = graph_publish(run, graph);
}

static void from_edges(run_t *run, void *data)
{
    arrays_t *arrays = data;
    check_outline(run, arrays);
    run_require_range(run, "the number of edges", arrays->count, 0, INT64_MAX);
    if ((uint64_t)arrays->count > SIZE_MAX / sizeof(tscd_edge))
        run_fail(run, TSCD_ERROR_LIMIT, "the number of edges is too large for this machine");
    bool unit = true;
    for (int64_t i = 0; i < arrays->count; i++) {
        REQUIRE(run, arrays->from && arrays->to, "an array of edge ends");
        unit &= checked_weight(run, arrays, arrays->from[i], i) == 1;
        run_checkpoint(run, 1);
    }
    edges_t edges = {.count = arrays->count, .borrowed = true};
    edges.from = (int32_t *)arrays->from;
    edges.to = (int32_t *)arrays->to;
    edges.weight = unit ? NULL : (double *)arrays->weights;
    finish(run, arrays, &edges);
}

static int64_t *checked_offsets(run_t *run, const arrays_t *arrays)
{
    REQUIRE(run, arrays->offsets || arrays->narrow_offsets, "the array of offsets");
    int64_t *offsets = NEW(run, int64_t, (int64_t)arrays->n + 1);
    for (int32_t v = 0; v <= arrays->n; v++)
        offsets[v] = arrays->offsets ? arrays->offsets[v] : arrays->narrow_offsets[v];
    run_require_range(run, "offsets[0]", offsets[0], 0, 0);
    for (int32_t v = 0; v < arrays->n; v++)
        if (offsets[v + 1] < offsets[v])
            run_fail(run, TSCD_ERROR_ARGUMENT, "the offsets decrease after %s %" PRId32,
                     arrays->nodes > 0 ? "element" : "vertex", v);
    return offsets;
}

static void from_csr(run_t *run, void *data)
{
    arrays_t *arrays = data;
    check_outline(run, arrays);
    int64_t *offsets = checked_offsets(run, arrays);
    edges_t edges = {offsets[arrays->n], .rows = arrays->n};
    edges.first = offsets;
    edges.to = NEW(run, int32_t, edges.count);
    edges.weight = arrays->weights ? NEW(run, double, edges.count) : NULL;
    for (int32_t v = 0; v < arrays->n; v++)
        for (int64_t i = offsets[v]; i < offsets[v + 1]; i++) {
            REQUIRE(run, arrays->to, "the array of neighbours");
            const double weight = checked_weight(run, arrays, v, i);
            edges.to[i] = arrays->to[i];
            if (edges.weight)
                edges.weight[i] = weight + 0.0;
            run_checkpoint(run, 2);
        }
    finish(run, arrays, &edges);
}

static void from_mesh(run_t *run, void *data)
{
    arrays_t *arrays = data;
    tscd_mesh_options options;
    check_outline(run, arrays);
    struct_import(run, &options, sizeof options, arrays->mesh_options);
    arrays->given = options.graph_options;
    check_outline(run, arrays);
    run_require_range(run, "the number of nodes", arrays->nodes, 0, MAX_VERTICES);
    run_require_range(run, "shared_nodes", options.shared_nodes, 0, INT32_MAX);
    if (arrays->options.directed)
        run_fail(run, TSCD_ERROR_ARGUMENT, "a mesh's graph cannot be directed");
    const mesh_t mesh = {arrays->n, arrays->nodes, checked_offsets(run, arrays), arrays->to};
    for (int32_t e = 0; e < mesh.elements; e++)
        for (int64_t i = mesh.first[e]; i < mesh.first[e + 1]; i++) {
            REQUIRE(run, mesh.node, "the array of nodes");
            if (mesh.node[i] < 0 || mesh.node[i] >= mesh.nodes)
                run_fail(run, TSCD_ERROR_ARGUMENT,
                         "element %" PRId32 " has node %" PRId32
                         ", but the nodes are 0 to %" PRId32,
                         e, mesh.node[i], mesh.nodes - 1);
        }
    edges_t edges = {0};
    if (options.nodal) {
        mesh_nodal_edges(run, &mesh, &edges);
        arrays->n = mesh.nodes;
    } else {
        mesh_dual_edges(run, &mesh, options.shared_nodes, &edges);
    }
    finish(run, arrays, &edges);
}

tscd_status tscd_graph_from_edges(tscd_context *context, int32_t vertices, int64_t edges,
                                  const int32_t *from, const int32_t *to, const double *weights,
                                  const tscd_graph_options *options, tscd_graph **graph)
{
    return run_call(context, from_edges,
                    &(arrays_t){vertices, edges, NULL, from, to, weights, options, .graph = graph});
}

tscd_status tscd_graph_from_csr(tscd_context *context, int32_t vertices, const int64_t *offsets,
                                const int32_t *neighbours, const double *weights,
                                const tscd_graph_options *options, tscd_graph **graph)
{
    return run_call(
        context, from_csr,
        &(arrays_t){vertices, 0, offsets, NULL, neighbours, weights, options, .graph = graph});
}

tscd_status tscd_graph_from_csr32(tscd_context *context, int32_t vertices, const int32_t *offsets,
                                  const int32_t *neighbours, const double *weights,
                                  const tscd_graph_options *options, tscd_graph **graph)
{
    return run_call(context, from_csr,
                    &(arrays_t){vertices, 0, NULL, NULL, neighbours, weights, options, graph,
                                .narrow_offsets = offsets});
}

tscd_status tscd_graph_from_mesh(tscd_context *context, int32_t elements, int32_t nodes,
                                 const int64_t *offsets, const int32_t *element_nodes,
                                 const tscd_mesh_options *options, tscd_graph **graph)
{
    return run_call(context, from_mesh,
                    &(arrays_t){.n = elements,
                                .offsets = offsets,
                                .to = element_nodes,
                                .graph = graph,
                                .nodes = nodes,
                                .mesh_options = options});
}
