/* Bringing a partition within its constraints at little cost in cut. */
#ifndef TSCD_MULTILEVEL_BALANCING_REPAIR_H
#define TSCD_MULTILEVEL_BALANCING_REPAIR_H

#include "multilevel/refinement/split.h"

/* From any partition that keeps the pins to one that moves can work on: no part is empty, and as
 * far as can be, cannot-links are kept and parts are connected. */
INTERNAL void make_legal(run_t *run, const problem_t *problem, random_t *random, int32_t *part);

/* Brings the loads into range by moves that each help. */
INTERNAL void rebalance(split_t *split, random_t *random);

/* Goes on from there by moves that may not help at first. Returns whether there was need to. */
INTERNAL bool repair_thoroughly(split_t *split, random_t *random);

/* All three, and no refinement. */
INTERNAL cost_t repair(run_t *run, const problem_t *problem, random_t *random, int32_t *part);

#endif
