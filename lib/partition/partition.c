/* Parts of equal size with a light cut: by multilevel cycles, or by the paper's min-star alone. */
#include "partition/evolve.h"
#include "partition/minstar.h"
#include "partition/sizes.h"
#include "search/trials.h"

typedef struct {
    int32_t trials;
    lineage_t lineage;
    int32_t coarsest_per_part;
    style_t style;
} effort_t;

/* In the order of tscd_effort. Many plain cycles do better than a few thorough ones. */
static const effort_t EFFORTS[] = {
    {2,
     {1, 1, 0},
     60,
     {.pair_rounds = 3, .kway_rounds = 3, .patience = 36, .starts = 2, .halvings = 2, .polish = 1}},
    {1, {1, 0, 0}, 40, {.pair_rounds = 2, .kway_rounds = 2, .patience = 25, .starts = 1}},
    {2,
     {6, 11, 2},
     40,
     {.pair_rounds = 2, .kway_rounds = 2, .patience = 28, .starts = 2, .polish = 1}},
};

typedef struct {
    tscd_partition_options options;
    int32_t k;
    level_t whole;
    level_t level;  /* the whole, with each part's terminals merged */
    int32_t *label; /* of each vertex in `level`; NULL if that is the whole */
    const range_t *range;
    effort_t effort;
    bool pairs;
    double total_weight;
    trials_t trials;
} search_t;

enum {
    DIFFUSION_STEPS = 12
};

/* Min-star comes first where there are pins, whose numbers do not say which belong in one half. */
static void start_partition(run_t *run, const level_t *level, const plan_t *plan, int32_t attempt,
                            random_t *random, int32_t *part)
{
    const int32_t n = level->graph.n;
    if (attempt != (level->pin ? 0 : 1)) {
        start_by_bisection(run, level, plan, attempt, random, part);
        return;
    }
    int32_t *terminals = terminals_copy(run, level->pin, n);
    sample_terminals(run, n, plan->k, random, terminals);
    min_star(run, &level->graph, plan->k, terminals, DIFFUSION_STEPS, part);
}

static plan_t plan_search(const search_t *search)
{
    const int32_t k = search->k;
    plan_t plan = {k, search->range, search->effort.style, .start = start_partition};
    plan.coarsest = (int32_t)fmin(INT32_MAX, (double)search->effort.coarsest_per_part * MAX(k, 5));
    plan.pairs = search->pairs;
    plan.style.starts += search->level.pin && plan.style.starts < 2;
    /* Slack pays in proportion to the share of a part that lies on its border. */
    plan.style.slack = 0.015 * pow(MIN(k, 64) / 8.0, 0.4);
    return plan;
}

static double partition_trial(run_t *run, const void *data, int32_t trial, random_t *random,
                              int32_t *part)
{
    (void)trial;
    const search_t *search = data;
    const graph_t *graph = &search->whole.graph;
    const plan_t plan = plan_search(search);
    cost_t cost = {0, 0};
    if (search->options.no_refine) {
        int32_t *terminals = CLONE(run, int32_t, search->whole.pin, graph->n);
        sample_terminals(run, graph->n, search->k, random, terminals);
        min_star(run, graph, search->k, terminals, 0, part);
        cost = graph->mass ? cycle_repair(run, &search->whole, &plan, random, part) : cost;
    } else {
        cost = evolve(run, &search->level, &plan, search->effort.lineage, random, part);
        if (search->label)
            labels_spread(search->label, graph->n, part);
    }
    parts_fill_empty(run, graph->n, search->k, search->whole.pin, NULL, part);
    return graph_cut(graph, part) + fmin(1e307, sqrt(cost.misfit) * (search->total_weight + 1));
}

static void merge_terminals(run_t *run, search_t *search)
{
    const int32_t n = search->whole.graph.n;
    search->label = terminals_merged(run, search->whole.pin, n, search->k);
    search->level = level_contract(run, &search->whole, search->label,
                                   labels_compact(run, search->label, n, n));
}

static void search_all(run_t *run, void *data)
{
    search_t *search = data;
    search->level = (level_t){.graph = search->whole.graph};
    search->pairs = !is_complex_network(run, &search->whole.graph);
    if (search->options.terminals)
        merge_terminals(run, search);
    trials_run(run, &search->trials, partition_trial, search);
}

/* Tiny graphs get more trials, which cost next to nothing. */
static int32_t default_trials(const search_t *search)
{
    const double size =
        (double)arc_count(&search->whole.graph) + search->whole.graph.n + 100.0 * search->k;
    return search->options.no_refine ? 8 * search->effort.trials * search->effort.lineage.founders
                                     : search->effort.trials * (int32_t)fmax(1, 5000 / size);
}

static void partition(run_t *run, void *data)
{
    const request_t *request = data;
    search_t search = {.k = request->k};
    const tscd_partition_options *options = &search.options;
    request_open(run, request, &search.options, sizeof search.options);
    request_check_k(run, request);
    const int32_t n = request->graph->plain.n, k = search.k;
    terminals_check(run, request->graph, options->terminals, k);
    search.whole = (level_t){.graph = request->graph->plain,
                             .pin = terminals_copy(run, options->terminals, n)};
    search.whole.graph.mass = request->graph->vertex_weight;
    search.total_weight = request->graph->survey.total;
    search.range = sizes_choose(run, request->graph, k, search.whole.pin, options->imbalance);
    search.trials = trials_new(run, n, options->effort, options->trials, options->first_trial);
    search.effort = EFFORTS[options->effort];
    search.trials.count = search.trials.count > 0 ? search.trials.count : default_trials(&search);

    const bool forced = k == 1 || k == n;
    if (!forced)
        run_until_stopped(run, search_all, &search);
    if (search.trials.objective == HUGE_VAL)
        sizes_fill(run, &search.whole.graph, k, search.whole.pin, search.trials.part);
    if (forced)
        search.trials.objective = k == 1 ? 0 : search.total_weight / 2;
    result_publish(run, request, trials_result(run, request, &search.trials, search.whole.pin));
}

tscd_status tscd_partition(tscd_context *context, const tscd_graph *graph, int32_t k,
                           const tscd_partition_options *options, tscd_result **result)
{
    return run_call(context, partition, &(request_t){graph, k, NULL, options, result});
}
