/* Balancing several dimensions at once. A chain through other parts would upset those in every
 * dimension but its own; here each move is judged by all of them. Since excesses are squared, one
 * also spreads through parts that are full. */
#include "multilevel/balancing/greedy.h"

enum {
    PASSES = 12,
    /* A jump makes an island, so moves across borders get a few passes to themselves. */
    PASSES_BEFORE_JUMPS = 2,
    /* A vertex may jump to so many of the emptiest parts in as many dimensions, without an edge. */
    JUMPS = 3
};

/* A pass that leaves more of the violation than this is the last. */
static const double LEAST_PROGRESS = 0.98;

typedef struct {
    split_t *split;
    heap_t *emptiest; /* the parts, for each dimension */
    bool jumps;
    bool any_lacks; /* some part is below its range, so that any vertex might help */
} balancer_t;

static void rank_part(const balancer_t *balancer, int32_t p)
{
    const assignment_t *state = &balancer->split->state;
    for (int32_t d = 0; d < state->dims; d++) {
        const range_t range = range_of(state, p, d);
        const int64_t load = load_of(state, p, d);
        heap_set(&balancer->emptiest[d], p,
                 (double)(range.most - load + MAX(0, range.least - load)));
    }
}

static void consider_move(split_t *split, int32_t v, int32_t to, keyed_t *best)
{
    const double relief = to == split->part[v] ? 0 : -move_rise(&split->state, v, to);
    if (relief <= 0 || !move_keeps_links(&split->state, v, to))
        return;
    const double gain = split_gain(split, v, to),
                 worth = gain >= 0 ? gain * sqrt(relief) : gain / relief;
    if (worth > best->key)
        *best = (keyed_t){worth, to};
}

/* The part for v, or -1, and what the move is worth. */
static keyed_t best_move(const balancer_t *balancer, int32_t v)
{
    split_t *split = balancer->split;
    keyed_t best = {-HUGE_VAL, -1};
    if (!balancer->any_lacks && part_violation(&split->state, split->part[v]) == 0)
        return best;
    FOR_LINKS (link, split, v)
        consider_move(split, v, link->part, &best);
    const int32_t dims = split->state.dims;
    for (int32_t turn = 0; balancer->jumps && turn < MIN(dims, JUMPS); turn++) {
        const heap_t *emptiest = &balancer->emptiest[(v % dims + turn) % dims];
        for (int32_t i = 0; i < MIN(JUMPS, split->k); i++)
            consider_move(split, v, emptiest->entries[i].item, &best);
    }
    return best;
}

static void enqueue(const balancer_t *balancer, heap_t *heap, int32_t v)
{
    const keyed_t best = best_move(balancer, v);
    if (best.item >= 0)
        heap_set(heap, v, best.key);
}

static void pass(balancer_t *balancer, heap_t *heap, bool *moved, random_t *random)
{
    split_t *split = balancer->split;
    const graph_t *graph = split->graph;
    balancer->any_lacks = false;
    for (int64_t i = 0; i < (int64_t)split->k * split->state.dims; i++)
        balancer->any_lacks |= split->state.load[i] < split->state.range[i].least;
    CLEAR(moved, graph->n);
    for (int32_t i = 0, v = random_below(random, graph->n); i < graph->n; i++) {
        enqueue(balancer, heap, v = v + 1 < graph->n ? v + 1 : 0);
        run_checkpoint(split->run, 16);
    }
    while (heap->count > 0) {
        const int32_t v = heap_pop(heap), from = split->part[v];
        const keyed_t best = best_move(balancer, v);
        run_checkpoint(split->run, 16);
        /* Every move changes what the others relieve, so keys are only kept roughly. */
        if (best.item >= 0 && heap->count > 0 &&
            best.key + fabs(best.key) / 8 < heap_top(heap).key) {
            heap_set(heap, v, best.key);
            continue;
        }
        if (best.item < 0 || !move_allowed(&split->state, v, best.item))
            continue;
        split_move(split, v, best.item);
        moved[v] = true;
        rank_part(balancer, from);
        rank_part(balancer, best.item);
        FOR_ARCS (a, graph, v)
            if (!moved[graph->head[a]])
                enqueue(balancer, heap, graph->head[a]);
        run_checkpoint(split->run, 16 * (int64_t)degree(graph, v));
    }
}

void balance_greedily(split_t *split, random_t *random)
{
    run_t *const run = split->run;
    double before = HUGE_VAL, now = range_violation(&split->state);
    if (now == 0)
        return;
    const int64_t mark = memory_mark(run);
    balancer_t balancer = {split, NEW(run, heap_t, split->state.dims), false, false};
    for (int32_t d = 0; d < split->state.dims; d++)
        balancer.emptiest[d] = heap_new(run, split->k);
    for (int32_t p = 0; p < split->k; p++)
        rank_part(&balancer, p);
    heap_t heap = heap_new(run, split->graph->n);
    bool *moved = NEW(run, bool, split->graph->n);
    for (int32_t i = 0; i < PASSES && now > 0; i++) {
        const bool stalled = now > LEAST_PROGRESS * before;
        if (stalled && (balancer.jumps || split->problem->connected))
            break;
        balancer.jumps =
            !split->problem->connected && (balancer.jumps || stalled || i >= PASSES_BEFORE_JUMPS);
        pass(&balancer, &heap, moved, random);
        before = now;
        now = range_violation(&split->state);
    }
    memory_release(run, mark);
}
