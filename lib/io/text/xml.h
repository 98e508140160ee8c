/* As much XML as GraphML and GEXF need. A DTD is skipped, and so its entities are never expanded.
 */
#ifndef TSCD_IO_TEXT_XML_H
#define TSCD_IO_TEXT_XML_H

#include "io/text/text.h"

typedef struct {
    text_t *text;
    span_t open[MAX_NESTING];
    int32_t depth;
    bool empty; /* the innermost element closed itself, and has yet to be left */
    /* The element last entered: its name without any prefix, and the rest of its tag. */
    span_t name, attributes;
} xml_t;

/* Whether the text begins as GraphML or GEXF does. */
INTERNAL bool is_xml(const text_t *text);

/* Enters the next child of the current element, or leaves that element and returns false. */
INTERNAL bool xml_enter(xml_t *xml);

/* Leaves the current element, skipping whatever else is in it. */
INTERNAL void xml_leave(xml_t *xml);

/* Leaves the current element, and returns the text in it up to any child. */
INTERNAL span_t xml_content(xml_t *xml);

/* Whether the element just entered is the first <graph>. Notes the second. `seen` starts at 0. */
INTERNAL bool xml_is_first_graph(const xml_t *xml, int32_t *seen);

/* The attribute's value, or an empty span. */
INTERNAL span_t xml_attribute(const xml_t *xml, const char *name);

/* An edge's "source" or "target", which it must have. */
INTERNAL span_t xml_edge_end(const xml_t *xml, const char *name);

#endif
