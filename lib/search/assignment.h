/* Vertices in parts or clusters, with the loads that gives them: the one place that knows whether
 * a vertex may move, and how far the parts are from their ranges. */
#ifndef TSCD_SEARCH_ASSIGNMENT_H
#define TSCD_SEARCH_ASSIGNMENT_H

#include "search/problem.h"

typedef struct {
    const problem_t *problem;
    int32_t labels, dims;
    int32_t *part, *size;
    int32_t spare;  /* how many more labels may become empty */
    int64_t *load;  /* a row of `dims` for each label; NULL, with `range`, if any load will do */
    range_t *range; /* likewise, or one row for all if `stride` is 0 */
    int32_t stride;
    int64_t conflicts;
    struct detour *detour; /* scratch, where parts must stay connected */
} assignment_t;

/* The problem's k parts, with its ranges. Works on `part` in place; the memory lasts until the
 * caller's next release. */
INTERNAL assignment_t assignment_new(run_t *run, const problem_t *problem, int32_t *part);

/* Clusters labelled below n, of which k must remain. `heaviest`, unless NULL, has the most that one
 * may weigh in each dimension. */
INTERNAL assignment_t assignment_of_clusters(run_t *run, const problem_t *problem,
                                             const int64_t *heaviest, int32_t *label);

/* Any number of parts, labelled below n + k, each with the range of the problem's first. */
INTERNAL assignment_t assignment_open(run_t *run, const problem_t *problem, int32_t *label);

/* The problem's ranges, widened at both ends by this share of the mean part. */
INTERNAL void ranges_loosen(const problem_t *problem, double slack, range_t *range);

static inline int64_t load_of(const assignment_t *state, int32_t p, int32_t d)
{
    return state->load[(int64_t)p * state->dims + d];
}

static inline range_t range_of(const assignment_t *state, int32_t p, int32_t d)
{
    return state->range[(int64_t)p * state->stride + d];
}

/* Whether v has a neighbour in `to`, and a short search finds its own part whole without it. */
INTERNAL bool move_keeps_connected(const assignment_t *state, int32_t v, int32_t to);

/* Whether the move breaks no pin or cannot-link. Any number of threads may ask at once. */
static inline bool move_keeps_links(const assignment_t *state, int32_t v, int32_t to)
{
    return !is_pinned(state->problem, v) && conflicts_in(state->problem, state->part, v, to) == 0;
}

/* Whether the move keeps every constraint but the ranges. */
static inline bool move_allowed(const assignment_t *state, int32_t v, int32_t to)
{
    return move_keeps_links(state, v, to) &&
           (state->size[state->part[v]] > 1 || state->spare > 0) &&
           (!state->detour || move_keeps_connected(state, v, to));
}

/* Whether v's part stays at its least without it, and whether `to` has room for it. */
static inline bool can_spare(const assignment_t *state, int32_t v)
{
    const int32_t p = state->part[v];
    for (int32_t d = 0; state->load && d < state->dims; d++) {
        const int64_t weight = vertex_weight(state->problem, v, d);
        if (load_of(state, p, d) - weight < range_of(state, p, d).least && weight > 0)
            return false;
    }
    return true;
}

static inline bool has_room(const assignment_t *state, int32_t v, int32_t to)
{
    for (int32_t d = 0; state->load && d < state->dims; d++) {
        const int64_t weight = vertex_weight(state->problem, v, d);
        if (load_of(state, to, d) + weight > range_of(state, to, d).most && weight > 0)
            return false;
    }
    return true;
}

/* Moves v, whether or not it may. */
static inline void assignment_move(assignment_t *state, int32_t v, int32_t to)
{
    const problem_t *problem = state->problem;
    const int32_t from = state->part[v];
    if (problem->cannot_links.first)
        state->conflicts +=
            conflicts_in(problem, state->part, v, to) - conflicts_in(problem, state->part, v, from);
    state->part[v] = to;
    state->size[from]--;
    if (state->size[from] == 0)
        state->spare--;
    if (state->size[to] == 0)
        state->spare++;
    state->size[to]++;
    for (int32_t d = 0; state->load && d < state->dims; d++) {
        state->load[(int64_t)from * state->dims + d] -= vertex_weight(problem, v, d);
        state->load[(int64_t)to * state->dims + d] += vertex_weight(problem, v, d);
    }
}

/* A violation is a sum of squared excesses, so that it falls as an excess is shared out. This is
 * part p's in dimension d, were its load to change by so much. */
static inline double violation_with(const assignment_t *state, int32_t p, int32_t d, int64_t change)
{
    const double excess =
        (double)range_excess(range_of(state, p, d), load_of(state, p, d) + change) *
        state->problem->dimension[d].unit;
    return excess * excess;
}

static inline double part_violation(const assignment_t *state, int32_t p)
{
    double sum = 0;
    for (int32_t d = 0; d < state->dims; d++)
        sum += violation_with(state, p, d, 0);
    return sum;
}

/* What the violation rises by if this much of one dimension goes from one part to the other. */
static inline double shift_rise(const assignment_t *state, int32_t from, int32_t to, int32_t d,
                                int64_t weight)
{
    return (violation_with(state, from, d, -weight) - violation_with(state, from, d, 0)) +
           (violation_with(state, to, d, weight) - violation_with(state, to, d, 0));
}

/* What it rises by if v goes to another part. */
static inline double move_rise(const assignment_t *state, int32_t v, int32_t to)
{
    double rise = 0;
    for (int32_t d = 0; d < state->dims; d++)
        rise += shift_rise(state, state->part[v], to, d, vertex_weight(state->problem, v, d));
    return rise;
}

/* Of all the parts, without the conflicts. */
INTERNAL double range_violation(const assignment_t *state);

/* Whether k parts keep the cannot-links and the ranges, and are connected if they must be. */
INTERNAL bool parts_are_valid(run_t *run, const problem_t *problem, int32_t *part);

/* What a conflict counts for in a search for any valid partition: about as much as two parts that
 * are each off by a vertex. */
INTERNAL double conflict_weight(const problem_t *problem);

/* For modularity: what a part holds, kept up to date while vertices move. */
typedef struct {
    double share; /* of the volume */
    int32_t size;
} holding_t;

static inline void holding_add(holding_t *holding, const problem_t *problem, int32_t v)
{
    holding->share += volume_share(problem, v);
    holding->size++;
}

static inline void holding_remove(holding_t *holding, const problem_t *problem, int32_t v)
{
    holding->share -= volume_share(problem, v);
    holding->size--;
}

static inline holding_t *holdings_new(run_t *run, const problem_t *problem, const int32_t *label,
                                      int32_t labels)
{
    holding_t *holdings = ZEROED(run, holding_t, labels);
    for (int32_t v = 0; v < problem->graph.n; v++)
        holding_add(&holdings[label[v]], problem, v);
    return holdings;
}

/* Less is better, and each field counts before the next. */
typedef struct {
    int64_t conflicts;
    double violation;
    double cut; /* with the cost of moving */
} cost_t;

#define WORST_COST ((cost_t){INT64_MAX, HUGE_VAL, HUGE_VAL})

static inline bool cost_less(cost_t a, cost_t b)
{
    if (a.conflicts != b.conflicts)
        return a.conflicts < b.conflicts;
    if (a.violation != b.violation)
        return a.violation < b.violation;
    return a.cut < b.cut;
}

static inline bool cost_valid(cost_t cost)
{
    return cost.conflicts == 0 && cost.violation == 0;
}

#endif
