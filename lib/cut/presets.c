#include "cut/presets.h"

static const multiway_preset_t MULTIWAY_PRESETS[] = {
    [TSCD_EFFORT_FAST] = {.sweeps = 30, .steps = 4e7},
    [TSCD_EFFORT_DEFAULT] = {.sweeps = 2000, .steps = 4e8},
    [TSCD_EFFORT_STRONG] = {.sweeps = 20000, .steps = 8e9},
};

const multiway_preset_t *multiway_preset(int32_t effort)
{
    return &MULTIWAY_PRESETS[effort];
}
