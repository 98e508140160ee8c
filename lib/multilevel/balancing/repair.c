#include "multilevel/balancing/repair.h"

#include "multilevel/balancing/chains.h"
#include "multilevel/balancing/colour.h"
#include "multilevel/balancing/connect.h"
#include "multilevel/balancing/evict.h"
#include "multilevel/balancing/greedy.h"
#include "multilevel/balancing/recombine.h"
#include "multilevel/balancing/swaps.h"
#include "result/result.h"

/* Each trades time on problems that have no valid answer against finding one that is hidden. */
enum {
    SWAP_PATIENCE = 150,
    BRIEF_SWAP_PATIENCE = 4, /* for each dimension, as are the passes of a brief repair */
    FEW_PASSES = 4,
    QUICK_PASSES = 8,
    THOROUGH_PASSES = 40,
    PATIENT_PASSES = 3000
};

void make_legal(run_t *run, const problem_t *problem, random_t *random, int32_t *part)
{
    colour_conflicts(run, problem, random, part);
    parts_fill_empty(run, problem->graph.n, problem->k, problem->pin, NULL, part);
    if (problem->connected)
        connect_parts(run, problem, random, part);
}

static void balance(split_t *split, random_t *random)
{
    if (split->state.dims > 1)
        balance_greedily(split, random);
    for (int32_t d = 0; d < split->state.dims; d++)
        balance_by_chains(split, d, false);
}

void rebalance(split_t *split, random_t *random)
{
    balance(split, random);
    if (split->problem->connected && split->state.conflicts > 0) {
        repair_by_recombining(split, QUICK_PASSES, random);
        balance(split, random);
    }
}

/* Whether a random cut has a fair chance to meet the ranges: one in some hundreds. */
static bool has_leeway(const split_t *split)
{
    double chance = 1;
    for (int32_t d = 0; d < split->state.dims; d++) {
        const range_t range = range_of(&split->state, 0, d);
        const double vertex = (double)split->problem->dimension[d].total / split->graph->n;
        chance *= fmin(1, (double)(range.most - range.least) / fmax(1, vertex));
    }
    return chance > 0.002;
}

static int32_t fruitless_passes(const split_t *split)
{
    if (split->problem->brief)
        return FEW_PASSES * split->state.dims;
    return has_leeway(split) ? PATIENT_PASSES : THOROUGH_PASSES;
}

bool repair_thoroughly(split_t *split, random_t *random)
{
    if (cost_valid(split_cost(split)))
        return false;
    const int32_t patience =
        split->problem->brief ? BRIEF_SWAP_PATIENCE * split->state.dims : SWAP_PATIENCE;
    repair_by_swaps(split, patience, random);
    if (cost_valid(split_cost(split)))
        return true;
    if (split->problem->connected)
        repair_by_recombining(split, fruitless_passes(split), random);
    else if (split->state.dims == 1 && split->state.conflicts == 0)
        repair_by_evicting(split);
    return true;
}

cost_t repair(run_t *run, const problem_t *problem, random_t *random, int32_t *part)
{
    const int64_t mark = memory_mark(run);
    make_legal(run, problem, random, part);
    split_t split = split_new(run, problem, part);
    rebalance(&split, random);
    repair_thoroughly(&split, random);
    const cost_t cost = split_cost(&split);
    memory_release(run, mark);
    return cost;
}
