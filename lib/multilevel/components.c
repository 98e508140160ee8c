/* A graph of many components is first a packing problem. Coarsening would stop before they are
 * whole, and the moves of single vertices cannot carry one from part to part. */
#include "multilevel/components.h"

#include "multilevel/repulsion.h"

/* Components of which a part holds more than so many are made whole by coarsening anyway. */
enum {
    FINE_GRAIN = 32
};

packing_t packing_new(run_t *run, const problem_t *problem)
{
    const int32_t n = problem->graph.n, dims = problem->dims;
    packing_t packing = {.label = NEW(run, int32_t, n)};
    int32_t *const label = packing.label;
    const int64_t mark = memory_mark(run);
    const int32_t components =
        problem->connected ? 1 : graph_components(run, &problem->graph, false, label);
    int32_t count = n;
    if (components > 1) {
        /* Each component's first vertex while it may stay whole, or -1. */
        int32_t *first = NEW(run, int32_t, components),
                *pin = ints_filled(run, components, TSCD_FREE);
        int64_t *weight = NEW(run, int64_t, components);
        for (int32_t v = n - 1; v >= 0; v--) {
            first[label[v]] = v;
            pin[label[v]] = is_pinned(problem, v) ? problem->pin[v] : pin[label[v]];
        }
        bool lumpy = false;
        for (int32_t d = 0; d < dims; d++) {
            const int64_t most = problem_envelope(problem, d).most;
            CLEAR(weight, components);
            for (int32_t v = 0; v < n; v++) {
                weight[label[v]] += vertex_weight(problem, v, d);
                if (weight[label[v]] > most ||
                    (is_pinned(problem, v) && problem->pin[v] != pin[label[v]]) ||
                    conflicts_in(problem, label, v, label[v]) > 0)
                    first[label[v]] = -1;
            }
            for (int32_t c = 0; c < components; c++)
                lumpy = lumpy || (first[c] >= 0 && weight[c] > most / FINE_GRAIN);
        }
        for (int32_t v = 0; v < n; v++)
            label[v] = first[label[v]] < 0 ? v : first[label[v]];
        count = lumpy ? labels_compact(run, label, n, n) : n;
    }
    memory_release(run, mark);
    if (count == n || count < problem->k) {
        memory_drop(run, label);
        return (packing_t){.label = NULL};
    }
    packing.problem = problem_contract(run, problem, label, count);
    packing.problem.anchors = (graph_t){0}; /* as in any problem that is divided from scratch */
    return packing;
}

cost_t cycle_packing(run_t *run, const problem_t *problem, const packing_t *packing,
                     const plan_t *plan, random_t *random, int32_t *part)
{
    if (!packing->label) {
        const cost_t plain = cycle_from_scratch(run, problem, plan, random, part);
        return cycle_with_repulsion(run, problem, plan, plain, random, part);
    }
    cost_t cost = cycle_from_scratch(run, &packing->problem, plan, random, part);
    labels_spread(packing->label, problem->graph.n, part);
    if (cost_valid(cost))
        return cost;
    cost = cycle_improve(run, problem, plan, random, part);
    if (cost_valid(cost) && problem->brief)
        return cost;
    int32_t *other = NEW(run, int32_t, problem->graph.n);
    const cost_t unpacked = cycle_from_scratch(run, problem, plan, random, other);
    if (cost_less(unpacked, cost))
        COPY(part, other, problem->graph.n);
    memory_drop(run, other);
    return cost_less(unpacked, cost) ? unpacked : cost;
}
