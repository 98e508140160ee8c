#include "multilevel/cycle.h"

#include "base/protect.h"
#include "multilevel/balancing/chains.h"
#include "multilevel/balancing/repair.h"
#include "multilevel/coarsening/hierarchy.h"
#include "multilevel/refinement/jet.h"
#include "multilevel/refinement/kway.h"
#include "multilevel/refinement/pairs.h"

enum {
    /* A larger mesh is clustered, which threads share: it cuts as little as matching, in fewer
     * levels. */
    LARGE_MESH = 20000,
    /* The most vertices of a level, of mean weight, in a cluster. More make fewer levels, on which
     * less is refined. */
    CYCLE_GROWTH = 80,
    MESH_GROWTH = 12,
    CLUSTER_SWEEPS = 3,
    /* A level that is not smaller by one vertex in so many is not worth having. */
    LEAST_SHRINKING = 16
};

/* The heaviest vertex of the coarsest level over its mean one: more shrinks better, and balances
 * worse. */
static const double UNEVENNESS = 2.5;

/* Slack shrinks with this power of a level's vertices: slowly enough for the cut to use it, and
 * fast enough for exact sizes to cost little in the end. */
static const double TAPER = 0.45;

/* With `block`, clusters stay within blocks, and both that and `part` are carried up. */
static void coarsen(run_t *run, hierarchy_t *hierarchy, const plan_t *plan, int32_t *block,
                    int32_t *part, random_t *random)
{
    while (coarsest(hierarchy)->graph.n > plan->coarsest) {
        const int32_t n = coarsest(hierarchy)->graph.n;
        const problem_t *fine = coarsest(hierarchy);
        const bool pairs = plan->pairs && n < LARGE_MESH;
        const double share = fmin(plan->heaviest > 0 ? plan->heaviest : UNEVENNESS / plan->coarsest,
                                  (plan->pairs && !pairs ? MESH_GROWTH : CYCLE_GROWTH) / (double)n);
        int64_t heaviest[MAX_DIMENSIONS];
        for (int32_t d = 0; d < fine->dims; d++)
            heaviest[d] = (int64_t)(share * (double)fine->dimension[d].total * (1 + 0x1p-50));
        int32_t *label = NEW(run, int32_t, n);
        const int32_t sweeps = plan->by_jet || plan->pairs ? CLUSTER_SWEEPS - 1 : CLUSTER_SWEEPS;
        const clustering_t rule = {
            .sweeps = sweeps, .heaviest = heaviest, .block = block, .pairs = pairs};
        const int32_t count = cluster(run, fine, &rule, random, label);
        if (count >= n - n / LEAST_SHRINKING) {
            memory_drop(run, label);
            return;
        }
        if (block) {
            labels_gather(label, n, block);
            labels_gather(label, n, part);
        }
        hierarchy_contract(run, hierarchy, label, count, false);
    }
}

static void refine(split_t *split, const style_t *style, random_t *random)
{
    rebalance(split, random);
    if (style->kway_rounds > 0)
        refine_kway(split, style->kway_rounds, style->patience, random);
    if (style->pair_rounds > 0)
        refine_pairs(split, style->pair_rounds, style->patience, random);
}

/* The style's slack, tapering towards the finest level, and at least what it takes to move a
 * vertex. */
static double slack_at(const problem_t *level, const plan_t *plan)
{
    const double n = level->graph.n, taper = pow(fmin(1, plan->coarsest / n), TAPER);
    return plan->style.slack > 0 ? fmax(level->k / n, plan->style.slack * taper) : 0;
}

/* Cannot-links that a coarser level could not keep get another chance. Returns whether they did. */
static bool separate_again(run_t *run, const problem_t *level, random_t *random, int32_t *part)
{
    const bool needed = !level->connected && count_conflicts(level, part) > 0;
    if (needed)
        make_legal(run, level, random, part);
    return needed;
}

/* `boundary`, unless it is NULL, is as for split_near(), before and after. */
static cost_t refine_level(run_t *run, const problem_t *level, const plan_t *plan, double slack,
                           int32_t *boundary, random_t *random, int32_t *part)
{
    const int64_t mark = memory_mark(run);
    cost_t cost;
    const bool redrawn = separate_again(run, level, random, part);
    if (plan->by_jet) {
        assignment_t state = assignment_new(run, level, part);
        ranges_loosen(level, slack, state.range);
        cost = refine_by_jet(run, &state, plan->style.jet_rounds);
    } else {
        split_t split = split_near(run, level, redrawn ? NULL : boundary, part);
        split_set_slack(&split, slack);
        refine(&split, &plan->style, random);
        cost = split_cost(&split);
        for (int32_t v = 0; boundary && v < level->graph.n; v++)
            boundary[v] = split.ties[v].count;
    }
    memory_release(run, mark);
    return cost;
}

static void choose_start(run_t *run, const hierarchy_t *hierarchy, const plan_t *plan,
                         random_t *random, int32_t *part)
{
    problem_t loose = *coarsest(hierarchy);
    int32_t *tried = NEW(run, int32_t, loose.graph.n);
    range_t *range = NEW(run, range_t, (int64_t)loose.k * loose.dims);
    ranges_loosen(&loose, hierarchy->depth > 0 ? slack_at(&loose, plan) : 0, range);
    loose.range = range;
    cost_t best = WORST_COST;
    for (int32_t attempt = 0; attempt < plan->style.starts; attempt++) {
        const int64_t mark = memory_mark(run);
        plan->start(run, &loose, plan, attempt, random, tried);
        make_legal(run, &loose, random, tried);
        memory_release(run, mark);
        const cost_t cost =
            plan->style.starts > 1 ? refine_level(run, &loose, plan, 0, NULL, random, tried) : best;
        if (attempt == 0 || cost_less(cost, best)) {
            best = cost;
            COPY(part, tried, loose.graph.n);
        }
    }
}

/* Returns whether chains were not enough. */
static bool tighten_level(split_t *split, const plan_t *plan, random_t *random)
{
    const int32_t rounds = MAX(1, plan->style.pair_rounds);
    split_set_slack(split, 0);
    rebalance(split, random);
    refine_pairs(split, rounds, plan->style.patience, random);
    const bool repaired = !plan->approximate && repair_thoroughly(split, random);
    if (repaired)
        refine_pairs(split, rounds, plan->style.patience, random);
    /* Cycles of moves do what single moves cannot where parts have no room. */
    if (split->k > 2 && range_of(&split->state, 0, 0).least > 0)
        balance_by_chains(split, 0, true);
    return repaired;
}

/* On the finest level, alternates between loose ranges, under which the cut falls, and exact ones.
 */
static cost_t refine_finest(run_t *run, const problem_t *problem, const plan_t *plan, double slack,
                            const int32_t *boundary, random_t *random, int32_t *part)
{
    const int32_t n = problem->graph.n;
    if (plan->by_jet) {
        const cost_t cost = refine_level(run, problem, plan, 0, NULL, random, part);
        return cost_valid(cost) || plan->approximate ? cost : repair(run, problem, random, part);
    }
    boundary = separate_again(run, problem, random, part) ? NULL : boundary;
    split_t split = split_near(run, problem, boundary, CLONE(run, int32_t, part, n));
    const style_t later = {.kway_rounds = plan->style.kway_rounds,
                           .patience = plan->style.patience};
    cost_t best = WORST_COST;
    for (int32_t round = 0; round <= plan->style.polish && (round == 0 || !run->stopped); round++) {
        split_set_slack(&split, slack);
        refine(&split, round == 0 ? &plan->style : &later, random);
        const bool repaired = tighten_level(&split, plan, random);
        if (cost_less(split_cost(&split), best)) {
            best = split_cost(&split);
            COPY(part, split.part, n);
        }
        if (repaired && problem->connected) /* loosening would throw that work away */
            break;
    }
    return best;
}

typedef struct {
    hierarchy_t *hierarchy;
    const plan_t *plan;
    random_t *random;
    int32_t *part;
    cost_t cost;
} descent_t;

static void uncoarsen(run_t *run, void *data)
{
    descent_t *work = data;
    hierarchy_t *hierarchy = work->hierarchy;
    plan_t coarse = *work->plan; /* a round costs nearly as much there, and gains less */
    coarse.style.jet_rounds = 1 + coarse.style.jet_rounds / 4;
    int32_t *boundary = coarse.by_jet ? NULL : ints_filled(run, hierarchy->level[0].graph.n, true);
    for (; hierarchy->depth > 0; hierarchy_project(run, hierarchy, work->part)) {
        const problem_t *level = coarsest(hierarchy);
        refine_level(run, level, &coarse, slack_at(level, &coarse), boundary, work->random,
                     work->part);
        if (boundary)
            labels_spread(hierarchy->label[hierarchy->depth - 1], level[-1].graph.n, boundary);
    }
    work->cost = refine_finest(run, coarsest(hierarchy), work->plan,
                               slack_at(coarsest(hierarchy), work->plan), boundary, work->random,
                               work->part);
}

/* After a stop: the partition as it stands, on the finest level, and balanced in a few passes. */
static void finish_after_stop(run_t *run, void *data)
{
    descent_t *work = data;
    while (work->hierarchy->depth > 0)
        hierarchy_project(run, work->hierarchy, work->part);
    const problem_t *problem = coarsest(work->hierarchy);
    assignment_t state = assignment_new(run, problem, work->part);
    if (problem->dims == 1 && !problem->connected)
        balance_in_passes(run, &state);
    work->cost =
        (cost_t){state.conflicts, range_violation(&state),
                 graph_cut(&problem->graph, work->part) + moving_cost(problem, work->part)};
}

static cost_t cycle(run_t *run, const problem_t *problem, const plan_t *plan, int32_t *block,
                    random_t *random, int32_t *part)
{
    const int64_t mark = memory_mark(run);
    hierarchy_t *hierarchy = hierarchy_new(run, problem);
    coarsen(run, hierarchy, plan, block, part, random);
    if (block)
        make_legal(run, coarsest(hierarchy), random, part);
    else
        choose_start(run, hierarchy, plan, random, part);
    descent_t descent = {hierarchy, plan, random, part, WORST_COST};
    if (plan->approximate)
        uncoarsen(run, &descent);
    else if (!run_until_stopped(run, uncoarsen, &descent))
        run_regardless(run, finish_after_stop, &descent);
    memory_release(run, mark);
    return descent.cost;
}

cost_t cycle_from_scratch(run_t *run, const problem_t *problem, const plan_t *plan,
                          random_t *random, int32_t *part)
{
    return cycle(run, problem, plan, NULL, random, part);
}

cost_t cycle_again(run_t *run, const problem_t *problem, const plan_t *plan, const int32_t *other,
                   random_t *random, int32_t *part)
{
    int32_t *block = CLONE(run, int32_t, part, problem->graph.n);
    labels_overlay(run, block, other, problem->graph.n, problem->k, problem->k);
    const cost_t cost = cycle(run, problem, plan, block, random, part);
    memory_drop(run, block);
    return cost;
}

cost_t cycle_finish(run_t *run, const problem_t *problem, const plan_t *plan, random_t *random,
                    int32_t *part)
{
    make_legal(run, problem, random, part);
    return refine_finest(run, problem, plan, 0, NULL, random, part);
}

/* Coarse levels move far at little cost, but blindly to what single vertices could do; so both. */
cost_t cycle_improve(run_t *run, const problem_t *problem, const plan_t *plan, random_t *random,
                     int32_t *part)
{
    if (plan->repairs_only)
        return repair(run, problem, random, part);
    const int64_t mark = memory_mark(run);
    int32_t *cycled = CLONE(run, int32_t, part, problem->graph.n);
    const cost_t coarse = cycle_again(run, problem, plan, part, random, cycled);
    const cost_t fine = cycle_finish(run, problem, plan, random, part);
    if (cost_less(coarse, fine))
        COPY(part, cycled, problem->graph.n);
    memory_release(run, mark);
    return cost_less(coarse, fine) ? coarse : fine;
}
