/* Parts: `name label` rows, bare numbers as METIS writes them, or our own GraphML, GEXF and JSON.
 */
#include "io/table/parts.h"

#include "base/sort.h"
#include "io/table/columns.h"
#include "io/text/json.h"
#include "io/text/xml.h"

static void assign(const table_reader_t *reader, int32_t v, span_t label)
{
    const text_t *text = reader->text;
    const tscd_graph *graph = reader->graph;
    tscd_table *table = reader->table;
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

static void assign_named(const table_reader_t *reader, span_t name, span_t label)
{
    const text_t *text = reader->text;
    tscd_table *table = reader->table;
    if (table->kind != TSCD_TABLE_FORMER_PARTS || find_vertex(text, reader->graph, name) >= 0) {
        assign(reader, require_vertex(text, reader->graph, name), label);
    } else if (label.length > 0) {
        names_add(text->run, &table->labels, text_checked_name(text, label));
        table->gone++;
    }
}

/* METIS writes just a part number on a line for each vertex. */
static bool is_bare_parts(text_t text, int32_t n)
{
    for (span_t line; text_line(&text, &line);)
        if (!is_whole(span_trim(line)))
            return false;
    return text.line == n;
}

static void read_bare_parts(const table_reader_t *reader)
{
    span_t line;
    for (int32_t v = 0; text_line(reader->text, &line); v++)
        assign(reader, v, span_trim(line));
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

/* Whether the column gives each vertex another name: it repeats the name, or no value stands in it
 * twice though the table lists every vertex. */
static bool is_alias(const layout_t *layout, int32_t c)
{
    const preview_t *preview = &layout->preview;
    const span_t first = preview_field(preview, 0, c);
    if (is_word(first) && span_equal(first, preview_field(preview, 0, layout->column[0])))
        return true;
    return preview->count >= MIN(layout->rows.graph->plain.n, PREVIEW_ROWS) &&
           !preview_shares(preview, c, c);
}

/* The column that is titled so, or the one after the name. An alias gives way, unless its title can
 * mean nothing else. */
static int32_t part_column(const layout_t *layout)
{
    const int32_t name = layout->column[0], width = MAX(layout->preview.widest, name + 1);
    int32_t plain = row_find(&layout->rows.header, PART_TITLES);
    if (plain >= 0 && plain != name &&
        !(span_is(layout_title(layout, plain), "label") && is_alias(layout, plain)))
        return plain;
    for (int32_t i = 1; i < width; i++) {
        const int32_t c = (name + i) % width;
        if (preview_filled(&layout->preview, c) == 0 || layout_is_index(layout, c))
            continue;
        if (layout->header_line == 0 ? c > name : !is_alias(layout, c))
            return c;
        if (plain < 0)
            plain = c;
    }
    return plain >= 0 ? plain : name + 1;
}

static span_t words_from(const row_t *row, int32_t first, int32_t last)
{
    last = MIN(last, row->count - 1);
    if (last <= first)
        return row_field(row, first);
    return span_between(row->fields[first].at, row->fields[last].at + row->fields[last].length);
}

/* Where blanks separate, a label may be several words. Proof is that one such label repeats, and
 * that the first words alone would make the same parts, or just one. */
static bool labels_run_on(const layout_t *layout, int32_t c)
{
    const preview_t *preview = &layout->preview;
    const text_t *text = layout->rows.text;
    if (layout->rows.separator != ' ' || layout->rows.header.count > c + 1 ||
        c < layout->column[0] || !preview_only(preview, c, is_word) ||
        is_quoted(text, preview_field(preview, 0, c)))
        return false;
    if (preview_uses(preview, c, preview_field(preview, 0, c)) == preview->count)
        return preview->narrowest > c + 1 && !preview_only(preview, c + 1, is_fraction) &&
               preview->count > 1;
    bool repeats = false;
    for (int32_t i = 0; i < preview->count; i++)
        for (int32_t j = 0; j < i; j++) {
            const row_t *one = &preview->row[i], *two = &preview->row[j];
            if (!span_equal(row_field(one, c), row_field(two, c)))
                continue;
            if (!span_equal(words_from(one, c, MAX_COLUMNS), words_from(two, c, MAX_COLUMNS)))
                return false;
            repeats = repeats || is_word(row_field(one, c + 1));
        }
    return repeats;
}

static void note_other_columns(const layout_t *layout, int32_t part)
{
    const bool words = layout->header_line == 0 && layout->rows.separator == ' ';
    for (int32_t c = 0, noted = 0; c < layout->preview.widest && noted < MOST_NOTED; c++) {
        if (c == layout->column[0] || c == part || preview_filled(&layout->preview, c) == 0 ||
            layout_is_index(layout, c))
            continue;
        noted++;
        text_note(layout->rows.text,
                  "column %s was ignored, and the parts are in column %s; "
                  "--columns %s%s",
                  column_text(layout, c).text, column_text(layout, part).text, layout->prefix,
                  words ? "1,2,3 makes a label of both" : "NAME,PART picks others");
    }
}

static void read_part_rows(const table_reader_t *reader)
{
    layout_t *layout = layout_find(reader->text, OF_PARTS, reader->graph, reader->asked);
    const row_t *row = &layout->rows.row;
    const int32_t first = layout->count > 1 ? layout->column[1] : part_column(layout);
    int32_t last = first;
    if (layout->count > 1)
        last = layout->column[layout->count - 1];
    else if (labels_run_on(layout, first))
        last = MAX_COLUMNS;
    else
        note_other_columns(layout, first);
    while (rows_next(&layout->rows)) {
        const span_t label = words_from(row, first, last);
        if (label.length > 0 || layout->header_line == 0) /* a sheet may leave cells blank */
            assign_named(reader, row_field(row, layout->column[0]), label);
    }
}

/* GraphML's <key> and <data>, or GEXF's <attribute> and <attvalue>, called "part". */
static void read_part_elements(const table_reader_t *reader)
{
    text_t *text = reader->text;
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
            node = is_vertex_of(reader->graph, label) ? label : xml_attribute(xml, "id");
        } else if (span_is(xml->name, "edge")) {
            xml_leave(xml);
        } else if ((data || span_is(xml->name, "attvalue")) &&
                   span_equal(key, xml_attribute(xml, data ? "key" : "for"))) {
            assign_named(reader, node, data ? xml_content(xml) : xml_attribute(xml, "value"));
        }
    } while (xml->depth > 0);
}

static void read_assignment(const table_reader_t *reader)
{
    text_t *text = reader->text;
    span_t key;
    text->line = 1;
    for (bool first = true; json_next(text, &first, &key);) {
        const bool wanted = span_is(key, "assignment");
        for (bool inner = true; wanted && json_next(text, &inner, &key);)
            assign_named(reader, key, json_take(text));
        if (!wanted)
            json_take(text);
    }
    json_finish(text);
}

void read_parts(const table_reader_t *reader)
{
    text_t *text = reader->text;
    tscd_table *table = reader->table;
    const tscd_table_options *asked = reader->asked;
    const int32_t n = reader->graph->plain.n;
    const span_t first = {text->at, strcspn(text->at, "\t\n")};
    const bool rows = asked->columns || asked->header || asked->separator ||
                      (is_vertex_of(reader->graph, first) && first.at[first.length] == '\t');
    const bool json = !rows && is_json(text), xml = !rows && is_xml(text);
    table->values = ints_filled(text->run, n, TSCD_FREE);
    if (json)
        read_assignment(reader);
    else if (xml)
        read_part_elements(reader);
    else if (!asked->columns && is_bare_parts(*text, n))
        read_bare_parts(reader);
    else
        read_part_rows(reader);
    const char *remedy = "write a name and a part on each line";
    if (json)
        remedy = "the JSON needs an \"assignment\"";
    else if (xml)
        remedy = "the nodes need an attribute called 'part'";
    if (table->labels.count == 0)
        text_fail(text, "no vertex is given a part; %s", remedy);
    if (table->gone > 0)
        text_note(text, "%" PRId64 " of its vertices are not in the graph, and were skipped",
                  table->gone);
    note_similar_names(text, &table->labels, "parts");
    order_labels(text->run, n, table);
}
