/* A start in one pass, for a k so large that clusters are nearly parts already. Bisection would go
 * over every arc once for each halving, and arcs hardly get fewer as such a graph is coarsened. */
#include "multilevel/initial/pack.h"

void pack_into_parts(run_t *run, const problem_t *problem, random_t *random, int32_t *part)
{
    const int32_t n = problem->graph.n, k = problem->k;
    keyed_t *order = NEW(run, keyed_t, n);
    for (int32_t v = 0; v < n; v++) {
        part[v] = k;
        order[v] = (keyed_t){is_pinned(problem, v)
                                 ? -HUGE_VAL
                                 : random_unit(random) - (double)vertex_weight(problem, v, 0),
                             v};
    }
    sort_keyed(run, order, n);
    heap_t room = heap_new(run, k);
    for (int32_t p = 0; p < k; p++)
        heap_set(&room, p, (double)part_range(problem, p, 0).most);
    tally_t tally = tally_new(run, k + 1, k + 1);
    for (int32_t i = 0; i < n;
         i++) { /* the heaviest first, each where it has most edges and fits */
        const int32_t v = order[i].item;
        const double weight = (double)vertex_weight(problem, v, 0);
        sum_t best = {0, heap_top(&room).item};
        tally_neighbours(&tally, &problem->graph, part, v);
        for (int32_t j = 0; j < tally.count; j++) {
            const sum_t tie = tally_at(&tally, j);
            if (tie.key < k && tie.sum > best.sum && heap_key(&room, tie.key) >= weight)
                best = tie;
        }
        part[v] = is_pinned(problem, v) ? problem->pin[v] : best.key;
        heap_set(&room, part[v], heap_key(&room, part[v]) - weight);
        run_checkpoint(run, degree(&problem->graph, v) + 8);
    }
}
