/* Splitting lines into fields. */
#include "io/table/rows.h"

#include "graph/similar.h"

enum {
    LONGEST_QUOTATION = 1 << 16
};

static bool ends_field(char c, char separator)
{
    return c == '\n' || (separator == ' ' ? is_blank(c) : c == separator);
}

static char *skip_padding(char *at, char separator)
{
    while (*at == ' ' || (*at == '\t' && separator != '\t'))
        at++;
    return at;
}

/* A quotation mark within a quotation is doubled, or where blanks separate, has R's backslash. */
static bool escapes_quote(const char *at, char separator)
{
    return at[1] == '"' &&
           (*at == '"' || (*at == '\\' && is_blank(separator) && !ends_field(at[2], separator)));
}

/* The quote that closes the field opening at `open`, or NULL if the field is not a quotation. */
static char *closing_quote(const rows_t *rows, char *open, bool peek)
{
    const char separator = rows->separator;
    for (char *at = open + 1; *at && at - open < LONGEST_QUOTATION; at++) {
        if (*at == '\n' && separator == ' ')
            return NULL;
        if (escapes_quote(at, separator))
            at++;
        else if (*at == '"') {
            const char *const after = separator == ' ' ? at + 1 : skip_padding(at + 1, separator);
            return ends_field(*after, separator) ? at : NULL;
        }
    }
    if (!peek)
        text_fail(rows->text,
                  "a quotation mark opens here and never closes; the file may be cut short");
    return NULL;
}

static span_t unquote(rows_t *rows, char *open, const char *close, bool peek)
{
    char *out = open + 1;
    for (const char *at = open + 1; at < close; at++, out++) {
        if (*at == '\n')
            rows->lines_read++;
        if (!peek) {
            if (escapes_quote(at, rows->separator))
                at++;
            *out = *at;
        }
    }
    return span_trim(span_between(open + 1, out));
}

/* Reads the field at `*position`, and leaves that at the separator or line end after it. */
static span_t take_field(rows_t *rows, char **position, bool peek)
{
    const char separator = rows->separator;
    char *const start = *position, *at = start;
    char *const close = *start == '"' ? closing_quote(rows, start, peek) : NULL;
    if (close) {
        *position = separator == ' ' ? close + 1 : skip_padding(close + 1, separator);
        return unquote(rows, start, close, peek);
    }
    if (*start == '{' && rows->row.count >= 2) { /* NetworkX's attributes take the rest */
        *position = strchr(start, '\n');
        return span_trim(span_between(start, *position));
    }
    while (!ends_field(*at, separator))
        at++;
    *position = at;
    const span_t field = span_between(start, at);
    return at > start && is_digit(*start) && is_digit(at[-1]) ? field : span_trim(field);
}

/* Splits one row and returns the position of its line end. */
static char *split(rows_t *rows, char *at, bool peek)
{
    const char separator = rows->separator;
    row_t *row = &rows->row;
    int32_t filled = 0;
    for (row->count = 0;; at++) {
        at = skip_padding(at, separator);
        if (separator == ' ' && *at == '#' &&
            (row->count >= 2 || (row->count == 1 && is_blank(at[1]))))
            at = strchr(at, '\n');
        const span_t field = take_field(rows, &at, peek);
        if (row->count < rows->room) {
            row->fields[row->count] = field;
            row->count++;
            filled = field.length > 0 ? row->count : filled;
        }
        if (*at == '\n')
            break;
    }
    row->count = filled;
    return at;
}

void rows_peek_at(rows_t *rows, char *at)
{
    const int64_t lines_read = rows->lines_read;
    split(rows, at, true);
    rows->lines_read = lines_read;
}

/* A name may begin with a comment sign, as a hashtag does. Such a line is data if the graph has
 * that vertex; or if there is no blank after the sign, and other names are hashtags or it fills the
 * columns of a header. */
static bool is_comment(rows_t *rows, char *at)
{
    at = skip_padding(at, ' ');
    if (*at != '#' && *at != '%' && !(at[0] == '/' && at[1] == '/'))
        return false;
    rows_peek_at(rows, at);
    const span_t first = row_field(&rows->row, 0);
    if (rows->graph)
        return graph_find(rows->graph, first) < 0;
    if (first.length < 2 || is_blank(first.at[1]) || first.at[1] == first.at[0])
        return true;
    if (rows->hashtags && *at == '#' && rows->row.count >= 2)
        return false;
    return rows->separator == ' ' || rows->commented || rows->row.count != rows->header.count ||
           is_digit(first.at[1]);
}

/* Not if the graph has the first word but not the whole. */
static void join_name(rows_t *rows)
{
    row_t *row = &rows->row;
    int32_t words = row->count;
    while (words > 1 && is_number(row->fields[words - 1]))
        words--;
    if (words <= 1 || is_quoted(rows->text, row->fields[0]) ||
        is_quoted(rows->text, row->fields[words - 1]))
        return;
    const span_t last = row->fields[words - 1],
                 name = span_between(row->fields[0].at, last.at + last.length);
    if (graph_find(rows->graph, name) < 0 && graph_find(rows->graph, row->fields[0]) >= 0)
        return;
    row->fields[0] = name;
    MOVE(row->fields + 1, row->fields + words, row->count - words);
    row->count -= words - 1;
}

bool rows_scan(rows_t *rows, bool peek)
{
    text_t *text = rows->text;
    while (text->at < text->end) {
        char *const start = text->at;
        text->line = ++rows->lines_read;
        run_checkpoint(text->run, 2);
        if (!is_digit(*start) && is_comment(rows, start)) {
            rows->comments++;
            text->at = strchr(start, '\n') + 1;
            continue;
        }
        text->at = split(rows, start, peek) + 1;
        if (rows->spaced_names)
            join_name(rows);
        if (rows->row.count > 0)
            return true;
    }
    return false;
}

/* Files get joined with their headers. */
static bool repeats_header(const rows_t *rows)
{
    bool same = rows->row.count == rows->header.count;
    for (int32_t i = 0; same && i < rows->row.count; i++)
        same = span_equal(rows->row.fields[i], rows->header.fields[i]);
    return same;
}

bool rows_next(rows_t *rows)
{
    do {
        if (!rows_scan(rows, false))
            return false;
    } while (repeats_header(rows));
    if (rows->separator == '\t' && rows->row.count == 1 && rows->header.count == 0 &&
        !rows->lone_names) {
        span_t rest = rows->row.fields[0]; /* a line typed with spaces among lines with tabs */
        for (rows->row.count = 0; rest.length > 0 && rows->row.count < MAX_COLUMNS;) {
            rows->row.fields[rows->row.count] = span_word(&rest);
            rows->row.count++;
        }
    }
    return true;
}

void rows_refuse_overlong(const rows_t *rows)
{
    if (rows->separator == ',' && rows->header.count > 0 && rows->row.count > rows->header.count)
        text_fail(rows->text, "the row has more fields than the header; put quotation marks around "
                              "a name or number that holds a comma");
}

rows_t rows_new(text_t *text, const tscd_graph *graph)
{
    rows_t rows = {.text = text, .graph = graph, .separator = ' ', .room = MAX_COLUMNS};
    rows.row.fields = NEW(text->run, span_t, MAX_COLUMNS);
    rows.header.fields = NEW(text->run, span_t, MAX_COLUMNS + 1);
    return rows;
}

void rows_widen(rows_t *rows)
{
    text_t text = *rows->text;
    size_t longest = MAX_COLUMNS;
    for (span_t line; text_line(&text, &line);)
        longest = MAX(longest, line.length + 1);
    rows->room = (int32_t)MIN(longest, INT32_MAX - 1);
    RESIZE(text.run, rows->row.fields, rows->room);
    RESIZE(text.run, rows->header.fields, rows->room + 1);
}

int32_t row_filled(const row_t *row, int32_t column)
{
    while (column < row->count && row->fields[column].length == 0)
        column++;
    return column < row->count ? column : -1;
}

bool row_has_number(const row_t *row)
{
    for (int32_t i = 0; i < row->count; i++)
        if (is_number(row->fields[i]))
            return true;
    return false;
}

int32_t find_vertex(const text_t *text, const tscd_graph *graph, span_t name)
{
    const int32_t v = graph_find(graph, text_checked_name(text, name));
    if (v < 0 && name.length > 1 && name.at[0] == '\'') /* defused for a spreadsheet */
        return graph_find(graph, span_after(name, 1));
    return v;
}

int32_t require_vertex(const text_t *text, const tscd_graph *graph, span_t name)
{
    int32_t v = find_vertex(text, graph, name);
    if (v >= 0)
        return v;
    v = names_find_similar(text->run, &graph->names, name);
    if (v >= 0)
        text_fail(text,
                  "the graph has no vertex '%.*s', but has %s, which differs in case, spacing or "
                  "how an accent is stored; copy the name from its file",
                  QUOTE(name), vertex_text(graph, v).text);
    text_fail(text, "the graph has no vertex '%.*s'; use the names that its file uses",
              QUOTE(name));
}
