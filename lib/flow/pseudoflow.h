#ifndef TSCD_FLOW_PSEUDOFLOW_H
#define TSCD_FLOW_PSEUDOFLOW_H

#include "flow/residual.h"

/* Goes on from any flow, and leaves the trees unplanted. It makes no deficit larger. */
INTERNAL void solve_by_pseudoflow(run_t *run, network_t *network);

#endif
