/* Hubert and Arabie (1985): the pairs that two partitions both keep together, beyond chance. */
#include "measure/rand.h"

#include "base/sort.h"

static double pairs_together(run_t *run, int32_t n, const int32_t *label, const int32_t *size)
{
    int32_t *members = ZEROED(run, int32_t, n);
    for (int32_t i = 0; i < n; i++)
        members[label[i]] += size ? size[i] : 1;
    double pairs = 0;
    for (int32_t i = 0; i < n; i++)
        pairs += members[i] * (members[i] - 1.0) / 2;
    memory_drop(run, members);
    return pairs;
}

double adjusted_rand(run_t *run, int32_t n, const int32_t *one, const int32_t *other,
                     const int32_t *size)
{
    int32_t *overlay = CLONE(run, int32_t, one, n);
    labels_overlay(run, overlay, other, n, n, n);
    const double in_one = pairs_together(run, n, one, size);
    const double in_other = pairs_together(run, n, other, size);
    const double in_both = pairs_together(run, n, overlay, size);
    CLEAR(overlay, n);
    const double all = pairs_together(run, n, overlay, size);
    memory_drop(run, overlay);
    if (in_both == in_one && in_both == in_other)
        return 1;
    const double expected = in_one * in_other / all;
    return (in_both - expected) / ((in_one + in_other) / 2 - expected);
}
