/* A vertex with as much weight in another part as in its own is placed by little more than chance.
 * Asking how sure its neighbours are of their own parts does better. */
#include "detect/steps.h"

enum {
    ROUNDS = 2
};

/* Sets the share of weight that each vertex has inside its part, and whether it is tied. Returns
 * the mean share, by volume. */
static double weigh_loyalty(run_t *run, const problem_t *problem, const int32_t *part,
                            tally_t *tally, double *loyalty, bool *tied)
{
    double mean = 0;
    for (int32_t v = 0; v < problem->graph.n; v++) {
        tally_neighbours(tally, &problem->graph, part, v);
        const double own = tally_sum(tally, part[v]);
        tied[v] = false;
        for (int32_t j = 0; j < tally->count; j++)
            tied[v] =
                tied[v] || (tally_at(tally, j).key != part[v] && tally_at(tally, j).sum >= own);
        loyalty[v] = quotient_or_zero(own, problem->volume[v]);
        mean += quotient_or_zero(own, problem->total_volume);
        run_checkpoint(run, degree(&problem->graph, v) + 1);
    }
    return mean;
}

void settle_ties(run_t *run, const problem_t *problem, double resolution, int32_t *part)
{
    const graph_t *graph = &problem->graph;
    const int64_t mark = memory_mark(run);
    double *loyalty = NEW(run, double, graph->n);
    holding_t *parts = holdings_new(run, problem, part, problem->k);
    bool *tied = NEW(run, bool, graph->n);
    tally_t tally = tally_new(run, problem->k, problem->k);
    for (int32_t round = 0; round < ROUNDS; round++) {
        const double price = resolution * weigh_loyalty(run, problem, part, &tally, loyalty, tied);
        for (int32_t v = 0; v < graph->n; v++) {
            if (!tied[v] || problem->pin[v] != TSCD_FREE || parts[part[v]].size == 1)
                continue;
            tally_clear(&tally);
            FOR_ARCS (a, graph, v)
                tally_add(&tally, part[graph->head[a]],
                          arc_weight(graph, a) * loyalty[graph->head[a]]);
            holding_remove(&parts[part[v]], problem, v);
            double best = -HUGE_VAL;
            for (int32_t j = 0; j < tally.count; j++) {
                const int32_t p = tally_at(&tally, j).key;
                const double value =
                    tally_at(&tally, j).sum - price * problem->volume[v] * parts[p].share;
                part[v] = value > best ? p : part[v];
                best = fmax(best, value);
            }
            holding_add(&parts[part[v]], problem, v);
        }
    }
    memory_release(run, mark);
}
