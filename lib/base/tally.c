#include "base/tally.h"

/* Fewer slots collide more, and more leave the fastest cache. */
enum {
    LEAST_BITS = 11,
    SLOTS_PER_KEY = 4
};

tally_t tally_new(run_t *run, int32_t keys, int64_t most)
{
    most = MIN(most, keys);
    uint32_t bits = LEAST_BITS;
    while (INT64_C(1) << bits < SLOTS_PER_KEY * most)
        bits++;
    const int64_t slots = MIN(keys, INT64_C(1) << bits);
    tally_t tally = {.factor = 1, .mask = (uint32_t)(slots - 1)};
    if (slots < keys) {
        tally.factor = UINT32_C(0x9E3779B1); /* Fibonacci hashing */
        tally.shift = 32 - bits;
    }
    tally.slots = NEW(run, sum_t, slots);
    tally.used = NEW(run, uint32_t, most + 1);
    for (int64_t i = 0; i < slots; i++)
        tally.slots[i] = (sum_t){0, -1};
    return tally;
}
