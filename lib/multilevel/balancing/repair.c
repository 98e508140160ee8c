#include "multilevel/balancing/repair.h"

#include "multilevel/balancing/chains.h"
#include "multilevel/balancing/colour.h"
#include "multilevel/balancing/connect.h"
#include "multilevel/balancing/greedy.h"
#include "multilevel/balancing/recombine.h"
#include "multilevel/balancing/swaps.h"
#include "result/result.h"

/* Each trades time on problems that have no valid answer against finding one that is hidden. */
enum {
    SWAP_PATIENCE = 150,
    REPAIR_ROUNDS = 6,
    QUICK_PASSES = 8,
    THOROUGH_PASSES = 40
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

bool repair_thoroughly(split_t *split, random_t *random)
{
    if (cost_valid(split_cost(split)))
        return false;
    repair_by_swaps(split, SWAP_PATIENCE, random);
    cost_t before = WORST_COST, now = split_cost(split);
    for (int32_t round = 0; split->problem->connected && round < REPAIR_ROUNDS &&
                            !cost_valid(now) && cost_less(now, before);
         round++) {
        repair_by_recombining(split, THOROUGH_PASSES, random);
        balance(split, random);
        repair_by_swaps(split, SWAP_PATIENCE, random);
        before = (cost_t){now.conflicts, now.violation, 0};
        now = split_cost(split);
    }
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
