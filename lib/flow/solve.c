#include "flow/solve.h"

#include "flow/pseudoflow.h"
#include "flow/trees.h"

/* Trees are best where paths are short, as they are when one vertex in TIED_SHARE has an excess or
 * a deficit, or after a few changes. There they may pass over the network TREE_PASSES times before
 * pseudoflow takes over; elsewhere they get a part of one pass, enough to find a local cut. */
enum {
    TIED_SHARE = 16,
    TREE_PASSES = 4,
    LOCAL_SHARE = 8
};

/* Paths of one arc need no trees, and in an image they carry much of the flow. Returns how many
 * vertices had an excess or a deficit. */
static int32_t cancel_neighbours(run_t *run, network_t *network)
{
    int32_t tied = 0;
    for (node_t *node = network->nodes; node < network->nodes + network->n; node++) {
        if (node->excess != 0)
            tied++;
        for (int32_t a = node->first; a < node->end && node->excess > 0; a++) {
            arc_t *arc = &network->arcs[a];
            node_t *other = &network->nodes[arc->head];
            const int64_t amount = MIN(MIN(node->excess, -other->excess), arc->residual);
            if (amount > 0) {
                network_push(network->arcs, arc, amount);
                node->excess -= amount;
                other->excess += amount;
            }
        }
        run_checkpoint(run, node->end - node->first + 1);
    }
    return tied;
}

void network_solve(run_t *run, network_t *network)
{
    const int64_t pass = (int64_t)network->arcs_used + network->n;
    int64_t budget = TREE_PASSES * pass;
    if (!network->planted) {
        if (cancel_neighbours(run, network) <= network->n / TIED_SHARE)
            budget = pass / LOCAL_SHARE;
        trees_plant(network);
    }
    if (solve_by_trees(run, network, network->cramped ? INT64_MAX : budget))
        return;
    solve_by_pseudoflow(run, network);
    trees_plant(network);
    trees_reach(run, network);
}
