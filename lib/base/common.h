/* Small things that every file uses. */
#ifndef TSCD_BASE_COMMON_H
#define TSCD_BASE_COMMON_H

#include <inttypes.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "tscd.h"

#ifdef __GNUC__
#define NORETURN __attribute__((noreturn))
#define PRINTF_LIKE(text, first) __attribute__((format(__printf__, text, first)))
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define NORETURN
#define PRINTF_LIKE(text, first)
#define PREFETCH(address) ((void)0)
#endif

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define LENGTH(array) ((int32_t)(sizeof(array) / sizeof((array)[0])))
#define COPY(to, from, count) memcpy(to, from, (size_t)(count) * sizeof *(to))
#define MOVE(to, from, count) memmove(to, from, (size_t)(count) * sizeof *(to))
#define CLEAR(array, count) memset(array, 0, (size_t)(count) * sizeof *(array))

static inline double quotient_or_zero(double dividend, double divisor)
{
    return divisor > 0 ? dividend / divisor : 0;
}

#endif
