#include "base/heap.h"

heap_t heap_new(run_t *run, int32_t items)
{
    keyed_t *entries = NEW(run, keyed_t, items);
    return (heap_t){entries, ints_filled(run, items, -1), 0};
}

/* Stores `entry` in the hole at `at`, after moving the hole up or down to where it belongs. */
static inline void settle(heap_t *heap, int64_t at, keyed_t entry)
{
    keyed_t *entries = heap->entries;
    const int64_t start = at, count = heap->count;
    for (; at > 0 && entries[(at - 1) / 2].key < entry.key; at = (at - 1) / 2) {
        entries[at] = entries[(at - 1) / 2];
        heap->place[entries[at].item] = (int32_t)at;
    }
    for (int64_t child = 2 * at + 1; at >= start && child < count; child = 2 * at + 1) {
        if (child + 1 < count && entries[child + 1].key > entries[child].key)
            child++;
        if (entries[child].key <= entry.key)
            break;
        entries[at] = entries[child];
        heap->place[entries[at].item] = (int32_t)at;
        at = child;
    }
    entries[at] = entry;
    heap->place[entry.item] = (int32_t)at;
}

void heap_set(heap_t *heap, int32_t item, double key)
{
    int32_t at = heap->place[item];
    if (!heap_has(heap, item)) {
        at = heap->count;
        heap->count++;
    }
    settle(heap, at, (keyed_t){key, item});
}

void heap_remove(heap_t *heap, int32_t item)
{
    const int32_t at = heap->place[item];
    if (at < 0)
        return;
    heap->place[item] = -1;
    heap->count--;
    if (at < heap->count)
        settle(heap, at, heap->entries[heap->count]);
}

int32_t heap_pop(heap_t *heap)
{
    const int32_t item = heap_top(heap).item;
    heap_remove(heap, item);
    return item;
}

void heap_clear(heap_t *heap)
{
    while (heap->count > 0) {
        heap->count--;
        heap->place[heap->entries[heap->count].item] = -1;
    }
}
