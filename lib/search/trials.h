/* Independent trials on the thread pool, of which the best is kept. */
#ifndef TSCD_SEARCH_TRIALS_H
#define TSCD_SEARCH_TRIALS_H

#include "base/random.h"
#include "search/result.h"

/* Fills `part` and returns its objective, or HUGE_VAL if it found nothing. */
typedef double (*trial_body)(run_t *run, const void *data, int32_t trial, random_t *random,
                             int32_t *part);

typedef struct {
    int32_t n, first, count;
    int32_t *part;    /* the best so far */
    double objective; /* HUGE_VAL while there is none */
    int32_t winner;
} trials_t;

/* Checks the options that all searches share. `count` stays 0 if the caller left it to us. */
trials_t trials_new(run_t *run, int32_t n, int32_t effort, int32_t count, int32_t first);

/* Runs the trials. Those that a stop ends at a checkpoint are left out. */
void trials_run(run_t *run, trials_t *trials, trial_body body, const void *data);

/* Makes a result of the best trial, with its parts in order and its cut summed. */
tscd_result *trials_result(run_t *run, const request_t *request, const trials_t *trials,
                           const int32_t *terminals);

#endif
