/* Pajek: `*Vertices n` with labels, then sections of edges, arcs, lists of them, or a matrix. */
#include "io/formats/pajek.h"

#include "io/text/entities.h"

typedef enum {
    VERTICES,
    PAIRS,
    LISTS,
    MATRIX
} section_t;

typedef struct {
    reader_t *reader;
    section_t section;
    bool arcs;
    int32_t first_mode;  /* the vertices on the first side of a two-mode network, or 0 */
    int64_t cell, cells; /* of a matrix */
} pajek_t;

static void read_label(reader_t *reader, span_t line)
{
    const int32_t v = reader_numbered(reader, span_word(&line));
    line = span_trim(line);
    if (!span_starts(line, "\"")) {
        reader_declare(reader, v, span_word(&line));
        return;
    }
    const char *const end = line.at + line.length, *close = line.at + 1;
    while (close < end && (*close != '"' || (close + 1 < end && !is_blank(close[1]))))
        close++;
    if (close == end)
        text_fail(&reader->text,
                  "the label's quotation mark never closes; the file may be cut short");
    reader_declare(reader, v,
                   text_unescape(&reader->text, span_between(line.at + 1, close), false));
}

static void read_cells(pajek_t *pajek, span_t line)
{
    reader_t *reader = pajek->reader;
    const int32_t width = reader->names.count - pajek->first_mode;
    for (; line.length > 0; pajek->cell++) {
        const span_t word = span_word(&line);
        if (number_entry(&reader->text, word) != 0 && pajek->cell < pajek->cells)
            reader_add(reader, (int32_t)(pajek->cell / width),
                       pajek->first_mode + (int32_t)(pajek->cell % width), word);
    }
}

static void read_edges(pajek_t *pajek, span_t line)
{
    reader_t *reader = pajek->reader;
    const int64_t first = reader->edges.count;
    span_t rest = line;
    if (span_ends(span_word(&rest), ":")) /* the number of a relation; all are read */
        line = rest;
    if (pajek->section == MATRIX) {
        read_cells(pajek, line);
    } else if (pajek->section == LISTS) {
        for (const int32_t from = reader_numbered(reader, span_word(&line)); line.length > 0;)
            reader_add(reader, from, reader_numbered(reader, span_word(&line)), (span_t){"", 0});
    } else {
        const int32_t from = reader_numbered(reader, span_word(&line)),
                      to = reader_numbered(reader, span_word(&line));
        const span_t word = span_word(&line); /* a weight, or the name of a drawing attribute */
        const bool weight =
            is_number(word) || (word.length > 0 && strchr("+-.0123456789", *word.at));
        reader_add(reader, from, to, weight ? word : (span_t){"", 0});
    }
    if (pajek->arcs)
        reader->directed = reader->directed || reader->edges.count > first;
    else
        edges_mark_two_way(reader->text.run, &reader->edges, first);
}

static bool is_about_vertices(span_t section)
{
    return title_is(section, " *partition *vector *permutation *cluster *hierarchy ");
}

/* Returns false at a section that is no longer this network. */
static bool open_section(pajek_t *pajek, span_t name)
{
    reader_t *reader = pajek->reader;
    const int64_t n = reader->names.count;
    reader_check_count(reader, "matrix entries", pajek->cells, pajek->cell);
    pajek->arcs =
        span_starts(name, "*arcs") || (span_is(name, "*links") && reader->options.directed);
    if (span_is(name, "*matrix")) {
        pajek->section = MATRIX;
        pajek->arcs = pajek->first_mode == 0;
        pajek->cell = 0;
        pajek->cells = pajek->arcs ? n * n : pajek->first_mode * (n - pajek->first_mode);
    } else if (span_is(name, "*arcs") || span_is(name, "*edges") || span_is(name, "*links")) {
        pajek->section = PAIRS;
    } else if (span_is(name, "*arcslist") || span_is(name, "*edgeslist")) {
        pajek->section = LISTS;
    } else if (span_is(name, "*network") || span_is(name, "*vertices") || is_about_vertices(name)) {
        text_note(&reader->text, "all from '%.*s' on line %" PRId64 " on was ignored", QUOTE(name),
                  reader->text.line);
        return false;
    } else {
        text_fail(&reader->text, "'%.*s' is no section of a Pajek file; mend it", QUOTE(name));
    }
    return true;
}

/* Infomap's comments begin with '#'. */
static bool pajek_line(text_t *text, span_t *line)
{
    while (reader_line(text, '%', line))
        if (*line->at != '#')
            return true;
    return false;
}

/* In a project file, partitions and vectors count their vertices too. Returns the rest of the line.
 */
static span_t find_vertices(text_t *text)
{
    span_t line, other = {"", 0};
    while (pajek_line(text, &line)) {
        const span_t word = span_word(&line);
        if (span_is(word, "*vertices") && other.length == 0)
            return line;
        if (span_is(word, "*vertices"))
            text_note(text, "the '%.*s' above line %" PRId64 " was ignored", QUOTE(other),
                      text->line);
        if (*word.at == '*')
            other = is_about_vertices(word) ? word : (span_t){"", 0};
    }
    text_fail(text, "a Pajek file needs a '*Vertices N' line; add it, or name another --format");
}

void read_pajek(reader_t *reader)
{
    text_t *text = &reader->text;
    span_t line = find_vertices(text);
    reader_number_vertices(reader, span_word(&line));
    const int64_t first_mode = number_whole(span_word(&line));
    pajek_t pajek = {
        .reader = reader,
        .first_mode = first_mode > 0 && first_mode < reader->names.count ? (int32_t)first_mode : 0};
    while (pajek_line(text, &line)) {
        if (*line.at == '*') {
            if (!open_section(&pajek, span_word(&line)))
                break;
        } else if (pajek.section == VERTICES) {
            read_label(reader, line);
        } else {
            read_edges(&pajek, line);
        }
    }
    reader_check_count(reader, "matrix entries", pajek.cells, pajek.cell);
    if (pajek.section == VERTICES)
        text_fail(text, "there is no '*Edges' or '*Arcs' section; the file may be cut short");
    reader_use_labels(reader);
}
