/* One trial for communities, free of bounds. */
#ifndef TSCD_DETECT_TERMINALS_TRIAL_H
#define TSCD_DETECT_TERMINALS_TRIAL_H

#include "detect/terminals/areas.h"

/* Between `least` and `most` trials run, as many as the `arcs` afford. A vote begins no more once
 * it has done the `work`; 2e8 takes about a second. */
typedef struct {
    int32_t least, most;
    double arcs, work;
} trial_effort_t;

/* What all trials share. */
typedef struct {
    const problem_t *problem;
    const tscd_detect_options *options;
    trial_effort_t effort;
    bool paper_only, diffuses;
    int32_t unknown, *unknown_parts; /* those without terminals */
    /* Set by finder_prepare_cuts(): */
    scale_t scale;
    walk_t walk;
    int32_t candidate_count, *candidates;
    int32_t sets; /* of centres, if each is to be tried; else 0 */
    likeness_t likeness;
} finder_t;

/* Trials below this number need no more than finder_new(), unless they are the paper's alone. */
enum {
    FIRST_CUT_TRIAL = 4
};

static inline bool asks_for_paper(const tscd_detect_options *options)
{
    return options->no_refine || options->candidates || options->candidate_count ||
           options->area_size || options->nearest || options->locality || options->select;
}

INTERNAL finder_t finder_new(run_t *run, const problem_t *problem,
                             const tscd_detect_options *options, trial_effort_t effort);
INTERNAL void finder_prepare_cuts(run_t *run, finder_t *finder);

/* How many trials the effort affords on this graph. */
INTERNAL int32_t finder_trials(const finder_t *finder);

/* If every part has members, also sets how clear each vertex's part is by their diffusion, from 0
 * to 1, unless `clarity` is NULL. */
INTERNAL void find_communities(run_t *run, const finder_t *finder, int32_t trial, random_t *random,
                               int32_t *part, float *clarity);

#endif
