#ifndef TSCD_DETECT_MODULARITY_ANNEAL_H
#define TSCD_DETECT_MODULARITY_ANNEAL_H

#include "detect/modularity/clusters.h"

/* Replaces the parts if it finds some that fit better. It does not try if these are plainly real.
 */
INTERNAL void anneal(run_t *run, const problem_t *problem, random_t *random, int32_t *part);

/* The same for the `count` communities that Leiden left in an open problem, by their modularity.
 * Returns how many there are now. It does not try under bounds, links or a start. */
INTERNAL int32_t anneal_open(run_t *run, const problem_t *problem, double resolution,
                             random_t *random, int32_t *label, int32_t count);

#endif
