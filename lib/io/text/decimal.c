/* Commas and points in a column of numbers, which may be decimal or may group thousands. */
#include "io/text/decimal.h"

enum {
    POINT_MARK,
    COMMA_MARK
};

span_t marks_plain(marks_t *marks, const text_t *text, span_t weight, char *buffer, size_t room)
{
    size_t last = 0, count = 0, length = 0;
    const size_t sign = weight.length > 0 && (*weight.at == '-' || *weight.at == '+');
    for (size_t i = 0; i < weight.length; i++)
        if (weight.at[i] == '.' || weight.at[i] == ',') {
            last = i;
            count++;
        }
    if (count == 0 || weight.length > room)
        return weight;
    const char mark = weight.at[last];
    const bool like_thousands = weight.length - last == 4 && last > sign && weight.at[sign] != '0';
    const bool repeated = memchr(weight.at, mark, last) != NULL;
    int64_t *const seen = count == 1 && like_thousands && last <= 3 + sign ? marks->doubtful_line
                                                                           : marks->decimal_line;
    if (!repeated && seen[mark == ','] == 0)
        seen[mark == ','] = text->line;
    for (size_t i = 0; i < weight.length; i++) {
        const char c = weight.at[i];
        if (i == last && !repeated) {
            buffer[length] = '.';
            length++;
        } else if (c != '.' && c != ',') {
            buffer[length] = c;
            length++;
        } else if (i == 0 || weight.length - i < 4 ||
                   number_whole((span_t){weight.at + i + 1, 3}) < 0 ||
                   (i + 4 < weight.length && is_digit(weight.at[i + 4])) || (c == mark) != repeated)
            return weight; /* not a mark between thousands: leave it to be refused */
    }
    return is_number((span_t){buffer, length}) ? (span_t){buffer, length} : weight;
}

void marks_refuse_doubtful(const marks_t *marks, text_t *text)
{
    const bool commas_are_decimal =
        marks->decimal_line[POINT_MARK] == 0 &&
        (marks->decimal_line[COMMA_MARK] > 0 || marks->separator == ';');
    const bool points_are_decimal =
        marks->decimal_line[COMMA_MARK] == 0 && marks->doubtful_line[COMMA_MARK] == 0;
    text->line = points_are_decimal ? 0 : marks->doubtful_line[POINT_MARK];
    if (!commas_are_decimal && marks->doubtful_line[COMMA_MARK] > 0)
        text->line = marks->doubtful_line[COMMA_MARK];
    if (text->line > 0)
        text_fail(text, "the weight is ambiguous: its comma or point may be decimal or may group "
                        "thousands; save the weights without grouping, with a decimal point");
}
