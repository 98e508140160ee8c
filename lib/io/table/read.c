/* From a path, stream or memory to a table. */
#include "base/call.h"
#include "io/table/costs.h"
#include "io/table/links.h"
#include "io/table/parts.h"
#include "io/table/table.h"
#include "io/text/load.h"

typedef struct {
    const tscd_graph *graph;
    source_t source;
    int32_t kind;
    tscd_table **table;
    const tscd_table_options *options;
} table_request_t;

static void read_table(run_t *run, void *data)
{
    const table_request_t *request = data;
    REQUIRE(run, request->table, "the pointer for the table");
    *request->table = NULL;
    REQUIRE(run, request->graph, "the graph");
    run_require_range(run, "the kind of table", request->kind, TSCD_TABLE_PARTS, TSCD_TABLE_GROUPS);
    const bool links = request->kind == TSCD_TABLE_LINKS || request->kind == TSCD_TABLE_GROUPS;
    const bool costs = request->kind == TSCD_TABLE_COSTS;
    tscd_table_options asked;
    struct_import(run, &asked, sizeof asked, request->options);
    layout_check_wishes(run, &asked);
    if (!asked.role && links)
        asked.role = "must-link";
    else if (!asked.role)
        asked.role = costs ? "costs" : "parts";
    const source_t source = asked.stream ? (source_t){.stream = asked.stream} : request->source;
    text_t text = text_load(run, &source, request->source.path);
    tscd_table *table = ZEROED(run, tscd_table, 1);
    table->kind = request->kind;
    const table_reader_t reader = {&text, request->graph, &asked, table};
    if (links)
        read_links(&reader);
    else if (costs)
        read_costs(&reader);
    else
        read_parts(&reader);

    memory_hand_over(run, &table->memory, table);
    memory_hand_over(run, &table->memory, table->values);
    memory_hand_over(run, &table->memory, table->label_of);
    memory_hand_over(run, &table->memory, table->costs);
    memory_hand_over(run, &table->memory, table->notes = text.notes);
    names_hand_over(run, &table->memory, &table->labels);
    *request->table = table;
}

tscd_status tscd_table_read_with(tscd_context *context, const tscd_graph *graph, const char *path,
                                 int32_t kind, const tscd_table_options *options,
                                 tscd_table **table)
{
    return run_call(context, read_table,
                    &(table_request_t){graph, {.path = path}, kind, table, options});
}

tscd_status tscd_table_read(tscd_context *context, const tscd_graph *graph, const char *path,
                            int32_t kind, tscd_table **table)
{
    return tscd_table_read_with(context, graph, path, kind, NULL, table);
}

tscd_status tscd_table_read_stream(tscd_context *context, const tscd_graph *graph, FILE *stream,
                                   int32_t kind, tscd_table **table)
{
    return run_call(context, read_table,
                    &(table_request_t){graph, {.stream = stream}, kind, table, NULL});
}

tscd_status tscd_table_read_memory(tscd_context *context, const tscd_graph *graph, const void *data,
                                   size_t bytes, int32_t kind, tscd_table **table)
{
    return run_call(context, read_table,
                    &(table_request_t){graph, {.data = data, .bytes = bytes}, kind, table, NULL});
}
