#ifndef TSCD_MEASURE_VOLUME_H
#define TSCD_MEASURE_VOLUME_H

#include "graph/graph.h"

/* What each of k parts sends: for each of its vertices, the size times the number of other parts
 * among the neighbours. NULL sizes are 1. Returns the sum; `each` may be NULL. */
INTERNAL double communication_volume(run_t *run, const graph_t *graph, const double *size,
                                     const int32_t *part, int32_t k, double *each);

#endif
