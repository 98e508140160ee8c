#ifndef TSCD_MEASURE_RAND_H
#define TSCD_MEASURE_RAND_H

#include "base/run.h"

/* The adjusted Rand index of two partitions with labels below n. Item i counts size[i] times, or
 * once if that is NULL. */
INTERNAL double adjusted_rand(run_t *run, int32_t n, const int32_t *one, const int32_t *other,
                              const int32_t *size);

#endif
