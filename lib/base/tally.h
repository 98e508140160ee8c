/* Sums by key, for the few keys met around one vertex; clearing costs only what was touched.
 *
 * Few possible keys have a slot each. Many are hashed into a table that stays in the cache, so a
 * thread's tally does not grow with the graph. */
#ifndef TSCD_BASE_TALLY_H
#define TSCD_BASE_TALLY_H

#include "base/memory.h"

typedef struct {
    double sum;
    int32_t key; /* -1, with a sum of 0, in a free slot */
} sum_t;

typedef struct {
    sum_t *slots;
    uint32_t *used; /* the slots, in the order their keys were met */
    int32_t count;
    uint32_t factor, shift, mask;
} tally_t;

/* For keys below `keys`, of which at most `most` are held at a time. */
INTERNAL tally_t tally_new(run_t *run, int32_t keys, int64_t most);

static inline uint32_t tally_slot(const tally_t *tally, int32_t key)
{
    uint32_t at = (uint32_t)key * tally->factor >> tally->shift;
    while ((tally->slots[at].key ^ key) > 0) /* neither this key nor free */
        at = (at + 1) & tally->mask;
    return at;
}

static inline void tally_add(tally_t *tally, int32_t key, double amount)
{
    const uint32_t at = tally->used[tally->count] = tally_slot(tally, key);
    sum_t *slot = &tally->slots[at];
    if (slot->key < 0)
        tally->count++;
    slot->key = key;
    slot->sum += amount;
}

static inline double tally_sum(const tally_t *tally, int32_t key)
{
    return tally->slots[tally_slot(tally, key)].sum;
}

/* Entry i, below `count`. */
static inline sum_t tally_at(const tally_t *tally, int32_t i)
{
    return tally->slots[tally->used[i]];
}

static inline void tally_clear(tally_t *tally)
{
    for (int32_t i = 0, count = tally->count; i < count; i++)
        tally->slots[tally->used[i]] = (sum_t){0, -1};
    tally->count = 0;
}

#endif
