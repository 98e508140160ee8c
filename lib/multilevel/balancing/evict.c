/* Two heavy vertices in one part stay there, since moving either overfills another part by more. So
 * the parts are filled again, the heaviest vertices first, as in Graham's rule (1969). A vertex
 * stays where it still fits, and else goes to the part with most room by then. Chains of lighter
 * vertices make way for it. */
#include "multilevel/balancing/evict.h"

#include "multilevel/balancing/chains.h"

/* A vertex of no more than this weight always has a part that can take it, and one that can spare
 * it: the lesser of the mean room below the limits and that above the floors. */
static int64_t light_weight(const split_t *split)
{
    const double total = (double)split->problem->dimension[0].total;
    double least = 0, most = 0;
    for (int32_t p = 0; p < split->k; p++) {
        least += (double)range_of(&split->state, p, 0).least;
        most += (double)range_of(&split->state, p, 0).most;
    }
    return (int64_t)(fmin(most - total, total - least) / split->k);
}

static void evict(split_t *split, int64_t light)
{
    run_t *const run = split->run;
    const int32_t n = split->graph->n;
    keyed_t *order = NEW(run, keyed_t, n);
    for (int32_t v = 0; v < n; v++)
        order[v] = (keyed_t){-(double)vertex_weight(split->problem, v, 0), v};
    sort_keyed(run, order, n);
    heap_t room = heap_new(run, split->k);
    for (int32_t p = 0; p < split->k; p++)
        heap_set(&room, p, (double)range_of(&split->state, p, 0).most);
    for (int32_t i = 0; i < n && -order[i].key > (double)light; i++) {
        const int32_t v = order[i].item, from = split->part[v], to = heap_top(&room).item;
        const double weight = -order[i].key;
        if (heap_key(&room, from) < weight && heap_key(&room, to) >= weight &&
            move_allowed(&split->state, v, to))
            split_move(split, v, to);
        heap_set(&room, split->part[v], heap_key(&room, split->part[v]) - weight);
        run_checkpoint(run, 8);
    }
}

void repair_by_evicting(split_t *split)
{
    run_t *const run = split->run;
    const double violation = range_violation(&split->state);
    const int64_t light = light_weight(split);
    if (light < 1)
        return;
    const int64_t mark = memory_mark(run);
    const int32_t *before = CLONE(run, int32_t, split->part, split->graph->n);
    evict(split, light);
    balance_by_light_chains(split, light);
    if (range_violation(&split->state) >= violation)
        for (int32_t v = 0; v < split->graph->n; v++)
            if (split->part[v] != before[v])
                split_move(split, v, before[v]);
    memory_release(run, mark);
}
