#include "io/table.h"

typedef struct {
    const tscd_graph *graph;
    source_t source;
    int32_t kind;
    tscd_table **table;
} table_request_t;

int32_t table_find(const text_t *text, const tscd_graph *graph, span_t name)
{
    const int32_t v = graph_find(graph, text_checked_name(text, name));
    if (v < 0 && name.length > 1 && name.at[0] == '\'') /* defused for a spreadsheet */
        return graph_find(graph, span_after(name, 1));
    return v;
}

int32_t table_vertex(const text_t *text, const tscd_graph *graph, span_t name)
{
    int32_t v = table_find(text, graph, name);
    if (v >= 0)
        return v;
    v = find_lookalike(text->run, &graph->names, name);
    if (v >= 0)
        text_fail(text,
                  "the graph has no vertex '%.*s', but has %s, which differs in case, spacing or "
                  "how an accent is stored; copy the name from its file",
                  QUOTE(name), vertex_text(graph, v).text);
    text_fail(text, "the graph has no vertex '%.*s'; use the names that its file uses",
              QUOTE(name));
}

static void read_table(run_t *run, void *data)
{
    const table_request_t *request = data;
    REQUIRE(run, request->table, "the pointer for the table");
    *request->table = NULL;
    REQUIRE(run, request->graph, "the graph");
    run_require_range(run, "the kind of table", request->kind, TSCD_TABLE_PARTS,
                      TSCD_TABLE_FORMER_PARTS);
    text_t text = text_load(run, &request->source, NULL);
    tscd_table *table = ZEROED(run, tscd_table, 1);
    static void (*const readers[])(text_t *, const tscd_graph *,
                                   tscd_table *) = {read_parts, read_links, read_costs, read_parts};
    table->former = request->kind == TSCD_TABLE_FORMER_PARTS;
    readers[request->kind](&text, request->graph, table);

    memory_hand_over(run, &table->memory, table);
    memory_hand_over(run, &table->memory, table->values);
    memory_hand_over(run, &table->memory, table->label_of);
    memory_hand_over(run, &table->memory, table->costs);
    memory_hand_over(run, &table->memory, table->notes = text.notes);
    names_hand_over(run, &table->memory, &table->labels);
    *request->table = table;
}

tscd_status tscd_table_read(tscd_context *context, const tscd_graph *graph, const char *path,
                            int32_t kind, tscd_table **table)
{
    return run_call(context, read_table, &(table_request_t){graph, {.path = path}, kind, table});
}

tscd_status tscd_table_read_stream(tscd_context *context, const tscd_graph *graph, FILE *stream,
                                   int32_t kind, tscd_table **table)
{
    return run_call(context, read_table,
                    &(table_request_t){graph, {.stream = stream}, kind, table});
}

tscd_status tscd_table_read_memory(tscd_context *context, const tscd_graph *graph, const void *data,
                                   size_t bytes, int32_t kind, tscd_table **table)
{
    return run_call(context, read_table,
                    &(table_request_t){graph, {.data = data, .bytes = bytes}, kind, table});
}

void tscd_table_free(tscd_table *table)
{
    if (table)
        owner_free(table->memory);
}

const int32_t *tscd_table_values(const tscd_table *table, int64_t *count)
{
    if (count)
        *count = table ? table->count : 0;
    return table ? table->values : NULL;
}

const double *tscd_table_costs(const tscd_table *table, int32_t *parts)
{
    if (parts)
        *parts = table && table->costs ? (int32_t)table->count : 0;
    return table ? table->costs : NULL;
}

const char *tscd_table_label(const tscd_table *table, int32_t part)
{
    return table && part >= 0 && part < table->labels.count
               ? names_text(&table->labels, table->label_of[part])
               : NULL;
}

const char *tscd_table_notes(const tscd_table *table)
{
    return !table ? NULL : table->notes ? table->notes : "";
}
