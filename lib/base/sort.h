/* Ordering and grouping items, stably and in linear time. */
#ifndef TSCD_BASE_SORT_H
#define TSCD_BASE_SORT_H

#include "base/heap.h"

/* Sorts by rising key; equal keys keep their order. */
INTERNAL void sort_keyed(run_t *run, keyed_t *entries, int64_t count);

/* Group g is members[first[g] .. first[g + 1] - 1], in rising order. */
typedef struct {
    int32_t *first, *members;
} groups_t;

/* Groups the items 0..n-1 by their labels, which are below `count`. Negative labels are skipped. */
INTERNAL groups_t groups_new(run_t *run, const int32_t *label, int32_t n, int32_t count);
INTERNAL void groups_drop(run_t *run, groups_t groups);

static inline int32_t group_size(groups_t groups, int32_t g)
{
    return groups.first[g + 1] - groups.first[g];
}

/* Renumbers labels, which are below `limit`, from 0 in order of appearance; returns how many. */
INTERNAL int32_t labels_compact(run_t *run, int32_t *label, int32_t n, int32_t limit);

/* Turn a value for each item into one for each label and back, in place. That works since labels
 * are in order of appearance, as labels_compact() leaves them. */
INTERNAL void labels_gather(const int32_t *label, int32_t n, int32_t *values);
INTERNAL void labels_spread(const int32_t *label, int32_t n, int32_t *values);

/* Splits each label by `other`, so that two items share one only if they agree in both. The labels
 * are below the two limits; returns how many there are now. */
INTERNAL int32_t labels_overlay(run_t *run, int32_t *label, const int32_t *other, int32_t n,
                                int32_t limit, int32_t other_limit);

/* Disjoint sets are an array of parents, at first ints_counting(); returns the item's root. */
static inline int32_t set_root(int32_t *parent, int32_t item)
{
    while (parent[item] != item) {
        parent[item] = parent[parent[item]];
        item = parent[item];
    }
    return item;
}

/* Turns an array of parents into labels from 0; returns the number of sets. */
INTERNAL int32_t sets_to_labels(run_t *run, int32_t *parent, int32_t n);

#endif
