#include "io/census.h"

#include "io/number.h"

/* A wide table's census ends after so many fields. */
enum {
    CENSUS_FIELDS = 20000
};

static uint32_t field_hash(span_t field)
{
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < field.length; i++)
        hash = (hash ^ (unsigned char)field.at[i]) * 16777619U;
    return field.length > 0 ? MAX(hash, 1) : 0;
}

static bool is_clock_time(int64_t whole)
{
    const int64_t earliest = 300000000, latest = 4000000000; /* 1979 and 2096 */
    return whole >= 1000 * earliest ? whole < 1000 * latest && whole % 1000000 != 0
                                    : whole >= earliest && whole < latest && whole % 1000 != 0;
}

static void count_field(column_t *column, const rows_t *rows, span_t field)
{
    double value = NAN;
    if (field.length == 0)
        return;
    const bool number = number_parse_either(field, &value);
    const int64_t whole = number_whole(field);
    const bool pointed = number && (span_holds(field, ".") || span_holds(field, "e"));
    column->example = column->filled++ == 0 ? field : column->example;
    column->numbers += number;
    column->wholes += whole >= 0;
    column->zeros += number && value == 0;
    column->pointed += pointed;
    column->point_zero += pointed && value == floor(value);
    column->clock += is_clock_time(whole);
    column->quoted += is_quoted(rows->text, field);
    column->vertices += rows->graph && graph_find(rows->graph, field) >= 0;
}

static void follow_first_column(census_t *census, int64_t previous, int64_t value)
{
    census->rises = census->rises && value >= MAX(previous, 0);
    for (int64_t rest = census->rises && previous >= 0 ? value - previous : 0; rest > 0;) {
        const int64_t remainder = census->step % rest;
        census->step = rest;
        rest = remainder;
    }
}

void census_take(census_t *census, const rows_t *rows)
{
    text_t text;
    rows_t ahead = rows_fork(rows, &text);
    int32_t with_width[MAX_COLUMNS + 1] = {0};
    int64_t previous = -1;
    memset(census, 0, sizeof *census);
    census->rises = true;
    for (int32_t fields = 0;
         census->rows < CENSUS_ROWS && fields < CENSUS_FIELDS && rows_scan(&ahead, true);
         census->rows++) {
        const int32_t width = MIN(ahead.row.count, MAX_COLUMNS);
        for (int32_t c = 0; c < width; c++)
            count_field(&census->column[c], &ahead, ahead.row.fields[c]);
        for (int32_t c = 0; c < MIN(width, COMPARED_COLUMNS); c++)
            census->hash[c][census->rows] = field_hash(ahead.row.fields[c]);
        const int64_t first = number_whole(ahead.row.fields[0]);
        follow_first_column(census, previous, first);
        previous = first;
        census->narrowest = census->rows == 0 ? width : MIN(census->narrowest, width);
        census->widest = MAX(census->widest, width);
        if (++with_width[width] > census->regular) {
            census->regular = with_width[width];
            census->usual = width;
        }
        fields += width;
    }
}

static int32_t occurrences(const census_t *census, int32_t c, uint32_t hash)
{
    int32_t count = 0;
    if (hash != 0 && c >= 0 && c < COMPARED_COLUMNS)
        for (int32_t i = 0; i < census->rows; i++)
            count += census->hash[c][i] == hash;
    return count;
}

bool census_holds(const census_t *census, int32_t c, span_t field)
{
    return occurrences(census, c, field_hash(field)) > 0;
}

static uint32_t hash_at(const census_t *census, int32_t c, int32_t row)
{
    return c >= 0 && c < COMPARED_COLUMNS ? census->hash[c][row] : 0;
}

int32_t census_distinct(const census_t *census, int32_t c)
{
    double count = 0;
    for (int32_t i = 0; i < census->rows; i++)
        if (hash_at(census, c, i) != 0)
            count += 1.0 / MAX(1, occurrences(census, c, hash_at(census, c, i)));
    return (int32_t)lround(count);
}

double census_overlap(const census_t *census, int32_t c, int32_t other)
{
    double found = 0;
    for (int32_t i = 0; i < census->rows; i++)
        found += occurrences(census, other, hash_at(census, c, i)) > 0;
    return found / MAX(census->rows, 1);
}

double census_recurrence(const census_t *census, int32_t c, int32_t other)
{
    double found = 0;
    for (int32_t i = 0; i < census->rows; i++) {
        const uint32_t one = hash_at(census, c, i), two = hash_at(census, other, i);
        found += occurrences(census, c, one) + occurrences(census, other, one) +
                     occurrences(census, c, two) + occurrences(census, other, two) >
                 2;
    }
    return found / MAX(census->rows, 1);
}

bool census_counts_rows(const census_t *census)
{
    if (!census->rises || census->rows < 2 || number_whole(census->column[0].example) > 1)
        return false;
    for (int32_t i = 0; i < census->rows; i++) {
        char digits[24];
        (void)snprintf(digits, sizeof digits, "%" PRId64,
                       i + number_whole(census->column[0].example));
        if (census->hash[0][i] != field_hash(span_of(digits)))
            return false;
    }
    return true;
}
