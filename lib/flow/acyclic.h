#ifndef TSCD_FLOW_ACYCLIC_H
#define TSCD_FLOW_ACYCLIC_H

#include "flow/residual.h"

/* Takes all circulation out of the flow, given each arc's capacity. No excess changes. */
INTERNAL void cancel_cycles(run_t *run, network_t *network, const int64_t *capacity);

#endif
