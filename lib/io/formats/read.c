/* From a path, stream or memory to a graph. */
#include "base/call.h"
#include "io/formats/dimacs.h"
#include "io/formats/edgelist.h"
#include "io/formats/gexf.h"
#include "io/formats/gml.h"
#include "io/formats/graphml.h"
#include "io/formats/matrix.h"
#include "io/formats/matrix_market.h"
#include "io/formats/mesh_file.h"
#include "io/formats/metis.h"
#include "io/formats/node_link.h"
#include "io/formats/pajek.h"
#include "io/formats/reader.h"
#include "io/formats/recognise.h"
#include "io/formats/sif.h"
#include "io/table/roster.h"
#include "io/text/json.h"
#include "io/text/load.h"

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
    const bool lists = reader->vertex_line || reader->format == TSCD_FORMAT_MATRIX ||
                       reader->format == TSCD_FORMAT_ADJLIST;
    if (reader->format == TSCD_FORMAT_MATRIX && !graph->mirrored && !reader->directed)
        text_note(text, "the matrix is not symmetric; a flow follows it from row to column only "
                        "with --directed");
    const char *outcome = "their weights add up";
    if (reader->options.unweighted)
        outcome = "each pair weighs 1";
    else if (graph->mirrored && graph->merged >= tscd_graph_edges(graph))
        outcome = "every edge is listed both ways, and counts once";
    if (graph->merged > (lists && graph->mirrored ? tscd_graph_edges(graph) : 0))
        text_note(text, "repeated edges merged: %" PRId64 " (%s)", graph->merged, outcome);
}

static void check_read_options(run_t *run, const tscd_read_options *options)
{
    run_require_range(run, "the format", options->format, TSCD_FORMAT_AUTO, TSCD_FORMAT_MESH);
    run_require_range(run, "shared_nodes", options->shared_nodes, 0, INT32_MAX);
    run_require_range(run, "max_vertices", options->max_vertices, 0, INT32_MAX);
    run_require_range(run, "reserved", options->reserved, 0, 0);
    layout_check_wishes(
        run, &(tscd_table_options){.header = options->header, .separator = options->separator});
}

static void read_format(reader_t *reader)
{
    static void (*const readers[])(reader_t *) = {
        read_graph_table, read_metis, read_dimacs, read_matrix_market, read_gml,
        read_graphml,     read_pajek, read_sif,    read_graph_table,   read_graph_table,
        read_gexf,        read_json,  read_mesh};
    const tscd_read_options *options = &reader->options;
    reader->format = options->format;
    if (reader->format == TSCD_FORMAT_AUTO)
        reader->format = options->columns ? TSCD_FORMAT_EDGELIST : recognise_format(&reader->text);
    const bool matrix = reader->format == TSCD_FORMAT_MATRIX;
    if ((matrix || reader->format == TSCD_FORMAT_JSON) && is_json(&reader->text) &&
        unwrap_json_matrix(&reader->text, matrix))
        reader->format = TSCD_FORMAT_MATRIX;
    readers[reader->format - TSCD_FORMAT_EDGELIST](reader);
    if (!reader->layout && (options->header || options->separator || options->columns))
        run_fail(reader->text.run, TSCD_ERROR_ARGUMENT,
                 "%.200s is no table, so it has no header, separator or columns to choose; leave "
                 "those out, or name another --format",
                 reader->text.name);
    if (reader->format != TSCD_FORMAT_MESH && (options->shared_nodes || options->nodal))
        run_fail(reader->text.run, TSCD_ERROR_ARGUMENT,
                 "%.200s was not read as a mesh, so it has no nodes; give --format mesh",
                 reader->text.name);
    reader_note_attributes(reader);
}

static void keep_first_edges(const edges_t *edges, tscd_edge *kept)
{
    int32_t i = 0;
    for (int32_t row = 0; i < MIN(edges->count, SHOWN_EDGES); i++) {
        while (edges->first && edges->first[row + 1] <= i)
            row++;
        kept[i] = (tscd_edge){edges->first ? row : edges->from[i], edges->to[i],
                              edges->weight ? edges->weight[i] : 1};
    }
}

static void read_graph(run_t *run, void *data)
{
    const read_request_t *request = data;
    REQUIRE(run, request->graph, "the pointer for the graph");
    *request->graph = NULL;
    reader_t reader = {.source = -1, .sink = -1};
    const tscd_read_options *options = &reader.options;
    struct_import(run, &reader.options, sizeof reader.options, request->options);
    check_read_options(run, options);
    reader.directed = options->directed;
    reader.text = text_load(run, &request->source, options->name);
    read_format(&reader);
    if (!reader.directed)
        reader.edges.two_way = NULL;
    if (options->weight_column && !options->unweighted && reader.weighted == 0)
        text_fail(&reader.text, "no edge has a '%.60s' to take its weight from; check the name",
                  options->weight_column);
    memory_drop(run, reader.text.start);
    roster_t roster = {reader.names, reader.vertex_weights, reader.weight_count};
    if (options->nodes || options->nodes_stream)
        read_roster(&reader.text, options, &roster);

    tscd_edge shown[SHOWN_EDGES] = {{0}};
    const int32_t shown_count = (int32_t)MIN(reader.edges.count, SHOWN_EDGES);
    keep_first_edges(&reader.edges, shown);
    reader.edges.infinite = options->infinite;
    tscd_graph *graph = edges_to_graph(run, &reader.edges, roster.names.count, reader.directed,
                                       options->unweighted);
    if (reader.format == TSCD_FORMAT_METIS)
        check_metis_edges(&reader, graph);
    graph->names = roster.names;
    graph->format = reader.format;
    graph->layout = reader.layout;
    graph->shown_count = shown_count;
    COPY(graph->shown, shown, SHOWN_EDGES);
    graph->source = reader.source;
    graph->sink = reader.sink;
    if (roster.weight_count > 0)
        graph_set_vertex_weights(run, graph, roster.weights, roster.weight_count);
    if (reader.vertex_sizes && !options->unweighted) {
        graph->sizes = NEW(run, double, graph->plain.n);
        for (int32_t v = 0; v < graph->plain.n; v++)
            graph->sizes[v] = v < reader.names.count ? fmin(reader.vertex_sizes[v], 1e280) : 1;
    }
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
