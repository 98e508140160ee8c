#ifndef TSCD_FLOW_TREES_H
#define TSCD_FLOW_TREES_H

#include "flow/residual.h"

/* Makes every excess and deficit the root of a tree. */
INTERNAL void trees_plant(network_t *network);

/* Adds to a vertex's excess, and mends the trees if there are any. Returns the work that took. */
INTERNAL int64_t trees_change(network_t *network, int32_t v, int64_t change);
INTERNAL void trees_forget_changes(network_t *network);

/* Grows planted trees until the flow is maximum. Gives up, returning false, once they have handled
 * `budget` arcs. */
INTERNAL bool solve_by_trees(run_t *run, network_t *network, int64_t budget);

/* After it gave up: the vertices that wait to be scanned, over those that it scanned. */
INTERNAL double trees_backlog(const network_t *network);

/* Grows only the source side, of a flow that is maximum already. */
INTERNAL void trees_reach(run_t *run, network_t *network);

#endif
