#include "detect/modularity/levels.h"

#include "detect/modularity/leiden.h"
#include "multilevel/balancing/undersized.h"

/* Two levels differ by at least this in the entropy of their sizes: as 2 equal parts do from 3.
 * They differ by more where the good scales have a wide range, so as to cover it. */
static const double DISTINCT = 0.4;

/* A level scores within this of the answer, or else hardly changes from one step to the next. */
static const double NEARLY_AS_GOOD = 1, STEADY = 0.9;

void merge_level(run_t *run, const problem_t *problem, const level_t *finer, random_t *random,
                 level_t *coarser)
{
    const problem_t parts = problem_contract(run, problem, finer->label, finer->k);
    int32_t *merged = ints_counting(run, finer->k);
    coarser->k = leiden(run, &parts, (leiden_t){coarser->resolution, 2, 2, false}, random, merged);
    for (int32_t v = 0; v < problem->graph.n; v++)
        coarser->label[v] = merged[finer->label[v]];
}

/* Cuts the finer level's communities along the coarser's, and lets the slivers dissolve. */
static void nest_level(run_t *run, const problem_t *problem, const level_t *coarser,
                       random_t *random, level_t *finer)
{
    const int32_t n = problem->graph.n;
    const int32_t count = labels_overlay(run, finer->label, coarser->label, n, n, coarser->k);
    COPY(finer->label, terminals_merged(run, finer->label, n, count), n);
    finer->k =
        move_within_blocks(run, problem, finer->resolution, coarser->label, random, finer->label);
}

static bool is_good(const scan_t *scan, int32_t i, int32_t chosen)
{
    const scan_step_t *step = &scan->step[i], *answer = &scan->step[chosen];
    return step->score > answer->score - NEARLY_AS_GOOD ||
           (step->likeness > STEADY && step->modularity > answer->modularity / 2);
}

/* The best step that is unlike those of the levels so far, or -1. */
static int32_t next_step(const scan_t *scan, const int32_t *taken, int32_t count)
{
    double finest = 0, coarsest = HUGE_VAL;
    for (int32_t i = 0; i < scan->count; i++)
        if (is_good(scan, i, taken[0])) {
            finest = fmax(finest, scan->step[i].entropy);
            coarsest = fmin(coarsest, scan->step[i].entropy);
        }
    const double apart = fmax(DISTINCT, (finest - coarsest) / (MOST_LEVELS + 1));
    keyed_t best = {-HUGE_VAL, -1};
    for (int32_t i = 0; i < scan->count; i++) {
        bool fresh = is_good(scan, i, taken[0]);
        for (int32_t j = 0; j < count && fresh; j++)
            fresh = fabs(scan->step[i].entropy - scan->step[taken[j]].entropy) > apart;
        if (fresh && scan->step[i].score > best.key)
            best = (keyed_t){scan->step[i].score, i};
    }
    return best.item;
}

void add_levels(run_t *run, const problem_t *problem, const scan_t *scan, int32_t chosen,
                const core_t *core, random_t *random, levels_t *levels)
{
    const problem_t loose = without_least(run, *problem);
    if (has_undersized(run, problem, levels->level[0].label, levels->level[0].k))
        return; /* the answer is yet to be repaired */
    int32_t taken[MOST_LEVELS] = {chosen};
    bool wanted[MOST_SCAN_STEPS] = {false};
    for (int32_t count = 1; count < MOST_LEVELS; count++) {
        taken[count] = next_step(scan, taken, count);
        if (taken[count] < 0)
            break;
        wanted[taken[count]] = true;
    }
    for (int32_t way = 1; way >= -1; way -= 2) { /* outwards from the answer, coarser ones first */
        const level_t *last = &levels->level[0];
        for (int32_t i = chosen; i >= 0 && i < scan->count; i += way) {
            if (!wanted[i])
                continue;
            level_t *next = &levels->level[levels->count];
            *next = (level_t){scan->step[i].resolution, scan->step[i].score, next->label, 0};
            if (way > 0) {
                merge_level(run, &loose, last, random, next);
            } else {
                CLEAR(next->label, problem->graph.n);
                scan_whole_labels(run, scan, i, core, next->label);
                nest_level(run, &loose, last, random, next);
                next->k = merge_undersized(run, problem, next->resolution, last->label, next->label,
                                           next->k);
            }
            run_checkpoint(run, problem->graph.n);
            if (next->k > 1 && next->k != last->k) {
                last = next;
                levels->count++;
            }
        }
    }
}
