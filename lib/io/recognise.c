/* Telling formats apart by their first lines, and where that cannot decide, by the file's name. */
#include "io/reader.h"

enum {
    OPENING_LINES = 200,
    OPENING_BYTES = 1 << 14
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
    const span_t problem = span_word(&line), vertices = span_word(&line);
    return !is_number(problem) && number_whole(vertices) >= 0 &&
           (span_is(problem, "max") || span_is(problem, "edge") ||
            number_whole(span_word(&line)) >= 0);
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
    const int64_t n = number_whole(span_word(&line)), m = number_whole(span_word(&line));
    const span_t code_word = span_word(&line), kinds_word = span_word(&line);
    const int64_t code = code_word.length > 0 ? number_whole(code_word) : 0,
                  kinds = kinds_word.length > 0 ? number_whole(kinds_word) : 1;
    if (n < 2 || n > INT32_MAX || m < 1 || m > text.end - text.at || code < 0 || code > 111 ||
        kinds < 0 || kinds > 999)
        return false;
    const int64_t before = code / 100 + (code / 10 % 10 ? kinds : 0), stride = code % 10 ? 2 : 1;
    int64_t v = 0, arcs = 0;
    uint64_t balance = 0; /* zero if every edge is listed at both ends */
    while (text_line(&text, &line) && arcs <= 2 * m) {
        v += !span_starts(line, "%");
        line = span_trim(line);
        for (int64_t i = 0; line.length > 0 && (i > 0 || *line.at != '%'); i++) {
            const int64_t u = number_whole(span_word(&line));
            const bool neighbour = i >= before && (i - before) % stride == 0;
            if (u < 0 || v > n || (neighbour && (u < 1 || u > n || u == v)))
                return false;
            arcs += neighbour;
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
        kinds += length > 0 && !(lengths & bit);
        lengths |= bit;
        first = first > 0 ? first : length;
    }
    return kinds >= 3 && lengths >= 1 << 5 ? first : 0;
}

static void refuse_unread_formats(text_t text, span_t opening)
{
    const span_t line = span_trim((span_t){opening.at, strcspn(opening.at, "\n")});
    const bool dot =
        span_starts(line, "graph") || span_starts(line, "digraph") || span_starts(line, "strict ");
    const bool json = span_starts(line, "{") || span_starts(line, "[{") || span_is(line, "[");
    const char *const format = span_starts(line, "<") && span_holds(opening, "<gexf") ? "GEXF"
                               : json && span_holds(opening, "\":")                   ? "JSON"
                               : dot && span_holds(line, "{")                         ? "DOT"
                               : span_starts(line, "<!doctype html") || span_starts(line, "<html")
                                   ? "a web page"
                                   : NULL;
    if (format)
        text_fail(&text,
                  "this is %s, which is not read; save the graph as GraphML, GML or an edge list",
                  format);
}

static bool has_extension(const text_t *text, const char *extensions)
{
    const char *const dot = strrchr(text->name, '.');
    for (span_t rest = span_of(extensions); dot && rest.length > 0;)
        if (span_is(span_word(&rest), dot + 1))
            return true;
    return false;
}

int32_t recognise_format(const text_t *text)
{
    span_t opening =
        span_trim((span_t){text->at, (size_t)MIN(text->end - text->at, OPENING_BYTES)});
    refuse_unread_formats(*text, opening);
    if (span_starts(opening, "%%MatrixMarket") || span_starts(opening, "%MatrixMarket"))
        return TSCD_FORMAT_MATRIX_MARKET;
    if (span_starts(opening, "<?xml") ||
        (span_starts(opening, "<") && span_holds(opening, "graphml")))
        return TSCD_FORMAT_GRAPHML;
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
                                          "sif"};
    for (int32_t format = 0; format < LENGTH(extensions); format++)
        if (has_extension(text, extensions[format]))
            return format;
    const int32_t header = lists_neighbours(*text);
    if ((header >= 2 && header <= 4) || fits_metis_header(*text))
        return TSCD_FORMAT_METIS;
    if (header > 0)
        text_fail(text, "the lines look like lists of neighbours; save one edge to a line, or give "
                        "--format edgelist if that is what they are");
    return TSCD_FORMAT_EDGELIST;
}
