/* The trials of a search for communities, free of bounds. */
#ifndef TSCD_DETECT_SEARCH_H
#define TSCD_DETECT_SEARCH_H

#include "detect/steps.h"

typedef struct finder finder_t;

/* What all trials share. Sets the number of trials that suits the problem and the effort. */
const finder_t *finder_new(run_t *run, const problem_t *problem, const tscd_detect_options *options,
                           int32_t *trials);

void find_communities(run_t *run, const finder_t *finder, int32_t trial, random_t *random,
                      int32_t *part);

#endif
