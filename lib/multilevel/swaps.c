/* Balancing vertices of uneven mass, where no chain of single moves fits. */
#include "multilevel/split.h"

enum {
    SAMPLE = 192
};

/* Sends `out` to the part `to`, and `in`, unless it is -1, the other way. */
typedef struct {
    int32_t out, in, to;
    cost_t rise;
} swap_t;

static void consider(split_t *split, swap_t *best, int32_t out, int32_t in, int32_t to)
{
    const int32_t from = split->part[out];
    const int64_t mass =
        vertex_mass(split->graph, out) - (in >= 0 ? vertex_mass(split->graph, in) : 0);
    cost_t rise = {from == to ? 0 : misfit_rise(split, from, to, mass), 0};
    if (rise.misfit >= 0 || rise.misfit > best->rise.misfit || !split_allows(split, out, to) ||
        (in >= 0 && !split_allows(split, in, from)))
        return;
    rise.cut = -split_gain(split, out, to) - (in >= 0 ? split_gain(split, in, from) : 0);
    if (cost_less(rise, best->rise))
        *best = (swap_t){out, in, to, rise};
}

void balance_by_swaps(split_t *split, random_t *random)
{
    run_t *const run = split->run;
    const int32_t n = split->graph->n;
    if (split_cost(split).misfit == 0)
        return;
    const int64_t mark = memory_mark(run);
    int32_t *order = ints_counting(run, n);
    random_shuffle(random, order, n);
    int64_t budget = 64 * ((int64_t)n + 100000);
    for (int32_t p = 0, idle = 0; idle < split->k && budget > 0; p = (p + 1) % split->k, idle++) {
        if (misfit(split, p, split->load[p]) == 0)
            continue;
        swap_t best = {-1, -1, -1, {0, 0}};
        const int32_t start = random_below(random, MAX(1, n - SAMPLE)),
                      end = MIN(n, start + SAMPLE + 1);
        for (int32_t j = start; j < end; j++)
            consider(split, &best, order[j], -1, p);
        for (int32_t i = 0, own = 0; i < n && own < SAMPLE; i++, budget--) {
            if (split->part[order[i]] != p)
                continue;
            own++;
            budget -= SAMPLE;
            for (int32_t j = start; j < end; j++) {
                consider(split, &best, order[i], -1, split->part[order[j]]);
                consider(split, &best, order[i], order[j], split->part[order[j]]);
            }
        }
        run_checkpoint(run, (int64_t)n + end - start);
        if (best.out < 0)
            continue;
        if (best.in >= 0)
            split_move(split, best.in, split->part[best.out]);
        split_move(split, best.out, best.to);
        idle = -1;
    }
    memory_release(run, mark);
}
