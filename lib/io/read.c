/* From a path, stream or memory to a graph. */
#include "io/reader.h"

typedef struct {
    source_t source;
    const tscd_read_options *options;
    tscd_graph **graph;
} read_request_t;

static void note_merges(reader_t *reader, const tscd_graph *graph)
{
    text_t *text = &reader->text;
    if (reader->weighted > 0 && reader->unweighted > 0)
        text_note(text, "edges that have no weight, and were given 1: %" PRId64,
                  reader->unweighted);
    if (graph->loops > 0)
        text_note(text, "loops dropped: %" PRId64, graph->loops);
    if (graph->merged > (reader->vertex_line ? tscd_graph_edges(graph) : 0))
        text_note(text, "repeated edges merged: %" PRId64 " (%s)", graph->merged,
                  reader->options.unweighted ? "each pair weighs 1"
                  : graph->mirrored && graph->merged >= tscd_graph_edges(graph)
                      ? "every edge is listed both ways, and counts once"
                      : "their weights add up");
}

static void read_graph(run_t *run, void *data)
{
    const read_request_t *request = data;
    REQUIRE(run, request->graph, "the pointer for the graph");
    *request->graph = NULL;
    reader_t reader = {.source = -1, .sink = -1};
    const tscd_read_options *options = &reader.options;
    struct_import(run, &reader.options, sizeof reader.options, request->options);
    run_require_range(run, "the format", options->format, TSCD_FORMAT_AUTO, TSCD_FORMAT_SIF);
    run_require_range(run, "max_vertices", options->max_vertices, 0, INT32_MAX);
    run_require_range(run, "reserved", options->reserved, 0, 0);
    reader.directed = options->directed;
    reader.text = text_load(run, &request->source, options->name);

    static void (*const readers[])(reader_t *) = {read_edge_list,     read_metis, read_dimacs,
                                                  read_matrix_market, read_gml,   read_graphml,
                                                  read_pajek,         read_sif};
    const int32_t format =
        options->format != TSCD_FORMAT_AUTO ? options->format : recognise_format(&reader.text);
    readers[format - TSCD_FORMAT_EDGELIST](&reader);
    if (!reader.directed)
        reader.edges.two_way = NULL;
    if (options->weight_column && !options->unweighted && reader.weighted == 0)
        text_fail(&reader.text, "no edge has a '%.60s' to take its weight from; check the name",
                  options->weight_column);
    memory_drop(run, reader.text.start);
    if (options->nodes || options->nodes_stream)
        read_nodes(&reader);

    reader.edges.infinite = options->infinite;
    tscd_graph *graph = edges_to_graph(run, &reader.edges, reader.names.count, reader.directed,
                                       options->unweighted);
    if (format == TSCD_FORMAT_METIS)
        check_metis_edges(&reader, graph);
    graph->names = reader.names;
    graph->format = format;
    graph->source = reader.source;
    graph->sink = reader.sink;
    if (reader.weight_count > 0)
        graph_set_vertex_weights(run, graph, reader.vertex_weights, reader.weight_count);
    note_merges(&reader, graph);
    graph->notes = reader.text.notes;
    *request->graph = graph_publish(run, graph);
}

tscd_status tscd_graph_read(tscd_context *context, const char *path,
                            const tscd_read_options *options, tscd_graph **graph)
{
    return run_call(context, read_graph, &(read_request_t){{.path = path}, options, graph});
}

tscd_status tscd_graph_read_stream(tscd_context *context, FILE *stream,
                                   const tscd_read_options *options, tscd_graph **graph)
{
    return run_call(context, read_graph, &(read_request_t){{.stream = stream}, options, graph});
}

tscd_status tscd_graph_read_memory(tscd_context *context, const void *data, size_t bytes,
                                   const tscd_read_options *options, tscd_graph **graph)
{
    return run_call(context, read_graph,
                    &(read_request_t){{.data = data, .bytes = bytes}, options, graph});
}
