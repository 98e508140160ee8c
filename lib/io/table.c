/* Files about a graph's vertices: their parts, or links between them. */
#include "base/sort.h"
#include "io/number.h"
#include "io/rows.h"

struct tscd_table {
    owner_t memory;
    int32_t *values;
    int64_t count;
    names_t labels;
    int32_t *label_of; /* each part; NULL for links */
    double *costs;     /* `count` for each vertex */
    char *notes;
};

typedef struct {
    const tscd_graph *graph;
    source_t source;
    int32_t kind;
    tscd_table **table;
} table_request_t;

static int32_t vertex_in(const rows_t *rows, int32_t column)
{
    const span_t name = text_checked_name(rows->text, row_field(&rows->row, column));
    int32_t v = graph_find(rows->graph, name);
    if (v < 0 && name.length > 1 && name.at[0] == '\'') /* defused for a spreadsheet */
        v = graph_find(rows->graph, span_after(name, 1));
    if (v >= 0)
        return v;
    v = find_lookalike(rows->text->run, &rows->graph->names, name);
    if (v >= 0)
        text_fail(rows->text,
                  "the graph has no vertex '%.*s', but has %s, which differs in case, spacing or "
                  "how an accent is stored; copy the name from its file",
                  QUOTE(name), vertex_text(rows->graph, v).text);
    text_fail(rows->text, "the graph has no vertex '%.*s'; use the names that its file uses",
              QUOTE(name));
}

/* Which columns hold names: the two that any link has, and each further one that has a vertex in
 * it. Without a header, so does one with what could be a misspelt vertex. */
static bool *find_name_columns(const rows_t *rows)
{
    text_t text;
    rows_t ahead = rows_fork(rows, &text);
    bool *names = ZEROED(text.run, bool, MAX_COLUMNS),
         *filled = ZEROED(text.run, bool, MAX_COLUMNS);
    const int32_t weight = row_find(&rows->header, " weight weights w value count ");
    while (rows_scan(&ahead, true))
        for (int32_t c = rows->column[0] + 1; c < ahead.row.count; c++) {
            const span_t field = ahead.row.fields[c], first = ahead.row.fields[rows->column[0]];
            const bool like_a_name =
                !is_number(field) || (number_whole(field) >= 0 && is_number(first));
            filled[c] = filled[c] || field.length > 0;
            names[c] =
                names[c] ||
                (field.length > 0 && c != weight && field.at[0] != '{' &&
                 !(rows->named && is_number(field)) &&
                 (graph_find(rows->graph, field) >= 0 || (rows->header.count == 0 && like_a_name)));
        }
    names[rows->column[0]] = names[rows->column[1]] = true;
    for (int32_t c = 0; c < MAX_COLUMNS; c++)
        if (filled[c] && !names[c])
            text_note(rows->text, "column %" PRId32 " was ignored, since it names no vertices",
                      c + 1);
    return names;
}

static void read_links(text_t *text, const tscd_graph *graph, tscd_table *table)
{
    rows_t rows = rows_open(text, &EDGE_VOCABULARY, graph);
    const bool *names = find_name_columns(&rows);
    int32_t *members = NEW(text->run, int32_t, MAX_COLUMNS);
    int64_t room = 0;
    table->values = NEW(text->run, int32_t, 0);
    while (rows_next(&rows)) {
        if (rows.row.count == MAX_COLUMNS)
            text_fail(text, "a row is limited to %d names; spread them over rows", MAX_COLUMNS - 1);
        int32_t count = 0;
        for (; count < 2; count++)
            members[count] = vertex_in(&rows, rows.column[count]);
        for (int32_t c = 0; c < rows.row.count; c++)
            if (names[c] && c != rows.column[0] && c != rows.column[1] &&
                rows.row.fields[c].length > 0)
                members[count++] = vertex_in(&rows, c);
        RESERVE(text->run, table->values, room, 2 * table->count + (int64_t)count * count);
        for (int32_t i = 0; i < count; i++)
            for (int32_t j = i + 1; j < count; j++, table->count++)
                COPY(table->values + 2 * table->count, ((int32_t[]){members[i], members[j]}), 2);
        run_checkpoint(text->run, (int64_t)count * count);
    }
}

static void assign(const text_t *text, const tscd_graph *graph, tscd_table *table, int32_t v,
                   span_t label)
{
    if (label.length == 0)
        text_fail(text, "vertex %s has no part; write a name and a part on each line",
                  vertex_text(graph, v).text);
    const int32_t part = names_add(text->run, &table->labels, text_checked_name(text, label));
    if (table->values[v] != TSCD_FREE && table->values[v] != part)
        text_fail(text,
                  "vertex %s is put in part '%.*s', but it is already in '%.60s'; parts may not "
                  "overlap, so remove one line",
                  vertex_text(graph, v).text, QUOTE(label),
                  names_text(&table->labels, table->values[v]));
    table->values[v] = part;
}

/* METIS writes just a part number on a line for each vertex. */
static bool read_bare_parts(text_t text, const tscd_graph *graph, tscd_table *table)
{
    text_t ahead = text;
    span_t line;
    while (text_line(&ahead, &line))
        if (number_whole(span_trim(line)) < 0)
            return false;
    if (ahead.line != graph->plain.n)
        return false;
    for (int32_t v = 0; text_line(&text, &line); v++)
        assign(&text, graph, table, v, span_trim(line));
    return true;
}

static void order_labels(run_t *run, int32_t n, tscd_table *table)
{
    const int32_t count = table->labels.count;
    keyed_t *order = NEW(run, keyed_t, count);
    bool integers = true;
    for (int32_t i = 0; i < count; i++) {
        order[i].item = i;
        integers = integers &&
                   number_parse(span_of(names_text(&table->labels, i)), '\0', &order[i].key) &&
                   order[i].key == floor(order[i].key);
    }
    if (integers)
        sort_keyed(run, order, count);
    int32_t *part_of = NEW(run, int32_t, count);
    table->label_of = NEW(run, int32_t, count);
    table->count = count;
    for (int32_t p = 0; p < count; p++) {
        table->label_of[p] = order[p].item;
        part_of[order[p].item] = p;
    }
    for (int32_t v = 0; v < n; v++)
        if (table->values[v] != TSCD_FREE)
            table->values[v] = part_of[table->values[v]];
}

static void read_parts(text_t *text, const tscd_graph *graph, tscd_table *table)
{
    static const vocabulary_t vocabulary = {{
        " id vertex node nodeid vertexid name sharedname member terminal ",
        " part partition community cluster modularityclass class group truth block side label ",
    }};
    table->values = ints_filled(text->run, graph->plain.n, TSCD_FREE);
    if (!read_bare_parts(*text, graph, table)) {
        rows_t rows = rows_open(text, &vocabulary, graph);
        while (rows_next(&rows)) {
            const span_t label = row_field(&rows.row, rows.column[1]);
            const int32_t v = vertex_in(&rows, rows.column[0]);
            if (label.length > 0 || rows.header.count == 0) /* a sheet may leave cells blank */
                assign(text, graph, table, v, label);
        }
    }
    if (table->labels.count == 0)
        text_fail(text, "no vertex is given a part; write a name and a part on each line");
    order_labels(text->run, graph->plain.n, table);
}

static double cost_in(const rows_t *rows, marks_t *marks, int32_t column)
{
    char plain[64];
    const span_t field = row_field(&rows->row, column);
    double cost = 0;
    if (field.length == 0)
        text_fail(rows->text, "column %" PRId32 " has no cost; every row needs one for each part",
                  column + 1);
    if (!number_parse(marks_plain(marks, rows->text, field, plain, sizeof plain), '.', &cost) ||
        isnan(cost))
        text_fail(rows->text, "the cost '%.*s' of vertex '%.*s' is not a number", QUOTE(field),
                  QUOTE(row_field(&rows->row, rows->column[0])));
    return cost;
}

static void read_costs(text_t *text, const tscd_graph *graph, tscd_table *table)
{
    rows_t rows = rows_open(text, &(vocabulary_t){{"", ""}}, graph);
    marks_t marks = {.separator = rows.separator};
    bool *listed = ZEROED(text->run, bool, graph->plain.n);
    const int32_t first = rows.column[0] + 1;
    int32_t k = 0, missing = graph->plain.n;
    while (rows_next(&rows)) {
        const int32_t v = vertex_in(&rows, rows.column[0]);
        if (k == 0) {
            k = MAX(MAX(rows.row.count, rows.header.count) - first, 1);
            table->costs = ZEROED(text->run, double, (int64_t)graph->plain.n *k);
        }
        if (rows.row.count - first > k || rows.row.count == MAX_COLUMNS)
            text_fail(text,
                      "the row has more than %" PRId32
                      " costs; every row needs one for each part, and there are at most %d",
                      MIN(k, MAX_COLUMNS - 2 - first), MAX_COLUMNS - 2 - first);
        for (int32_t p = 0; p < k; p++) {
            double *const own = &table->costs[(int64_t)v * k + p];
            const double cost = cost_in(&rows, &marks, first + p);
            if (listed[v] && *own != cost)
                text_fail(text, "vertex %s is listed again with other costs; remove one line",
                          vertex_text(graph, v).text);
            *own = cost;
        }
        missing -= !listed[v];
        listed[v] = true;
    }
    if (k == 0)
        text_fail(text, "there are no costs; write a name and a cost for each part on each line");
    marks_refuse_doubtful(&marks, text);
    if (missing > 0)
        text_note(text, "vertices that have no costs, and pay nothing: %" PRId32, missing);
    table->count = k;
    table->label_of = NEW(text->run, int32_t, k);
    for (int32_t p = 0; p < k && row_field(&rows.header, first + p).length > 0; p++)
        table->label_of[p] = names_add(text->run, &table->labels, rows.header.fields[first + p]);
}

static void read_table(run_t *run, void *data)
{
    const table_request_t *request = data;
    REQUIRE(run, request->table, "the pointer for the table");
    *request->table = NULL;
    REQUIRE(run, request->graph, "the graph");
    run_require_range(run, "the kind of table", request->kind, TSCD_TABLE_PARTS, TSCD_TABLE_COSTS);
    text_t text = text_load(run, &request->source, NULL);
    tscd_table *table = ZEROED(run, tscd_table, 1);
    static void (*const readers[])(text_t *, const tscd_graph *,
                                   tscd_table *) = {read_parts, read_links, read_costs};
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
