#include "base/sort.h"

enum {
    RADIX = 256,
    SHORT_LIST = 48
};

/* Bits that compare as the number does. */
static uint64_t ordered_bits(double key)
{
    uint64_t bits;
    key += 0.0; /* -0 becomes 0 */
    memcpy(&bits, &key, sizeof bits);
    return bits >> 63 ? ~bits : bits | UINT64_C(1) << 63;
}

static void insertion_sort(keyed_t *entries, int64_t count)
{
    for (int64_t i = 1; i < count; i++) {
        const keyed_t entry = entries[i];
        int64_t at = i;
        for (; at > 0 && entries[at - 1].key > entry.key; at--)
            entries[at] = entries[at - 1];
        entries[at] = entry;
    }
}

void sort_keyed(run_t *run, keyed_t *entries, int64_t count)
{
    if (count <= SHORT_LIST) {
        insertion_sort(entries, count);
        return;
    }
    uint64_t varying = 0;
    for (int64_t i = 1; i < count; i++)
        varying |= ordered_bits(entries[i].key) ^ ordered_bits(entries[0].key);
    keyed_t *spare = NEW(run, keyed_t, count), *from = entries, *to = spare;
    for (int32_t shift = 0; shift < 64; shift += 8) {
        if ((varying >> shift) % RADIX == 0)
            continue;
        int64_t next[RADIX + 1] = {0};
        for (int64_t i = 0; i < count; i++)
            next[(ordered_bits(from[i].key) >> shift) % RADIX + 1]++;
        for (int32_t digit = 0; digit < RADIX; digit++)
            next[digit + 1] += next[digit];
        for (int64_t i = 0; i < count; i++) {
            to[next[(ordered_bits(from[i].key) >> shift) % RADIX]] = from[i];
            next[(ordered_bits(from[i].key) >> shift) % RADIX]++;
        }
        keyed_t *const filled = to;
        to = from;
        from = filled;
    }
    if (from != entries)
        COPY(entries, from, count);
    memory_drop(run, spare);
}

groups_t groups_new(run_t *run, const int32_t *label, int32_t n, int32_t count)
{
    int32_t *first = ZEROED(run, int32_t, (int64_t)count + 2), *members = NEW(run, int32_t, n);
    for (int32_t i = 0; i < n; i++)
        if (label[i] >= 0)
            first[label[i] + 2]++;
    for (int32_t g = 0; g < count; g++)
        first[g + 2] += first[g + 1];
    for (int32_t i = 0; i < n; i++)
        if (label[i] >= 0) {
            members[first[label[i] + 1]] = i;
            first[label[i] + 1]++;
        }
    return (groups_t){first, members};
}

void groups_drop(run_t *run, groups_t groups)
{
    memory_drop(run, groups.first);
    memory_drop(run, groups.members);
}

int32_t labels_compact(run_t *run, int32_t *label, int32_t n, int32_t limit)
{
    int32_t *number = ints_filled(run, limit, -1), count = 0;
    for (int32_t i = 0; i < n; i++) {
        if (number[label[i]] < 0)
            number[label[i]] = count++;
        label[i] = number[label[i]];
    }
    memory_drop(run, number);
    return count;
}

void labels_gather(const int32_t *label, int32_t n, int32_t *values)
{
    for (int32_t i = 0; i < n; i++)
        values[label[i]] = values[i];
}

void labels_spread(const int32_t *label, int32_t n, int32_t *values)
{
    for (int32_t i = n - 1; i >= 0; i--)
        values[i] = values[label[i]];
}

int32_t labels_overlay(run_t *run, int32_t *label, const int32_t *other, int32_t n, int32_t limit,
                       int32_t other_limit)
{
    const groups_t groups = groups_new(run, label, n, limit);
    int32_t *number = ints_filled(run, other_limit, -1), count = 0;
    for (int32_t g = 0; g < limit; g++) {
        const int32_t earlier = count;
        for (int32_t i = groups.first[g]; i < groups.first[g + 1]; i++) {
            int32_t *own = &number[other[groups.members[i]]];
            if (*own < earlier) {
                *own = count;
                count++;
            }
            label[groups.members[i]] = *own;
        }
    }
    memory_drop(run, number);
    groups_drop(run, groups);
    return count;
}

int32_t sets_to_labels(run_t *run, int32_t *parent, int32_t n)
{
    for (int32_t i = 0; i < n; i++)
        parent[i] = set_root(parent, i);
    return labels_compact(run, parent, n, n);
}
