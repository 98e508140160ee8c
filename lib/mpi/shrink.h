/* One step of coarsening. */
#ifndef TSCD_MPI_SHRINK_H
#define TSCD_MPI_SHRINK_H

#include "mpi/shard.h"

typedef struct {
    double heaviest; /* cluster; several ranks together may overshoot it */
    double price;    /* for modularity, the resolution over the total volume; 0 for the cut */
} shrinking_t;

/* Which coarse vertex each of a rank's own became. */
typedef struct {
    int64_t *coarse; /* numbers, rising */
    int32_t count;
    int32_t *place; /* among those */
} descent_map_t;

INTERNAL shard_t shard_shrink(ranks_t *ranks, const shard_t *fine, shrinking_t rule,
                              random_t *random, descent_map_t *map);

#endif
