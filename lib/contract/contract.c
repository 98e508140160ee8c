/* Partitions under constraints: the paper's NMBCD.
 *
 * A trial contracts the graph at random, first in rounds that keep the clusters alike in size and
 * then edge by edge; repairs what constraints that left broken; and refines on the way back up. */
#include "contract/rules.h"
#include "search/trials.h"

typedef struct {
    tscd_contract_options options;
    const graph_t *graph;
    int32_t k;
    rules_t rules;
    range_t *range;
    bool pairs;
} search_t;

/* No one way to contract suits all constraints: loose sizes favour peeling small parts off, and
 * tight ones even clusters. So trials take turns. */
static plan_t plan_trial(const search_t *search, int32_t trial, random_t *random, merger_t *merger)
{
    const int32_t k = search->k, n = search->rules.level.graph.n;
    const style_t style = {.pair_rounds = 3,
                           .kway_rounds = 2,
                           .patience = 20,
                           .starts = 1,
                           .slack = trial < 12 || random_below(random, 2) ? 0.01 : 0};
    const int32_t coarsest = (int32_t)MIN(n, 100 + 20 * (int64_t)k),
                  turn = trial % (n > coarsest ? 4 : 6);
    plan_t plan = {k, search->range, style, coarsest, 0, search->pairs, start_by_merging, merger};
    *merger = (merger_t){.uniform = search->options.merge == TSCD_MERGE_UNIFORM};
    if (merger->uniform || search->options.no_refine) {
        plan.coarsest = n;
    } else if (turn == 0) {
        plan.start = start_by_bisection;
    } else if (turn == 1 || turn == 3) {
        merger->peel = true;
        merger->thrift = 1;
        plan.coarsest = k;
        plan.pairs = plan.pairs && turn == 3;
        plan.heaviest =
            (int64_t)fmin((double)search->rules.size.most,
                          (double)search->rules.size.least * (1 + 2 * random_unit(random)));
    } else {
        merger->uniform = turn > 3;
        merger->thrift = random_unit(random);
        plan.style.starts = n > coarsest ? 8 : 1;
    }
    return plan;
}

/* Spreads the groups' parts over the vertices, and asks the caller's predicate. */
static bool is_accepted(run_t *run, const search_t *search, const int32_t *group_part,
                        int32_t *part)
{
    const int32_t n = search->graph->n;
    for (int32_t v = 0; v < n; v++)
        part[v] = group_part[search->rules.group[v]];
    parts_put_in_order(run, part, n, search->k, search->options.terminals);
    return !search->options.predicate ||
           search->options.predicate(search->options.user, n, search->k, part);
}

/* The predicate gives no hint of what it wants. So wander by moves and swaps that keep the other
 * constraints until it is content, and from then on keep only those that please it and cut no more.
 */
static bool please_predicate(run_t *run, const search_t *search, random_t *random,
                             int32_t *group_part, int32_t *part)
{
    const level_t *level = &search->rules.level;
    const graph_t *graph = &level->graph;
    split_t split = split_new(run, level, search->k, group_part);
    split_set_ranges(&split, search->range, 0);
    bool content = false;
    int64_t questions = MIN(16 * (int64_t)graph->n, 256 + 20000000 / search->graph->n);
    for (int64_t step = 0; questions > 0 && step < 64 * (int64_t)graph->n && !run_stopping(run, 64);
         step++) {
        const int32_t v = random_below(random, graph->n), from = group_part[v];
        const bool near = degree(graph, v) > 0 && random_below(random, graph->n) > 4;
        const int32_t u = near
                              ? graph
                                    ->head[graph->first[v] + random_below(random, degree(graph, v))]
                              : random_below(random, graph->n),
                      to = group_part[u];
        if (to == from || !split_allows(&split, v, to))
            continue;
        const double before = split.cut;
        double rise = misfit_rise(&split, from, to, vertex_mass(graph, v));
        split_move(&split, v, to);
        const bool swap = (rise > 0 || random_below(random, 2)) && split_allows(&split, u, from);
        if (swap) {
            rise += misfit_rise(&split, to, from, vertex_mass(graph, u));
            split_move(&split, u, from);
        }
        if (rise <= 0 && (!content || split.cut <= before)) {
            questions--;
            run_stopping(run, search->graph->n);
            const bool pleased = is_accepted(run, search, group_part, part);
            content = content || pleased;
            if (pleased || !content)
                continue;
        }
        if (swap)
            split_move(&split, u, to);
        split_move(&split, v, from);
    }
    return content && is_accepted(run, search, group_part, part);
}

static double contract_trial(run_t *run, const void *data, int32_t trial, random_t *random,
                             int32_t *part)
{
    const search_t *search = data;
    const level_t *level = &search->rules.level;
    merger_t merger;
    const plan_t plan = plan_trial(search, trial, random, &merger);
    int32_t *group_part = NEW(run, int32_t, level->graph.n);
    if (search->options.no_refine)
        start_by_merging(run, level, &plan, 0, random, group_part);
    const cost_t cost = (search->options.no_refine ? cycle_repair : cycle_from_scratch)(
        run, level, &plan, random, group_part);
    if (cost.misfit > 0 ||
        !(is_accepted(run, search, group_part, part) ||
          (!search->options.no_refine && please_predicate(run, search, random, group_part, part))))
        return HUGE_VAL;
    return graph_cut(search->graph, part);
}

/* Small graphs get many trials, since they cost little and their constraints bite hardest. */
static int32_t default_trials(const search_t *search)
{
    static const double least[] = {4, 2, 32}, work[] = {3e6, 3e5, 3e7};
    const int32_t effort = search->options.effort;
    const double size =
        (double)arc_count(search->graph) + search->graph->n + 200.0 * search->k + 2500;
    return search->k == 1 ? 1 : (int32_t)fmax(least[effort], work[effort] / size);
}

static void contract(run_t *run, void *data)
{
    const request_t *request = data;
    search_t search = {.k = request->k};
    const tscd_contract_options *options = &search.options;
    request_open(run, request, &search.options, sizeof search.options);
    request_check_k(run, request);
    run_require_range(run, "the kind of merging", options->merge, TSCD_MERGE_EDGE,
                      TSCD_MERGE_UNIFORM);
    run_require_range(run, "reserved", options->reserved, 0, 0);
    search.graph = &request->graph->plain;
    trials_t trials =
        trials_new(run, search.graph->n, options->effort, options->trials, options->first_trial);
    search.rules = rules_new(run, request->graph, search.k, options);
    search.pairs = !is_complex_network(run, search.graph);
    search.range = NEW(run, range_t, search.k);
    for (int32_t p = 0; p < search.k; p++)
        search.range[p] = search.rules.size;

    trials.count = trials.count > 0 ? trials.count : default_trials(&search);
    trials_run(run, &trials, contract_trial, &search);
    if (trials.objective == HUGE_VAL && run->call->stop)
        run_fail(run, TSCD_ERROR_STOPPED,
                 "cancelled or out of time before any trial met the constraints");
    if (trials.objective == HUGE_VAL)
        run_fail(run, TSCD_ERROR_NOT_FOUND,
                 "none of %" PRId32
                 " trials met the constraints; try more trials, or looser constraints",
                 trials.count);
    result_publish(run, request, trials_result(run, request, &trials, options->terminals));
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
