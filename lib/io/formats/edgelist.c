/* Edge lists: two names and perhaps a weight on each line, with or without a header. */
#include "io/formats/edgelist.h"

#include "io/formats/adjlist.h"
#include "io/formats/matrix.h"
#include "io/table/columns.h"
#include "io/table/header.h"
#include "io/table/separator.h"
#include "io/text/decimal.h"

typedef struct {
    reader_t *reader;
    layout_t *layout;
    int32_t type_column;
    int32_t interaction_column; /* Cytoscape's "a (interacts with) b", standing for both ends */
    marks_t marks;
    bool bipartite;
    bool weights_named; /* by the user or by a usual title, so that the column is no guess */
} list_t;

static bool is_attributes(span_t field)
{
    return span_starts(field, "{");
}

static int32_t wanted_weight_column(const layout_t *layout, const char *wanted)
{
    int32_t column = -1;
    for (int32_t c = layout->rows.header.count - 1; c >= 0; c--)
        column = span_is(layout->rows.header.fields[c], wanted) ? c : column;
    column = column >= 0 ? column : layout_column_called(layout, span_of(wanted));
    if (column < 0 && layout->rows.header.count == 0) /* the key of an attribute, then */
        column = layout->column[1] + 1;
    if (column < 0 || column == layout->column[0] || column == layout->column[1])
        text_fail(layout->rows.text,
                  "there is no column '%.60s' to take weights from; give a name from the header, "
                  "or a number from 1",
                  wanted);
    return column;
}

/* The column with a usual title. Or else the one after the ends, unless they have usual titles and
 * it has not, or it holds no weights by its title or its content. */
static int32_t plain_weight_column(const layout_t *layout)
{
    const preview_t *preview = &layout->preview;
    const int32_t *ends = layout->column, next = ends[1] + 1;
    const int32_t titled = row_find(&layout->rows.header, WEIGHT_TITLES);
    const span_t title = layout_title(layout, next);
    if (titled >= 0 && titled != ends[0] && titled != ends[1])
        return titled;
    if ((layout->named && !layout->rows.commented) || next == ends[0] ||
        title_is(title, DATE_TITLES INDEX_TITLES))
        return -1;
    /* Words that are names elsewhere are left to be refused: the rows are no pairs. */
    if (preview_only(preview, next, is_word) && preview_count(preview, next, is_attributes) == 0)
        return title.length == 0 && preview_shares(preview, next, ends[0]) ? next : -1;
    const bool clock = is_clock_time(preview_field(preview, 0, next));
    if (clock && title_is(title, TIME_TITLES))
        return -1;
    if (clock || title_is(title, TIME_TITLES))
        text_note(layout->rows.text,
                  "column %s was taken for weights; if it holds times, --columns %" PRId32
                  ",%" PRId32 " leaves it out",
                  column_text(layout, next).text, ends[0] + 1, ends[1] + 1);
    return next;
}

static int32_t weight_column(const layout_t *layout, const tscd_read_options *options)
{
    if (options->weight_column && layout->count > 2)
        run_fail(layout->rows.text->run, TSCD_ERROR_ARGUMENT,
                 "both the columns and the weight column name the weights; give one of them");
    if (options->unweighted)
        return -1;
    if (options->weight_column)
        return wanted_weight_column(layout, options->weight_column);
    if (options->columns)
        return layout->count > 2 ? layout->column[2] : -1;
    return plain_weight_column(layout);
}

static void note_unused_columns(const list_t *list)
{
    const layout_t *layout = list->layout;
    const int32_t *used = layout->column, width = MIN(layout->rows.header.count, MAX_COLUMNS);
    for (int32_t c = 0, noted = 0; c < width && noted < MOST_NOTED && !layout->asked.columns; c++) {
        const span_t title = layout_title(layout, c);
        if (c == used[0] || c == used[1] || c == used[2] || c == list->type_column ||
            title.length == 0 ||
            (preview_filled(&layout->preview, c) == 0 && layout->preview.count < PREVIEW_ROWS))
            continue;
        const bool might_weigh = used[2] < 0 && !list->reader->options.unweighted &&
                                 preview_count(&layout->preview, c, is_number) > 0 &&
                                 !layout_is_index(layout, c) && !title_is(title, DATE_TITLES);
        text_note(layout->rows.text, "the column '%.*s' was ignored%s", QUOTE(title),
                  might_weigh ? "; --weight-column would make it the weights" : "");
        noted++;
    }
}

/* Takes the next key and value off attributes such as {'weight': 2, 'colour': 'red'}. */
static bool next_attribute(span_t *rest, span_t *key, span_t *value)
{
    const char *at = rest->at, *const end = at + rest->length, *close = NULL;
    for (; at < end; at = close ? close + 1 : at + 1) {
        close = *at == '\'' || *at == '"' ? memchr(at + 1, *at, (size_t)(end - at - 1)) : NULL;
        if (close && close + 1 < end && close[1] == ':')
            break;
    }
    if (at >= end || !close)
        return false;
    *key = span_between(at + 1, close);
    const char *start = close + 2, *const stop = start + strcspn(start, ",})");
    for (at = start; at < stop; at++)
        if (*at == '(') /* np.float64(2.0) */
            start = at + 1;
    *value = span_trim(span_between(start, stop));
    *rest = span_between(close + 2, end);
    return true;
}

static span_t weight_of_row(list_t *list, char *buffer, size_t room)
{
    const rows_t *rows = &list->layout->rows;
    const char *const wanted = list->reader->options.weight_column;
    span_t field = row_field(&rows->row, list->layout->column[2]);
    if (field.length > 0 && field.at[0] == '{') {
        if (field.at[field.length - 1] != '}')
            text_fail(rows->text,
                      "the attributes '%.*s' have no closing brace; the file may be cut short",
                      QUOTE(field));
        weight_choice_t choice = NO_WEIGHT;
        for (span_t key, value; next_attribute(&field, &key, &value);)
            reader_offer(list->reader, &choice, key, value);
        return choice.value;
    }
    if (wanted && rows->header.count == 0 && span_number(span_of(wanted)) < 0)
        text_fail(rows->text,
                  "there is no header to find the column '%.60s' in; give its number from 1, or "
                  "--header if the first row has titles",
                  wanted);
    if (field.length > 0 && !is_digit(*field.at) && !list->weights_named && !is_number(field))
        text_fail(rows->text,
                  "column %s was taken for weights, but '%.*s' is not a number; correct it, or "
                  "name the columns with --columns. "
                  "For a row of titles give --header, and for lists of neighbours --format adjlist",
                  column_text(list->layout, list->layout->column[2]).text, QUOTE(field));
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
    const rows_t *rows = &list->layout->rows;
    span_t ends[2] = {row_field(&rows->row, list->layout->column[0]),
                      row_field(&rows->row, list->layout->column[1])};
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

static bool promises_arcs(text_t text)
{
    for (span_t line;
         text_line(&text, &line) && (span_starts(line, "#") || span_starts(line, "%"));) {
        span_word(&line);
        const span_t first = span_word(&line);
        if (span_is(first, "asym") || span_is(first, "directed"))
            return true;
    }
    return false;
}

/* A header such as "source,weight" would otherwise pass for an edge. */
static void refuse_missing_end(const layout_t *layout)
{
    const row_t *top = layout->header_line > 0 ? &layout->rows.header : layout->preview.row;
    if (!layout->named && !layout->asked.columns && layout->asked.header != TSCD_HEADER_ABSENT &&
        layout->preview.count > 0 && span_is(row_field(top, layout->column[1]), "weight") &&
        row_find(top, " source target from to ") >= 0)
        text_fail(
            layout->rows.text,
            "the header names only one end of the edges; it needs a source and a target column");
}

/* Cytoscape's edge table has no columns for the ends, only a name that holds both. */
static bool find_interactions(list_t *list)
{
    layout_t *layout = list->layout;
    const row_t *header = &layout->rows.header;
    const int32_t name = row_find(header, " sharedname name "),
                  kind = row_find(header, " interaction sharedinteraction ");
    if (layout->named || layout->asked.columns || name < 0 || kind < 0 ||
        row_find(header, " suid ") < 0)
        return false;
    list->interaction_column = layout->column[0] = name;
    layout->column[1] = kind;
    return layout->named = true;
}

static void note_doubts(const list_t *list, const text_t *opening, int32_t widest)
{
    reader_t *reader = list->reader;
    const layout_t *layout = list->layout;
    text_t *text = &reader->text;
    const int64_t promised = promised_edges(*opening), count = reader->edges.count;
    note_similar_names(text, &reader->names, "vertices");
    const bool weighted = layout->column[2] >= 0;
    if (layout->rows.header.count == 0 && !layout->asked.columns &&
        widest > layout->column[1] + (weighted ? 2 : 1))
        text_note(text,
                  "rows have up to %" PRId32
                  " fields; those beyond the two vertices%s were ignored. --columns picks others, "
                  "and --format adjlist reads lists of neighbours",
                  widest, weighted ? " and the weight" : "");
    if (layout->rows.header.count > 0 && widest > layout->rows.header.count)
        text_note(text,
                  "rows have up to %" PRId32 " fields, but the header has %" PRId32
                  "; check with --columns that the right ones are read",
                  widest, layout->rows.header.count);
    if (count > 3 && layout->preview.narrowest == 2 &&
        span_number(span_of(names_text(&reader->names, reader->edges.to[0]))) == count - 1 &&
        span_number(span_of(names_text(&reader->names, 0))) >= MAX(2, reader->names.count - 2) &&
        layout->header_line == 0 && layout->asked.header == TSCD_HEADER_AUTO)
        text_note(text, "the first row was read as an edge; if it counts the vertices and edges, "
                        "give --header");
    if (layout->rows.comments > 0)
        text_note(text, "comment lines skipped: %" PRId64, layout->rows.comments);
    if (list->bipartite)
        text_note(text,
                  "the graph is bipartite, so the names of its second side end in an apostrophe");
    if (!reader->directed && promises_arcs(*opening))
        text_note(text, "the opening comment says that the graph is directed; a flow follows its "
                        "arcs only with --directed");
    if (promised >= 0 && promised != count)
        text_note(text,
                  "the opening comment promises %" PRId64 " edges, but %" PRId64
                  " are listed; is the file whole?",
                  promised, count);
}

static void read_edge_list(reader_t *reader, layout_t *layout, const text_t *opening)
{
    list_t list = {.reader = reader, .layout = layout, .interaction_column = -1};
    list.bipartite = span_starts(span_between(opening->at, opening->end), "% bip");
    if (!find_interactions(&list))
        layout_find_columns(layout);
    refuse_missing_end(layout);
    list.type_column = row_find(&layout->rows.header, " type ");
    layout->column[2] = weight_column(layout, &reader->options);
    list.weights_named = layout->asked.columns || reader->options.weight_column ||
                         title_is(layout_title(layout, layout->column[2]), WEIGHT_TITLES);
    note_unused_columns(&list);

    int32_t widest = 0;
    while (rows_next(&layout->rows)) {
        read_row(&list);
        widest = MAX(widest, layout->rows.row.count);
    }
    if (reader->edges.count == 0)
        text_fail(&reader->text, "there are no edges; a graph needs lines of two vertex names");
    list.marks.separator = layout->rows.separator;
    marks_refuse_doubtful(&list.marks, &reader->text);
    note_doubts(&list, opening, widest);
}

static void describe_layout(reader_t *reader, const layout_t *layout)
{
    const char separator = layout->rows.separator, quoted[] = {'\'', separator, '\'', '\0'};
    char header[48] = "no header", columns[3 * sizeof(column_text_t) + 48] = "";
    if (layout->header_line > 0)
        (void)snprintf(header, sizeof header, "header on line %" PRId64, layout->header_line);
    if (reader->format == TSCD_FORMAT_EDGELIST)
        (void)snprintf(columns, sizeof columns, "; ends in columns %s and %s; %s%s",
                       column_text(layout, layout->column[0]).text,
                       column_text(layout, layout->column[1]).text,
                       reader->weighted > 0 ? "weights in column " : "no weights",
                       reader->weighted > 0 ? column_text(layout, layout->column[2]).text : "");
    const int64_t room = sizeof header + sizeof columns + 32;
    reader->layout = NEW(reader->text.run, char, room);
    const char *divider = quoted;
    if (separator == ' ')
        divider = "blanks";
    else if (separator == '\t')
        divider = "tabs";
    (void)snprintf(reader->layout, (size_t)room, "separated by %s; %s%s", divider, header, columns);
}

void read_graph_table(reader_t *reader)
{
    const tscd_read_options *options = &reader->options;
    const text_t opening = reader->text;
    const bool open = options->format == TSCD_FORMAT_AUTO &&
                      reader->format == TSCD_FORMAT_EDGELIST && !options->columns &&
                      !options->weight_column;
    const tscd_table_options asked = {
        .columns = options->columns, .header = options->header, .separator = options->separator};
    layout_t *layout = layout_new(&reader->text, OF_EDGES, NULL, &asked);
    layout_find_separator(layout);
    if (open && is_matrix(layout))
        reader->format = TSCD_FORMAT_MATRIX;
    if (reader->format != TSCD_FORMAT_MATRIX) {
        layout->rows.lone_names = reader->format == TSCD_FORMAT_ADJLIST;
        layout_find_header(layout);
        if (open && is_adjacency_list(layout))
            reader->format = TSCD_FORMAT_ADJLIST;
    }
    if (options->columns && reader->format != TSCD_FORMAT_EDGELIST)
        run_fail(opening.run, TSCD_ERROR_ARGUMENT, "only an edge list has columns to choose");
    if (reader->format == TSCD_FORMAT_MATRIX)
        read_matrix(reader, layout);
    else if (reader->format == TSCD_FORMAT_ADJLIST)
        read_adjacency_list(reader, layout);
    else
        read_edge_list(reader, layout, &opening);
    describe_layout(reader, layout);
}
