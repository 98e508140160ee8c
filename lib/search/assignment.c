#include "search/assignment.h"

/* The arcs that the search for a way round a vertex may look at, besides a few for each of its
 * neighbours. More finds longer ways, and pays for them at every vertex that has none. */
enum {
    DETOUR_ARCS = 1024,
    DETOUR_ARCS_PER_NEIGHBOUR = 16
};

/* Breadth-first searches from all of a vertex's neighbours in its part, which merge as they meet.
 */
typedef struct detour {
    int32_t *source; /* the search that reached each vertex; -1 between calls */
    int32_t *queue;
    int32_t *parent, *waiting; /* disjoint sets of searches, and each set's vertices in the queue */
} detour_t;

static assignment_t with_loads(run_t *run, const problem_t *problem, int32_t labels, bool loads,
                               int32_t *part)
{
    const int32_t dims = problem->dims;
    assignment_t state = {.problem = problem, .labels = labels, .dims = dims, .spare = -problem->k};
    state.part = part;
    state.size = ZEROED(run, int32_t, labels);
    state.load = loads ? ZEROED(run, int64_t, (int64_t)labels * dims) : NULL;
    for (int32_t v = 0; v < problem->graph.n; v++) {
        if (state.size[part[v]] == 0)
            state.spare++;
        state.size[part[v]]++;
        for (int32_t d = 0; loads && d < dims; d++)
            state.load[(int64_t)part[v] * dims + d] += vertex_weight(problem, v, d);
    }
    state.conflicts = count_conflicts(problem, part);
    return state;
}

assignment_t assignment_new(run_t *run, const problem_t *problem, int32_t *part)
{
    const int32_t n = problem->graph.n;
    assignment_t state = with_loads(run, problem, problem->k, problem->range, part);
    state.stride = state.dims;
    if (problem->range)
        state.range = CLONE(run, range_t, problem->range, (int64_t)problem->k * state.dims);
    if (problem->connected) {
        state.detour = NEW(run, detour_t, 1);
        state.detour->source = ints_filled(run, n, -1);
        state.detour->queue = NEW(run, int32_t, n);
        state.detour->parent = NEW(run, int32_t, n);
        state.detour->waiting = NEW(run, int32_t, n);
    }
    return state;
}

assignment_t assignment_of_clusters(run_t *run, const problem_t *problem, const int64_t *heaviest,
                                    int32_t *label)
{
    assignment_t state = with_loads(run, problem, problem->graph.n, heaviest, label);
    state.range = heaviest ? NEW(run, range_t, state.dims) : NULL;
    for (int32_t d = 0; heaviest && d < state.dims; d++)
        state.range[d] = (range_t){0, heaviest[d]};
    return state;
}

assignment_t assignment_open(run_t *run, const problem_t *problem, int32_t *label)
{
    assignment_t state =
        with_loads(run, problem, problem->graph.n + problem->k, problem->range, label);
    state.spare += problem->k;
    if (problem->range)
        state.range = CLONE(run, range_t, problem->range, state.dims);
    return state;
}

void ranges_loosen(const problem_t *problem, double slack, range_t *range)
{
    for (int32_t d = 0; d < problem->dims; d++) {
        const int64_t extra =
            (int64_t)ceil(slack * (double)problem->dimension[d].total / problem->k * (1 - 0x1p-50));
        for (int32_t p = 0; p < problem->k; p++) {
            const range_t own = part_range(problem, p, d);
            range[(int64_t)p * problem->dims + d] =
                (range_t){MAX(own.least - extra, (own.least + 1) / 2), own.most + extra};
        }
    }
}

/* Goes on until the `count` searches have all met, or one has run dry, or the budget is spent.
 * Returns whether they met, and leaves in `count` the vertices that they reached. */
static bool searches_meet(const assignment_t *state, int32_t v, int32_t *count)
{
    const graph_t *graph = &state->problem->graph;
    const detour_t work = *state->detour;
    int32_t apart = *count;
    int64_t budget = DETOUR_ARCS + DETOUR_ARCS_PER_NEIGHBOUR * (int64_t)degree(graph, v);
    for (int32_t i = 0; apart > 1; i++) {
        const int32_t u = work.queue[i], own = set_root(work.parent, work.source[u]);
        FOR_ARCS (a, graph, u) {
            const int32_t w = graph->head[a];
            budget--;
            if (budget < 0)
                return apart == 1;
            if (state->part[w] != state->part[v] || w == v)
                continue;
            if (work.source[w] < 0) {
                work.source[w] = own;
                work.queue[(*count)] = w;
                (*count)++;
                work.waiting[own]++;
            }
            const int32_t other = set_root(work.parent, work.source[w]);
            if (other != own) {
                work.parent[other] = own;
                work.waiting[own] += work.waiting[other];
                apart--;
            }
        }
        work.waiting[own]--;
        if (work.waiting[own] == 0)
            break;
    }
    return apart <= 1;
}

bool move_keeps_connected(const assignment_t *state, int32_t v, int32_t to)
{
    const graph_t *graph = &state->problem->graph;
    const detour_t work = *state->detour;
    int32_t count = 0;
    bool touches = false;
    FOR_ARCS (a, graph, v) {
        const int32_t u = graph->head[a];
        touches = touches || state->part[u] == to;
        if (state->part[u] == state->part[v]) {
            work.source[u] = work.parent[count] = count;
            work.waiting[count] = 1;
            work.queue[count] = u;
            count++;
        }
    }
    const bool keeps = touches && searches_meet(state, v, &count);
    while (count > 0) {
        count--;
        work.source[work.queue[count]] = -1;
    }
    return keeps;
}

double range_violation(const assignment_t *state)
{
    double sum = 0;
    for (int32_t p = 0; state->load && p < state->labels; p++)
        sum += part_violation(state, p);
    return sum;
}

bool parts_are_valid(run_t *run, const problem_t *problem, int32_t *part)
{
    const int64_t mark = memory_mark(run);
    const assignment_t state = assignment_new(run, problem, part);
    const bool valid =
        state.conflicts == 0 && range_violation(&state) == 0 &&
        (!problem->connected || graph_pieces(run, &problem->graph, part,
                                             NEW(run, int32_t, problem->graph.n)) == problem->k);
    memory_release(run, mark);
    return valid;
}

double conflict_weight(const problem_t *problem)
{
    const dimension_t first = problem->dimension[0];
    const double vertex = fmax(1, (double)first.total * first.unit / problem->graph.n);
    return 2 * problem->dims * vertex * vertex;
}
