/* Keeping cannot-links is graph colouring. Brélaz's order (1979) is exact for two parts and good
 * for more; what it leaves is worked off by moving vertices to where they have fewest conflicts. */
#include "multilevel/balancing/colour.h"

/* The walk may look at each cannot-link so often, and takes a step for the worse once in so many.
 */
enum {
    LOOKS_PER_LINK = 64,
    RESTLESSNESS = 16
};

typedef struct {
    const problem_t *problem;
    int32_t k;
    int32_t *part;
    tally_t conflicts, ties; /* by part; key k is for vertices not yet placed */
    random_t *random;
} colouring_t;

/* The part with fewest conflicts, and of those the one with most of v's edges; never `barred`. */
static int32_t best_part(colouring_t *work, const int32_t *placed, int32_t v, int32_t barred)
{
    tally_neighbours(&work->conflicts, &work->problem->cannot_links, placed, v);
    if (barred < 0 && tally_sum(&work->conflicts, work->part[v]) == 0)
        return work->part[v];
    tally_neighbours(&work->ties, &work->problem->graph, work->part, v);
    const int32_t start = random_below(work->random, work->k),
                  others = MIN(work->k, work->conflicts.count + 2);
    int32_t best = -1;
    for (int32_t i = 0; i < work->ties.count + others; i++) {
        const int32_t p = i < others ? (int32_t)(((int64_t)start + i) % work->k)
                                     : tally_at(&work->ties, i - others).key;
        if (p != barred && (best < 0 || cost_less((cost_t){0, tally_sum(&work->conflicts, p),
                                                           -tally_sum(&work->ties, p)},
                                                  (cost_t){0, tally_sum(&work->conflicts, best),
                                                           -tally_sum(&work->ties, best)})))
            best = p;
    }
    return best;
}

/* Places pins first, and then always the vertex whose cannot-links reach most parts. */
static void colour(run_t *run, colouring_t *work)
{
    const graph_t *links = &work->problem->cannot_links;
    int32_t *placed = ints_filled(run, links->n, work->k);
    uint64_t *filled = ZEROED(run, uint64_t, links->n); /* the parts, modulo 64 */
    heap_t heap = heap_new(run, links->n);
    for (int32_t v = 0; v < links->n; v++)
        if (degree(links, v) > 0)
            heap_set(&heap, v,
                     is_pinned(work->problem, v)
                         ? HUGE_VAL
                         : 1 - 1 / (degree(links, v) + random_unit(work->random)));
    while (heap.count > 0) {
        const int32_t v = heap_pop(&heap);
        placed[v] = work->part[v] =
            is_pinned(work->problem, v) ? work->part[v] : best_part(work, placed, v, -1);
        const uint64_t bit = UINT64_C(1) << (uint32_t)placed[v] % 64;
        FOR_ARCS (a, links, v) {
            const int32_t u = links->head[a];
            if (heap_has(&heap, u) && !(filled[u] & bit))
                heap_set(&heap, u, heap_key(&heap, u) + 1);
            filled[u] |= bit;
        }
        run_checkpoint(run, 8 * (int64_t)degree(links, v));
    }
}

static void walk(run_t *run, colouring_t *work)
{
    const graph_t *links = &work->problem->cannot_links;
    heap_t suspects = heap_new(run, links->n);
    for (int32_t v = 0; v < links->n; v++)
        if (conflicts_in(work->problem, work->part, v, work->part[v]) > 0)
            heap_set(&suspects, v, 0);
    for (int64_t budget = LOOKS_PER_LINK * arc_count(links); suspects.count > 0 && budget > 0;) {
        const int32_t v = suspects.entries[random_below(work->random, suspects.count)].item,
                      own = work->part[v];
        budget -= degree(links, v);
        if (is_pinned(work->problem, v) || conflicts_in(work->problem, work->part, v, own) == 0) {
            heap_remove(&suspects, v);
            continue;
        }
        const int32_t p = best_part(work, work->part, v, own);
        if (tally_sum(&work->conflicts, p) <= tally_sum(&work->conflicts, own) ||
            random_below(work->random, RESTLESSNESS) == 0)
            work->part[v] = p;
        FOR_ARCS (a, links, v)
            if (work->part[links->head[a]] == work->part[v])
                heap_set(&suspects, links->head[a], 0);
        run_checkpoint(run, (int64_t)degree(links, v) + degree(&work->problem->graph, v));
    }
}

void colour_conflicts(run_t *run, const problem_t *problem, random_t *random, int32_t *part)
{
    const int32_t k = problem->k;
    if (count_conflicts(problem, part) == 0 || k == 1)
        return;
    const int64_t mark = memory_mark(run);
    colouring_t work = {problem, k, NULL, tally_new(run, k + 1, k + 1), tally_new(run, k, k),
                        random};
    work.part = part;
    colour(run, &work);
    walk(run, &work);
    memory_release(run, mark);
}
