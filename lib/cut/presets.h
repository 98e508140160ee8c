/* What fast, default and strong effort mean for multiway cuts. */
#ifndef TSCD_CUT_PRESETS_H
#define TSCD_CUT_PRESETS_H

#include "base/common.h"

typedef struct {
    int32_t sweeps; /* of the dual: more raise the lower bound on a small graph */
    double steps;   /* for all sweeps together: more do so on a large one */
} multiway_preset_t;

INTERNAL const multiway_preset_t *multiway_preset(int32_t effort);

#endif
