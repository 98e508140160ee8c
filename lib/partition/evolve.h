/* A small evolution of partitions (Sanders and Schulz, 2012). */
#ifndef TSCD_PARTITION_EVOLVE_H
#define TSCD_PARTITION_EVOLVE_H

#include "multilevel/components.h"

typedef struct {
    int32_t members;   /* partitions made from scratch */
    int32_t crossings; /* cycles that start from one of them and can take pieces of another */
} evolution_t;

/* Fills `best`. Once there is a member, a stop keeps the best so far. */
INTERNAL cost_t evolve(run_t *run, const problem_t *problem, const packing_t *packing,
                       const plan_t *plan, evolution_t evolution, random_t *random, int32_t *best);

#endif
