/* Fiduccia and Mattheyses's search among all parts, started from one vertex at a time so that it
 * can climb out of a local minimum there (Sanders and Schulz, 2011). */
#include "multilevel/refinement/kway.h"

/* A round that gains less than this share of the cut is the last. */
static const double LEAST_KWAY_GAIN = 0.002;

typedef struct {
    int32_t vertex, from;
} move_t;

typedef struct {
    split_t *split;
    heap_t heap;
    int32_t *moved_in; /* the last round in which a vertex was tried */
    move_t *moves;
    int32_t round, patience;
} kway_search_t;

/* The best part for v among those it can go to without raising the violation, or -1. */
static inline int32_t best_target(const split_t *split, int32_t v, double *gain)
{
    const assignment_t *state = &split->state;
    int32_t best = -1;
    double most = -1;
    if (!can_spare(state, v))
        return -1;
    FOR_LINKS (link, split, v) {
        const int32_t p = link->part;
        const bool better = link->weight > most || (link->weight == most &&
                                                    load_of(state, p, 0) < load_of(state, best, 0));
        if (better && has_room(state, v, p) && move_keeps_links(state, v, p)) {
            best = p;
            most = link->weight;
        }
    }
    *gain = most - split->ties[v].inside;
    return best;
}

/* Returns what the cut fell by. */
static double search_from(kway_search_t *search, int32_t start)
{
    split_t *split = search->split;
    const graph_t *graph = split->graph;
    double gain = 0, total = 0, best = 0, tolerable_loss = 0;
    int32_t count = 0, kept = 0;
    heap_set(&search->heap, start, 0);
    const int64_t most_idle = most_idle_arcs(split, search->patience);
    int64_t idle = 0;
    while (search->heap.count > 0 && count - kept < search->patience && idle < most_idle) {
        const int32_t v = heap_pop(&search->heap), to = best_target(split, v, &gain);
        if (to < 0)
            continue;
        if (search->heap.count > 0 && gain < heap_top(&search->heap).key) {
            heap_set(&search->heap, v, gain);
            continue;
        }
        if (!move_allowed(&split->state, v, to))
            continue;
        /* A loss above the first vertex's weight is seldom made up. */
        if (count == 0)
            tolerable_loss = split->ties[v].inside + gain;
        if (total + gain < best - tolerable_loss)
            break;
        search->moves[count] = (move_t){v, split->part[v]};
        count++;
        search->moved_in[v] = search->round;
        split_move(split, v, to);
        total += gain;
        idle = total > best ? 0 : idle + degree(graph, v) + 1;
        if (total >= best) {
            best = total;
            kept = count;
        }
        FOR_ARCS (a, graph, v) {
            const int32_t u = graph->head[a];
            if (split->part[u] != to && search->moved_in[u] != search->round &&
                best_target(split, u, &gain) >= 0)
                heap_set(&search->heap, u, gain);
        }
        if (run_stopping(split->run, 4 * (int64_t)degree(graph, v) + 8))
            break;
    }
    for (int32_t i = count - 1; i >= kept; i--)
        split_move(split, search->moves[i].vertex, search->moves[i].from);
    heap_clear(&search->heap);
    return best;
}

void refine_kway(split_t *split, int32_t rounds, int32_t patience, random_t *random)
{
    run_t *const run = split->run;
    const int32_t n = split->graph->n;
    const int64_t mark = memory_mark(run);
    kway_search_t search = {split, heap_new(run, n), ZEROED(run, int32_t, n), NEW(run, move_t, n),
                            0,     patience};
    int32_t *starts = NEW(run, int32_t, n);
    for (double gained = HUGE_VAL;
         search.round < rounds && gained > LEAST_KWAY_GAIN * split->cut;) {
        search.round++;
        int32_t count = 0;
        for (int32_t v = 0; v < n; v++) {
            starts[count] = v;
            if (split->ties[v].count > 0)
                count++;
        }
        random_shuffle(random, starts, count);
        gained = 0;
        for (int32_t i = 0; i < count && !run_stopping(run, 8); i++) {
            const int32_t v = starts[i];
            double gain;
            if (search.moved_in[v] != search.round && best_target(split, v, &gain) >= 0 &&
                3 * gain >= -split->ties[v].inside)
                gained += search_from(&search, v);
        }
    }
    memory_release(run, mark);
}
