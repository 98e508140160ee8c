/* Names numbered in order of first appearance. */
#ifndef TSCD_GRAPH_NAMES_H
#define TSCD_GRAPH_NAMES_H

#include "base/memory.h"
#include "base/span.h"

/* All zero is an empty set of names. Most graphs name vertices by small numbers, and those are
 * looked up directly, without hashing. */
typedef struct {
    int32_t count;
    char *text;
    int64_t *offset;
    int64_t text_used, text_room, offset_room;
    int32_t numbered;   /* so many are "1", "2", ..., and need no index */
    int32_t *by_number; /* name + 1, or 0 */
    int64_t numbers;
    struct name_slot *slots;
    int64_t slot_count, hashed;
} names_t;

/* The value of a short decimal number written without sign or leading zeros, or -1. */
INTERNAL int32_t span_number(span_t text);

/* The name's number, which is new if the name is. */
INTERNAL int32_t names_add(run_t *run, names_t *names, span_t name);

/* The name's number, or -1. */
INTERNAL int32_t names_find(const names_t *names, span_t name);

/* The names "1" to "count". */
INTERNAL names_t names_numbered(run_t *run, int32_t count);

static inline const char *names_text(const names_t *names, int32_t index)
{
    return names->text + names->offset[index];
}

INTERNAL void names_hand_over(run_t *run, owner_t *owner, const names_t *names);

#endif
