#ifndef TSCD_MPI_INTERIOR_H
#define TSCD_MPI_INTERIOR_H

#include "mpi/moves.h"

/* Lightens the cut by moving vertices that have no neighbour on another rank. No part is emptied,
 * or grows past its most. */
INTERNAL void refine_interior(ranks_t *ranks, const shard_t *shard, goal_t goal, random_t *random,
                              int32_t *part);

#endif
