/* Parts of equal size with a light cut: by multilevel cycles, or by the paper's min-star alone. */
#include "base/call.h"
#include "measure/volume.h"
#include "multilevel/balancing/repair.h"
#include "multilevel/bisect.h"
#include "multilevel/initial/pack.h"
#include "multilevel/shape.h"
#include "partition/minstar.h"
#include "partition/presets.h"
#include "partition/traffic.h"
#include "search/compile.h"
#include "search/trials.h"

typedef struct {
    tscd_partition_options options;
    constraints_t constraints;
    const partition_preset_t *preset;
    plan_t plan;
    packing_t packing;
} partition_search_t;

enum {
    DIFFUSION_STEPS = 12,
    /* Min-star's trials are this many times as many as the cycles that they stand in for. */
    STARS_PER_CYCLE = 8,
    /* A graph smaller than this, in arcs and vertices, gets more trials in proportion. */
    TINY = 5000,
    LEAST_COARSE_PARTS = 5,
    /* With so few parts the coarsest graph is tiny, and more tries at bisecting it cost little. */
    FEW_PARTS = 16,
    /* Where Jet refines, clusters are packed into more parts than this. */
    MOST_BISECTED = 64
};

/* The work that those may do for each cycle of a larger graph: some tens of milliseconds. */
static const double TINY_WORK = 4e6;

/* Slack pays in proportion to the share of a part that lies on its border: it is SLACK for 8 parts,
 * and grows with a power of their number, up to 64. */
static const double SLACK = 0.015, SLACK_POWER = 0.4;

static void start_by_min_star(run_t *run, const problem_t *problem, int32_t steps, random_t *random,
                              int32_t *part)
{
    int32_t *terminals = terminals_copy(run, problem->pin, problem->graph.n);
    sample_terminals(run, problem->graph.n, problem->k, random, terminals);
    min_star(run, &problem->graph, problem->k, terminals, steps, part);
}

static void start_by_packing(run_t *run, const problem_t *problem, const plan_t *plan,
                             int32_t attempt, random_t *random, int32_t *part)
{
    (void)plan;
    (void)attempt;
    pack_into_parts(run, problem, random, part);
}

/* Min-star comes first where there are pins, whose numbers do not say which belong in one half.
 * Otherwise it comes second, since it costs far less than another bisection, unless there are more
 * dimensions than its one. */
static void start_partition(run_t *run, const problem_t *problem, const plan_t *plan,
                            int32_t attempt, random_t *random, int32_t *part)
{
    const bool by_min_star = problem->pin ? attempt == 0 : attempt == 1 && problem->dims == 1;
    if (by_min_star)
        start_by_min_star(run, problem, DIFFUSION_STEPS, random, part);
    else
        start_by_bisection(run, problem, plan, attempt, random, part);
}

/* Sizes belong to the graph's own vertices. Where some are merged, the cut stands in for the volume
 * until trials are compared. */
static bool follows_volume(const partition_search_t *search, const problem_t *problem)
{
    return search->options.objective == TSCD_OBJECTIVE_VOLUME && !search->options.no_refine &&
           problem->graph.n == search->constraints.whole.graph.n;
}

/* The problem for the cycles, which lighten a cut. */
static problem_t problem_to_cut(run_t *run, const partition_search_t *search,
                                const problem_t *problem)
{
    problem_t weighted = *problem;
    if (follows_volume(search, problem))
        weighted.graph = traffic_graph(run, &problem->graph, search->constraints.graph->sizes);
    return weighted;
}

static void refine_volume(run_t *run, const partition_search_t *search, const problem_t *problem,
                          random_t *random, int32_t *part)
{
    if (follows_volume(search, problem))
        lessen_traffic(run, problem, search->constraints.graph->sizes,
                       search->preset->volume_sweeps, random, part);
}

static double partition_volume(run_t *run, const void *data, const int32_t *part)
{
    const constraints_t *constraints = &((const partition_search_t *)data)->constraints;
    return communication_volume(run, &constraints->graph->plain, constraints->graph->sizes, part,
                                constraints->k, NULL);
}

static void partition_divide(run_t *run, const void *data, const problem_t *problem, int32_t trial,
                             random_t *random, int32_t *part)
{
    (void)trial;
    const partition_search_t *search = data;
    if (search->options.no_refine) {
        start_by_min_star(run, problem, 0, random, part);
        repair(run, problem, random, part);
    } else {
        const problem_t weighted = problem_to_cut(run, search, problem);
        evolve(run, &weighted, &search->packing, &search->plan, search->preset->evolution, random,
               part);
        refine_volume(run, search, problem, random, part);
    }
}

static void partition_improve(run_t *run, const void *data, const problem_t *problem,
                              random_t *random, int32_t *part)
{
    const partition_search_t *search = data;
    const problem_t weighted = problem_to_cut(run, search, problem);
    cycle_improve(run, &weighted, &search->plan, random, part);
    refine_volume(run, search, problem, random, part);
}

/* The coarsest graph must be fine enough for the smallest part, taken as half of an even one. */
static double parts_to_resolve(const constraints_t *constraints)
{
    double parts = MAX(constraints->k, LEAST_COARSE_PARTS);
    for (int32_t p = 0; constraints->asked.shares && p < constraints->k; p++)
        parts = fmax(parts, 0.5 / constraints->asked.shares[p]);
    return parts;
}

static budget_t partition_prepare(run_t *run, void *data)
{
    partition_search_t *search = data;
    const partition_preset_t *preset = search->preset;
    const problem_t *problem = &search->constraints.problem;
    const graph_t *graph = &search->constraints.whole.graph;
    search->plan.repairs_only = search->options.no_refine;
    if (search->options.no_refine)
        return (budget_t){STARS_PER_CYCLE * preset->trials * preset->evolution.members, 0, 0, NULL};
    plan_t *plan = &search->plan;
    *plan = (plan_t){preset->style, .start = start_partition};
    plan->coarsest = (int32_t)fmin(INT32_MAX, preset->coarsest_per_part *
                                                  parts_to_resolve(&search->constraints));
    plan_for_shape(run, problem, preset->fm_steps, plan);
    if (problem->pin && plan->style.starts < 2)
        plan->style.starts++;
    plan->style.slack = SLACK * pow(MIN(problem->k, 64) / 8.0, SLACK_POWER);
    plan->style.halvings += MIN(FEW_PARTS / problem->k, 4);
    if (search->constraints.brief) /* they cost little only beside a much larger graph */
        plan->style.halvings = MIN(plan->style.halvings, graph->n / plan->coarsest / 2);
    if (problem->dims > 1) { /* slack is dearer to take back, and a good bisection rarer */
        plan->style.slack /= problem->dims;
        plan->style.halvings *= 2;
    }
    if (plan->by_jet) {
        plan->style.starts = 1;
        if (allows_imbalance(&search->constraints.asked)) /* Jet needs little room */
            plan->style.slack = 0;
        if (problem->k > MOST_BISECTED || problem->pin) {
            plan->start = start_by_packing;
            plan->coarsest = problem->k;
            plan->heaviest = 1 / parts_to_resolve(&search->constraints);
        }
    }
    search->packing = packing_new(run, problem);
    const double size = (double)arc_count(graph) + graph->n + 100.0 * problem->k;
    return (budget_t){plan->by_jet ? preset->jet_trials : preset->trials,
                      preset->trials * (int32_t)(TINY / size),
                      TINY_WORK * preset->trials * preset->evolution.members, NULL};
}

static void partition(run_t *run, void *data)
{
    const request_t *request = data;
    partition_search_t search = {0};
    const tscd_partition_options *options = &search.options;
    request_open(run, request, &search.options, sizeof search.options);
    request_check_k(run, request);
    run_require_range(run, "unused", options->unused || options->reserved, 0, 0);
    run_require_range(run, "the objective", options->objective, TSCD_OBJECTIVE_CUT,
                      TSCD_OBJECTIVE_VOLUME);
    const bool by_volume = options->objective == TSCD_OBJECTIVE_VOLUME;
    const trials_t trials =
        trials_checked(run, options->effort, options->trials, options->first_trial);
    search.preset = partition_preset(trials.effort);
    const demands_t demands = {{.terminals = options->terminals, .imbalance = options->imbalance},
                               options->constraints,
                               .balanced = true,
                               .brief_for_floors = search.preset->brief_for_floors,
                               .keep_terminals = options->no_refine || by_volume};
    search.constraints = constraints_compile(run, request, &demands);
    const solver_t solver = {.divide = partition_divide,
                             .improve = partition_improve,
                             .objective = by_volume ? partition_volume : NULL,
                             .prepare = partition_prepare,
                             .data = &search,
                             .plain = options->no_refine,
                             .objective_is_ready = true};
    result_publish(run, request, search_run(run, &search.constraints, &solver, trials));
}

tscd_status tscd_partition(tscd_context *context, const tscd_graph *graph, int32_t k,
                           const tscd_partition_options *options, tscd_result **result)
{
    return run_call(context, partition, &(request_t){graph, k, NULL, options, result});
}
