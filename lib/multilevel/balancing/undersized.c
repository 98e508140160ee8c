/* Meeting a least size where the number of parts is open. A part that is too small joins the
 * neighbour that leaves most modularity. Those that have none are bundled with each other, so that
 * they disturb no community unless they are too few to make a part. */
#include "multilevel/balancing/undersized.h"

#include "base/protect.h"
#include "search/assignment.h"

/* Each part is one vertex of `state.problem`, and starts with its own number as its label. */
typedef struct {
    assignment_t state;
    double resolution;
    double *share;        /* of the volume, for each label */
    bool *pinned;         /* of each label */
    const int32_t *block; /* likewise */
    int32_t bundle;
    tally_t tally;
} merging_t;

static bool is_undersized(const assignment_t *state, int32_t p)
{
    for (int32_t d = 0; d < state->dims; d++)
        if (load_of(state, p, d) < range_of(state, p, d).least)
            return true;
    return false;
}

problem_t without_least(run_t *run, problem_t problem)
{
    if (!problem.range)
        return problem;
    range_t *range = CLONE(run, range_t, problem.range, problem.dims);
    for (int32_t d = 0; d < problem.dims; d++)
        range[d].least = 0;
    problem.range = range;
    return problem;
}

bool has_undersized(run_t *run, const problem_t *problem, int32_t *label, int32_t count)
{
    if (!problem->range)
        return false;
    const int64_t mark = memory_mark(run);
    const assignment_t state = assignment_open(run, problem, label);
    bool found = false;
    for (int32_t p = 0; p < count && !found; p++)
        found = is_undersized(&state, p);
    memory_release(run, mark);
    return found;
}

static bool may_merge(const merging_t *work, int32_t v, int32_t to)
{
    const assignment_t *state = &work->state;
    return to != v && state->size[to] > 0 && work->block[to] == work->block[v] &&
           !(work->pinned[v] && work->pinned[to]) && has_room(state, v, to) &&
           conflicts_in(state->problem, state->part, v, to) == 0;
}

/* Or -1. */
static int32_t best_adjoining_part(merging_t *work, int32_t v)
{
    const problem_t *parts = work->state.problem;
    keyed_t best = {-HUGE_VAL, -1};
    tally_neighbours(&work->tally, &parts->graph, work->state.part, v);
    for (int32_t i = 0; i < work->tally.count; i++) {
        const sum_t tie = tally_at(&work->tally, i);
        const double gain = tie.sum - work->resolution * parts->volume[v] * work->share[tie.key];
        if (gain > best.key && may_merge(work, v, tie.key))
            best = (keyed_t){gain, tie.key};
    }
    return best.item;
}

static void merge_part(merging_t *work, int32_t v, int32_t to)
{
    assignment_move(&work->state, v, to);
    work->share[to] += work->share[v];
    work->pinned[to] = work->pinned[to] || work->pinned[v];
}

/* The last bundle may be too small. It joins the one before, or else the lightest part with room.
 */
static void place_last_bundle(merging_t *work, const int32_t *parts, int32_t count, int32_t before)
{
    const assignment_t *state = &work->state;
    const int32_t v = work->bundle;
    if (v < 0 || state->size[v] != 1 || !is_undersized(state, v))
        return;
    int32_t to = -1;
    for (const int32_t *p = parts; p < parts + count; p++)
        if (may_merge(work, v, *p) && (to < 0 || load_of(state, *p, 0) < load_of(state, to, 0)))
            to = *p;
    if (before >= 0 && may_merge(work, v, before))
        to = before;
    if (to >= 0)
        merge_part(work, v, to);
}

/* The listed parts are those of one block. */
static void merge_in_block(merging_t *work, const int32_t *parts, int32_t count)
{
    int32_t before = -1;
    work->bundle = -1;
    for (int32_t i = 0; i < count; i++) {
        const int32_t v = parts[i];
        if (work->state.size[v] > 1 || !is_undersized(&work->state, v))
            continue;
        const int32_t to = best_adjoining_part(work, v);
        if (to >= 0) {
            merge_part(work, v, to);
        } else if (work->bundle >= 0 && is_undersized(&work->state, work->bundle) &&
                   may_merge(work, v, work->bundle)) {
            merge_part(work, v, work->bundle);
        } else {
            before = work->bundle;
            work->bundle = v;
        }
    }
    place_last_bundle(work, parts, count, before);
}

static void merge_once(run_t *run, const problem_t *parts, double resolution, const int32_t *block,
                       int32_t *merged)
{
    const int32_t count = parts->graph.n;
    merging_t work = {assignment_open(run, parts, merged), resolution, .block = block};
    work.share = NEW(run, double, count);
    work.pinned = NEW(run, bool, count);
    work.tally = tally_new(run, count, count);
    for (int32_t v = 0; v < count; v++) {
        work.share[v] = volume_share(parts, v);
        work.pinned[v] = is_pinned(parts, v);
    }
    const groups_t blocks = groups_new(run, block, count, count);
    for (int32_t b = 0; b < count; b++)
        merge_in_block(&work, blocks.members + blocks.first[b], group_size(blocks, b));
}

typedef struct {
    const problem_t *problem;
    double resolution;
    const int32_t *block;
    int32_t *label, count;
} rounds_t;

static void merge_in_rounds(run_t *run, void *data)
{
    rounds_t *work = data;
    int32_t before = INT32_MAX;
    while (work->count < before && has_undersized(run, work->problem, work->label, work->count)) {
        const int64_t mark = memory_mark(run);
        before = work->count;
        const problem_t parts = problem_contract(run, work->problem, work->label, before);
        int32_t *merged = ints_counting(run, before);
        int32_t *block = ZEROED(run, int32_t, before);
        for (int32_t v = 0; work->block && v < work->problem->graph.n; v++)
            block[work->label[v]] = work->block[v];
        merge_once(run, &parts, work->resolution, block, merged);
        work->count = labels_compact(run, merged, before, before);
        for (int32_t v = 0; v < work->problem->graph.n; v++)
            work->label[v] = merged[work->label[v]];
        memory_release(run, mark);
    }
}

int32_t merge_undersized(run_t *run, const problem_t *problem, double resolution,
                         const int32_t *block, int32_t *label, int32_t count)
{
    rounds_t work = {problem, resolution, block, NULL, count};
    work.label = label;
    run_regardless(run, merge_in_rounds, &work);
    return work.count;
}
