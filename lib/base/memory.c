#include "base/memory.h"

/* The header in front of every array. Its size keeps the allocator's alignment. */
typedef union block {
    struct {
        union block *newer, *older;
        int64_t age;
        size_t bytes;
    } is;
    char padding[32];
} block_t;

static size_t checked_bytes(run_t *run, int64_t count, size_t size)
{
    if (count < 0 || (uint64_t)count > (SIZE_MAX / 2 - sizeof(block_t)) / size)
        run_fail(run, TSCD_ERROR_LIMIT, "an array of %" PRId64 " elements is too large to address",
                 count);
    return sizeof(block_t) + (size_t)count * size;
}

NORETURN static void out_of_memory(run_t *run, size_t bytes)
{
    run_fail(run, TSCD_ERROR_MEMORY, "out of memory, asking for %" PRIu64 " bytes",
             (uint64_t)bytes);
}

/* Makes the block's neighbours point at it. */
static void attach(owner_t *owner, block_t *block)
{
    *(block->is.newer ? &block->is.newer->is.older : &owner->newest) = block;
    if (block->is.older)
        block->is.older->is.newer = block;
}

static void attach_newest(owner_t *owner, block_t *block)
{
    block->is.newer = NULL;
    block->is.older = owner->newest;
    attach(owner, block);
}

static void detach(owner_t *owner, const block_t *block)
{
    *(block->is.newer ? &block->is.newer->is.older : &owner->newest) = block->is.older;
    if (block->is.older)
        block->is.older->is.newer = block->is.newer;
}

void *memory_new(run_t *run, int64_t count, size_t size)
{
    const tscd_allocator *allocator = &run->memory.allocator;
    const size_t bytes = checked_bytes(run, count, size);
    block_t *block = allocator->allocate(allocator->user, bytes);
    if (!block)
        out_of_memory(run, bytes);
    block->is.age = run->allocations++;
    block->is.bytes = bytes;
    attach_newest(&run->memory, block);
    return block + 1;
}

void *memory_zeroed(run_t *run, int64_t count, size_t size)
{
    block_t *array = memory_new(run, count, size);
    return memset(array, 0, array[-1].is.bytes - sizeof *array);
}

void *memory_resize(run_t *run, void *array, int64_t count, size_t size)
{
    if (!array)
        return memory_new(run, count, size);
    const tscd_allocator *allocator = &run->memory.allocator;
    const size_t bytes = checked_bytes(run, count, size);
    block_t *old = (block_t *)array - 1;
    block_t *block = allocator->resize ? allocator->resize(allocator->user, old, bytes)
                                       : allocator->allocate(allocator->user, bytes);
    if (!block)
        out_of_memory(run, bytes);
    if (!allocator->resize) {
        memcpy(block, old, MIN(bytes, old->is.bytes));
        allocator->release(allocator->user, old);
    }
    block->is.bytes = bytes;
    attach(&run->memory, block);
    return block + 1;
}

void memory_drop(run_t *run, void *array)
{
    if (!array)
        return;
    block_t *block = (block_t *)array - 1;
    detach(&run->memory, block);
    run->memory.allocator.release(run->memory.allocator.user, block);
}

void memory_release(run_t *run, int64_t mark)
{
    while (run->memory.newest && run->memory.newest->is.age >= mark)
        memory_drop(run, run->memory.newest + 1);
}

void memory_hand_over(run_t *run, owner_t *owner, void *array)
{
    if (!array)
        return;
    block_t *block = (block_t *)array - 1;
    detach(&run->memory, block);
    owner->allocator = run->memory.allocator;
    attach_newest(owner, block);
}

void owner_free(owner_t owner)
{
    while (owner.newest) {
        block_t *block = owner.newest;
        owner.newest = block->is.older;
        owner.allocator.release(owner.allocator.user, block);
    }
}

int32_t *ints_filled(run_t *run, int64_t count, int32_t value)
{
    int32_t *array = NEW(run, int32_t, count);
    for (int64_t i = 0; i < count; i++)
        array[i] = value;
    return array;
}

int32_t *ints_counting(run_t *run, int32_t count)
{
    int32_t *array = NEW(run, int32_t, count);
    for (int32_t i = 0; i < count; i++)
        array[i] = i;
    return array;
}
