#include "flow/network.h"

network_t network_new(run_t *run, int32_t vertices, int64_t arcs)
{
    if (arcs > INT32_MAX)
        run_fail(run, TSCD_ERROR_LIMIT, "a cut is limited to 2^30 edges, and this one has %" PRId64,
                 arcs / 2);
    network_t network = {0};
    network.nodes = NEW(run, node_t, vertices);
    network.arcs = NEW(run, arc_t, arcs);
    for (int32_t i = 0; i < LENGTH(network.lists); i++)
        network.lists[i] = NEW(run, int32_t, (int64_t)vertices + 2);
    network.source_side = NEW(run, bool, vertices);
    return network;
}

static void mark_source_side(run_t *run, network_t *network)
{
    int32_t *queue = network->lists[0], count = 0;
    bool *reached = network->source_side;
    for (int32_t v = 0; v < network->n; v++) {
        reached[v] = network->nodes[v].excess > 0;
        queue[count] = v;
        count += reached[v];
    }
    for (int32_t i = 0; i < count && count < network->n; i++) {
        const node_t *node = &network->nodes[queue[i]];
        for (const arc_t *arc = network->arcs + node->first; arc < network->arcs + node->end;
             arc++) {
            const bool fresh = (arc->residual > 0) & !reached[arc->head];
            reached[arc->head] |= fresh;
            queue[count] = arc->head;
            count += fresh;
        }
        run_checkpoint(run, node->end - node->first + 1);
    }
}

/* Search trees win where many vertices are tied to a terminal, as in an image, and wherever the cut
 * is close by. They get a few passes over the network to show it before push-relabel takes over. */
void network_solve(run_t *run, network_t *network)
{
    double excess = 0;
    int32_t tied = 0;
    for (int32_t v = 0; v < network->n; v++) {
        excess += (double)MAX(network->nodes[v].excess, 0);
        tied += network->nodes[v].excess != 0;
    }
    const int64_t passes = tied > network->n / 16 ? 10 : 2;
    const int64_t budget =
        excess >= 0x1.8p62 ? INT64_MAX : passes * ((int64_t)network->arcs_used + network->n);
    if (!solve_by_trees(run, network, budget))
        solve_by_pushes(run, network);
    mark_source_side(run, network);
}
