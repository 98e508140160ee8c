#include "search/trials.h"

#include "base/threads.h"

trials_t trials_new(run_t *run, int32_t n, int32_t effort, int32_t count, int32_t first)
{
    run_require_range(run, "the effort", effort, TSCD_EFFORT_DEFAULT, TSCD_EFFORT_STRONG);
    run_require_range(run, "the number of trials", count, 0, INT32_MAX);
    run_require_range(run, "the first trial", first, 0, INT32_MAX - 1);
    return (trials_t){n, first, count, NEW(run, int32_t, n), HUGE_VAL, first};
}

typedef struct {
    trials_t *trials;
    trial_body body;
    const void *data;
    int32_t finished;
} search_t;

static void run_one(run_t *run, void *data, int32_t task)
{
    search_t *search = data;
    trials_t *trials = search->trials;
    const int32_t trial = trials->first + task;
    run_checkpoint(run, trials->n);
    random_t random = random_stream(run->call->context->seed, trial);
    int32_t *part = NEW(run, int32_t, trials->n);
    const double objective = search->body(run, search->data, trial, &random, part);

    call_lock(run->call);
    if (objective < trials->objective ||
        (objective == trials->objective && trial < trials->winner)) {
        COPY(trials->part, part, trials->n);
        trials->objective = objective;
        trials->winner = trial;
    }
    const double done = (double)++search->finished / trials->count;
    call_unlock(run->call);
    run_set_progress(run, done);
    if (done < 1)
        run_poll(run);
}

static void run_all(run_t *run, void *data)
{
    const search_t *search = data;
    parallel_for(run, search->trials->count, run_one, data);
}

void trials_run(run_t *run, trials_t *trials, trial_body body, const void *data)
{
    trials->count = MIN(trials->count, INT32_MAX - trials->first);
    run_until_stopped(run, run_all, &(search_t){trials, body, data, 0});
}

tscd_result *trials_result(run_t *run, const request_t *request, const trials_t *trials,
                           const int32_t *terminals)
{
    parts_put_in_order(run, trials->part, trials->n, request->k, terminals);
    tscd_result *result = result_new(run, request->graph, request->k, trials->part);
    result->cut = graph_cut(&request->graph->plain, trials->part);
    result->info.objective = trials->objective;
    result->info.trial = trials->winner;
    return result;
}
