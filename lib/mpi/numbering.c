#include "mpi/numbering.h"

#include "base/sort.h"
#include "graph/graph.h"

static void fill_slots(run_t *run, numbering_t *numbering)
{
    numbering->slot_count = 16;
    while (numbering->slot_count < 2 * (int64_t)(numbering->count - numbering->consecutive))
        numbering->slot_count *= 2;
    memory_drop(run, numbering->slots);
    numbering->slots = ZEROED(run, numbering_slot_t, numbering->slot_count);
    for (int32_t i = numbering->consecutive; i < numbering->count; i++)
        *numbering_slot(numbering, numbering->number[i]) =
            (numbering_slot_t){numbering->number[i], i + 1};
}

int32_t numbering_append(run_t *run, numbering_t *numbering, int64_t number)
{
    const int32_t place = numbering->count;
    if (place == MAX_VERTICES / 2)
        run_fail(run, TSCD_ERROR_LIMIT,
                 "a rank is limited to 2^30 vertices and neighbours; use more ranks");
    RESERVE(run, numbering->number, numbering->room, (int64_t)place + 1);
    numbering->number[place] = number;
    numbering->count++;
    if (numbering->consecutive == place && number - numbering->number[0] == place)
        numbering->consecutive++;
    else if (3 * (int64_t)(numbering->count - numbering->consecutive) > 2 * numbering->slot_count)
        fill_slots(run, numbering);
    else
        *numbering_slot(numbering, number) = (numbering_slot_t){number, place + 1};
    return place;
}

int32_t *numbering_sort(run_t *run, numbering_t *numbering, int32_t first)
{
    const int32_t count = numbering->count - first;
    int32_t *moved = ints_counting(run, numbering->count);
    keyed_t *order = NEW(run, keyed_t, count);
    /* A key is a double, so the low bits go first and then the high ones. */
    for (int32_t i = 0; i < count; i++)
        order[i] = (keyed_t){(double)(numbering->number[first + i] & INT32_MAX), first + i};
    sort_keyed(run, order, count);
    for (int32_t i = 0; i < count; i++)
        order[i].key = (double)(numbering->number[order[i].item] >> 31);
    sort_keyed(run, order, count);
    int64_t *sorted = NEW(run, int64_t, count);
    for (int32_t i = 0; i < count; i++) {
        sorted[i] = numbering->number[order[i].item];
        moved[order[i].item] = first + i;
    }
    for (int32_t i = 0; i < count; i++)
        numbering->number[first + i] = sorted[i];
    memory_drop(run, order);
    memory_drop(run, sorted);
    numbering->consecutive = 0;
    for (int32_t i = 0; i < numbering->count && numbering->number[i] - numbering->number[0] == i;
         i++)
        numbering->consecutive++;
    fill_slots(run, numbering);
    return moved;
}

void numbering_drop(run_t *run, const numbering_t *numbering)
{
    memory_drop(run, numbering->number);
    memory_drop(run, numbering->slots);
}
