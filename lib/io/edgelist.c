/* Edge lists: two names and perhaps a weight on each line, with or without a header. */
#include "io/reader.h"
#include "io/rows.h"

typedef struct {
    reader_t *reader;
    rows_t rows;
    int32_t weight_column, type_column;
    int32_t interaction_column; /* Cytoscape's "a (interacts with) b", standing for both ends */
    marks_t marks;
    bool bipartite;
} list_t;

static void choose_weight_column(list_t *list)
{
    const rows_t *rows = &list->rows;
    const char *const wanted = list->reader->options.weight_column;
    list->weight_column = -1;
    if (list->reader->options.unweighted)
        return;
    if (!wanted) {
        list->weight_column = row_find(
            &rows->header, " weight weights edgeweight w wt capacity value strength count ");
        if (list->weight_column < 0 && !rows->named)
            list->weight_column = rows->column[1] + 1;
        return;
    }
    for (int32_t i = rows->header.count - 1; i >= 0; i--)
        if (span_is(rows->header.fields[i], wanted))
            list->weight_column = i;
    if (list->weight_column < 0) /* a number, or else the key of an attribute in the third field */
        list->weight_column = span_number(span_of(wanted)) > 0 ? span_number(span_of(wanted)) - 1
                              : rows->header.count > 0         ? -1
                                                               : rows->column[1] + 1;
    if (list->weight_column < 0 || list->weight_column == rows->column[0] ||
        list->weight_column == rows->column[1])
        text_fail(rows->text,
                  "there is no column '%.60s' to take weights from; give a name from the header, "
                  "or a number from 1",
                  wanted);
}

static void note_unused_columns(const list_t *list)
{
    const rows_t *rows = &list->rows;
    for (int32_t i = 0, noted = 0; i < rows->header.count && noted < 8; i++) {
        const bool used = i == rows->column[0] || i == rows->column[1] ||
                          i == list->weight_column || i == list->type_column ||
                          i == list->interaction_column;
        if (!used && rows->header.fields[i].length > 0) {
            text_note(rows->text, "the column '%.*s' was ignored%s", QUOTE(rows->header.fields[i]),
                      list->weight_column < 0 && !list->reader->options.unweighted
                          ? "; --weight-column would make it the weights"
                          : "");
            noted++;
        }
    }
}

/* The value of `key` in attributes such as {'weight': 2, 'colour': 'red'}; empty if absent. */
static span_t attribute(const text_t *text, span_t attributes, const char *key)
{
    const size_t length = strlen(key);
    if (attributes.at[attributes.length - 1] != '}')
        text_fail(text, "the attributes '%.*s' have no closing brace; the file may be cut short",
                  QUOTE(attributes));
    for (span_t rest = attributes; rest.length > length + 3; rest = span_after(rest, 1)) {
        const char quote = rest.at[0];
        if ((quote != '\'' && quote != '"') || !span_starts(span_after(rest, 1), key) ||
            rest.at[length + 1] != quote || rest.at[length + 2] != ':')
            continue;
        const char *start = rest.at + length + 3, *const end = start + strcspn(start, ",})");
        for (const char *at = start; at < end; at++)
            if (*at == '(') /* np.float64(2.0) */
                start = at + 1;
        return span_trim(span_between(start, end));
    }
    return (span_t){"", 0};
}

static span_t weight_of_row(list_t *list, char *buffer, size_t room)
{
    const rows_t *rows = &list->rows;
    const char *const wanted = list->reader->options.weight_column;
    const span_t field = row_field(&rows->row, list->weight_column);
    if (field.length > 0 && field.at[0] == '{')
        return attribute(rows->text, field, wanted ? wanted : "weight");
    if (wanted && rows->header.count == 0 && span_number(span_of(wanted)) < 0)
        text_fail(rows->text,
                  "there is no header to find the column '%.60s' in; give its number, from 1",
                  wanted);
    return marks_plain(&list->marks, rows->text, field, buffer, room);
}

static void split_interaction(const text_t *text, span_t field, span_t ends[2])
{
    const char *const end = field.at + field.length, *open = field.at, *close = end;
    while (open + 1 < end && (open[0] != ' ' || open[1] != '('))
        open++;
    for (const char *at = open; at + 1 < end && close == end; at++)
        if (at[0] == ')' && at[1] == ' ')
            close = at;
    if (close == end)
        text_fail(text,
                  "'%.*s' is not of the form 'a (interaction) b'; export source and target columns",
                  QUOTE(field));
    ends[0] = span_between(field.at, open);
    ends[1] = span_between(close + 2, end);
}

static void read_row(list_t *list)
{
    reader_t *reader = list->reader;
    const rows_t *rows = &list->rows;
    span_t ends[2] = {row_field(&rows->row, rows->column[0]),
                      row_field(&rows->row, rows->column[1])};
    char weight[64], primed[32];
    if (list->interaction_column >= 0)
        split_interaction(rows->text, row_field(&rows->row, list->interaction_column), ends);
    if (ends[0].length == 0 && ends[1].length == 0)
        text_fail(rows->text,
                  "an edge needs two vertices, but none is here; complete the line or remove it");
    if (ends[0].length == 0 || ends[1].length == 0)
        text_fail(
            rows->text,
            "an edge needs two vertices, but only '%.*s' is here; complete the line or remove it",
            QUOTE(ends[ends[0].length == 0]));
    rows_refuse_overlong(rows);
    if (list->bipartite && ends[1].length < sizeof primed) {
        memcpy(primed, ends[1].at, ends[1].length);
        primed[ends[1].length] = '\'';
        ends[1] = (span_t){primed, ends[1].length + 1};
    }
    const int32_t from = reader_vertex(reader, ends[0]), to = reader_vertex(reader, ends[1]);
    reader_add(reader, from, to, weight_of_row(list, weight, sizeof weight));
    const span_t type = row_field(&rows->row, list->type_column);
    if (type.length > 0 && span_is(type, "directed"))
        reader->directed = true;
    else if (type.length > 0 && (span_is(type, "undirected") || span_is(type, "mutual")))
        edges_mark_two_way(reader->text.run, &reader->edges, reader->edges.count - 1);
}

/* The number of edges that the opening comments of SNAP or KONECT promise, or -1. */
static int64_t promised_edges(text_t text)
{
    span_t line;
    const span_t all = span_between(text.at, text.end);
    const bool konect =
        span_starts(all, "% sym") || span_starts(all, "% asym") || span_starts(all, "% bip");
    while (text_line(&text, &line) && (span_starts(line, "#") || span_starts(line, "%"))) {
        span_word(&line);
        const span_t first = span_word(&line);
        if (konect && text.line == 2)
            return number_whole(first);
        span_word(&line);
        if (span_is(first, "Nodes:") && span_is(span_word(&line), "Edges:"))
            return number_whole(span_word(&line));
    }
    return -1;
}

/* A square table with the same names along its top and down its side. */
static void refuse_matrix(text_t text)
{
    const char separator = text.at[0];
    span_t top, row;
    if (!separator || !strchr(",;\t", separator) || !text_line(&text, &top))
        return;
    for (top = span_after(top, 1); top.length > 0;) {
        const char *const end = memchr(top.at, separator, top.length);
        const size_t length = end ? (size_t)(end - top.at) : top.length;
        if (!text_line(&text, &row) || row.length <= length ||
            memcmp(row.at, top.at, length) != 0 || row.at[length] != separator)
            return;
        top = span_after(top, length + (end != NULL));
    }
    if (text.line > 2 && text.at == text.end) {
        text.line = 1;
        text_fail(
            &text,
            "this is an adjacency matrix; save it as an edge list, with source and target columns");
    }
}

/* A header such as "source,weight" would otherwise pass for an edge. */
static void refuse_missing_end(const rows_t *rows)
{
    text_t text;
    rows_t ahead = rows_fork(rows, &text);
    if (rows->named || (rows->header.count == 0 && !rows_scan(&ahead, true)))
        return;
    const row_t *top = rows->header.count > 0 ? &rows->header : &ahead.row;
    if (span_is(row_field(top, rows->column[1]), "weight") &&
        row_find(top, " source target from to ") >= 0)
        text_fail(
            &text,
            "the header names only one end of the edges; it needs a source and a target column");
}

void read_edge_list(reader_t *reader)
{
    static const vocabulary_t cytoscape = {
        {" sharedname name ", " interaction sharedinteraction "}};
    text_t *text = &reader->text;
    refuse_matrix(*text);
    const int64_t promised = promised_edges(*text);
    list_t list = {.reader = reader, .interaction_column = -1};
    list.bipartite = span_starts(span_between(text->at, text->end), "% bip");
    const span_t top = {text->at, strcspn(text->at, "\n")};
    const bool interactions = span_holds(top, "SUID") && !span_holds(top, "source");
    list.rows = rows_open(text, interactions ? &cytoscape : &EDGE_VOCABULARY, NULL);
    if (interactions && list.rows.named)
        list.interaction_column = list.rows.column[0];
    refuse_missing_end(&list.rows);
    list.type_column = row_find(&list.rows.header, " type ");
    choose_weight_column(&list);
    note_unused_columns(&list);

    int32_t widest = 0;
    while (rows_next(&list.rows)) {
        read_row(&list);
        widest = MAX(widest, list.rows.row.count);
    }
    if (reader->edges.count == 0)
        text_fail(text, "there are no edges; a graph needs lines of two vertex names");
    list.marks.separator = list.rows.separator;
    marks_refuse_doubtful(&list.marks, text);
    note_lookalikes(text, &reader->names);
    if (list.rows.header.count == 0 && widest > list.rows.column[1] + 2)
        text_note(text,
                  "rows have up to %" PRId32
                  " fields; those beyond the two vertices and the weight were ignored",
                  widest);
    if (reader->edges.count > 3 &&
        span_number(span_of(names_text(&reader->names, reader->edges.to[0]))) ==
            reader->edges.count - 1)
        text_note(
            text,
            "the first row was read as an edge; remove it if it counts the vertices and edges");
    if (list.rows.comments > 0)
        text_note(text, "comment lines skipped: %" PRId64, list.rows.comments);
    if (list.bipartite)
        text_note(text,
                  "the graph is bipartite, so the names of its second side end in an apostrophe");
    if (promised >= 0 && promised != reader->edges.count)
        text_note(text,
                  "the opening comment promises %" PRId64 " edges, but %" PRId64
                  " are listed; is the file whole?",
                  promised, reader->edges.count);
}
