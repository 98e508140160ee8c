/* k communities, free of bounds: the best of several kinds of answer. */
#ifndef TSCD_DETECT_CANDIDATES_H
#define TSCD_DETECT_CANDIDATES_H

#include "detect/presets.h"
#include "search/components.h"

/* What all trials share. It points into itself, so it stays where it was prepared. */
typedef struct {
    const problem_t *problem;
    const detect_preset_t *preset;
    int32_t components;
    core_t core;     /* what the trials divide */
    finder_t finder; /* on the core */
    bool connects;   /* communities are to be connected, if they can be */
} contest_t;

/* The problem has pins that are not NULL, and no ranges or anchors; `unknown` parts have no pin. */
INTERNAL void contest_prepare(run_t *run, contest_t *contest, const problem_t *problem,
                              int32_t unknown, const tscd_detect_options *options,
                              const detect_preset_t *preset);

/* With `margin`, many trials vote, and that is how clearly each vertex's part won, from 0 to 1.
 * Without, only that one trial runs. */
INTERNAL void choose_communities(run_t *run, const contest_t *contest, int32_t trial,
                                 random_t *random, int32_t *part, float *margin);

#endif
