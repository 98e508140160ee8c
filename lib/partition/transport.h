#ifndef TSCD_PARTITION_TRANSPORT_H
#define TSCD_PARTITION_TRANSPORT_H

#include "graph/graph.h"

/* Item i can go to the bins head[first[i] .. first[i + 1] - 1] of `options`, and gains the weight.
 * Puts each in a bin so that they gain most and no bin exceeds its capacity, which must be
 * possible. Uses up `capacity`. */
INTERNAL void transport(run_t *run, const graph_t *options, int32_t bins, int32_t *capacity,
                        int32_t *bin);

#endif
