/* Fiduccia and Mattheyses's search (1982) on the border between two parts. It may leave the ranges
 * on the way and keeps only the best prefix of its moves, so it works with no slack at all. */
#include "multilevel/refinement/pairs.h"

/* Long borders need long searches to shift, and short ones are many. So a search goes on for this
 * many fruitless moves for each vertex of the border, times the square of the patience. */
static const double MOVES_PER_VERTEX = 8e-4;

/* In several dimensions: the vertices weighed on each side, and the edges that it is worth to be
 * one vertex nearer to the ranges. Anything from 16 to 64 does alike; less strays too far. */
enum {
    WEIGHED = 7,
    PRICE = 32
};

typedef struct {
    split_t *split;
    random_t *random;
    int32_t patience;
    heap_t heap[2]; /* of each side's vertices, by gain */
    int32_t *moved;
    bool *locked;
    int32_t part[2];
    double tick, nudge; /* among equal gains, the one changed last goes first */
    double *gain;
    double violation; /* of the two parts, now */
    double price;     /* in cut, of the root of a violation */
} pair_search_t;

static inline void enqueue_in_pair(pair_search_t *search, int32_t v, double gain)
{
    search->gain[v] = gain;
    heap_set(&search->heap[search->split->part[v] == search->part[1]], v,
             gain + (search->nudge += search->tick));
}

/* In one dimension: the best vertex of the side that lessens a violation, or else of either. */
static int32_t choose_by_side(const pair_search_t *search)
{
    const assignment_t *state = &search->split->state;
    const heap_t *heap = search->heap;
    int32_t side = heap[0].count == 0 ||
                   (heap[1].count > 0 && heap_top(&heap[1]).key > heap_top(&heap[0]).key);
    for (int32_t i = 0; i < 2 && search->violation > 0; i++)
        side = shift_rise(state, search->part[i], search->part[!i], 0, 1) < 0 ? i : side;
    return heap[side].count > 0 ? heap_top(&heap[side]).item : -1;
}

/* In several, it depends on the vertex what a move mends. So the best few of each side are weighed,
 * with a price on the distance from the ranges. */
static int32_t choose_by_price(const pair_search_t *search)
{
    const assignment_t *state = &search->split->state;
    keyed_t best = {-HUGE_VAL, -1};
    for (int32_t side = 0; side < 2; side++)
        for (int32_t i = 0; i < MIN(WEIGHED, search->heap[side].count); i++) {
            const keyed_t entry = search->heap[side].entries[i];
            const double after =
                             search->violation + move_rise(state, entry.item, search->part[!side]),
                         worth = entry.key - search->price * sqrt(MAX(0, after));
            best = worth > best.key ? (keyed_t){worth, entry.item} : best;
        }
    return best.item;
}

/* Changes parts and loads alone; the links still describe the partition before the search. */
static inline void flip(pair_search_t *search, int32_t v)
{
    split_t *split = search->split;
    assignment_move(&split->state, v, search->part[split->part[v] == search->part[0]]);
}

static void try_move(pair_search_t *search, int32_t v)
{
    split_t *split = search->split;
    const graph_t *graph = split->graph;
    const int32_t from = split->part[v], to = search->part[from == search->part[0]];
    FOR_ARCS (a, graph, v) {
        const int32_t u = graph->head[a], p = split->part[u];
        if ((p != from && p != to) || search->locked[u])
            continue;
        const int32_t other = p == from ? to : from;
        const double before =
            heap_has(&search->heap[0], u) ? search->gain[u] : split_gain(split, u, other);
        enqueue_in_pair(search, u, before + (p == from ? 2 : -2) * arc_weight(graph, a));
    }
    flip(search, v);
}

static cost_t pair_cost(pair_search_t *search, double cut)
{
    const assignment_t *state = &search->split->state;
    search->violation =
        part_violation(state, search->part[0]) + part_violation(state, search->part[1]);
    return (cost_t){state->conflicts, search->violation, cut};
}

/* How far the two loads are from being equally placed in their ranges. */
static int64_t tilt(const pair_search_t *search)
{
    int64_t offset[2];
    for (int32_t side = 0; side < 2; side++) {
        const range_t range = range_of(&search->split->state, search->part[side], 0);
        offset[side] =
            2 * load_of(&search->split->state, search->part[side], 0) - range.least - range.most;
    }
    return MAX(offset[0] - offset[1], offset[1] - offset[0]);
}

static bool search_border(void *data, const border_t *border)
{
    pair_search_t *search = data;
    split_t *split = search->split;
    COPY(search->part, border->part, 2);
    double weight = 0;
    for (int32_t i = 0; i < border->count; i++)
        weight += split->ties[border->vertices[i]].inside /
                  MAX(1, degree(split->graph, border->vertices[i]));
    search->tick = 1e-9 * weight / border->count;
    search->price = PRICE * weight / border->count / sqrt(conflict_weight(split->problem));
    search->nudge = 0;
    for (int32_t i = 0, at = random_below(search->random, border->count); i < border->count; i++) {
        const int32_t v = border->vertices[at], p = split->part[v];
        at = at + 1 < border->count ? at + 1 : 0;
        if (p == border->part[0] || p == border->part[1])
            enqueue_in_pair(search, v, split_gain(split, v, border->part[p == border->part[0]]));
    }
    const cost_t before = pair_cost(search, 0);
    const int32_t patience =
        (int32_t)fmin(4 * search->patience + border->count / 64.0,
                      3 + search->patience * search->patience * MOVES_PER_VERTEX * border->count);
    cost_t best = before;
    int64_t best_tilt = tilt(search);
    int32_t count = 0, kept = 0, refused = split->graph->n;
    double cut = 0;
    const int64_t most_idle = most_idle_arcs(split, patience);
    int64_t idle = 0;
    while (count - kept < patience && idle < most_idle) {
        const int32_t v = split->state.dims == 1 ? choose_by_side(search) : choose_by_price(search);
        if (v < 0)
            break;
        const int32_t side = split->part[v] == search->part[1];
        heap_remove(&search->heap[side], v);
        search->locked[v] = true;
        if (!move_allowed(&split->state, v, search->part[!side])) {
            refused--;
            search->moved[refused] = v;
            continue;
        }
        cut -= search->gain[v];
        search->moved[count] = v;
        count++;
        try_move(search, v);
        const cost_t cost = pair_cost(search, cut);
        idle = cost_less(cost, best) ? 0 : idle + degree(split->graph, v) + 1;
        if (cost_less(cost, best) || (!cost_less(best, cost) && tilt(search) <= best_tilt)) {
            best = cost;
            best_tilt = tilt(search);
            kept = count;
        }
        if (run_stopping(split->run, degree(split->graph, v) + 8))
            break;
    }
    for (int32_t i = 0; i < count; i++) {
        flip(search, search->moved[i]);
        search->locked[search->moved[i]] = false;
    }
    while (refused < split->graph->n) {
        search->locked[search->moved[refused]] = false;
        refused++;
    }
    for (int32_t i = 0; i < kept; i++)
        split_move(split, search->moved[i],
                   search->part[split->part[search->moved[i]] == search->part[0]]);
    heap_clear(&search->heap[0]);
    heap_clear(&search->heap[1]);
    return cost_less(best, before);
}

void refine_pairs(split_t *split, int32_t rounds, int32_t patience, random_t *random)
{
    run_t *const run = split->run;
    const int32_t n = split->graph->n;
    const int64_t mark = memory_mark(run);
    pair_search_t search = {
        .split = split, .random = random, .patience = patience, .heap = {heap_new(run, n)}};
    search.heap[1] = (heap_t){NEW(run, keyed_t, n), search.heap[0].place, 0};
    search.moved = NEW(run, int32_t, n);
    search.locked = ZEROED(run, bool, n);
    search.gain = NEW(run, double, n);
    split_visit_borders(split, rounds, random, search_border, &search);
    memory_release(run, mark);
}
