/* What fast, default and strong effort mean for partitions under constraints. */
#ifndef TSCD_CONTRACT_PRESETS_H
#define TSCD_CONTRACT_PRESETS_H

#include "base/common.h"

typedef struct {
    int32_t trials;  /* the fewest: more lower the cut of a large graph */
    double arcs;     /* for all trials together: more buy a small graph further trials */
    double fm_steps; /* see plan_for_shape(): more keep larger networks on the slower FM */
} contract_preset_t;

INTERNAL const contract_preset_t *contract_preset(int32_t effort);

#endif
