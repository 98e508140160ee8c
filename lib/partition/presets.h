/* What fast, default and strong effort mean for equal parts. */
#ifndef TSCD_PARTITION_PRESETS_H
#define TSCD_PARTITION_PRESETS_H

#include "partition/evolve.h"

typedef struct {
    int32_t trials;            /* the best counts, so more lower the cut; they share the threads */
    int32_t jet_trials;        /* the same on graphs that Jet refines, where trials differ little */
    evolution_t evolution;     /* within one trial: time grows with its members and crossings */
    int32_t coarsest_per_part; /* vertices: more give a better start, and cost more with large k */
    double fm_steps;       /* see plan_for_shape(): more keep larger networks on the slower FM */
    int32_t volume_sweeps; /* of annealing, for that objective: twice as many save about 1% */
    bool
        brief_for_floors; /* given floors: no exact search, and a miss stays after a brief repair */
    style_t style;
} partition_preset_t;

INTERNAL const partition_preset_t *partition_preset(int32_t effort);

#endif
