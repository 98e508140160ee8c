#include "detect/resolution.h"

#include "base/threads.h"
#include "detect/modularity/anneal.h"
#include "detect/modularity/leiden.h"
#include "multilevel/balancing/undersized.h"
#include "search/start.h"

enum {
    /* What the effort affords goes first to iterations, and then to trials. */
    ITERATIONS = 4,
    MOST_ITERATIONS_PER_LEAST = 3,
    MOST_TRIALS = 16
};

static double iterations_afforded(const modularity_search_t *search)
{
    return search->preset->leiden_arcs / graph_size(&search->problem->graph);
}

static leiden_t rule_of(const modularity_search_t *search, int32_t most_per_least)
{
    const int32_t least = (int32_t)fmax(1, fmin(ITERATIONS, iterations_afforded(search)));
    return (leiden_t){search->resolution, least, most_per_least * least, search->holds};
}

/* Leiden under all the constraints. */
static int32_t optimise(run_t *run, const problem_t *problem, leiden_t rule, random_t *random,
                        int32_t *label)
{
    const problem_t loose = without_least(run, *problem);
    const int32_t count = leiden(run, &loose, rule, random, label);
    if (!has_undersized(run, problem, label, count))
        return count;
    merge_undersized(run, problem, rule.resolution, NULL, label, count);
    return leiden(run, problem, rule, random, label);
}

int32_t improve_at_resolution(run_t *run, const modularity_search_t *search, random_t *random,
                              int32_t *label)
{
    return optimise(run, search->problem, rule_of(search, 1), random, label);
}

/* The modularity less the cost of moving. Gives each of the `count` communities its anchor's label.
 */
static double value_of(run_t *run, const modularity_search_t *search, int32_t *label, int32_t count)
{
    const problem_t *problem = search->problem;
    label_by_anchors(run, problem, label, count);
    return modularity_of(run, problem, label, count + problem->k, search->resolution) -
           quotient_or_zero(2 * moving_cost(problem, label), problem->total_volume);
}

typedef struct {
    const modularity_search_t *search;
    int32_t first, count;
    double before; /* the value of the labels that were given */
    /* Under the call's lock: */
    keyed_t best; /* trial, by its value */
    int32_t *label;
} leiden_trials_t;

static void run_leiden_trial(run_t *run, void *data, int32_t task)
{
    leiden_trials_t *trials = data;
    const problem_t *problem = trials->search->problem;
    const leiden_t rule = rule_of(trials->search, MOST_ITERATIONS_PER_LEAST);
    const int32_t trial = trials->first + task;
    random_t random = random_stream(run->call->context->seed, trial);
    run_checkpoint(run, problem->graph.n);
    int32_t *label = NEW(run, int32_t, problem->graph.n);
    start_open(run, problem, label);
    int32_t k = optimise(run, problem, rule, &random, label);
    if (trial == 0 && trials->search->preset->anneals)
        k = anneal_open(run, problem, rule.resolution, &random, label, k);
    const double value = value_of(run, trials->search, label, k);
    if (run->stopped && value < trials->before)
        return;
    call_lock(run->call);
    if (value > trials->best.key || (value == trials->best.key && trial < trials->best.item)) {
        trials->best = (keyed_t){value, trial};
        COPY(trials->label, label, problem->graph.n);
    }
    call_unlock(run->call);
}

static void run_leiden_trials(run_t *run, void *data)
{
    const leiden_trials_t *trials = data;
    parallel_for(run, trials->count, run_leiden_trial, data);
}

int32_t divide_at_resolution(run_t *run, const modularity_search_t *search, trials_t trials,
                             int32_t *label)
{
    const problem_t *problem = search->problem;
    const int32_t n = problem->graph.n;
    int32_t count = trials.count;
    if (count == 0)
        count = (int32_t)fmax(1, fmin(MOST_TRIALS, iterations_afforded(search) / ITERATIONS));
    count = MIN(count, INT32_MAX - trials.first);
    const double before =
        value_of(run, search, label, labels_compact(run, label, n, n + problem->k));
    leiden_trials_t work = {search, trials.first, count, before, {-HUGE_VAL, trials.first}, label};
    const double arcs = fmax(count * graph_size(&problem->graph), search->preset->leiden_arcs / 4);
    run_expect(run, 1, PASSES_PER_ITERATION * arcs);
    run_until_stopped(run, run_leiden_trials, &work);
    return work.best.item;
}
