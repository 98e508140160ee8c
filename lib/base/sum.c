#include "base/sum.h"

void sum_carry(exact_sum_t *sum)
{
    for (int32_t i = 0; i + 1 < SUM_DIGITS; i++) {
        const int64_t kept = (int64_t)(uint32_t)sum->digit[i];
        sum->digit[i + 1] += (sum->digit[i] - kept) / ((int64_t)1 << 32);
        sum->digit[i] = kept;
    }
    sum->uncarried = 0;
}

double sum_value(const exact_sum_t *sum)
{
    exact_sum_t size = *sum;
    sum_carry(&size);
    const bool negative = size.digit[SUM_DIGITS - 1] < 0;
    for (int32_t i = 0; negative && i < SUM_DIGITS; i++)
        size.digit[i] = -size.digit[i];
    sum_carry(&size);
    double value = 0;
    for (int32_t i = 0; i < SUM_DIGITS; i++)
        if (size.digit[i] != 0)
            value += ldexp((double)size.digit[i], 32 * i - 1074);
    return negative ? -value : value;
}
