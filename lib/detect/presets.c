#include "detect/presets.h"

static const detect_preset_t DETECT_PRESETS[] = {
    [TSCD_EFFORT_FAST] = {.trials = {.least = 1, .most = 4, .arcs = 1e6, .work = 4e7},
                          .rung_arcs = 5e3,
                          .scan = {.runs = 2, .arcs = 3e4},
                          .leiden_arcs = 2e5},
    [TSCD_EFFORT_DEFAULT] = {.trials = {.least = 2, .most = 32, .arcs = 1e7, .work = 4e8},
                             .rung_arcs = 4e4,
                             .scan = {.runs = 6, .arcs = 1.5e5},
                             .leiden_arcs = 2e6,
                             .anneals = true},
    [TSCD_EFFORT_STRONG] = {.trials = {.least = 12, .most = 128, .arcs = 6e7, .work = 4e9},
                            .rung_arcs = 1e6,
                            .scan = {.runs = 12, .arcs = 3e6},
                            .leiden_arcs = 1e8,
                            .anneals = true},
};

const detect_preset_t *detect_preset(int32_t effort)
{
    return &DETECT_PRESETS[effort];
}
