#include "partition/presets.h"

/* Many plain cycles do better than a few thorough ones, so strong refines each level less. */
static const partition_preset_t PARTITION_PRESETS[] = {
    [TSCD_EFFORT_FAST] = {.trials = 1,
                          .jet_trials = 1,
                          .evolution = {.members = 1},
                          .coarsest_per_part = 40,
                          .fm_steps = 1e7,
                          .volume_sweeps = 20,
                          .brief_for_floors = true,
                          .style = {.pair_rounds = 2,
                                    .kway_rounds = 2,
                                    .patience = 25,
                                    .starts = 1,
                                    .jet_rounds = 10}},
    [TSCD_EFFORT_DEFAULT] = {.trials = 2,
                             .jet_trials = 1,
                             .evolution = {.members = 1, .crossings = 1},
                             .coarsest_per_part = 60,
                             .fm_steps = 1e7,
                             .volume_sweeps = 60,
                             .style = {.pair_rounds = 3,
                                       .kway_rounds = 3,
                                       .patience = 36,
                                       .starts = 2,
                                       .halvings = 2,
                                       .polish = 1,
                                       .jet_rounds = 16}},
    [TSCD_EFFORT_STRONG] = {.trials = 2,
                            .jet_trials = 2,
                            .evolution = {.members = 6, .crossings = 11},
                            .coarsest_per_part = 40,
                            .fm_steps = 1e8,
                            .volume_sweeps = 200,
                            .style = {.pair_rounds = 2,
                                      .kway_rounds = 2,
                                      .patience = 28,
                                      .starts = 2,
                                      .polish = 1,
                                      .jet_rounds = 24}},
};

const partition_preset_t *partition_preset(int32_t effort)
{
    return &PARTITION_PRESETS[effort];
}
