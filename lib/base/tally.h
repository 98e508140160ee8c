/* Sums by key, for the few keys met around one vertex; clearing costs only what was touched. */
#ifndef TSCD_BASE_TALLY_H
#define TSCD_BASE_TALLY_H

#include "base/memory.h"

typedef struct {
    double *sum; /* 0 for a key that is not listed */
    int32_t *keys;
    int32_t count;
} tally_t;

static inline tally_t tally_new(run_t *run, int32_t keys)
{
    double *sum = ZEROED(run, double, keys);
    return (tally_t){sum, NEW(run, int32_t, (int64_t)keys + 1), 0};
}

/* `amount` is not negative, and a key is listed once its sum is positive. */
static inline void tally_add(tally_t *tally, int32_t key, double amount)
{
    tally->keys[tally->count] = key;
    tally->count += (tally->sum[key] == 0) & (amount > 0);
    tally->sum[key] += amount;
}

static inline void tally_clear(tally_t *tally)
{
    for (int32_t i = 0; i < tally->count; i++)
        tally->sum[tally->keys[i]] = 0;
    tally->count = 0;
}

#endif
