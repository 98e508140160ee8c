/* GraphML. Vertices are named by their ids. Graphs nested in nodes are other graphs, and are left
 * out, unless edges lead into them as they do into an editor's groups. */
#include "io/formats/graphml.h"

#include "io/text/xml.h"

/* Where a nested graph's content begins. */
typedef struct {
    char *at;
    int64_t line;
    span_t tag;
    bool arcs;
} nested_t;

typedef struct {
    reader_t *reader;
    xml_t xml;
    names_t keys; /* of the weights; NetworkX writes one for each type */
    span_t fallback;
    int32_t rank;
    nested_t *nested;
    int64_t nested_count, nested_room;
} graphml_t;

static void read_key(graphml_t *graphml)
{
    xml_t *xml = &graphml->xml;
    const span_t id = xml_attribute(xml, "id"), domain = xml_attribute(xml, "for"),
                 type = xml_attribute(xml, "attr.type");
    span_t name = xml_attribute(xml, "attr.name"), fallback = {"", 0};
    name = name.length > 0 ? name : id;
    while (xml_enter(xml))
        if (span_is(xml->name, "default"))
            fallback = xml_content(xml);
        else
            xml_leave(xml);
    const int32_t rank = reader_weight_rank(graphml->reader, name);
    const bool for_edges = domain.length == 0 || span_is(domain, "edge") || span_is(domain, "all");
    if (!for_edges || (rank < SURE && (span_is(type, "string") || span_is(type, "boolean"))))
        return;
    if (rank > 0 || type.length > 0)
        reader_saw_attribute(graphml->reader, name);
    if (rank == 0 || rank < graphml->rank)
        return;
    if (rank > graphml->rank) {
        graphml->keys = (names_t){0};
        graphml->fallback = fallback;
    }
    graphml->rank = rank;
    names_add(xml->text->run, &graphml->keys, id);
}

static void read_graphml_edge(graphml_t *graphml, bool arcs)
{
    reader_t *reader = graphml->reader;
    xml_t *xml = &graphml->xml;
    const span_t source = xml_edge_end(xml, "source"), target = xml_edge_end(xml, "target"),
                 directed = xml_attribute(xml, "directed");
    const bool arc =
        directed.length > 0 ? span_is(directed, "true") || span_is(directed, "1") : arcs;
    const int32_t from = reader_mention(reader, source), to = reader_mention(reader, target);
    span_t weight = graphml->fallback;
    while (xml_enter(xml))
        if (span_is(xml->name, "data") &&
            names_find(&graphml->keys, xml_attribute(xml, "key")) >= 0)
            weight = xml_content(xml);
        else
            xml_leave(xml);
    reader_add(reader, from, to, weight);
    reader->directed = reader->directed || arc;
    if (!arc)
        edges_mark_two_way(xml->text->run, &reader->edges, reader->edges.count - 1);
}

static bool has_arcs(const graphml_t *graphml)
{
    const span_t kind = xml_attribute(&graphml->xml, "edgedefault");
    return kind.length > 0 ? span_is(kind, "directed") : graphml->reader->options.directed;
}

static void read_graphml_node(graphml_t *graphml)
{
    xml_t *xml = &graphml->xml;
    reader_declare(graphml->reader, reader_mention(graphml->reader, xml_attribute(xml, "id")),
                   (span_t){"", 0});
    for (; xml_enter(xml); xml_leave(xml))
        if (span_is(xml->name, "graph") && !xml->empty) {
            RESERVE(xml->text->run, graphml->nested, graphml->nested_room,
                    graphml->nested_count + 1);
            graphml->nested[graphml->nested_count] = (nested_t){
                xml->text->at, xml->text->line, xml->open[xml->depth - 1], has_arcs(graphml)};
            graphml->nested_count++;
        }
}

static void read_graph_element(graphml_t *graphml, bool arcs)
{
    xml_t *xml = &graphml->xml;
    while (xml_enter(xml)) {
        if (span_is(xml->name, "node"))
            read_graphml_node(graphml);
        else if (span_is(xml->name, "edge"))
            read_graphml_edge(graphml, arcs);
        else if (span_is(xml->name, "key"))
            read_key(graphml);
        else if (span_is(xml->name, "hyperedge"))
            text_fail(xml->text,
                      "hyperedges are not read; replace each by a vertex joined to its ends");
        else if (span_is(xml->name, "locator"))
            text_fail(xml->text,
                      "the graph is kept in another file, which is not fetched; name that one");
        else
            xml_leave(xml);
    }
}

static void read_nested(graphml_t *graphml)
{
    const reader_t *reader = graphml->reader;
    xml_t *xml = &graphml->xml;
    bool needed = false;
    for (int64_t v = 0; v < reader->entry_count; v++)
        needed = needed || reader->entries[v].line <= 0;
    for (int64_t i = 0; needed && i < graphml->nested_count; i++) {
        xml->text->at = graphml->nested[i].at;
        xml->text->line = graphml->nested[i].line;
        xml->open[xml->depth] = graphml->nested[i].tag;
        xml->depth++;
        read_graph_element(graphml, graphml->nested[i].arcs);
    }
    if (graphml->nested_count > 0)
        text_note(xml->text, "nested graphs %s: %" PRId64,
                  needed ? "merged into the whole" : "left out, since no edge leads into them",
                  graphml->nested_count);
}

void read_graphml(reader_t *reader)
{
    text_t *text = &reader->text;
    graphml_t *graphml = ZEROED(text->run, graphml_t, 1);
    xml_t *xml = &graphml->xml;
    graphml->reader = reader;
    graphml->fallback = (span_t){"", 0};
    xml->text = text;
    text->line = 1;
    if (!xml_enter(xml) || !span_is(xml->name, "graphml"))
        text_fail(text, "the outermost element is not <graphml>; save the graph as GraphML, or "
                        "name another --format");
    int32_t graphs = 0;
    while (xml_enter(xml)) {
        if (xml_is_first_graph(xml, &graphs))
            read_graph_element(graphml, has_arcs(graphml));
        else if (span_is(xml->name, "key"))
            read_key(graphml);
        else
            xml_leave(xml);
    }
    read_nested(graphml);
    if (graphs == 0)
        text_fail(text, "there is no <graph> element; save the graph again");
    reader_check_declared(reader);
}
