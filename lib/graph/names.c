#include "graph/names.h"

#include "base/random.h"
#include "base/threads.h"
#include "graph/graph.h"

/* Numbers below this index an array, which therefore never passes 64 MiB. */
enum {
    DIRECT_NUMBERS = 1 << 24,
    NAMES_PER_TASK = 1 << 16
};

typedef struct name_slot {
    uint32_t hash;
    int32_t name; /* plus 1; 0 in an empty slot */
} slot_t;

int32_t span_number(span_t text)
{
    if (text.length == 0 || text.length > 10 || (text.at[0] == '0' && text.length > 1))
        return -1;
    int64_t value = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (text.at[i] < '0' || text.at[i] > '9')
            return -1;
        value = 10 * value + (text.at[i] - '0');
    }
    return value <= INT32_MAX ? (int32_t)value : -1;
}

static uint32_t hash_of(span_t name)
{
    uint64_t hash = name.length;
    for (size_t i = 0; i < name.length; i++)
        hash = (hash ^ (unsigned char)name.at[i]) * UINT64_C(0x100000001B3);
    return (uint32_t)scramble(hash);
}

/* The slot that holds the name, or the empty one where it would go. */
static slot_t *probe(const names_t *names, span_t name, uint32_t hash)
{
    for (int64_t i = hash;; i++) {
        slot_t *slot = &names->slots[i & (names->slot_count - 1)];
        if (slot->name == 0)
            return slot;
        if (slot->hash == hash) {
            const char *text = names_text(names, slot->name - 1);
            if (strncmp(text, name.at, name.length) == 0 && text[name.length] == '\0')
                return slot;
        }
    }
}

static void grow_slots(run_t *run, names_t *names)
{
    const int64_t count = MAX(64, 2 * names->slot_count);
    slot_t *slots = ZEROED(run, slot_t, count);
    for (int64_t i = 0; i < names->slot_count; i++) {
        if (names->slots[i].name == 0)
            continue;
        int64_t at = names->slots[i].hash;
        while (slots[at & (count - 1)].name != 0)
            at++;
        slots[at & (count - 1)] = names->slots[i];
    }
    memory_drop(run, names->slots);
    names->slots = slots;
    names->slot_count = count;
}

/* Stores a new name and returns its number plus 1. */
static int32_t append(run_t *run, names_t *names, span_t name)
{
    if (names->count == MAX_VERTICES)
        run_fail(run, TSCD_ERROR_LIMIT, "there are more than %d names", MAX_VERTICES);
    const int64_t used = names->text_used + (int64_t)name.length + 1;
    RESERVE(run, names->text, names->text_room, used);
    RESERVE(run, names->offset, names->offset_room, names->count + 1);
    memcpy(names->text + names->text_used, name.at, name.length);
    names->text[used - 1] = '\0';
    names->offset[names->count] = names->text_used;
    names->text_used = used;
    return ++names->count;
}

int32_t names_add(run_t *run, names_t *names, span_t name)
{
    const int32_t number = span_number(name);
    if (number > 0 && number <= names->numbered)
        return number - 1;
    if (number >= 0 && number < DIRECT_NUMBERS) {
        if (number >= names->numbers) {
            const int64_t numbers = MIN(DIRECT_NUMBERS, 2 * number + 2);
            RESIZE(run, names->by_number, numbers);
            CLEAR(names->by_number + names->numbers, numbers - names->numbers);
            names->numbers = numbers;
        }
        if (names->by_number[number] == 0)
            names->by_number[number] = append(run, names, name);
        return names->by_number[number] - 1;
    }
    if (2 * names->hashed >= names->slot_count)
        grow_slots(run, names);
    const uint32_t hash = hash_of(name);
    slot_t *slot = probe(names, name, hash);
    if (slot->name == 0) {
        *slot = (slot_t){hash, append(run, names, name)};
        names->hashed++;
    }
    return slot->name - 1;
}

int32_t names_find(const names_t *names, span_t name)
{
    const int32_t number = span_number(name);
    if (number > 0 && number <= names->numbered)
        return number - 1;
    if (number >= 0 && number < DIRECT_NUMBERS)
        return number < names->numbers ? names->by_number[number] - 1 : -1;
    return names->slots ? probe(names, name, hash_of(name))->name - 1 : -1;
}

/* The bytes of the names "1" to "count", each with its NUL. */
static int64_t numbered_bytes(int32_t count)
{
    int64_t bytes = count;
    for (int64_t least = 1; least <= count; least *= 10)
        bytes += count - least + 1;
    return bytes;
}

static void write_numbers(run_t *run, void *data, int32_t task)
{
    const names_t names = *(const names_t *)data;
    int64_t end = numbered_bytes(task * NAMES_PER_TASK);
    FOR_SHARE (i, task, NAMES_PER_TASK, names.count) {
        names.offset[i] = end;
        end = numbered_bytes(i + 1);
        char *at = names.text + end;
        *--at = '\0';
        for (int32_t rest = i + 1; rest > 0; rest /= 10)
            *--at = (char)('0' + rest % 10);
    }
    run_checkpoint(run, 4 * (int64_t)NAMES_PER_TASK);
}

names_t names_numbered(run_t *run, int32_t count)
{
    names_t names = {count, .numbered = count, .offset_room = count};
    names.text_used = names.text_room = numbered_bytes(count);
    names.text = NEW(run, char, names.text_room);
    names.offset = NEW(run, int64_t, count);
    parallel_for(run, share_count(count, NAMES_PER_TASK), write_numbers, &names);
    return names;
}

void names_hand_over(run_t *run, owner_t *owner, const names_t *names)
{
    memory_hand_over(run, owner, names->text);
    memory_hand_over(run, owner, names->offset);
    memory_hand_over(run, owner, names->by_number);
    memory_hand_over(run, owner, names->slots);
}
