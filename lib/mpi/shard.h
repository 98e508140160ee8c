/* One rank's share of a graph, on any level: its own vertices with their rows, and then the ghosts
 * of their neighbours elsewhere. A coarse vertex has the number of one of its members, so all
 * levels have the same owners. */
#ifndef TSCD_MPI_SHARD_H
#define TSCD_MPI_SHARD_H

#include "graph/graph.h"
#include "mpi/numbering.h"
#include "mpi/ranks.h"

typedef struct {
    graph_t graph;         /* the own rows; heads from graph.n on are ghosts */
    numbering_t numbering; /* rising among the own vertices, and among the ghosts */
    double *weight;        /* of the own vertices; for communities, their volume */
    int32_t *pin;          /* likewise; NULL on all ranks or on none */
    int64_t *ghost_first;  /* where each rank's ghosts begin, counted from the first */
    int32_t *wanted;       /* own vertices that are ghosts elsewhere, rank after rank */
    const int64_t *wanted_first;
} shard_t;

static inline bool has_ghost(const graph_t *graph, int32_t v)
{
    FOR_ARCS (a, graph, v)
        if (graph->head[a] >= graph->n)
            return true;
    return false;
}

/* A row on its way to its owner. Rows of one vertex add up. */
typedef struct {
    int64_t number;
    double weight;
    int32_t degree, pin;
} row_t;

/* Rows in any order, and their arcs one after another. NULL weights are 1. */
typedef struct {
    const row_t *rows;
    int64_t count;
    const int64_t *heads;
    const double *weights;
} rows_t;

/* From the rank's own rows. Every arc leads to a vertex that has a row on some rank. */
INTERNAL shard_t shard_of_rows(ranks_t *ranks, rows_t rows, bool pinned);

/* From the rows of a graph that may belong to any rank, which it frees. Their numbers rise. Those
 * of weight -1 are left out. `pin` may be NULL. */
INTERNAL shard_t shard_by_sending(ranks_t *ranks, graph_t graph, const int64_t *number,
                                  const double *weight, const int32_t *pin);

INTERNAL void shard_drop(run_t *run, const shard_t *shard);
INTERNAL void shard_hand_over(run_t *run, owner_t *owner, const shard_t *shard);

/* Copies the owners' values to their ghosts. A value has 4 or 8 bytes. */
INTERNAL void ghosts_update(ranks_t *ranks, const shard_t *shard, void *values, size_t size);

/* Adds the ghosts' values to their owners', and copies the sums back. */
INTERNAL void ghosts_sum(ranks_t *ranks, const shard_t *shard, double *values);

/* What the owners hold in `values` for some numbers, which rise. */
INTERNAL int32_t *shard_ask(ranks_t *ranks, const shard_t *shard, const int32_t *values,
                            const int64_t *numbers, int32_t count);

#endif
