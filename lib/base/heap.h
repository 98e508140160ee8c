/* A binary max-heap of the items 0..n-1, whose keys can be changed in place. */
#ifndef TSCD_BASE_HEAP_H
#define TSCD_BASE_HEAP_H

#include "base/memory.h"

typedef struct {
    double key;
    int32_t item;
} keyed_t;

/* Heaps that never hold the same item may share one `place` array. */
typedef struct {
    keyed_t *entries;
    int32_t *place; /* of each item in `entries`, or -1 */
    int32_t count;
} heap_t;

INTERNAL heap_t heap_new(run_t *run, int32_t items);

/* Inserts the item, or changes its key. */
INTERNAL void heap_set(heap_t *heap, int32_t item, double key);

/* Does nothing if the item is absent. */
INTERNAL void heap_remove(heap_t *heap, int32_t item);
INTERNAL int32_t heap_pop(heap_t *heap);
INTERNAL void heap_clear(heap_t *heap);

static inline bool heap_has(const heap_t *heap, int32_t item)
{
    return heap->place[item] >= 0;
}

static inline double heap_key(const heap_t *heap, int32_t item)
{
    return heap->entries[heap->place[item]].key;
}

static inline keyed_t heap_top(const heap_t *heap)
{
    return heap->entries[0];
}

#endif
