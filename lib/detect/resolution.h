/* Communities of great modularity at one resolution, under open constraints. */
#ifndef TSCD_DETECT_RESOLUTION_H
#define TSCD_DETECT_RESOLUTION_H

#include "detect/presets.h"
#include "search/trials.h"

/* About the passes over the graph that an iteration of Leiden makes, for the progress. */
enum {
    PASSES_PER_ITERATION = 12
};

typedef struct {
    const problem_t *problem;
    const detect_preset_t *preset;
    double resolution;
    bool holds; /* moving has a cost, so communities need not be connected */
} modularity_search_t;

/* Goes on from labels that are below n + k. Leaves them in order of appearance, and returns how
 * many there are. */
INTERNAL int32_t improve_at_resolution(run_t *run, const modularity_search_t *search,
                                       random_t *random, int32_t *label);

/* Replaces such labels with the best of the trials, and returns its number. A stop keeps them if
 * they are better. */
INTERNAL int32_t divide_at_resolution(run_t *run, const modularity_search_t *search,
                                      trials_t trials, int32_t *label);

#endif
