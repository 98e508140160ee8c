#include "io/text/number.h"

#include <stdlib.h>

/* Enough digits to round any decimal correctly. */
enum {
    MAX_DIGITS = 780,
    MAX_EXPONENT = 100000
};

/* Digits times a power of ten. strtod() is given no decimal point, so the locale has no say. */
static double digits_value(char *digits, int32_t count, int64_t exponent)
{
    static const double ten_to[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    if (count == 0)
        return 0;
    if (count <= 15 && exponent > -LENGTH(ten_to) && exponent < LENGTH(ten_to)) {
        const double whole = (double)number_whole((span_t){digits, (size_t)count});
        return exponent < 0 ? whole / ten_to[-exponent] : whole * ten_to[exponent];
    }
    (void)snprintf(digits + count, 24, "e%" PRId64, exponent);
    return strtod(digits, NULL);
}

static double take_sign(span_t *text)
{
    const int first = text->length > 0 ? *text->at : 0;
    if (first == '-' || first == '+')
        *text = span_after(*text, 1);
    return first == '-' ? -1 : 1;
}

bool number_parse(span_t text, char point, double *value)
{
    const double sign = take_sign(&text);
    char digits[MAX_DIGITS + 24];
    int32_t count = 0;
    int64_t exponent = 0;
    bool fraction = false, any = false;
    size_t i = 0;
    for (; i < text.length && (is_digit(text.at[i]) || (text.at[i] == point && !fraction)); i++) {
        if (text.at[i] == point) {
            fraction = true;
            continue;
        }
        any = true;
        if (count == MAX_DIGITS)
            exponent++;
        if (fraction)
            exponent--;
        if (count < MAX_DIGITS && (count > 0 || text.at[i] != '0')) {
            digits[count] = text.at[i];
            count++;
        }
    }
    if (!any) {
        *value = span_is(text, "nan") ? NAN : sign * HUGE_VAL;
        return span_is(text, "nan") || span_is(text, "inf") || span_is(text, "infinity");
    }
    if (i < text.length) {
        span_t power = span_after(text, i + 1);
        const bool negative = take_sign(&power) < 0;
        const int64_t size = number_whole(power);
        if (!strchr("eEdD", text.at[i]) || size < 0)
            return false;
        exponent += (negative ? -1 : 1) * MIN(size, MAX_EXPONENT);
    }
    *value = sign * digits_value(digits, count, exponent);
    return true;
}

bool number_parse_either(span_t text, double *value)
{
    return number_parse(text, '.', value) || number_parse(text, ',', value);
}

bool is_number(span_t text)
{
    double value;
    return number_parse_either(text, &value);
}

double number_weight(const text_t *text, span_t word, bool infinite)
{
    double value = 0;
    const char *fault = NULL;
    if (!number_parse(word, '.', &value) || isnan(value))
        fault = "not a number";
    else if (value < 0)
        fault = "negative";
    else if (isinf(value) && !infinite)
        fault = "infinite, which only maxflow allows";
    if (fault)
        text_fail(text,
                  "the weight '%.*s' is %s; correct it, or ignore all weights with --unweighted",
                  QUOTE(word), fault);
    return value + 0.0; /* -0 becomes 0 */
}

double number_entry(const text_t *text, span_t word)
{
    double value;
    if (!number_parse(word, '.', &value))
        text_fail(text, "the entry '%.*s' is not a number; mend it", QUOTE(word));
    return value;
}
