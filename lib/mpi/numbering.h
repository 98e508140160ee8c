/* Places on one rank for the global numbers that it meets. */
#ifndef TSCD_MPI_NUMBERING_H
#define TSCD_MPI_NUMBERING_H

#include "base/memory.h"
#include "base/random.h"

typedef struct {
    int64_t number;
    int32_t place; /* plus 1; 0 in a free slot */
} numbering_slot_t;

/* All zero is empty. */
typedef struct {
    int64_t *number; /* at each place */
    int32_t count;
    int32_t consecutive; /* so many of the first follow each other, and need no slot */
    int64_t room, slot_count;
    numbering_slot_t *slots;
} numbering_t;

/* Numbers that are near each other stay so within blocks, for the cache. */
static inline numbering_slot_t *numbering_slot(const numbering_t *numbering, int64_t number)
{
    const uint64_t mask = (uint64_t)numbering->slot_count - 1;
    uint64_t at = (scramble((uint64_t)number >> 2) + (uint64_t)number) & mask;
    while (numbering->slots[at].place && numbering->slots[at].number != number)
        at = (at + 1) & mask;
    return &numbering->slots[at];
}

/* -1 if the number has none. */
static inline int32_t numbering_find(const numbering_t *numbering, int64_t number)
{
    if (numbering->consecutive > 0 &&
        (uint64_t)(number - numbering->number[0]) < (uint64_t)numbering->consecutive)
        return (int32_t)(number - numbering->number[0]);
    return numbering->slots ? numbering_slot(numbering, number)->place - 1 : -1;
}

/* Gives a new number the next place. */
INTERNAL int32_t numbering_append(run_t *run, numbering_t *numbering, int64_t number);

static inline int32_t numbering_place(run_t *run, numbering_t *numbering, int64_t number)
{
    const int32_t place = numbering_find(numbering, number);
    return place >= 0 ? place : numbering_append(run, numbering, number);
}

/* Sorts the numbers from place `first` on. Returns where each place has gone. */
INTERNAL int32_t *numbering_sort(run_t *run, numbering_t *numbering, int32_t first);
INTERNAL void numbering_drop(run_t *run, const numbering_t *numbering);

#endif
