/* DIMACS: `p KIND n m`, then `a from to capacity` arcs with `n id s|t`, or `e u v` edges.
 * The PACE challenges leave out the `e`. */
#include "io/formats/dimacs.h"

static void read_terminal(reader_t *reader, span_t line)
{
    const int32_t v = reader_numbered(reader, span_word(&line));
    const span_t role = span_word(&line);
    int32_t *end = NULL;
    if (span_is(role, "s"))
        end = &reader->source;
    else if (span_is(role, "t"))
        end = &reader->sink;
    if (!end || *end >= 0)
        text_fail(&reader->text, "a flow problem has one 'n ID s' line and one 'n ID t'; for "
                                 "several, use --source and --sink");
    *end = v;
    if (reader->source == reader->sink)
        text_fail(&reader->text,
                  "vertex %" PRId32 " is both the source and the sink; they must differ", v + 1);
}

void read_dimacs(reader_t *reader)
{
    text_t *text = &reader->text;
    span_t line;
    if (!reader_line(text, 'c', &line) || !span_is(span_word(&line), "p"))
        text_fail(text, "a DIMACS file begins with 'p max N M' or 'p edge N M'; add that, or name "
                        "another --format");
    const span_t problem = span_word(&line);
    const bool flow = span_is(problem, "max");
    const bool pace = title_is(problem, PACE_PROBLEMS);
    if (!flow && !pace && !span_starts(problem, "edge") && !span_is(problem, "col") &&
        !span_is(problem, "sp"))
        text_fail(text,
                  "DIMACS problems of the kind '%.*s' are not read; convert it to 'max' or 'edge'",
                  QUOTE(problem));
    reader_number_vertices(reader, span_word(&line));
    const int64_t declared = reader_count(reader, span_word(&line), "edges");
    int64_t ignored = 0;
    reader->directed = reader->directed || flow || span_is(problem, "sp");
    while (reader_line(text, 'c', &line)) {
        const span_t kind = pace && is_digit(*line.at) ? span_of("e") : span_word(&line);
        if (span_is(kind, "a") || span_is(kind, "e")) {
            const int32_t from = reader_numbered(reader, span_word(&line)),
                          to = reader_numbered(reader, span_word(&line));
            const span_t weight = span_word(&line);
            if (line.length > 0 || (flow && weight.length == 0))
                text_fail(text,
                          "the line should be '%c FROM TO WEIGHT'; mend it, and check that the "
                          "file is whole",
                          *kind.at);
            reader_add(reader, from, to, weight);
        } else if (span_is(kind, "n") && flow) {
            read_terminal(reader, line);
        } else if (kind.length == 1 && strchr("ndvx", *kind.at)) {
            ignored++;
        } else {
            text_fail(text, "a line cannot begin with '%.*s' here; mend it, or start it with 'c'",
                      QUOTE(kind));
        }
    }
    /* Colouring instances that list each edge both ways count them either way. */
    if (reader->directed || reader->edges.count % 2 || reader->edges.count / 2 != declared)
        reader_check_count(reader, "edges", declared, reader->edges.count);
    if (ignored > 0)
        text_note(text, "lines about vertices and geometry ignored: %" PRId64, ignored);
}
