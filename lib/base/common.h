/* Small things that every file uses. */
#ifndef TSCD_BASE_COMMON_H
#define TSCD_BASE_COMMON_H

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "tscd.h"

/* Before each function that files share. Compiled as one file, the library hides them all. */
#ifndef INTERNAL
#define INTERNAL
#endif

/* Fused multiply-add would make results depend on the machine. GCC has it off in ISO modes. */
#ifdef __clang__
#pragma STDC FP_CONTRACT OFF
#endif

#ifdef __GNUC__
#define NORETURN __attribute__((noreturn))
#define PRINTF_LIKE(text, first) __attribute__((format(__printf__, text, first)))
#define PREFETCH(address) __builtin_prefetch(address)
/* GCC drops any call of a function that only prefetches, unless it is inlined first. */
#define ALWAYS_INLINE __attribute__((always_inline))
#else
#ifdef _MSC_VER
#define NORETURN __declspec(noreturn)
#else
#define NORETURN
#endif
#define PRINTF_LIKE(text, first)
#define PREFETCH(address) ((void)0)
#define ALWAYS_INLINE
#endif

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define LENGTH(array) ((int32_t)(sizeof(array) / sizeof((array)[0])))
#define COPY(to, from, count) memcpy(to, from, (size_t)(count) * sizeof *(to))
#define MOVE(to, from, count) memmove(to, from, (size_t)(count) * sizeof *(to))
#define CLEAR(array, count) memset(array, 0, (size_t)(count) * sizeof *(array))

static inline double x_log_ratio(double x, double expected)
{
    return x > 0 && expected > 0 ? x * log(x / expected) : 0;
}

static inline double quotient_or_zero(double dividend, double divisor)
{
    return divisor > 0 ? dividend / divisor : 0;
}

#endif
