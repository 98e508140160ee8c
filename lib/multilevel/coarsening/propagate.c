/* On a large graph a sweep goes in batches. The vertices of a batch choose in parallel, from the
 * labels as the batch found them, and their moves are then made in order, each if it still may be.
 * So the outcome does not depend on the threads. After the first sweep a vertex is visited again
 * only when a neighbour has moved (Traag, Waltman and van Eck, 2019). */
#include "multilevel/coarsening/propagate.h"

#include "base/threads.h"

enum {
    /* A smaller graph is not worth sharing out, and does a little better on fresh labels. */
    LEAST_BATCHED_ARCS = 1 << 18,
    /* More batches see fresher labels, and give the threads less to do between two waits. */
    BATCHES = 64,
    LARGEST_BATCH = 1 << 15,
    /* A batch takes one vertex in so many, so that few neighbours choose at once. */
    STRIDE = 8,
    TASKS_PER_THREAD = 4,
    /* A small graph is shuffled within stretches that stay in the cache. */
    STRETCH = 2048,
    /* When more than one in so many has moved, visiting all costs less than finding who is due. */
    FEW_MOVED = 4,
    SETTLED_SAMPLE = 32,
    /* The choice of a vertex that wants to be alone. */
    ANY_EMPTY_LABEL = INT32_MAX
};

/* A gain in modularity must be more than this share of the vertex's volume. */
static const double ROUNDING = 1e-12;

typedef struct {
    assignment_t *state;
    const propagation_t *rule;
    double *share; /* of the volume, for each label; NULL for the cut */
    uint64_t salt;
    bool mostly_settled; /* so it pays to see first whether a vertex is */
    int32_t empty;       /* where the search for an empty label goes on */
    /* The batch: */
    const int32_t *order;
    int32_t *choice;
    int32_t count, tasks;
} sweep_t;

static int32_t batch_size(const graph_t *graph)
{
    return arc_count(graph) < LEAST_BATCHED_ARCS ? 0 : MIN(1 + graph->n / BATCHES, LARGEST_BATCH);
}

/* A batch takes one of each STRIDE vertices in a row, so it reads their lists in rising order. */
void shuffle_sweep(run_t *run, const graph_t *graph, random_t *random, int32_t *order,
                   int32_t count)
{
    const int32_t batch = batch_size(graph);
    if (batch == 0) {
        random_shuffle_nearby(random, order, count, STRETCH);
        return;
    }
    int32_t *window = NEW(run, int32_t, (int64_t)STRIDE * batch);
    for (int32_t start = 0, rows = 0; count - start >= STRIDE; start += STRIDE * rows) {
        rows = MIN(batch, (count - start) / STRIDE);
        COPY(window, order + start, STRIDE * rows);
        for (int32_t row = 0; row < rows; row++) {
            const uint64_t bits = random_bits(random), step = bits >> 32 | 1;
            for (uint64_t turn = 0; turn < STRIDE; turn++)
                order[start + (int32_t)turn * rows + row] =
                    window[STRIDE * row + (int32_t)((bits + turn * step) % STRIDE)];
        }
    }
    memory_drop(run, window);
}

static inline bool may_take(const sweep_t *sweep, int32_t v, int32_t label)
{
    const int32_t *const block = sweep->rule->block;
    return (!block || block[label] == block[v]) && has_room(sweep->state, v, label) &&
           move_keeps_links(sweep->state, v, label);
}

static inline void tally_labels(const sweep_t *sweep, tally_t *tally, int32_t v)
{
    const assignment_t *state = sweep->state;
    if (sweep->rule->clusters)
        tally_neighbours(tally, &state->problem->graph, state->part, v);
    else
        tally_ties(tally, state->problem, state->part, v);
}

/* The label that v has most weight to, with ties broken at random. Under modularity it must gain.
 */
static inline int32_t heaviest_label(const sweep_t *sweep, tally_t *tally, int32_t v)
{
    const problem_t *problem = sweep->state->problem;
    const double *const share = sweep->share;
    const double price = share ? sweep->rule->resolution * problem->volume[v] : 0;
    const double rounding = share ? ROUNDING * problem->volume[v] : 0;
    tally_labels(sweep, tally, v);
    int32_t chosen = sweep->state->part[v];
    double best = tally_sum(tally, chosen);
    random_t random = {sweep->salt + (uint64_t)v};
    for (int32_t i = 0, at = random_below(&random, tally->count); i < tally->count; i++) {
        const sum_t tie = tally_at(tally, at);
        at = at + 1 < tally->count ? at + 1 : 0;
        if (tie.sum <= best + rounding || !may_take(sweep, v, tie.key))
            continue;
        /* A cluster that holds a pin would tie all its members to a part before any cut is seen. */
        if (share ? tie.sum > price * share[tie.key] + rounding
                  : !sweep->rule->clusters || !is_pinned(problem, tie.key)) {
            best = tie.sum;
            chosen = tie.key;
        }
    }
    return chosen;
}

/* The weight of v's edges within its label, less that of its others. */
static inline double own_surplus(const graph_t *graph, const int32_t *label, int32_t v)
{
    const int32_t own = label[v];
    if (!graph->weight) {
        int32_t inside = 0;
        FOR_ARCS (a, graph, v)
            if (label[graph->head[a]] == own)
                inside++;
        return 2.0 * inside - degree(graph, v);
    }
    static const double sign[] = {-1, 1};
    double surplus = 0;
    FOR_ARCS (a, graph, v)
        surplus += sign[label[graph->head[a]] == own] * graph->weight[a];
    return surplus;
}

/* The label that leaves most modularity. */
static inline int32_t gainful_label(const sweep_t *sweep, tally_t *tally, int32_t v)
{
    const assignment_t *state = sweep->state;
    const problem_t *problem = state->problem;
    const double *const share = sweep->share;
    const double price = sweep->rule->resolution * problem->volume[v];
    const double rounding = ROUNDING * problem->volume[v];
    const int32_t own = state->part[v];
    const double rent = price * (share[own] - problem->volume[v] / problem->total_volume);
    if (sweep->mostly_settled && !problem->anchors.first &&
        own_surplus(&problem->graph, state->part, v) >= rent)
        return own;
    tally_labels(sweep, tally, v);
    keyed_t best = {tally_sum(tally, own) - rent + rounding, own};
    if (best.key < 0 && sweep->rule->founds)
        best = (keyed_t){rounding, ANY_EMPTY_LABEL};
    for (int32_t i = 0; i < tally->count; i++) {
        const sum_t tie = tally_at(tally, i);
        const double value = tie.sum - price * share[tie.key];
        if (value > best.key && may_take(sweep, v, tie.key))
            best = (keyed_t){value + rounding, tie.key};
    }
    return best.item;
}

static inline int32_t best_label(const sweep_t *sweep, tally_t *tally, int32_t v)
{
    const assignment_t *state = sweep->state;
    if (sweep->rule->singletons && state->size[state->part[v]] > 1)
        return state->part[v];
    if (sweep->share && !sweep->rule->singletons)
        return gainful_label(sweep, tally, v);
    return heaviest_label(sweep, tally, v);
}

/* Whether a sample of the vertices mostly have more weight within their labels than outside. */
static bool is_mostly_settled(const graph_t *graph, const int32_t *label)
{
    int32_t lead = 0;
    for (int64_t v = 0; v < graph->n; v += 1 + graph->n / SETTLED_SAMPLE)
        lead += own_surplus(graph, label, (int32_t)v) > 0 ? 1 : -1;
    return lead > 0;
}

/* Pins and anchors name the labels below k. One of the others is empty while two vertices share. */
static int32_t next_empty_label(sweep_t *sweep)
{
    const assignment_t *state = sweep->state;
    do {
        sweep->empty--;
        if (sweep->empty < state->problem->k)
            sweep->empty = state->labels - 1;
    } while (state->size[sweep->empty] > 0);
    return sweep->empty;
}

static inline bool take_label(sweep_t *sweep, int32_t v, int32_t to)
{
    assignment_t *state = sweep->state;
    const int32_t from = state->part[v];
    if (to == from || (sweep->rule->singletons && state->size[from] > 1))
        return false;
    if (to == ANY_EMPTY_LABEL && state->size[from] > 1)
        to = next_empty_label(sweep);
    else if (to == ANY_EMPTY_LABEL || state->size[to] == 0)
        return false;
    if (!has_room(state, v, to) || !can_spare(state, v) || !move_allowed(state, v, to))
        return false;
    assignment_move(state, v, to);
    if (sweep->share) {
        const double share = state->problem->volume[v] / state->problem->total_volume;
        sweep->share[from] -= share;
        sweep->share[to] += share;
    }
    return true;
}

/* Leaves in `choice` the labels for a stretch of the order. With `at_once` each is taken, and -1
 * is left for a vertex that stays. */
static void choose(run_t *run, const sweep_t *shared, int32_t start, int32_t end, bool at_once)
{
    sweep_t sweep = *shared;
    const problem_t *problem = sweep.state->problem;
    const graph_t *graph = &problem->graph;
    int32_t widest = 0;
    for (int32_t i = start; i < end; i++)
        widest = MAX(widest, degree(graph, sweep.order[i]));
    tally_t tally = tally_new(run, sweep.state->labels,
                              (int64_t)widest + (problem->anchors.first ? problem->k : 0));
    for (int32_t i = start; i < end; i++) {
        const int32_t v = sweep.order[i];
        if (i + LOOK_AHEAD < end)
            prefetch_visits(graph, sweep.order + i, sweep.state->part);
        const int32_t to = run_stopping(run, degree(graph, v) + 1) ? sweep.state->part[v]
                                                                   : best_label(&sweep, &tally, v);
        sweep.choice[i] = !at_once || take_label(&sweep, v, to) ? to : -1;
    }
}

static void choose_share(run_t *run, void *data, int32_t task)
{
    const sweep_t *sweep = data;
    choose(run, sweep, (int32_t)((int64_t)sweep->count * task / sweep->tasks),
           (int32_t)((int64_t)sweep->count * (task + 1) / sweep->tasks), false);
}

/* Returns how many moved, and leaves those at the front of the order. */
static int32_t sweep_once(run_t *run, sweep_t *sweep, int32_t *order, int32_t count)
{
    const assignment_t *state = sweep->state;
    const int32_t batch = batch_size(&state->problem->graph), threads = parallel_width(run);
    const int64_t mark = memory_mark(run);
    int32_t moved = 0;
    sweep->choice = NEW(run, int32_t, batch > 0 ? batch : count);
    sweep->tasks = threads > 1 ? TASKS_PER_THREAD * threads : 1;
    for (int32_t start = 0; start < count; start += sweep->count) {
        sweep->order = order + start;
        sweep->count = batch > 0 ? MIN(batch, count - start) : count;
        if (batch > 0)
            parallel_for(run, sweep->tasks, choose_share, sweep);
        else
            choose(run, sweep, 0, count, true);
        for (int32_t i = 0; i < sweep->count; i++) {
            const int32_t v = order[moved] = sweep->order[i], to = sweep->choice[i];
            moved += batch > 0 ? take_label(sweep, v, to) : to >= 0;
        }
    }
    memory_release(run, mark);
    return moved;
}

/* Rounded down, and 0 for 0: the exponent of a double, which needs no branch. */
static inline int32_t log2_of(int32_t count)
{
    const double real = count | 1;
    uint64_t bits;
    memcpy(&bits, &real, sizeof bits);
    return (int32_t)(bits >> 52) - 1023;
}

/* Lists the free vertices that are due, or all if that is NULL, and returns how many. Clusters for
 * a cut start from low degrees, so that hubs do not fill theirs at random. */
static int32_t list_visits(run_t *run, const sweep_t *sweep, const bool *due, random_t *random,
                           int32_t *order)
{
    enum {
        RANKS = 32
    };
    const problem_t *problem = sweep->state->problem;
    const graph_t *graph = &problem->graph;
    const bool by_degree = sweep->rule->clusters && !sweep->share;
    if (!by_degree) {
        int32_t count = 0;
        for (int32_t v = 0; v < graph->n; v++) {
            order[count] = v;
            if ((!due || due[v]) && !is_pinned(problem, v))
                count++;
        }
        shuffle_sweep(run, graph, random, order, count);
        return count;
    }
    for (int32_t v = 0; v < graph->n; v++)
        order[v] = (!due || due[v]) && !is_pinned(problem, v) ? log2_of(degree(graph, v)) : -1;
    const groups_t ranks = groups_new(run, order, graph->n, RANKS);
    const int32_t count = ranks.first[RANKS];
    COPY(order, ranks.members, count);
    for (int32_t r = 0; r < RANKS; r++)
        shuffle_sweep(run, graph, random, order + ranks.first[r], group_size(ranks, r));
    groups_drop(run, ranks);
    return count;
}

void propagate(run_t *run, assignment_t *state, const propagation_t *rule, random_t *random)
{
    const problem_t *problem = state->problem;
    const graph_t *graph = &problem->graph;
    const int64_t mark = memory_mark(run);
    sweep_t sweep = {.state = state, .rule = rule};
    if (rule->resolution > 0 && problem->total_volume > 0) {
        sweep.share = ZEROED(run, double, state->labels);
        for (int32_t v = 0; v < graph->n; v++)
            sweep.share[state->part[v]] += problem->volume[v] / problem->total_volume;
    }
    int32_t *order = NEW(run, int32_t, graph->n), moved = graph->n;
    bool *due = NEW(run, bool, graph->n);
    for (int32_t i = 0; i < rule->sweeps && moved > 0 && !run->stopped; i++) {
        const bool few = moved < graph->n / FEW_MOVED;
        CLEAR(due, graph->n);
        for (int32_t j = 0; few && j < moved; j++)
            FOR_ARCS (a, graph, order[j])
                due[graph->head[a]] |= state->part[graph->head[a]] != state->part[order[j]];
        sweep.salt = random_bits(random);
        sweep.mostly_settled = sweep.share && is_mostly_settled(graph, state->part);
        moved = sweep_once(run, &sweep, order,
                           list_visits(run, &sweep, few ? due : NULL, random, order));
    }
    memory_release(run, mark);
}
