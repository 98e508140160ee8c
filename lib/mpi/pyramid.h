/* The levels of a spread graph, and its coarsest on every rank. */
#ifndef TSCD_MPI_PYRAMID_H
#define TSCD_MPI_PYRAMID_H

#include "mpi/shrink.h"

enum {
    MOST_STOREYS = 64
};

typedef struct {
    shard_t level[MOST_STOREYS];
    descent_map_t map[MOST_STOREYS];
    int32_t depth;
} pyramid_t;

/* Coarsens until the graph is small beside one rank's share, or will not shrink, but never to fewer
 * vertices than `least`. */
INTERNAL pyramid_t *pyramid_new(ranks_t *ranks, shard_t finest, shrinking_t rule, int64_t least,
                                random_t *random);

/* Drops the coarsest level and its parts, and returns those of the next, with the ghosts'. */
INTERNAL int32_t *pyramid_descend(ranks_t *ranks, pyramid_t *pyramid, int32_t *part);

typedef struct {
    graph_t graph;
    double *weight;
    int32_t *pin;
    int32_t *place; /* of each of the rank's own vertices and ghosts, or -1 */
} gathered_t;

/* A level on every rank; with its vertices that have no edge only if `whole`. */
INTERNAL gathered_t shard_gather(ranks_t *ranks, const shard_t *shard, bool whole);

/* Replaces each rank's labels by those of the first rank with the least cost. */
INTERNAL void keep_best_labels(ranks_t *ranks, double cost, int32_t *label, int32_t count);

#endif
