#include "flow/residual.h"

network_t network_new(run_t *run, int32_t vertices, int64_t arcs)
{
    if (arcs > INT32_MAX)
        run_fail(run, TSCD_ERROR_LIMIT, "a cut is limited to 2^30 edges, and this one has %" PRId64,
                 arcs / 2);
    network_t network = {.nodes = NEW(run, node_t, vertices)};
    network.arcs = NEW(run, arc_t, arcs);
    for (int32_t i = 0; i < LENGTH(network.lists); i++)
        network.lists[i] = NEW(run, int32_t, (int64_t)vertices + 2);
    network.state = NEW(run, uint8_t, vertices);
    return network;
}

void network_hand_over(run_t *run, owner_t *owner, const network_t *network)
{
    void *const blocks[] = {network->nodes, network->arcs, network->state};
    for (int32_t i = 0; i < LENGTH(blocks); i++)
        memory_hand_over(run, owner, blocks[i]);
    for (int32_t i = 0; i < LENGTH(network->lists); i++)
        memory_hand_over(run, owner, network->lists[i]);
}
