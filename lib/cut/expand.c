/* Expansion moves (Boykov, Veksler and Zabih, 2001): of all the sets of vertices that could switch
 * to one label together, a minimum cut finds the best. The source side switches; it is the smallest
 * such side, so it is empty unless the cost strictly falls. */
#include "cut/instance.h"

static void build_move(run_t *run, const instance_t *instance, const int32_t *label,
                       int32_t growing, network_t *network, int32_t *node)
{
    network_clear(network);
    for (int32_t v = 0; v < instance->n; v++) {
        if (label[v] == growing)
            continue;
        node[v] = network_add(network, (int32_t)(instance->first[v + 1] - instance->first[v]));
        int64_t excess = 0;
        FOR_ARCS (a, instance, v) {
            const int32_t u = instance->head[a];
            const int64_t weight = instance->weight[a];
            if (label[u] == growing) {
                excess += weight;
            } else if (u >= instance->n) {
                excess -= label[u] == label[v] ? weight : 0;
            } else if (u < v) {
                /* An edge already cut is paid for unless both ends switch. */
                const bool cut = label[u] != label[v];
                excess += cut ? weight : 0;
                network_link(network, node[v], node[u], weight, cut ? 0 : weight);
            }
        }
        network->nodes[node[v]].excess = excess;
        run_checkpoint(run, instance->first[v + 1] - instance->first[v] + 1);
    }
}

void expand(run_t *run, const instance_t *instance, int32_t *label, int32_t rounds)
{
    const int64_t mark = memory_mark(run);
    const int32_t k = instance->k;
    network_t network = instance_network(run, instance);
    int32_t *node = NEW(run, int32_t, instance->n);
    for (int64_t turn = 0, settled = 0; settled < k && turn < (int64_t)rounds * k;
         turn++, settled++) {
        const int32_t growing = (int32_t)(turn % k);
        build_move(run, instance, label, growing, &network, node);
        network_solve(run, &network);
        for (int32_t v = 0; v < instance->n; v++)
            if (label[v] != growing && network.source_side[node[v]]) {
                label[v] = growing;
                settled = 0;
            }
    }
    memory_release(run, mark);
}
