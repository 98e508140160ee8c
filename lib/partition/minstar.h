/* The paper's min-star: parts of exact sizes, each as strongly tied to its terminals as can be. */
#ifndef TSCD_PARTITION_MINSTAR_H
#define TSCD_PARTITION_MINSTAR_H

#include "search/problem.h"

/* Gives each part that has no terminal a random free vertex. */
INTERNAL void sample_terminals(run_t *run, int32_t n, int32_t k, random_t *random,
                               int32_t *terminals);

/* Makes parts of floor or ceil of n/k vertices, or as near as the terminals allow.
 * A vertex gains its weight to the terminals of its part; with `steps` above 0, its nearness to
 * them after that many more steps of diffusion. */
INTERNAL void min_star(run_t *run, const graph_t *graph, int32_t k, const int32_t *terminals,
                       int32_t steps, int32_t *part);

#endif
