#include "contract/presets.h"

static const contract_preset_t CONTRACT_PRESETS[] = {
    [TSCD_EFFORT_FAST] = {.trials = 2, .arcs = 3e5, .fm_steps = 1e7},
    [TSCD_EFFORT_DEFAULT] = {.trials = 4, .arcs = 3e6, .fm_steps = 1e7},
    [TSCD_EFFORT_STRONG] = {.trials = 32, .arcs = 3e7, .fm_steps = 1e8},
};

const contract_preset_t *contract_preset(int32_t effort)
{
    return &CONTRACT_PRESETS[effort];
}
