/* An exact sum of doubles, which so depends neither on their order nor on what was taken out. */
#ifndef TSCD_BASE_SUM_H
#define TSCD_BASE_SUM_H

#include "base/common.h"

enum {
    SUM_DIGITS = 68
};

/* All zero is 0. Digit i counts units of 2^(32 i - 1074), and carries are put off. */
typedef struct {
    int64_t digit[SUM_DIGITS];
    int32_t uncarried;
} exact_sum_t;

/* Leaves every digit but the last in 0 .. 2^32 - 1. */
INTERNAL void sum_carry(exact_sum_t *sum);

/* The term must be finite. */
static inline void sum_add(exact_sum_t *sum, double term)
{
    uint64_t bits;
    memcpy(&bits, &term, sizeof bits);
    const uint32_t exponent = (uint32_t)(bits >> 52) & 0x7ff,
                   place = exponent > 0 ? exponent - 1 : 0;
    const uint64_t mantissa = (bits & (UINT64_MAX >> 12)) | (uint64_t)(exponent > 0) << 52;
    const uint64_t upper = mantissa >> (32 - place % 32);
    const int64_t sign = bits >> 63 ? -1 : 1;
    int64_t *digit = sum->digit + place / 32;
    digit[0] += sign * (int64_t)(uint32_t)(mantissa << place % 32);
    digit[1] += sign * (int64_t)(uint32_t)upper;
    digit[2] += sign * (int64_t)(upper >> 32);
    sum->uncarried++;
    if (sum->uncarried == 1 << 30)
        sum_carry(sum);
}

/* Within one unit in the last place, and exact if a double can be. */
INTERNAL double sum_value(const exact_sum_t *sum);

#endif
