/* The libFuzzer target of every reader. FORMAT is a tscd_format, or -1 for tables, -2 for
 * rosters and -3 for gzip. Any input must
 * give a consistent answer or a message. */
#include <stdlib.h>
#include <string.h>

#include "tscd.h"

#ifndef FORMAT
#define FORMAT TSCD_FORMAT_AUTO
#endif

static void require(int holds)
{
    if (!holds)
        abort();
}

static void check_graph(tscd_context *context, const tscd_graph *graph)
{
    const int32_t n = tscd_graph_vertices(graph);
    tscd_edge *edges = calloc((size_t)tscd_graph_edges(graph) + 1, sizeof *edges);
    tscd_graph_info info = {.size = sizeof info};
    require(edges && !tscd_graph_copy_edges(context, graph, edges) &&
            !tscd_graph_describe(context, graph, &info));
    for (int64_t i = 0; i < tscd_graph_edges(graph); i++)
        require(edges[i].from >= 0 && edges[i].from < edges[i].to && edges[i].to < n &&
                edges[i].weight >= 0);
    for (int32_t v = 0; v < n; v++)
        require(tscd_graph_find(graph, tscd_graph_name(graph, v)) == v);
    require(info.source < n && info.sink < n &&
            (!*info.notes || info.notes[strlen(info.notes) - 1] == '\n'));
    free(edges);
}

static tscd_status read_graph(tscd_context *context, const uint8_t *data, size_t size)
{
    const tscd_read_options options = {.size = sizeof options,
                                       .weight_column = size % 7 ? NULL : "w",
                                       .format = FORMAT * (FORMAT > 0),
                                       .directed = size % 2 == 0,
                                       .unweighted = size % 5 == 0,
                                       .max_vertices = 2000};
    tscd_graph *graph;
    const tscd_status status = tscd_graph_read_memory(context, data, size, &options, &graph);
    if (status == TSCD_OK)
        check_graph(context, graph);
    tscd_graph_free(graph);
    return status;
}

static tscd_status read_table(tscd_context *context, const uint8_t *data, size_t size)
{
    const char text[] = "1 2\n2 a\na b\n";
    const int32_t kind = (int32_t)(size % 5);

    tscd_graph *graph;
    tscd_table *table;
    require(!tscd_graph_read_memory(context, text, sizeof text - 1, NULL, &graph));
    const tscd_status status = tscd_table_read_memory(context, graph, data, size, kind, &table);
    int64_t count;
    const int32_t *values = tscd_table_values(table, &count);
    const int parts = kind == TSCD_TABLE_PARTS || kind == TSCD_TABLE_FORMER_PARTS;
    const int64_t length = parts ? 4 : kind == TSCD_TABLE_LINKS ? 2 * count : count;
    for (int64_t i = 0; values && i < length; i++)
        if (values[i] != TSCD_FREE || kind == TSCD_TABLE_LINKS)
            require(parts ? tscd_table_label(table, values[i]) != NULL
                          : values[i] >= 0 && values[i] < 4);
    tscd_table_free(table);
    tscd_graph_free(graph);

    return status;
}

static tscd_status read_roster(tscd_context *context, const uint8_t *data, size_t size)
{
    const char text[] = "3 2 10 2\n1 2 2\n3 4 1 3\n5 6 2\n", names[] = "1 2\n2 a\na b\n";
    const tscd_read_options options = {
        .size = sizeof options,
        .nodes_stream = fmemopen(size > 0 ? (void *)data : "\n", size + (size == 0), "r")};
    const char *const file = size % 2 ? text : names;
    tscd_graph *graph;
    const tscd_status status =
        tscd_graph_read_memory(context, file, strlen(file), &options, &graph);
    if (status == TSCD_OK)
        check_graph(context, graph);
    tscd_graph_free(graph);
    require(fclose(options.nodes_stream) == 0);
    return status;
}

/* Behind a header, so that the fuzzer's time goes on the deflate stream. */
static tscd_status read_packed(tscd_context *context, const uint8_t *data, size_t size)
{
    const uint8_t header[10] = {0x1F, 0x8B, 8};
    uint8_t *file = malloc(sizeof header + size);
    require(file != NULL);
    memcpy(file, header, sizeof header);
    memcpy(file + sizeof header, data, size);
    const tscd_status status = read_graph(context, file, sizeof header + size);
    free(file);
    return status;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    tscd_context *context;
    require(!tscd_context_new(NULL, &context));
    const tscd_status status = (FORMAT >= 0    ? read_graph
                                : FORMAT == -1 ? read_table
                                : FORMAT == -2 ? read_roster
                                               : read_packed)(context, data, size);
    require(status == TSCD_OK || ((status == TSCD_ERROR_FORMAT || status == TSCD_ERROR_LIMIT) &&
                                  *tscd_context_error(context)));
    tscd_context_free(context);
    return 0;
}
