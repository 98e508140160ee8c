/* Cytoscape's simple interaction format: `source kind target...`, or a lone vertex. Fields are
 * separated by tabs if the file has any, and otherwise by spaces. */
#include "io/formats/sif.h"

static span_t take_sif_field(span_t *line, bool tabs)
{
    if (!tabs)
        return span_word(line);
    const char *const tab = memchr(line->at, '\t', line->length);
    const span_t field = tab ? span_between(line->at, tab) : *line;
    *line = span_trim(span_after(*line, field.length));
    return span_trim(field);
}

void read_sif(reader_t *reader)
{
    const bool tabs = strchr(reader->text.at, '\t');
    for (span_t line; reader_line(&reader->text, '\n', &line);) {
        const int32_t from = reader_vertex(reader, take_sif_field(&line, tabs));
        const span_t kind = take_sif_field(&line, tabs);
        if (kind.length > 0 && line.length == 0)
            text_fail(
                &reader->text,
                "the interaction '%.*s' has no target; complete the line, or name another --format",
                QUOTE(kind));
        while (line.length > 0)
            reader_add(reader, from, reader_vertex(reader, take_sif_field(&line, tabs)),
                       (span_t){"", 0});
    }
}
