/* Jet (Gilbert, Madduri, Boman and Rajamanickam, 2024). Every vertex names its best other part,
 * with no regard for room; it moves if that still gains once its more eager neighbours have moved;
 * and then the parts that overflow give up what they miss least. Passes only read the partition,
 * and their moves are made in a fixed order. */
#include "multilevel/refinement/jet.h"

#include "base/threads.h"

enum {
    JET_TASK_VERTICES = 2048,
    BALANCE_PASSES = 8,
    DEFERRING_PASSES = 1
};

/* A round that gains less than this share of the cut counts as idle, and so many are the end. */
static const double LEAST_GAIN = 0.0005;
enum {
    IDLE_ROUNDS = 3
};

typedef struct {
    assignment_t *state;
    int32_t tasks;
    int32_t *target; /* of each vertex, or -1 */
    double *gain;
    bool *moves;    /* in this round; it then rests for the next */
    double *cut;    /* of each task's vertices */
    bool overflows; /* some part is too heavy; otherwise balance is about those too light */
} jet_t;

static jet_t jet_new(run_t *run, assignment_t *state)
{
    const int32_t n = state->problem->graph.n;
    jet_t jet = {state, share_count(n, JET_TASK_VERTICES), .target = NEW(run, int32_t, n)};
    jet.gain = NEW(run, double, n);
    jet.moves = ZEROED(run, bool, n);
    jet.cut = NEW(run, double, jet.tasks);
    return jet;
}

#define FOR_OWN(v, jet, task) FOR_SHARE (v, task, JET_TASK_VERTICES, (jet)->state->problem->graph.n)

static tally_t tally_for_share(run_t *run, const jet_t *jet, int32_t task)
{
    const problem_t *problem = jet->state->problem;
    int64_t widest = problem->anchors.first ? problem->k : 0;
    FOR_OWN (v, jet, task)
        widest = MAX(widest, degree(&problem->graph, v));
    return tally_new(run, problem->k, widest);
}

static void name_targets(run_t *run, void *data, int32_t task)
{
    const jet_t jet = *(const jet_t *)data;
    const problem_t *problem = jet.state->problem;
    tally_t tally = tally_for_share(run, &jet, task);
    double cut = 0;
    FOR_OWN (v, &jet, task) {
        const int32_t own = jet.state->part[v];
        sum_t best = {0, -1};
        tally_ties(&tally, problem, jet.state->part, v);
        for (int32_t i = 0; i < tally.count; i++) {
            const sum_t tie = tally_at(&tally, i);
            const double outside = tie.key == own ? 0 : tie.sum;
            cut += outside;
            best = outside > best.sum ? tie : best;
        }
        const double inside = tally_sum(&tally, own);
        const bool willing = best.key >= 0 && !jet.moves[v] && best.sum >= inside &&
                             move_keeps_links(jet.state, v, best.key);
        jet.target[v] = willing ? best.key : -1;
        jet.gain[v] = best.sum - inside;
        run_checkpoint(run, degree(&problem->graph, v) + 1);
    }
    jet.cut[task] = cut;
}

static void confirm_targets(run_t *run, void *data, int32_t task)
{
    const jet_t jet = *(const jet_t *)data;
    const problem_t *problem = jet.state->problem;
    const graph_t graph = problem->graph;
    const int32_t *const part = jet.state->part;
    FOR_OWN (v, &jet, task) {
        const int32_t from = part[v], to = jet.target[v];
        double gain = 0;
        jet.moves[v] = false;
        if (to < 0)
            continue;
        FOR_ARCS (a, &graph, v) {
            const int32_t u = graph.head[a];
            const bool earlier = jet.target[u] >= 0 && (jet.gain[u] > jet.gain[v] ||
                                                        (jet.gain[u] == jet.gain[v] && u < v));
            const int32_t p = earlier ? jet.target[u] : part[u];
            gain += tie_gain(p, from, to, arc_weight(&graph, a));
        }
        FOR_ANCHORS (a, problem, v)
            gain += tie_gain(problem->anchors.head[a], from, to, problem->anchors.weight[a]);
        jet.moves[v] = gain >= 0;
        run_checkpoint(run, degree(&graph, v) + 1);
    }
}

static inline bool should_leave(const jet_t *jet, int32_t v)
{
    const assignment_t *state = jet->state;
    const int32_t p = state->part[v];
    return jet->overflows ? load_of(state, p, 0) > range_of(state, p, 0).most : can_spare(state, v);
}

static inline bool should_enter(const jet_t *jet, int32_t v, int32_t p)
{
    const assignment_t *state = jet->state;
    return has_room(state, v, p) &&
           (jet->overflows || load_of(state, p, 0) < range_of(state, p, 0).least);
}

/* The target is k for a vertex that has no edge to any part that should take it. */
static void name_refuges(run_t *run, void *data, int32_t task)
{
    const jet_t jet = *(const jet_t *)data;
    const problem_t *problem = jet.state->problem;
    tally_t tally = tally_for_share(run, &jet, task);
    FOR_OWN (v, &jet, task) {
        jet.target[v] = -1;
        if (!should_leave(&jet, v) || is_pinned(problem, v) || vertex_weight(problem, v, 0) == 0)
            continue;
        sum_t best = {0, problem->k};
        tally_ties(&tally, problem, jet.state->part, v);
        for (int32_t i = 0; i < tally.count; i++) {
            const sum_t tie = tally_at(&tally, i);
            if (tie.sum > best.sum && tie.key != jet.state->part[v] &&
                should_enter(&jet, v, tie.key))
                best = tie;
        }
        jet.target[v] = best.key;
        jet.gain[v] = (best.sum - tally_sum(&tally, jet.state->part[v])) /
                      (double)vertex_weight(problem, v, 0);
        run_checkpoint(run, degree(&problem->graph, v) + 1);
    }
}

static double emptiness(const jet_t *jet, int32_t p)
{
    const range_t range = range_of(jet->state, p, 0);
    return (double)((jet->overflows ? range.most : range.least) - load_of(jet->state, p, 0));
}

/* Makes the cheapest moves that help. A vertex whose target has filled up meanwhile keeps its share
 * of the excess for the next pass, unless there is `haste`. Returns whether any moved. */
static bool take_refuges(run_t *run, const jet_t *jet, bool haste)
{
    assignment_t *state = jet->state;
    const int32_t n = state->problem->graph.n, k = state->labels;
    const int64_t mark = memory_mark(run);
    keyed_t *order = NEW(run, keyed_t, n);
    int64_t *deferred = ZEROED(run, int64_t, k);
    int32_t count = 0, moved = 0;
    for (int32_t v = 0; v < n; v++) {
        order[count] =
            (keyed_t){jet->target[v] < 0 ? 0 : (float)fmax(-1e38, fmin(1e38, -jet->gain[v])), v};
        if (jet->target[v] >= 0)
            count++;
    }
    sort_keyed(run, order, count);
    heap_t emptiest = heap_new(run, k);
    for (int32_t p = 0; p < k; p++)
        heap_set(&emptiest, p, emptiness(jet, p));
    for (int32_t i = 0; i < count; i++) {
        const int32_t v = order[i].item, from = state->part[v];
        if (!should_leave(jet, v) ||
            (jet->overflows && emptiness(jet, from) + (double)deferred[from] >= 0))
            continue;
        const bool open = jet->target[v] < k && should_enter(jet, v, jet->target[v]);
        const int32_t to = open ? jet->target[v] : heap_top(&emptiest).item;
        if (!open && jet->target[v] < k && !haste && jet->overflows) {
            deferred[from] += vertex_weight(state->problem, v, 0);
        } else if (to != from && move_rise(state, v, to) < 0 && move_allowed(state, v, to)) {
            assignment_move(state, v, to);
            heap_set(&emptiest, from, emptiness(jet, from));
            heap_set(&emptiest, to, emptiness(jet, to));
            moved++;
        }
    }
    memory_release(run, mark);
    return moved > 0;
}

static void jet_balance(run_t *run, jet_t *jet)
{
    bool moved = true;
    for (int32_t pass = 0; pass < BALANCE_PASSES && moved && range_violation(jet->state) > 0;
         pass++) {
        jet->overflows = false;
        for (int32_t p = 0; p < jet->state->labels; p++)
            jet->overflows |= load_of(jet->state, p, 0) > range_of(jet->state, p, 0).most;
        parallel_for(run, jet->tasks, name_refuges, jet);
        moved = take_refuges(run, jet, pass >= DEFERRING_PASSES) || pass < DEFERRING_PASSES;
    }
}

void balance_in_passes(run_t *run, assignment_t *state)
{
    const int64_t mark = memory_mark(run);
    jet_t jet = jet_new(run, state);
    jet_balance(run, &jet);
    memory_release(run, mark);
}

cost_t refine_by_jet(run_t *run, assignment_t *state, int32_t rounds)
{
    const int32_t n = state->problem->graph.n;
    const int64_t mark = memory_mark(run);
    jet_t jet = jet_new(run, state);
    int32_t *kept = NEW(run, int32_t, n);
    cost_t best = WORST_COST;
    for (int32_t round = 0, idle = 0;; round++) {
        jet_balance(run, &jet);

        parallel_for(run, jet.tasks, name_targets, &jet);
        cost_t cost = {state->conflicts, range_violation(state),
                       moving_cost(state->problem, state->part) / 2};
        for (int32_t task = 0; task < jet.tasks; task++)
            cost.cut += jet.cut[task] / 2;
        idle =
            cost_less(cost, (cost_t){best.conflicts, best.violation, (1 - LEAST_GAIN) * best.cut})
                ? 0
                : idle + 1;
        if (cost_less(cost, best)) {
            best = cost;
            COPY(kept, state->part, n);
        }
        if (round == rounds || idle == IDLE_ROUNDS)
            break;
        parallel_for(run, jet.tasks, confirm_targets, &jet);
        for (int32_t v = 0; v < n; v++)
            if (jet.moves[v] && move_allowed(state, v, jet.target[v]))
                assignment_move(state, v, jet.target[v]);
    }
    for (int32_t v = 0; v < n; v++)
        if (state->part[v] != kept[v])
            assignment_move(state, v, kept[v]);
    memory_release(run, mark);
    return best;
}
