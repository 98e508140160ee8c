/* Memory that belongs to a run. Allocation never returns NULL: it fails the run instead. */
#ifndef TSCD_BASE_MEMORY_H
#define TSCD_BASE_MEMORY_H

#include "base/run.h"

#define NEW(run, type, count) ((type *)memory_new(run, count, sizeof(type)))
#define ZEROED(run, type, count) ((type *)memory_zeroed(run, count, sizeof(type)))
#define CLONE(run, type, from, count)                                                              \
    ((type *)memcpy(NEW(run, type, count), from, (size_t)(count) * sizeof(type)))
#define RESIZE(run, array, count) ((array) = memory_resize(run, array, count, sizeof *(array)))

/* Makes `array`, which has `room` elements, hold at least `count`. */
#define RESERVE(run, array, room, count)                                                           \
    ((count) > (room) ? (void)((room) = 2 * (int64_t)(count), RESIZE(run, array, room)) : (void)0)

INTERNAL void *memory_new(run_t *run, int64_t count, size_t size);
INTERNAL void *memory_zeroed(run_t *run, int64_t count, size_t size);

/* A resized block keeps its age, so it outlives the same marks. `array` may be NULL. */
INTERNAL void *memory_resize(run_t *run, void *array, int64_t count, size_t size);
INTERNAL void memory_drop(run_t *run, void *array);

/* memory_release() frees every block that was allocated after the mark was taken. */
static inline int64_t memory_mark(const run_t *run)
{
    return run->allocations;
}
INTERNAL void memory_release(run_t *run, int64_t mark);

/* Moves a block, which may be NULL, from the run to an object that outlives the call. */
INTERNAL void memory_hand_over(run_t *run, owner_t *owner, void *array);

/* Takes the owner by value, since it usually lives in one of its own blocks. */
INTERNAL void owner_free(owner_t owner);

INTERNAL int32_t *ints_filled(run_t *run, int64_t count, int32_t value);

/* 0, 1, ..., count - 1 */
INTERNAL int32_t *ints_counting(run_t *run, int32_t count);

#endif
