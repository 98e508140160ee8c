/* Telling formats apart by their first lines, and where that cannot decide, by the file's name. */
#include "io/formats/recognise.h"

#include "io/formats/mesh_file.h"
#include "io/text/json.h"
#include "io/text/xml.h"

enum {
    OPENING_LINES = 200
};

static bool is_pajek(text_t text)
{
    span_t line;
    for (int32_t i = 0; i < OPENING_LINES && reader_line(&text, '%', &line); i++)
        if (span_is(span_word(&line), "*vertices"))
            return true;
    return false;
}

static bool is_dimacs(text_t text)
{
    span_t line;
    if (!reader_line(&text, 'c', &line) || !span_is(span_word(&line), "p"))
        return false;
    const span_t problem = span_word(&line);
    return title_is(problem, " max edge edges col sp min asn cnf " PACE_PROBLEMS) &&
           is_whole(span_word(&line));
}

static bool is_gml(span_t opening)
{
    for (span_t rest = opening; rest.length > 0; rest = span_after(rest, 1))
        if (span_starts(rest, "graph") && (rest.at == opening.at || strchr(" \t\n", rest.at[-1])) &&
            rest.at[5 + strspn(rest.at + 5, " \t\n")] == '[')
            return true;
    return false;
}

/* Whether whole numbers fill as many lines and places as a METIS header would declare. */
static bool fits_metis_header(text_t text)
{
    span_t line;
    if (!reader_line(&text, '%', &line))
        return false;
    line = span_before(line, '%');
    const int64_t n = number_whole(span_word(&line)), m = number_whole(span_word(&line));
    const span_t code_word = span_word(&line), kinds_word = span_word(&line);
    const int64_t code = code_word.length > 0 ? number_whole(code_word) : 0,
                  kinds = kinds_word.length > 0 ? number_whole(kinds_word) : 1;
    if (n < 2 || n > INT32_MAX || m < 1 || m > text.end - text.at || code < 0 || code > 111 ||
        kinds < 0 || kinds > 999)
        return false;
    const int64_t before = code / 100 + (code / 10 % 10 ? MAX(kinds, 1) : 0),
                  stride = code % 10 ? 2 : 1;
    int64_t v = 0, arcs = 0;
    uint64_t balance = 0; /* zero if every edge is listed at both ends */
    while (text_line(&text, &line) && arcs <= 2 * m) {
        if (!span_starts(line, "%"))
            v++;
        line = span_before(line, '%');
        for (int64_t i = 0; line.length > 0; i++) {
            const int64_t u = number_whole(span_word(&line));
            const bool neighbour = i >= before && (i - before) % stride == 0;
            if (u < 0 || v > n || (neighbour && (u < 1 || u > n || u == v)))
                return false;
            if (neighbour)
                arcs++;
            balance += neighbour ? (uint64_t)(u - v) * (uint64_t)(u ^ v) : 0;
        }
    }
    return arcs == 2 * m && balance == 0 && v >= n - 1;
}

/* Lines of whole numbers, of many lengths and some long, are lists of neighbours. Returns the
 * length of the first line, or 0 if they are not. */
static int32_t lists_neighbours(text_t text)
{
    span_t line;
    uint64_t lengths = 0;
    int32_t first = 0, kinds = 0;
    for (int32_t i = 0; i < OPENING_LINES && reader_line(&text, '%', &line); i++) {
        int32_t length = 0;
        for (; line.length > 0 && (length > 0 || *line.at != '#'); length++)
            if (number_whole(span_word(&line)) < 0)
                return 0;
        const uint64_t bit = UINT64_C(1) << MIN(length, 63);
        if (length > 0 && !(lengths & bit))
            kinds++;
        lengths |= bit;
        first = first > 0 ? first : length;
    }
    return kinds >= 3 && lengths >= 1 << 5 ? first : 0;
}

/* Past any comments, of whichever format. */
static span_t opening_proper(span_t opening)
{
    while (span_starts(opening, "#") || span_starts(opening, "%") || span_starts(opening, "//") ||
           span_starts(opening, "/*")) {
        const char *const ending = span_starts(opening, "/*") ? "*/" : "\n";
        while (opening.length > 0 && !span_starts(opening, ending))
            opening = span_after(opening, 1);
        opening = span_trim(span_after(opening, MIN(opening.length, strlen(ending))));
    }
    return opening;
}

static bool is_dot(span_t opening)
{
    const span_t line = span_before(opening, '\n');
    span_t rest = line;
    const span_t word = span_word(&rest), next = span_trim(span_after(opening, line.length));
    return (title_is(word, " graph digraph strict ") || span_starts(word, "graph{") ||
            span_starts(word, "digraph{")) &&
           ((span_holds(line, "{") && !span_holds(line, "{'") && !span_ends(line, "{}")) ||
            span_starts(next, "{"));
}

/* One word of the characters from '?' to '~', as long as its first says. */
static bool is_graph6(span_t line)
{
    const bool sparse = span_starts(line, ":");
    for (size_t i = sparse; i < line.length; i++)
        if (line.at[i] < '?' || line.at[i] > '~')
            return span_starts(line, ">>graph6<<") || span_starts(line, ">>sparse6<<");
    const size_t n = line.length > 1 ? (size_t)(line.at[0] - '?') : 0;
    return line.length > 1 && (sparse || n == 63 || line.length == 1 + (n * (n - 1) / 2 + 5) / 6);
}

static bool is_ucinet(span_t opening)
{
    const span_t rest = span_trim(span_after(opening, MIN(opening.length, 3)));
    return span_starts(opening, "dl") && opening.length > 3 && strchr(" ,\t\n", opening.at[2]) &&
           (span_starts(rest, "n=") || span_starts(rest, "n =") || span_starts(rest, "nr") ||
            span_starts(rest, "format")) &&
           span_holds(rest, "=");
}

/* "# name" and then a neighbour on each line, with or without a weight; and so again. Edges under
 * comments look the same, so it takes a lone name, a fraction, or a word that is both kinds of
 * name. */
static bool is_lgl(text_t *whole)
{
    text_t text = *whole;
    int32_t heads = 0, runs = 0;
    bool after_head = false, proven = false, both = false;
    span_t line, neighbour = {"", 0};
    for (int32_t i = 0; i < OPENING_LINES && text_line(&text, &line); i++) {
        const span_t first = span_word(&line), second = span_word(&line);
        const bool head = span_is(first, "#");
        if (span_word(&line).length > 0 || (head ? second.length == 0 : i == 0 || is_word(second)))
            return false;
        if (head && span_equal(second, neighbour))
            *(is_word(second) ? &proven : &both) = true;
        if (after_head && !head) {
            neighbour = first;
            runs++;
        }
        if (head)
            heads++;
        proven = proven || (!head && first.length > 0 && !is_whole(second));
        after_head = head;
    }
    const bool fits = runs >= 3 && heads == (after_head ? runs + 1 : runs);
    if (fits && both && !proven)
        text_note(
            whole,
            "lines with '#' were taken for comments; if the file is LGL, save it as an edge list");
    return fits && proven;
}

/* A name and a count, and then a neighbour and its attributes on each line. */
static bool is_multiline(span_t opening)
{
    span_t line = span_before(opening, '\n'),
           next = span_before(span_trim(span_after(opening, line.length)), '\n');
    span_word(&line);
    span_word(&next);
    return number_whole(span_trim(line)) > 0 && span_starts(span_trim(next), "{");
}

static bool has_extension(const text_t *text, const char *extensions)
{
    span_t name = span_of(text->name);
    name.length -= span_ends(name, ".gz") ? 3 : 0;
    size_t dot = name.length;
    while (dot > 0 && name.at[dot - 1] != '.')
        dot--;
    for (span_t rest = span_of(extensions); dot > 0 && rest.length > 0;)
        if (span_alike(span_word(&rest), span_after(name, dot)))
            return true;
    return false;
}

static void refuse_unread_formats(text_t *text, span_t opening)
{
    const span_t proper = opening_proper(opening), line = span_before(proper, '\n');
    if (span_starts(line, "version ") && span_holds(line, "git-lfs"))
        text_fail(
            text,
            "this is a Git LFS pointer, and not the file itself; fetch that with 'git lfs pull'");
    const struct {
        bool found;
        const char *name;
    } formats[] = {
        {is_dot(proper), "DOT"},
        {span_starts(line, "nodedef>"), "GDF"},
        {is_ucinet(proper), "UCINET's DL"},
        {has_extension(text, "g6 s6") ||
             (is_graph6(line) && !span_holds(proper, " ") && !span_holds(proper, ",") &&
              !span_holds(proper, "\t") && !span_holds(proper, ";")),
         "graph6 or sparse6"},
        {span_starts(line, "LEDA.GRAPH"), "LEDA's format"},
        {has_extension(text, "lgl") || (!has_extension(text, "edges edgelist") && is_lgl(text)),
         "LGL"},
        {is_multiline(proper), "NetworkX's multiline list of neighbours"},
        {span_starts(line, "<!doctype html") || span_starts(line, "<html"), "a web page"}};
    for (int32_t i = 0; i < LENGTH(formats); i++)
        if (formats[i].found)
            text_fail(
                text,
                "this is %s, which is not read; save the graph as GraphML, GML or an edge list",
                formats[i].name);
}

static bool has_section(text_t text)
{
    span_t line;
    for (int32_t i = 0; i < OPENING_LINES && reader_line(&text, '%', &line); i++)
        if (*line.at == '*')
            return true;
    return false;
}

/* Lists of neighbours begin each line with another vertex, and METIS's lines do not. */
static bool begins_lines_differently(text_t text)
{
    int64_t first[OPENING_LINES];
    span_t line;
    for (int32_t i = 0; i < OPENING_LINES && reader_line(&text, '%', &line); i++) {
        first[i] = number_whole(span_word(&line));
        for (int32_t j = 0; j < i; j++)
            if (first[j] == first[i] && first[i] >= 0)
                return false;
    }
    return true;
}

int32_t recognise_format(text_t *text)
{
    const span_t opening = text_opening(text);
    if (span_starts(opening, "%%MatrixMarket") || span_starts(opening, "%MatrixMarket"))
        return TSCD_FORMAT_MATRIX_MARKET;
    if (is_xml(text))
        return span_holds(opening, "<gexf") ? TSCD_FORMAT_GEXF : TSCD_FORMAT_GRAPHML;
    if (is_json(text))
        return TSCD_FORMAT_JSON;
    refuse_unread_formats(text, opening);
    if (is_pajek(*text))
        return TSCD_FORMAT_PAJEK;
    if (is_dimacs(*text))
        return TSCD_FORMAT_DIMACS;
    if (is_gml(opening))
        return TSCD_FORMAT_GML;
    static const char extensions[][28] = {"",
                                          "edges edgelist csv tsv ncol",
                                          "graph metis mgraph chaco",
                                          "max dimacs col",
                                          "mtx",
                                          "gml",
                                          "graphml",
                                          "net paj pajek",
                                          "sif",
                                          "",
                                          "adjlist",
                                          "gexf",
                                          "json"};
    for (int32_t format = 0; format < LENGTH(extensions); format++)
        if (has_extension(text, extensions[format]))
            return format == TSCD_FORMAT_PAJEK && !has_section(*text) ? TSCD_FORMAT_EDGELIST
                                                                      : format;
    if (has_extension(text, "mesh") && fits_mesh_header(*text))
        return TSCD_FORMAT_MESH;
    const int32_t header = lists_neighbours(*text);
    const bool repeats = header > 0 && !begins_lines_differently(*text);
    if (fits_metis_header(*text) || (repeats && header >= 2 && header <= 4))
        return TSCD_FORMAT_METIS;
    if (repeats)
        text_fail(text, "the lines look like lists of neighbours, but do not each begin with "
                        "another vertex; if the first number is the vertex, give --format adjlist");
    return TSCD_FORMAT_EDGELIST;
}
