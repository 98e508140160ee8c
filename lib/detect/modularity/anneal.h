#ifndef TSCD_DETECT_MODULARITY_ANNEAL_H
#define TSCD_DETECT_MODULARITY_ANNEAL_H

#include "detect/modularity/clusters.h"

/* Returns whether it found parts that fit better. It does not try if these are plainly real. */
INTERNAL bool anneal(run_t *run, const problem_t *problem, random_t *random, int32_t *part);

#endif
