#include "flow/solve.h"

#include "flow/pseudoflow.h"
#include "flow/trees.h"

/* Trees are best where paths are short, as they are when one vertex in TIED_SHARE has an excess or
 * a deficit, or after a few changes. Elsewhere they get a part of one pass over the network, enough
 * to find a local cut. They have no polynomial bound, so they never get more than MOST_PASSES. */
enum {
    TIED_SHARE = 16,
    LOCAL_SHARE = 8,
    MOST_PASSES = 12
};

/* The passes that the waiting vertices may need, at the pace of the last one. Images that trees
 * solve quickly stay below 2, and those that stall them reach 3 to 100. After three passes the
 * backlog must also fall. */
static const double LONGEST_BACKLOG = 2.5;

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

/* Grows the trees for as long as they make good progress. Returns whether the flow is maximum. */
static bool solve_while_trees_pay(run_t *run, network_t *network, int64_t pass)
{
    for (int32_t passes = 1; passes <= MOST_PASSES; passes++) {
        if (solve_by_trees(run, network, pass))
            return true;
        if (trees_backlog(network) > fmin(LONGEST_BACKLOG, 3 * LONGEST_BACKLOG / passes))
            break;
    }
    return false;
}

void network_solve(run_t *run, network_t *network)
{
    const int64_t pass = (int64_t)network->arcs_used + network->n;
    bool paths_are_short = true;
    if (!network->planted) {
        paths_are_short = cancel_neighbours(run, network) > network->n / TIED_SHARE;
        trees_plant(network);
    }
    bool solved;
    if (network->cramped)
        solved = solve_by_trees(run, network, INT64_MAX);
    else if (paths_are_short)
        solved = solve_while_trees_pay(run, network, pass);
    else
        solved = solve_by_trees(run, network, pass / LOCAL_SHARE);
    if (solved)
        return;
    solve_by_pseudoflow(run, network);
    trees_plant(network);
    trees_reach(run, network);
}
