/* All k isolating cuts in log k + 1 flows (Li and Panigrahi, 2020).
 *
 * For each bit of the labels, cut the terminals that have it from those that do not. The sides a
 * vertex falls on spell a label, and a terminal's isolating cut lies within the region that spells
 * its own. The regions are disjoint, so one more flow finds every cut at once. */
#include "cut/isolate.h"

#include "flow/solve.h"

/* Cuts the terminals that have the bit `mask` from the rest; or if `enclosed`, cuts within every
 * region at once, between its own terminal and all that lies outside it. */
static void cut_regions(run_t *run, const instance_t *instance, network_t *network,
                        const int32_t *region, int32_t mask, bool enclosed)
{
    const int32_t n = instance->n;
    network_clear(network);
    for (int32_t v = 0; v < n; v++) {
        network_add(network, (int32_t)(instance->first[v + 1] - instance->first[v]));
        const int32_t wanted = enclosed ? region[v] : mask;
        int64_t excess = 0;
        FOR_ARCS (a, instance, v) {
            const int32_t u = instance->head[a];
            if (u >= n)
                excess += ((u - n) & mask) == wanted ? instance->weight[a] : -instance->weight[a];
            else if (enclosed && region[u] != region[v])
                excess -= instance->weight[a];
            else if (u < v)
                network_link(network, u, v, instance->weight[a], instance->weight[a]);
        }
        network->nodes[v].excess = excess;
        run_checkpoint(run, instance->first[v + 1] - instance->first[v] + 1);
    }
    network_solve(run, network);
}

void isolate(run_t *run, const instance_t *instance, int32_t *label)
{
    const int64_t mark = memory_mark(run);
    network_t network = instance_network(run, instance);
    int32_t *region = ZEROED(run, int32_t, instance->n);
    for (int64_t bit = 1; bit < instance->k; bit *= 2) {
        cut_regions(run, instance, &network, region, (int32_t)bit, false);
        for (int32_t v = 0; v < instance->n; v++)
            region[v] |= on_source_side(&network, v) ? (int32_t)bit : 0;
    }
    cut_regions(run, instance, &network, region, INT32_MAX, true);
    for (int32_t v = 0; v < instance->n; v++)
        label[v] = on_source_side(&network, v) ? region[v] : -1;
    memory_release(run, mark);
}
