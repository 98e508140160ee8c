#ifndef TSCD_FLOW_SOLVE_H
#define TSCD_FLOW_SOLVE_H

#include "flow/residual.h"

/* Finds a maximum flow, from the flow and trees in hand. After a failure it can be called again. */
INTERNAL void network_solve(run_t *run, network_t *network);

#endif
