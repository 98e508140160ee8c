/* Gephi's GEXF. Nodes nested in nodes are vertices like any other, and time is ignored. */
#include "io/formats/gexf.h"

#include "io/text/xml.h"

typedef struct {
    reader_t *reader;
    xml_t xml;
    bool arcs;
    names_t ids; /* of the edges' attributes */
    span_t *titles;
    int64_t room;
    weight_choice_t fallback;
} gexf_t;

static void read_attributes(gexf_t *gexf)
{
    xml_t *xml = &gexf->xml;
    const bool of_edges = span_is(xml_attribute(xml, "class"), "edge");
    while (xml_enter(xml)) {
        const span_t id = xml_attribute(xml, "id"), title = xml_attribute(xml, "title");
        if (!of_edges || id.length == 0) {
            xml_leave(xml);
            continue;
        }
        const int32_t i = names_add(xml->text->run, &gexf->ids, text_checked_name(xml->text, id));
        RESERVE(xml->text->run, gexf->titles, gexf->room, i + 1);
        gexf->titles[i] = title.length > 0 ? title : id;
        while (xml_enter(xml))
            if (span_is(xml->name, "default"))
                reader_offer(gexf->reader, &gexf->fallback, gexf->titles[i], xml_content(xml));
            else
                xml_leave(xml);
    }
}

static void read_values(gexf_t *gexf, weight_choice_t *weight)
{
    xml_t *xml = &gexf->xml;
    for (; xml_enter(xml); xml_leave(xml)) {
        span_t id = xml_attribute(xml, "for");
        id = id.length > 0 ? id : xml_attribute(xml, "id");
        const int32_t i = id.length > 0 ? names_find(&gexf->ids, id) : -1;
        reader_offer(gexf->reader, weight, i >= 0 ? gexf->titles[i] : id,
                     xml_attribute(xml, "value"));
    }
}

static void read_gexf_edge(gexf_t *gexf)
{
    reader_t *reader = gexf->reader;
    xml_t *xml = &gexf->xml;
    const span_t source = xml_edge_end(xml, "source"), target = xml_edge_end(xml, "target"),
                 type = xml_attribute(xml, "type"), own = xml_attribute(xml, "weight");
    const int32_t from = reader_mention(reader, source), to = reader_mention(reader, target);
    weight_choice_t weight = NO_WEIGHT;
    if (own.length > 0)
        reader_offer(reader, &weight, span_of("weight"), own);
    while (xml_enter(xml))
        if (span_is(xml->name, "attvalues"))
            read_values(gexf, &weight);
        else
            xml_leave(xml);
    weight = gexf->fallback.rank > weight.rank ? gexf->fallback : weight;
    /* Gephi leaves out a weight of 1, so that is no gap to tell of. */
    reader_add(reader, from, to,
               weight.rank > 0 || reader->options.weight_column ? weight.value : span_of("1"));
    if (type.length > 0 ? span_is(type, "directed") : gexf->arcs)
        reader->directed = true;
    else
        edges_mark_two_way(xml->text->run, &reader->edges, reader->edges.count - 1);
}

static void read_gexf_graph(gexf_t *gexf)
{
    reader_t *reader = gexf->reader;
    xml_t *xml = &gexf->xml;
    const span_t kind = xml_attribute(xml, "defaultedgetype");
    gexf->arcs = kind.length > 0 ? span_is(kind, "directed") : reader->options.directed;
    if (span_is(xml_attribute(xml, "mode"), "dynamic"))
        text_note(xml->text, "the graph changes with time; every edge that it ever has was read, "
                             "with its first weight");
    for (const int32_t depth = xml->depth; xml->depth >= depth;) {
        if (!xml_enter(xml))
            continue;
        if (span_is(xml->name, "node"))
            reader_declare(reader, reader_mention(reader, xml_attribute(xml, "id")),
                           xml_attribute(xml, "label"));
        else if (span_is(xml->name, "edge"))
            read_gexf_edge(gexf);
        else if (span_is(xml->name, "attributes"))
            read_attributes(gexf);
        else if (!span_is(xml->name, "nodes") && !span_is(xml->name, "edges"))
            xml_leave(xml);
    }
}

void read_gexf(reader_t *reader)
{
    text_t *text = &reader->text;
    gexf_t *gexf = ZEROED(text->run, gexf_t, 1);
    xml_t *xml = &gexf->xml;
    gexf->reader = reader;
    xml->text = text;
    text->line = 1;
    if (!xml_enter(xml) || !span_is(xml->name, "gexf"))
        text_fail(text, "the outermost element is not <gexf>; name another --format");
    int32_t graphs = 0;
    while (xml_enter(xml)) {
        if (xml_is_first_graph(xml, &graphs))
            read_gexf_graph(gexf);
        else
            xml_leave(xml);
    }
    if (graphs == 0)
        text_fail(text, "there is no <graph> element; save the graph again");
    reader_check_declared(reader);
    reader_use_labels(reader);
}
