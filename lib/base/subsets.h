/* Counting and listing the subsets of one size. */
#ifndef TSCD_BASE_SUBSETS_H
#define TSCD_BASE_SUBSETS_H

#include "base/common.h"

/* The number of ways to choose `count` of `from`, or more than `limit` if it is. */
INTERNAL double count_subsets(int32_t from, int32_t count, double limit);

/* The logarithm of that number, which may be huge. */
INTERNAL double log_binomial(double from, int32_t count);

/* Subset number `rank`, in lexicographic order. */
INTERNAL void nth_subset(int32_t from, int32_t count, int64_t rank, int32_t *subset);

#endif
