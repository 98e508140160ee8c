/* Tabu search (Glover, 1989) over moves and swaps, for uneven weights and cannot-links that no move
 * mends by itself. Each step takes a part that is out of range, or a vertex in conflict, and weighs
 * a sample of what could leave against a sample of what could come. */
#include "multilevel/balancing/swaps.h"

enum {
    /* Of vertices on the part's border, and as many from anywhere. More find closer weights. */
    SAMPLE = 48,
    /* Steps for which a vertex stays put: up to twice as many. */
    TENURE = 3,
    /* The pairs that may be weighed in all, for each vertex and at least. */
    PAIRS_PER_VERTEX = 1024,
    LEAST_PAIRS = 4000000,
    /* In a brief repair, for each vertex and dimension. Between connected parts a pair is dearer to
     * weigh, and recombination comes after. */
    BRIEF_PAIRS = 192,
    BRIEF_CONNECTED_PAIRS = 16
};

/* Sends `out` to the part `to`, and `in`, unless it is -1, the other way. */
typedef struct {
    int32_t out, in, to;
    double rise, rank;
} swap_t;

/* A vertex that could come to the part, and what that does by itself. */
typedef struct {
    int32_t vertex, conflicts;
    double gain;
} entrant_t;

typedef struct {
    split_t *split;
    random_t *random;
    double conflict_weight, edge_weight;
    int32_t *next, *previous, *cursor; /* a ring of each part's vertices */
    int64_t *free_from, step;          /* the step at which a vertex may move again */
    int64_t budget;
    int32_t leavers[2 * SAMPLE], leaver_count;
    entrant_t entrants[2 * SAMPLE];
    int32_t entrant_count;
    swap_t best;
    swap_t *log; /* how to undo the moves since the best state */
    int64_t logged, log_room;
} tabu_t;

static void ring_insert(tabu_t *tabu, int32_t v, int32_t p)
{
    const int32_t before = tabu->cursor[p] < 0 ? v : tabu->cursor[p];
    tabu->next[v] = before == v ? v : tabu->next[before];
    tabu->previous[v] = before;
    tabu->next[before] = tabu->previous[tabu->next[v]] = tabu->cursor[p] = v;
}

static void move(tabu_t *tabu, int32_t v, int32_t to)
{
    const int32_t from = tabu->split->part[v];
    tabu->next[tabu->previous[v]] = tabu->next[v];
    tabu->previous[tabu->next[v]] = tabu->previous[v];
    tabu->cursor[from] = tabu->next[v] == v ? -1 : tabu->next[v];
    ring_insert(tabu, v, to);
    RESERVE(tabu->split->run, tabu->log, tabu->log_room, tabu->logged + 1);
    tabu->log[tabu->logged] = (swap_t){v, -1, from, 0, 0};
    tabu->logged++;
    tabu->free_from[v] = tabu->step + TENURE + random_below(tabu->random, TENURE + 1);
    tabu->budget -= degree(tabu->split->graph, v);
    split_move(tabu->split, v, to);
}

static bool is_free(const tabu_t *tabu, int32_t v)
{
    return !is_pinned(tabu->split->problem, v) && tabu->free_from[v] <= tabu->step;
}

static void add_entrant(tabu_t *tabu, int32_t u, int32_t p)
{
    split_t *split = tabu->split;
    if (split->part[u] != p && is_free(tabu, u) && tabu->entrant_count < 2 * SAMPLE) {
        tabu->entrants[tabu->entrant_count] =
            (entrant_t){u,
                        conflicts_in(split->problem, split->part, u, p) -
                            conflicts_in(split->problem, split->part, u, split->part[u]),
                        split_gain(split, u, p)};
        tabu->entrant_count++;
    }
}

/* `culprit`, unless it is -1, is the only vertex that may leave. */
static void take_samples(tabu_t *tabu, int32_t p, int32_t culprit)
{
    const split_t *split = tabu->split;
    const graph_t *graph = split->graph;
    const bool anywhere = !split->problem->connected;
    int32_t border = 0, inner = 0, v = tabu->cursor[p];
    tabu->leaver_count = tabu->entrant_count = 0;
    for (int32_t i = 0; i < split->state.size[p] && border < SAMPLE; i++, tabu->budget--) {
        v = tabu->next[v];
        const bool on_border = split->ties[v].count > 0;
        if (culprit < 0 && is_free(tabu, v) && (on_border || (anywhere && inner < SAMPLE))) {
            if (!on_border)
                inner++;
            tabu->leavers[tabu->leaver_count] = v;
            tabu->leaver_count++;
        }
        if (on_border)
            border++;
        const int32_t arcs = on_border ? degree(graph, v) : 0,
                      at = random_below(tabu->random, arcs);
        for (int32_t j = 0, before = tabu->entrant_count;
             j < MIN(arcs, SAMPLE) && tabu->entrant_count == before; j++)
            add_entrant(tabu, graph->head[graph->first[v] + ((int64_t)at + j) % arcs], p);
    }
    tabu->cursor[p] = v;
    if (culprit >= 0 && is_free(tabu, culprit)) {
        tabu->leavers[tabu->leaver_count] = culprit;
        tabu->leaver_count++;
    }
    for (int32_t i = 0; anywhere && i < MIN(SAMPLE, graph->n); i++)
        add_entrant(tabu, graph->n > SAMPLE ? random_below(tabu->random, graph->n) : i, p);
}

static bool stays_connected(assignment_t *state, swap_t swap)
{
    const int32_t from = state->part[swap.out];
    if (!move_keeps_connected(state, swap.out, swap.to))
        return false;
    assignment_move(state, swap.out, swap.to);
    const bool stays = swap.in < 0 || move_keeps_connected(state, swap.in, from);
    assignment_move(state, swap.out, from);
    return stays;
}

/* Steps that help rank by their cost for what they relieve, and before all others, which rank by
 * their harm. */
static void consider_swap(tabu_t *tabu, swap_t swap, int32_t conflicts, double gain)
{
    assignment_t *state = &tabu->split->state;
    const int32_t from = state->part[swap.out];
    bool changes = conflicts != 0 || tabu->leaver_count == 1;
    swap.rise = conflicts * tabu->conflict_weight;
    for (int32_t d = 0; d < state->dims; d++) {
        const int64_t weight = vertex_weight(state->problem, swap.out, d) -
                               (swap.in < 0 ? 0 : vertex_weight(state->problem, swap.in, d));
        swap.rise += shift_rise(state, from, swap.to, d, weight);
        changes = changes || weight != 0;
    }
    if (!changes || (swap.in < 0 && state->size[from] == 1) ||
        (swap.rise >= 0 && swap.rise > tabu->best.rank))
        return;
    swap.rank = swap.rise < 0 ? swap.rise / (fmax(0, -gain / tabu->edge_weight) + 0.25)
                              : swap.rise + random_unit(tabu->random);
    if (swap.rank < tabu->best.rank && (!state->detour || stays_connected(state, swap)))
        tabu->best = swap;
}

static void weigh_steps(tabu_t *tabu, int32_t p, int32_t culprit)
{
    split_t *split = tabu->split;
    const problem_t *problem = split->problem;
    take_samples(tabu, p, culprit);
    tabu->best = (swap_t){-1, -1, -1, 0, HUGE_VAL};
    for (int32_t j = 0; culprit < 0 && j < tabu->entrant_count; j++) {
        const entrant_t in = tabu->entrants[j];
        consider_swap(tabu, (swap_t){in.vertex, -1, p, 0, 0}, in.conflicts, in.gain);
    }
    for (int32_t i = 0; i < tabu->leaver_count; i++) {
        const int32_t v = tabu->leavers[i], mended = conflicts_in(problem, split->part, v, p);
        for (int32_t j = 0; j < tabu->entrant_count; j++) {
            const entrant_t in = tabu->entrants[j];
            const int32_t to = split->part[in.vertex];
            int32_t conflicts = -mended, mutual = 0;
            if (has_cannot_links(problem, v))
                FOR_ARCS (a, &problem->cannot_links, v) {
                    if (split->part[problem->cannot_links.head[a]] == to)
                        conflicts++;
                    if (problem->cannot_links.head[a] == in.vertex)
                        mutual++;
                    tabu->budget--;
                }
            const double gain = split_gain(split, v, to);
            consider_swap(tabu, (swap_t){v, -1, to, 0, 0}, conflicts, gain);
            consider_swap(tabu, (swap_t){v, in.vertex, to, 0, 0},
                          conflicts + in.conflicts - 2 * mutual, gain + in.gain);
        }
    }
    const int64_t pairs = (int64_t)(tabu->leaver_count + 1) * (tabu->entrant_count + 1);
    tabu->budget -= pairs * problem->dims;
    run_checkpoint(split->run, 4 * pairs * problem->dims);
}

/* A vertex in conflict, at random. */
static int32_t find_culprit(tabu_t *tabu)
{
    const split_t *split = tabu->split;
    const int32_t n = split->graph->n;
    int32_t v = random_below(tabu->random, n);
    for (; conflicts_in(split->problem, split->part, v, split->part[v]) == 0; tabu->budget--)
        v = v + 1 < n ? v + 1 : 0;
    return v;
}

void repair_by_swaps(split_t *split, int32_t patience, random_t *random)
{
    run_t *const run = split->run;
    const assignment_t *state = &split->state;
    const int32_t n = split->graph->n, k = split->k;
    cost_t best = split_cost(split);
    if (cost_valid(best))
        return;
    const int64_t mark = memory_mark(run);
    tabu_t tabu = {split, random, conflict_weight(split->problem), 1,
                   .budget = LEAST_PAIRS + PAIRS_PER_VERTEX * (int64_t)n};
    if (split->problem->brief)
        tabu.budget =
            (int64_t)n * state->dims * (state->detour ? BRIEF_CONNECTED_PAIRS : BRIEF_PAIRS);
    for (int64_t a = 0; split->graph->weight && a < arc_count(split->graph); a++)
        tabu.edge_weight = (a > 0 ? tabu.edge_weight : 0x1p-1022) +
                           split->graph->weight[a] / (double)arc_count(split->graph);
    tabu.next = NEW(run, int32_t, n);
    tabu.previous = NEW(run, int32_t, n);
    tabu.cursor = ints_filled(run, k, -1);
    tabu.free_from = ZEROED(run, int64_t, n);
    int32_t *order = ints_counting(run, n);
    random_shuffle(random, order, n);
    for (int32_t i = 0; i < n; i++)
        ring_insert(&tabu, order[i], split->part[order[i]]);

    /* Turn k is for a conflict. Harm is done only once a whole round has found no help. */
    for (int32_t turn = 0, idle = 0, stalled = 0;
         !cost_valid(best) && stalled < patience && tabu.budget > 0; turn = (turn + 1) % (k + 1)) {
        tabu.budget--;
        idle = MIN(idle, k) + 1;
        if (turn < k ? part_violation(state, turn) == 0 : state->conflicts == 0)
            continue;
        const int32_t culprit = turn < k ? -1 : find_culprit(&tabu);
        tabu.step++;
        weigh_steps(&tabu, turn < k ? turn : split->part[culprit], culprit);
        const swap_t swap = tabu.best;
        if (idle > k)
            stalled++;
        if (swap.out < 0 || (swap.rise >= 0 && idle <= k))
            continue;
        const int32_t from = split->part[swap.out];
        move(&tabu, swap.out, swap.to);
        if (swap.in >= 0)
            move(&tabu, swap.in, from);
        const cost_t now = split_cost(split);
        tabu.budget -= k;
        if (cost_less(now, (cost_t){best.conflicts, best.violation, -HUGE_VAL})) {
            best = now;
            tabu.logged = idle = stalled = 0;
        }
    }
    for (int64_t i = tabu.logged - 1; i >= 0; i--)
        split_move(split, tabu.log[i].out, tabu.log[i].to);
    memory_release(run, mark);
}
