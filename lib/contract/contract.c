/* Partitions under constraints: the paper's NMBCD.
 *
 * A trial contracts the graph at random, first in rounds that keep the clusters alike in size and
 * then edge by edge; repairs what constraints that left broken; and refines on the way back up. */
#include "base/call.h"
#include "contract/merge.h"
#include "contract/presets.h"
#include "multilevel/balancing/repair.h"
#include "multilevel/bisect.h"
#include "multilevel/components.h"
#include "multilevel/shape.h"
#include "search/compile.h"
#include "search/trials.h"

typedef struct {
    tscd_contract_options options;
    const contract_preset_t *preset;
    constraints_t constraints;
    plan_t plan;
    packing_t packing;
} contract_search_t;

static const style_t STYLE = {.pair_rounds = 3,
                              .kway_rounds = 2,
                              .patience = 20,
                              .starts = 1,
                              .jet_rounds = 6,
                              .slack = 0.01};

enum {
    COARSEST = 100,
    COARSEST_PER_PART = 20,
    /* Slack helps most problems and hinders the tightest, so from here on half go without. */
    TRIALS_WITH_SLACK = 12,
    RANDOM_STARTS = 8
};

/* No one way to contract suits all constraints: loose sizes favour peeling small parts off, and
 * tight ones even clusters. So trials take turns. */
static plan_t plan_trial(const contract_search_t *search, int32_t trial, random_t *random,
                         merger_t *merger)
{
    const problem_t *problem = &search->constraints.problem;
    plan_t plan = search->plan;
    const bool coarsens = problem->graph.n > plan.coarsest;
    const int32_t turn = trial % (coarsens ? 4 : 6);
    plan.data = merger;
    plan.style.slack = trial < TRIALS_WITH_SLACK || random_below(random, 2) ? STYLE.slack : 0;
    *merger = (merger_t){.uniform = search->options.merge == TSCD_MERGE_UNIFORM};
    if (merger->uniform || search->options.no_refine) {
        plan.coarsest = problem->graph.n;
    } else if (turn == 0) {
        plan.start = start_by_bisection;
    } else if (turn == 1 || turn == 3) {
        merger->peel = true;
        merger->exponent = 1;
        plan.coarsest = problem->k;
        plan.pairs = plan.pairs && turn == 3;
        const double stretch = 1 + 2 * random_unit(random);
        for (int32_t d = 0; d < problem->dims; d++) {
            const range_t range = problem_envelope(problem, d);
            const double heaviest = fmin((double)range.most, stretch * (double)MAX(1, range.least));
            plan.heaviest = fmax(plan.heaviest,
                                 quotient_or_zero(heaviest, (double)problem->dimension[d].total));
        }
    } else {
        merger->uniform = turn > 3;
        merger->exponent = random_unit(random);
        plan.style.starts = coarsens ? RANDOM_STARTS : 1;
    }
    return plan;
}

static void contract_divide(run_t *run, const void *data, const problem_t *problem, int32_t trial,
                            random_t *random, int32_t *part)
{
    const contract_search_t *search = data;
    merger_t merger;
    const plan_t plan = plan_trial(search, trial, random, &merger);
    if (search->options.no_refine) {
        start_by_merging(run, problem, &plan, 0, random, part);
        repair(run, problem, random, part);
    } else if (plan.start == start_by_bisection) {
        cycle_packing(run, problem, &search->packing, &plan, random, part);
    } else {
        cycle_from_scratch(run, problem, &plan, random, part);
    }
}

static void contract_improve(run_t *run, const void *data, const problem_t *problem,
                             random_t *random, int32_t *part)
{
    cycle_improve(run, problem, &((const contract_search_t *)data)->plan, random, part);
}

/* A trial has fixed costs too, here in arcs. One that needs much repair does many times the usual
 * work for an arc. */
static const double ARCS_PER_TRIAL = 2500, ARCS_PER_PART = 200, WORK_PER_ARC = 30;

/* Small graphs get many trials, since they cost little and their constraints bite hardest. */
static budget_t contract_prepare(run_t *run, void *data)
{
    contract_search_t *search = data;
    const problem_t *problem = &search->constraints.problem;
    const graph_t *graph = &search->constraints.whole.graph;
    const contract_preset_t *preset = search->preset;
    search->plan = (plan_t){
        STYLE, (int32_t)MIN(problem->graph.n, COARSEST + COARSEST_PER_PART * (int64_t)problem->k),
        .repairs_only = search->options.no_refine, .start = start_by_merging};
    plan_for_shape(run, problem, preset->fm_steps, &search->plan);
    search->packing = packing_new(run, problem);
    const double size =
        (double)arc_count(graph) + graph->n + ARCS_PER_PART * problem->k + ARCS_PER_TRIAL;
    return (budget_t){preset->trials, (int32_t)(preset->arcs / size), WORK_PER_ARC * preset->arcs,
                      NULL};
}

static void contract(run_t *run, void *data)
{
    const request_t *request = data;
    contract_search_t search = {0};
    const tscd_contract_options *options = &search.options;
    request_open(run, request, &search.options, sizeof search.options);
    request_check_k(run, request);
    run_require_range(run, "the kind of merging", options->merge, TSCD_MERGE_EDGE,
                      TSCD_MERGE_UNIFORM);
    run_require_range(run, "reserved", options->reserved || options->unused, 0, 0);
    const trials_t trials =
        trials_checked(run, options->effort, options->trials, options->first_trial);
    const demands_t demands = {{.terminals = options->terminals,
                                .apart = options->apart,
                                .must_link = options->must_link,
                                .cannot_link = options->cannot_link,
                                .must_link_count = options->must_link_count,
                                .cannot_link_count = options->cannot_link_count,
                                .min_size = options->min_size,
                                .max_size = options->max_size,
                                .apart_count = options->apart_count,
                                .apart_top = options->apart_top},
                               options->constraints,
                               .predicate = options->predicate,
                               .user = options->user};
    search.preset = contract_preset(trials.effort);
    search.constraints = constraints_compile(run, request, &demands);
    const solver_t solver = {
        contract_divide,  contract_improve, NULL,
        contract_prepare, &search,          .plain = options->no_refine || options->merge};
    result_publish(run, request, search_run(run, &search.constraints, &solver, trials));
}

tscd_status tscd_contract(tscd_context *context, const tscd_graph *graph, int32_t k,
                          const tscd_contract_options *options, tscd_result **result)
{
    return run_call(context, contract, &(request_t){graph, k, NULL, options, result});
}

double tscd_trials_needed(double chance, double confidence)
{
    if (!(chance >= 0 && chance <= 1 && confidence >= 0 && confidence <= 1))
        return NAN;
    if (confidence == 0 || chance == 1)
        return confidence > 0;
    /* The factor keeps a quotient that should be whole from rounding up to one more. */
    return chance > 0 ? fmax(1, ceil(log1p(-confidence) / log1p(-chance) * (1 - 0x1p-48)))
                      : HUGE_VAL;
}
