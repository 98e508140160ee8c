/* Splitting lines into fields. */
#include "io/rows.h"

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

/* The quote that closes the field opening at `open`, or NULL if the field is not a quotation. */
static char *closing_quote(const rows_t *rows, char *open, bool peek)
{
    const char separator = rows->separator;
    for (char *at = open + 1; *at && at - open < LONGEST_QUOTATION; at++) {
        if (*at == '\n' && separator == ' ')
            return NULL;
        if (*at == '"' && at[1] == '"')
            at++;
        else if (*at == '"')
            return ends_field(*(separator == ' ' ? at + 1 : skip_padding(at + 1, separator)),
                              separator)
                       ? at
                       : NULL;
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
        rows->lines_read += *at == '\n';
        if (!peek) {
            *out = *at;
            at += *at == '"';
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
        if (row->count < MAX_COLUMNS) {
            row->fields[row->count++] = field;
            filled = field.length > 0 ? row->count : filled;
        }
        if (*at == '\n')
            break;
    }
    row->count = filled;
    return at;
}

/* A name may begin with a comment sign, as a hashtag does. Such a line is data if the graph has
 * that vertex, or if it fills the columns of a header and has no blank after the sign. */
static bool is_comment(rows_t *rows, char *at)
{
    at = skip_padding(at, ' ');
    if (*at != '#' && *at != '%' && !(at[0] == '/' && at[1] == '/'))
        return false;
    const int64_t lines_read = rows->lines_read;
    split(rows, at, true);
    rows->lines_read = lines_read;
    const span_t first = row_field(&rows->row, 0);
    if (rows->graph)
        return graph_find(rows->graph, first) < 0;
    return rows->separator == ' ' || rows->row.count != rows->header.count || first.length < 2 ||
           is_blank(first.at[1]) || is_digit(first.at[1]) || first.at[1] == first.at[0];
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
    if (rows->separator == '\t' && rows->row.count == 1 && rows->header.count == 0) {
        span_t rest = rows->row.fields[0]; /* a line typed with spaces among lines with tabs */
        for (rows->row.count = 0; rest.length > 0 && rows->row.count < MAX_COLUMNS;)
            rows->row.fields[rows->row.count++] = span_word(&rest);
    }
    return true;
}

void rows_refuse_overlong(const rows_t *rows)
{
    if (rows->separator == ',' && rows->header.count > 0 && rows->row.count > rows->header.count)
        text_fail(rows->text, "the row has more fields than the header; put quotation marks around "
                              "a name or number that holds a comma");
}
