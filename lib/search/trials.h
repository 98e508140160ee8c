/* A search: independent trials of a solver on the thread pool, of which the best valid one is kept.
 */
#ifndef TSCD_SEARCH_TRIALS_H
#define TSCD_SEARCH_TRIALS_H

#include "search/constraints.h"

/* How many trials run when the caller does not say: `least`, and then up to `most` while the work
 * that they really do stays within `work`. */
typedef struct {
    int32_t least, most;
    double work;
    const bool *enough; /* if not NULL, a trial may set it to say that no more are needed */
} budget_t;

/* What makes one search differ from another. Both steps keep the pins and meet the problem's other
 * constraints as far as they can. */
typedef struct {
    /* Divides the constraints' problem, which comes without its anchors. */
    void (*divide)(run_t *run, const void *data, const problem_t *problem, int32_t trial,
                   random_t *random, int32_t *part);
    /* Repairs and improves a partition of any problem that was made from it. */
    void (*improve)(run_t *run, const void *data, const problem_t *problem, random_t *random,
                    int32_t *part);
    /* Of the graph's own vertices, without the cost of moving; less is better. NULL: the cut. */
    double (*objective)(run_t *run, const void *data, const int32_t *part);
    /* Sets up `data`. It may be stopped. */
    budget_t (*prepare)(run_t *run, void *data);
    void *data;
    bool plain; /* the answer must be the solver's own, with nothing better put in its place */
    bool objective_is_ready; /* it needs no `prepare` */
} solver_t;

/* The options that all searches share; `count` is 0 if the caller left it to us. */
typedef struct {
    int32_t effort, count, first;
} trials_t;

INTERNAL trials_t trials_checked(run_t *run, int32_t effort, int32_t count, int32_t first);

/* Returns the result, not yet published, or fails with the reason that there is none. */
INTERNAL tscd_result *search_run(run_t *run, const constraints_t *constraints,
                                 const solver_t *solver, trials_t trials);

#endif
