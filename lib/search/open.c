#include "search/open.h"

#include "base/protect.h"
#include "search/ranges.h"
#include "search/start.h"

/* Numbers of parts are tried this far from the one wanted, before constraints are refused. */
enum {
    FURTHEST_K = 32
};

numbering_t number_parts(run_t *run, const constraints_t *open, const level_t *level, int32_t k)
{
    const problem_t *problem = &open->problem;
    const int32_t n = open->whole.graph.n;
    const int32_t *label = level->label, count = level->k;
    const bool named = open->asked.start || open->asked.terminals;
    const numbering_t numbering = {NEW(run, int32_t, n), ints_filled(run, k, TSCD_FREE)};
    const int64_t mark = memory_mark(run);
    int32_t *origin = ints_filled(run, count, TSCD_FREE),
            *number = ints_filled(run, count, TSCD_FREE);
    int32_t *anchor = CLONE(run, int32_t, label, problem->graph.n);
    label_by_anchors(run, problem, anchor, count);
    for (int32_t v = 0; named && v < problem->graph.n; v++)
        if (anchor[v] < problem->k)
            origin[label[v]] = anchor[v];
    bool *taken = ZEROED(run, bool, k);
    for (int32_t p = 0; p < count; p++)
        if (origin[p] != TSCD_FREE && origin[p] < k) {
            number[p] = origin[p];
            taken[origin[p]] = true;
        }
    for (int32_t p = 0, next = 0; p < count; p++) {
        while (next < k && taken[next])
            next++;
        if (number[p] == TSCD_FREE && next < k)
            number[p] = next++;
        if (number[p] != TSCD_FREE)
            numbering.origin[number[p]] = origin[p];
    }
    for (int32_t v = 0; v < n; v++)
        numbering.part[v] = number[label[group_of(open->group, v)]];
    memory_release(run, mark);
    return numbering;
}

void give_origins(const constraints_t *open, const numbering_t *numbering, tscd_result *result)
{
    const int32_t *start = open->asked.start;
    if (start || open->asked.terminals)
        result->origins = numbering->origin;
    result->info.moved = 0;
    for (int32_t v = 0; start && v < open->whole.graph.n; v++)
        if (start[v] != TSCD_FREE && start[v] != numbering->origin[result->part[v]])
            result->info.moved++;
}

void give_levels(run_t *run, const constraints_t *open, const levels_t *levels, int32_t count,
                 tscd_result *result)
{
    const int32_t n = open->whole.graph.n;
    tscd_level found[MOST_LEVELS] = {{.parts = result->part, .k = result->info.k, .chosen = 1}};
    result->level_parts = NEW(run, int32_t, (int64_t)n * (count - 1));
    for (int32_t i = 1; i < count; i++) {
        int32_t *part = result->level_parts + (int64_t)n * (i - 1);
        for (int32_t v = 0; v < n; v++)
            part[v] = levels->level[i].label[group_of(open->group, v)];
        found[i] = (tscd_level){.parts = part, .k = levels->level[i].k};
    }
    keyed_t by_resolution[MOST_LEVELS], by_score[MOST_LEVELS];
    for (int32_t i = 0; i < count; i++) {
        found[i].resolution = levels->level[i].resolution;
        by_resolution[i] = (keyed_t){found[i].resolution, i};
        by_score[i] = (keyed_t){i == 0 ? -HUGE_VAL : -levels->level[i].score, i};
    }
    sort_keyed(run, by_resolution, count);
    sort_keyed(run, by_score, count);
    for (int32_t i = 0; i < count; i++) {
        result->levels[i] = found[by_resolution[i].item];
        result->choices[i] = found[by_score[i].item].k;
    }
    result->level_count = count;
    result->choice_count = count;
}

/* Whether it found an answer. Any failure but that of the constraints ends the call. */
static bool attempt_succeeds(run_t *run, run_body attempt, void *data)
{
    const tscd_status status = run_protected(run, attempt, data);
    if (status != TSCD_OK && status != TSCD_ERROR_INFEASIBLE && status != TSCD_ERROR_NOT_FOUND)
        run_escape(run);
    return status == TSCD_OK;
}

/* Links can forbid a number of parts in ways that only a search sees. Then its neighbours are
 * tried: larger ones first, since they make links easier to keep. */
void attempt_near_k(run_t *run, const constraints_t *open, int32_t wanted, int32_t *k,
                    run_body attempt, void *data)
{
    const range_t allowed = constraints_allowed_k(run, open);
    const int64_t nearest = MAX(allowed.least, MIN(wanted, allowed.most));
    *k = (int32_t)nearest;
    if (attempt_succeeds(run, attempt, data))
        return;
    tscd_status status = run->status;
    char message[MESSAGE_BYTES];
    COPY(message, run->message, MESSAGE_BYTES);
    for (int64_t step = 1; step <= FURTHEST_K; step = step > 0 ? -step : -2 * step) {
        if (range_excess(allowed, nearest + step) > 0)
            continue;
        *k = (int32_t)(nearest + step);
        if (attempt_succeeds(run, attempt, data))
            return;
        if (run->status == TSCD_ERROR_NOT_FOUND)
            status = TSCD_ERROR_NOT_FOUND;
    }
    run_fail(run, status, "%s (with k = %" PRId64 ", and no k near that did better)", message,
             nearest);
}
