/* Random numbers that are the same on every machine: Steele, Lea and Flood's SplitMix64. */
#ifndef TSCD_BASE_RANDOM_H
#define TSCD_BASE_RANDOM_H

#include "base/common.h"

typedef struct {
    uint64_t state;
} random_t;

/* A bijection in which every bit of the result depends on every bit of x. */
static inline uint64_t scramble(uint64_t x)
{
    x = (x ^ (x >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    x = (x ^ (x >> 27)) * UINT64_C(0x94D049BB133111EB);
    return x ^ (x >> 31);
}

static inline uint64_t random_bits(random_t *random)
{
    return scramble(random->state += UINT64_C(0x9E3779B97F4A7C15));
}

static inline random_t random_stream(uint64_t seed, int64_t stream)
{
    random_t root = {seed};
    return (random_t){scramble(random_bits(&root) + (uint64_t)stream)};
}

/* In 0..count-1. */
static inline int32_t random_below(random_t *random, int32_t count)
{
    return (int32_t)(((random_bits(random) >> 32) * (uint64_t)count) >> 32);
}

/* In (0, 1). */
static inline double random_unit(random_t *random)
{
    return ((double)(random_bits(random) >> 12) + 0.5) * 0x1p-52;
}

static inline void random_shuffle(random_t *random, int32_t *items, int32_t count)
{
    for (int32_t i = count - 1; i > 0; i--) {
        const int32_t j = random_below(random, i + 1), item = items[j];
        items[j] = items[i];
        items[i] = item;
    }
}

/* Shuffles only within stretches, which keeps the lists of the vertices visited in the cache. */
static inline void random_shuffle_nearby(random_t *random, int32_t *items, int32_t count,
                                         int32_t stretch)
{
    for (int64_t i = 0; i < count; i += stretch)
        random_shuffle(random, items + i, (int32_t)MIN(stretch, count - i));
}

#endif
