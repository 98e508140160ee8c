/* Keeping foes apart is graph colouring. Brélaz's order (1979) is exact for two parts and good for
 * more; what it leaves is worked off by moving clashing vertices to where they clash least. */
#include "multilevel/cycle.h"

static int64_t count_clashes(const graph_t *foes, const int32_t *part)
{
    int64_t clashes = 0;
    for (int32_t v = 0; v < foes->n; v++)
        FOR_ARCS (a, foes, v)
            clashes += part[foes->head[a]] == part[v];
    return clashes / 2;
}

typedef struct {
    const level_t *level;
    int32_t k;
    int32_t *part;
    tally_t foes, friends; /* by part; key k is for foes not yet placed */
    random_t *random;
} colouring_t;

/* The part with fewest foes, and of those the one with most of v's edges; never `barred`. */
static int32_t best_part(colouring_t *work, const int32_t *placed, int32_t v, int32_t barred)
{
    tally_neighbours(&work->foes, &work->level->foes, placed, v);
    if (barred < 0 && work->foes.sum[work->part[v]] == 0)
        return work->part[v];
    tally_neighbours(&work->friends, &work->level->graph, work->part, v);
    const int32_t start = random_below(work->random, work->k),
                  others = MIN(work->k, work->foes.count + 2);
    int32_t best = -1;
    for (int32_t i = 0; i < work->friends.count + others; i++) {
        const int32_t p =
            i < others ? (int32_t)(((int64_t)start + i) % work->k) : work->friends.keys[i - others];
        if (p != barred &&
            (best < 0 || cost_less((cost_t){work->foes.sum[p], -work->friends.sum[p]},
                                   (cost_t){work->foes.sum[best], -work->friends.sum[best]})))
            best = p;
    }
    return best;
}

/* Places pins first, and then always the vertex whose foes fill most parts. */
static void colour(run_t *run, colouring_t *work)
{
    const graph_t *foes = &work->level->foes;
    int32_t *placed = ints_filled(run, foes->n, work->k);
    uint64_t *filled = ZEROED(run, uint64_t, foes->n); /* the parts, modulo 64 */
    heap_t heap = heap_new(run, foes->n);
    for (int32_t v = 0; v < foes->n; v++)
        if (degree(foes, v) > 0)
            heap_set(&heap, v,
                     is_pinned(work->level, v)
                         ? HUGE_VAL
                         : 1 - 1 / (degree(foes, v) + random_unit(work->random)));
    while (heap.count > 0) {
        const int32_t v = heap_pop(&heap);
        placed[v] = work->part[v] =
            is_pinned(work->level, v) ? work->part[v] : best_part(work, placed, v, -1);
        const uint64_t bit = UINT64_C(1) << (uint32_t)placed[v] % 64;
        FOR_ARCS (a, foes, v) {
            const int32_t u = foes->head[a];
            if (heap_has(&heap, u) && !(filled[u] & bit))
                heap_set(&heap, u, heap_key(&heap, u) + 1);
            filled[u] |= bit;
        }
        run_checkpoint(run, 8 * (int64_t)degree(foes, v));
    }
}

static void walk(run_t *run, colouring_t *work)
{
    const graph_t *foes = &work->level->foes;
    heap_t suspects = heap_new(run, foes->n);
    for (int32_t v = 0; v < foes->n; v++)
        if (has_foe_in(work->level, work->part, v, work->part[v]))
            heap_set(&suspects, v, 0);
    for (int64_t budget = 64 * arc_count(foes); suspects.count > 0 && budget > 0;) {
        const int32_t v = suspects.entries[random_below(work->random, suspects.count)].item,
                      own = work->part[v];
        budget -= degree(foes, v);
        if (is_pinned(work->level, v) || !has_foe_in(work->level, work->part, v, own)) {
            heap_remove(&suspects, v);
            continue;
        }
        const int32_t p = best_part(work, work->part, v, own);
        if (work->foes.sum[p] <= work->foes.sum[own] || random_below(work->random, 16) == 0)
            work->part[v] = p;
        FOR_ARCS (a, foes, v)
            if (work->part[foes->head[a]] == work->part[v])
                heap_set(&suspects, foes->head[a], 0);
        run_checkpoint(run, (int64_t)degree(foes, v) + degree(&work->level->graph, v));
    }
}

int64_t separate_foes(run_t *run, const level_t *level, int32_t k, random_t *random, int32_t *part)
{
    const int64_t clashes = count_clashes(&level->foes, part), mark = memory_mark(run);
    if (clashes == 0 || k == 1)
        return clashes;
    colouring_t work = {level, k, NULL, tally_new(run, k + 1), tally_new(run, k), random};
    work.part = part;
    colour(run, &work);
    walk(run, &work);
    memory_release(run, mark);
    return count_clashes(&level->foes, part);
}
