/* A few floats side by side, which vector instructions work on at once. */
#ifndef TSCD_BASE_LANES_H
#define TSCD_BASE_LANES_H

#include "base/common.h"

enum {
    LANES = 8
};

#if defined __GNUC__ && FLT_EVAL_METHOD == 0
#define HAS_VECTORS
/* No more aligned than a float, since the caller's allocator need not be. */
typedef float four_lanes_t __attribute__((vector_size(16), aligned(4)));
#endif

typedef union {
    float lane[LANES];
#ifdef HAS_VECTORS
    four_lanes_t quad[LANES / 4];
#endif
} lanes_t;

/* a * x + b * y. Compilers do not reliably find the vector instructions for this unaided. */
static inline lanes_t blend(float a, lanes_t x, float b, lanes_t y)
{
#ifdef HAS_VECTORS
    for (int32_t i = 0; i < LENGTH(x.quad); i++)
        x.quad[i] = a * x.quad[i] + b * y.quad[i];
#else
    for (int32_t i = 0; i < LANES; i++)
        x.lane[i] = a * x.lane[i] + b * y.lane[i];
#endif
    return x;
}

#endif
