#ifndef TSCD_DETECT_MODULARITY_ANNEAL_H
#define TSCD_DETECT_MODULARITY_ANNEAL_H

#include "detect/modularity/clusters.h"

/* Replaces the parts if it finds some that fit better. It does not try if these are plainly real.
 */
INTERNAL void anneal(run_t *run, const problem_t *problem, random_t *random, int32_t *part);

#endif
