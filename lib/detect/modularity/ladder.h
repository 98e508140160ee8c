/* Exactly k communities by way of Leiden. Problems have pins that are not NULL, and no ranges. */
#ifndef TSCD_DETECT_MODULARITY_LADDER_H
#define TSCD_DETECT_MODULARITY_LADDER_H

#include "search/problem.h"

/* Fills `part` with the best fit on a ladder of resolutions. While the graph has more `arcs` than
 * this, each rung goes on with the communities of the one before. */
INTERNAL void leiden_at_k(run_t *run, const problem_t *problem, double arcs, random_t *random,
                          int32_t *part);

#endif
