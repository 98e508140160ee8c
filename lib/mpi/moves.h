/* Moves between parts whose loads every rank knows. `part` covers the ghosts too. */
#ifndef TSCD_MPI_MOVES_H
#define TSCD_MPI_MOVES_H

#include "mpi/shard.h"

typedef struct {
    int32_t k;          /* a vertex in a part from k up has no edge to any other */
    double price;       /* for modularity, the resolution over the total volume; 0 for the cut */
    const double *most; /* that each part may weigh; NULL for modularity */
} goal_t;

/* Each part's weight, over all ranks. */
INTERNAL double *part_loads(ranks_t *ranks, const shard_t *shard, int32_t k, const int32_t *part);

/* Improves the objective, in sweeps that together visit about so many arcs. No part is emptied, or
 * grows past its most. */
INTERNAL void anneal_parts(ranks_t *ranks, const shard_t *shard, goal_t goal, double arcs,
                           double warmth, random_t *random, int32_t *part);

/* Makes the parts that are too heavy give up what they miss least. */
INTERNAL void shed_excess(ranks_t *ranks, const shard_t *shard, goal_t goal, int32_t *part);

#endif
