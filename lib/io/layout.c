/* Working out a table's layout from its first rows: the separator, a title, the header. */
#include "io/number.h"
#include "io/rows.h"

enum {
    SAMPLE_ROWS = 200
};

const vocabulary_t EDGE_VOCABULARY = {{
    " source sourceid sourcenode sourcename src srcid from fromid fromnode fromnodeid node1 nodea "
    "vertex1 name1 id1 start origin ",
    " target targetid targetnode targetname trg tgt dst dstid dest destination to toid tonode "
    "tonodeid node2 nodeb vertex2 name2 id2 end ",
}};

int32_t row_find(const row_t *row, const char *words)
{
    const char *earliest = NULL;
    int32_t column = -1;
    for (int32_t i = 0; i < row->count; i++) {
        char key[32] = " ";
        size_t length = 1;
        for (size_t j = 0; j < row->fields[i].length && length < sizeof key - 2; j++) {
            const char c = row->fields[i].at[j];
            if (!strchr(" _-.", c))
                key[length++] = (char)ascii_lower(c);
        }
        key[length] = ' ';
        const char *const found = strstr(words, key);
        if (found && (!earliest || found < earliest)) {
            earliest = found;
            column = i;
        }
    }
    return column;
}

/* The column of the n-th field that is not empty, or -1. */
static int32_t filled_column(const row_t *row, int32_t nth)
{
    for (int32_t i = 0; i < row->count; i++)
        if (row->fields[i].length > 0 && nth-- == 0)
            return i;
    return -1;
}

static int32_t count_numbers(const row_t *row)
{
    int32_t count = 0;
    for (int32_t i = 0; i < row->count; i++)
        count += is_number(row->fields[i]);
    return count;
}

/* Whether blanks divide a field as they divide no name: into several numbers, perhaps with a
 * comment after them, or into two words and NetworkX's attributes. */
static bool holds_a_row(span_t field)
{
    int32_t words = 0, numbers = 0;
    for (span_t word; (word = span_word(&field)).length > 0 && *word.at != '#'; words++) {
        if (words == 2 && *word.at == '{')
            return true;
        numbers += is_number(word);
    }
    return words > 1 && numbers == words;
}

/* Whether a field is two names and the start of a weight with a decimal comma. */
static bool ends_in_half_a_weight(const row_t *row)
{
    span_t rest = row->fields[0];
    span_word(&rest);
    span_word(&rest);
    return row->count == 2 && number_whole(span_trim(rest)) >= 0 &&
           number_whole(row->fields[1]) >= 0;
}

static bool separates(const rows_t *rows, char separator)
{
    text_t text;
    rows_t sample = rows_fork(rows, &text);
    sample.separator = separator;
    int32_t seen = 0, split = 0, halves = 0, first_split = 0;
    for (; seen < SAMPLE_ROWS && rows_scan(&sample, true); seen++) {
        const row_t *row = &sample.row;
        if (row->count < 2)
            continue;
        if (holds_a_row(row->fields[0]) || holds_a_row(row->fields[1]))
            return false;
        first_split = split++ == 0 ? seen : first_split;
        halves += separator == ',' && ends_in_half_a_weight(row);
    }
    const int32_t title = split > 1 && first_split <= MAX_TITLE_ROWS ? first_split : 0;
    return split > halves && 2 * split >= seen - title;
}

static char choose_separator(rows_t *rows)
{
    text_t *text = rows->text;
    const char *const at = text->at + (*text->at == '"');
    if (span_starts(span_between(at, text->end), "sep=") &&
        at[4] != '\n') { /* Excel's own way to say */
        text->at = strchr(at, '\n') + 1;
        rows->lines_read++;
        return at[4];
    }
    for (const char *separator = "\t;,|"; *separator; separator++)
        if (separates(rows, *separator))
            return *separator;
    return ' ';
}

/* Whether the word is a whole field of a later line that is not a copy of its own. */
static bool recurs(const text_t *text, span_t word, span_t own_line)
{
    const char *const bounds = " \t\n,;|\"";
    for (const char *at = text->at; (at = memchr(at, word.at[0], (size_t)(text->end - at))); at++) {
        if (strncmp(at, word.at, word.length) != 0 || !strchr(bounds, at[-1]) ||
            !strchr(bounds, at[word.length]))
            continue;
        const char *line = at;
        while (line[-1] != '\n')
            line--;
        if (*line != '#' && *line != '%' && strncmp(line, own_line.at, own_line.length) != 0)
            return true;
        at = strchr(at, '\n');
    }
    return false;
}

/* Whether the row just scanned is words above columns of numbers. */
static bool stands_above_numbers(const rows_t *rows, bool *same_width)
{
    const row_t *row = &rows->row;
    const int32_t width = row->count, numbers = count_numbers(row), start = filled_column(row, 0);
    const span_t ends[2] = {row->fields[start], row_field(row, filled_column(row, 1))};
    const char *line = ends[0].at;
    while (line > rows->text->start && line[-1] != '\n')
        line--;
    for (int32_t i = 0; i < 2; i++) {
        if (ends[i].length == 0)
            continue;
        if (rows->graph ? graph_find(rows->graph, ends[i]) >= 0
                        : recurs(rows->text, ends[i], span_between(line, rows->text->at)))
            return false;
    }
    if (is_number(ends[0]))
        return false;

    text_t text;
    rows_t below = rows_fork(rows, &text);
    int32_t seen = 0, widest = 0;
    bool numeric[3] = {true, true, true};
    for (int32_t i = 0; i < SAMPLE_ROWS && rows_scan(&below, true); i++) {
        if (seen == 0 && i < MAX_TITLE_ROWS && count_numbers(row) == 0 && row->count != width)
            continue; /* more of the title */
        seen++;
        widest = MAX(widest, row->count);
        for (int32_t c = 0; c < 3; c++)
            numeric[c] = numeric[c] && is_number(row_field(row, start + c));
    }
    *same_width = width == widest;
    if (seen == 0 || (numbers > 0 && *same_width))
        return false;
    return numeric[1] ? numeric[0] || rows->graph || (numeric[2] && numbers == 0)
                      : numeric[2] && numbers == 0 && width > start + 2;
}

void rows_take_header(rows_t *rows)
{
    rows_scan(rows, false);
    rows->header.count = rows->row.count;
    COPY(rows->header.fields, rows->row.fields, rows->row.count);
}

void rows_skip_title(rows_t *rows, int32_t count)
{
    for (int32_t i = 0; i < count && rows_scan(rows, true); i++)
        text_note(rows->text, "line %" PRId64 " was skipped as a title: '%.*s'", rows->text->line,
                  QUOTE(rows->row.fields[filled_column(&rows->row, 0)]));
}

static bool find_named_header(rows_t *rows, const vocabulary_t *vocabulary)
{
    text_t text;
    rows_t ahead = rows_fork(rows, &text);
    const row_t *row = &ahead.row;
    for (int32_t above = 0; above <= MAX_TITLE_ROWS && rows_scan(&ahead, true); above++) {
        const int32_t first = row_find(row, vocabulary->words[0]),
                      second = row_find(row, vocabulary->words[1]);
        if (first < 0 || second < 0 || first == second ||
            (row->count <= 3 && count_numbers(row) > 0))
            continue;
        /* Words such as "start" and "end" name vertices too. */
        const bool plain =
            span_is(row->fields[first], "source") && span_is(row->fields[second], "target");
        if (!plain && (rows->graph ? graph_find(rows->graph, row->fields[first]) >= 0
                                   : above > 0 && recurs(&text, row->fields[first],
                                                         span_between(row->fields[0].at, text.at))))
            continue;
        rows_skip_title(rows, above);
        rows_take_header(rows);
        rows->column[0] = first;
        rows->column[1] = second;
        return true;
    }
    return false;
}

/* Without known column names, a title is a row of one field, and a header is words over numbers. */
static void find_unnamed_header(rows_t *rows)
{
    for (int32_t above = 0; above < MAX_TITLE_ROWS && rows->header.count == 0; above++) {
        text_t text;
        rows_t ahead = rows_fork(rows, &text);
        if (!rows_scan(&ahead, true) || text.at == text.end)
            return;
        const span_t first = ahead.row.fields[filled_column(&ahead.row, 0)];
        const bool lone = filled_column(&ahead.row, 1) < 0;
        bool same_width = false;
        if (lone && rows->separator != ' '
                ? is_number(first) || (rows->graph && graph_find(rows->graph, first) >= 0)
                : !stands_above_numbers(&ahead, &same_width))
            return;
        if (same_width) {
            rows_take_header(rows);
            text_note(rows->text, "line %" PRId64 " was taken for a header: '%.*s'",
                      rows->text->line, QUOTE(first));
        } else {
            rows_skip_title(rows, 1);
        }
    }
}

rows_t rows_begin(text_t *text, const tscd_graph *graph)
{
    rows_t rows = {.text = text, .graph = graph, .column = {0, 1}};
    rows.row.fields = NEW(text->run, span_t, MAX_COLUMNS);
    rows.header.fields = NEW(text->run, span_t, MAX_COLUMNS);
    rows.separator = choose_separator(&rows);
    return rows;
}

rows_t rows_open(text_t *text, const vocabulary_t *vocabulary, const tscd_graph *graph)
{
    rows_t rows = rows_begin(text, graph);
    rows.named = find_named_header(&rows, vocabulary);
    if (rows.named)
        return rows;
    find_unnamed_header(&rows);
    text_t copy;
    rows_t ahead = rows_fork(&rows, &copy);
    const row_t *model = rows.header.count > 0     ? &rows.header
                         : rows_scan(&ahead, true) ? &ahead.row
                                                   : NULL;
    for (int32_t i = 0; model && filled_column(model, 1) >= 0 && i < 2; i++)
        rows.column[i] = filled_column(model, i);
    return rows;
}
