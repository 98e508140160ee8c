/* Communities under constraints. Repairs go by the cut; but a light cut would shrink communities as
 * far as their bounds let it, so it is only ever lightened at the loads that they have. */
#include "multilevel/conform.h"

#include "multilevel/balancing/repair.h"
#include "multilevel/bisect.h"
#include "multilevel/cycle.h"
#include "multilevel/refinement/pairs.h"

/* How far a load may stray, as a share of itself, while the cut is lightened: after a repair, and
 * in a start from even parts. */
static const double STRAY = 0.01, EVEN_STRAY = 0.1;

static const style_t CONFORM_STYLE = {
    .pair_rounds = 2, .kway_rounds = 2, .patience = 25, .starts = 1, .slack = 0.02};

enum {
    CONFORM_COARSEST = 40
};

/* Narrows a range to around a load, as far as the two overlap. */
static range_t around(range_t range, double load, double stray)
{
    const double centre = fmin(fmax(load, (double)range.least), (double)range.most);
    return (range_t){MAX(range.least, (int64_t)floor(centre * (1 - stray))),
                     MIN(range.most, (int64_t)ceil(centre * (1 + stray)))};
}

void conform(run_t *run, const problem_t *problem, bool exactly, random_t *random, int32_t *part)
{
    const int64_t mark = memory_mark(run);
    make_legal(run, problem, random, part);
    assignment_t state = assignment_new(run, problem, part);
    const double slack = exactly ? 0 : (double)problem->k / problem->graph.n;
    ranges_loosen(problem, slack, state.range);
    if (state.conflicts > 0 || range_violation(&state) > 0) {
        split_t split = split_new(run, problem, part);
        split_set_slack(&split, slack);
        rebalance(&split, random);
        if (exactly)
            repair_thoroughly(&split, random);
        for (int64_t i = 0; i < (int64_t)problem->k * problem->dims; i++)
            split.state.range[i] = around(split.state.range[i], (double)split.state.load[i], STRAY);
        refine_pairs(&split, CONFORM_STYLE.pair_rounds, CONFORM_STYLE.patience, random);
    }
    memory_release(run, mark);
}

void divide_evenly(run_t *run, const problem_t *problem, random_t *random, int32_t *part)
{
    const int64_t mark = memory_mark(run), count = (int64_t)problem->k * problem->dims;
    problem_t even = *problem;
    range_t *range = NEW(run, range_t, count);
    for (int32_t d = 0; d < problem->dims; d++) {
        double room = 0;
        for (int64_t i = d; i < count; i += problem->dims)
            room += (double)problem->range[i].most;
        for (int64_t i = d; i < count; i += problem->dims)
            range[i] = around(problem->range[i],
                              (double)problem->dimension[d].total *
                                  quotient_or_zero((double)problem->range[i].most, room),
                              EVEN_STRAY);
    }
    even.range = range;
    const plan_t plan = {CONFORM_STYLE,
                         (int32_t)MIN(problem->graph.n, CONFORM_COARSEST * (int64_t)problem->k),
                         .approximate = true, .start = start_by_bisection};
    cycle_from_scratch(run, &even, &plan, random, part);
    memory_release(run, mark);
}

void renumber_by_shares(run_t *run, const problem_t *problem, int32_t *part)
{
    const int32_t n = problem->graph.n, k = problem->k;
    const int64_t mark = memory_mark(run);
    const assignment_t state = assignment_new(run, problem, part);
    int32_t *number = ints_filled(run, k, -1), count = 0;
    keyed_t *loads = NEW(run, keyed_t, k), *rooms = NEW(run, keyed_t, k);
    for (int32_t v = 0; v < n; v++)
        if (is_pinned(problem, v))
            number[part[v]] = part[v];
    for (int32_t p = 0; p < k; p++)
        if (number[p] < 0) {
            loads[count] = (keyed_t){(double)load_of(&state, p, 0), p};
            rooms[count] = (keyed_t){(double)range_of(&state, p, 0).most, p};
            count++;
        }
    sort_keyed(run, loads, count);
    sort_keyed(run, rooms, count);
    for (int32_t i = 0; i < count; i++)
        number[loads[i].item] = rooms[i].item;
    for (int32_t v = 0; v < n; v++)
        part[v] = number[part[v]];
    memory_release(run, mark);
}
