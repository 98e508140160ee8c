/* What fast, default and strong effort mean for communities. */
#ifndef TSCD_DETECT_PRESETS_H
#define TSCD_DETECT_PRESETS_H

#include "detect/modularity/scan.h"
#include "detect/terminals/trial.h"

typedef struct {
    trial_effort_t trials; /* given k */
    double rung_arcs;      /* see leiden_at_k(): more fits better, at the cost of more runs */
    scan_effort_t scan;
    double leiden_arcs; /* for all iterations at one resolution: more gains modularity */
    bool anneals;       /* after Leiden: finds faint communities, and doubles the time on noise */
} detect_preset_t;

INTERNAL const detect_preset_t *detect_preset(int32_t effort);

#endif
