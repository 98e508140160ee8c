/* Parts: `name label` rows, bare numbers as METIS writes them, or our own GraphML, GEXF and JSON.
 */
#include "base/sort.h"
#include "io/json.h"
#include "io/reader.h"
#include "io/table.h"
#include "io/xml.h"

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

static void assign_named(const text_t *text, const tscd_graph *graph, tscd_table *table,
                         span_t name, span_t label)
{
    if (!table->former || table_find(text, graph, name) >= 0) {
        assign(text, graph, table, table_vertex(text, graph, name), label);
    } else if (label.length > 0) {
        names_add(text->run, &table->labels, text_checked_name(text, label));
        table->gone++;
    }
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

/* Where blanks separate, a label may be several words: if what follows its first is no number, or
 * is all that tells labels apart. */
static bool labels_run_on(const layout_t *layout)
{
    const census_t *census = layout->census;
    const int32_t c = layout->column[1];
    return layout->rows.separator == ' ' && layout->rows.header.count <= c + 1 &&
           c > layout->column[0] && c + 1 < census->widest && census->column[c].numbers == 0 &&
           census->column[c].quoted + census->column[c + 1].quoted == 0 &&
           (census->column[c + 1].numbers < census->column[c + 1].filled ||
            census_distinct(census, c) == 1);
}

static void note_other_columns(const layout_t *layout)
{
    for (int32_t c = 0, noted = 0; c < layout->census->widest && noted < MOST_NOTED; c++)
        if (c != layout->column[0] && c != layout->column[1] &&
            layout->census->column[c].filled > 0 && !layout_is_index(layout, c)) {
            text_note(layout->rows.text, "column %s was ignored; the parts are in column %s",
                      column_text(layout, c).text, column_text(layout, layout->column[1]).text);
            noted++;
        }
}

static void read_part_rows(text_t *text, const tscd_graph *graph, tscd_table *table)
{
    const layout_t layout = layout_find(text, OF_PARTS, graph);
    const bool run_on = labels_run_on(&layout);
    if (!run_on)
        note_other_columns(&layout);
    for (rows_t rows = layout.rows; rows_next(&rows);) {
        span_t label = row_field(&rows.row, layout.column[1]);
        const span_t last = rows.row.fields[rows.row.count - 1];
        if (run_on && label.length > 0)
            label = span_between(label.at, last.at + last.length);
        if (label.length > 0 || rows.header.count == 0) /* a sheet may leave cells blank */
            assign_named(text, graph, table, row_field(&rows.row, layout.column[0]), label);
    }
}

/* GraphML's <key> and <data>, or GEXF's <attribute> and <attvalue>, called "part". */
static void read_part_elements(text_t *text, const tscd_graph *graph, tscd_table *table)
{
    xml_t *xml = ZEROED(text->run, xml_t, 1);
    span_t key = span_of("part"), node = {"", 0};
    xml->text = text;
    text->line = 1;
    do {
        if (!xml_enter(xml))
            continue;
        const bool data = span_is(xml->name, "data");
        if (span_is(xml_attribute(xml, "attr.name"), "part") ||
            span_is(xml_attribute(xml, "title"), "part")) {
            key = xml_attribute(xml, "id");
        } else if (span_is(xml->name, "node")) {
            const span_t label = xml_attribute(xml, "label");
            node = label.length > 0 && graph_find(graph, label) >= 0 ? label
                                                                     : xml_attribute(xml, "id");
        } else if (span_is(xml->name, "edge")) {
            xml_leave(xml);
        } else if ((data || span_is(xml->name, "attvalue")) &&
                   span_equal(key, xml_attribute(xml, data ? "key" : "for"))) {
            assign_named(text, graph, table, node,
                         data ? xml_content(xml) : xml_attribute(xml, "value"));
        }
    } while (xml->depth > 0);
}

static void read_assignment(text_t *text, const tscd_graph *graph, tscd_table *table)
{
    span_t key;
    text->line = 1;
    for (bool first = true; json_next(text, &first, &key);) {
        const bool wanted = span_is(key, "assignment");
        for (bool inner = true; wanted && json_next(text, &inner, &key);)
            assign_named(text, graph, table, key, json_take(text));
        if (!wanted)
            json_take(text);
    }
    json_finish(text);
}

void read_parts(text_t *text, const tscd_graph *graph, tscd_table *table)
{
    const span_t first = {text->at, strcspn(text->at, "\t\n")};
    const int32_t markup =
        first.length > 0 && graph_find(graph, first) >= 0 && first.at[first.length] == '\t'
            ? TSCD_FORMAT_AUTO
            : recognise_markup(text);
    table->values = ints_filled(text->run, graph->plain.n, TSCD_FREE);
    if (markup != TSCD_FORMAT_AUTO)
        (markup == TSCD_FORMAT_JSON ? read_assignment : read_part_elements)(text, graph, table);
    else if (!read_bare_parts(*text, graph, table))
        read_part_rows(text, graph, table);
    if (table->labels.count == 0)
        text_fail(text, "no vertex is given a part; %s",
                  markup == TSCD_FORMAT_AUTO   ? "write a name and a part on each line"
                  : markup == TSCD_FORMAT_JSON ? "the JSON needs an \"assignment\""
                                               : "the nodes need an attribute called 'part'");
    if (table->gone > 0)
        text_note(text, "%" PRId64 " of its vertices are not in the graph, and were skipped",
                  table->gone);
    note_lookalikes(text, &table->labels, "parts");
    order_labels(text->run, graph->plain.n, table);
}
