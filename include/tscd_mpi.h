/* libtscd-mpi: balanced parts and communities of a graph that is spread over MPI ranks.
 *
 * The conventions of tscd.h hold. Every call that takes a context is collective: all ranks make it
 * together, and get the same status and message. Only a NULL graph is refused by its rank alone.
 * Seeds and the arguments that say so must be alike on all ranks. The result depends on the seed
 * and on which rank has which vertices. A call that is stopped on any rank fails on all. */
#ifndef TSCD_MPI_H
#define TSCD_MPI_H

#include <mpi.h>

#include "tscd.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tscd_mpi_graph tscd_mpi_graph;

typedef struct tscd_mpi_graph_options {
    size_t size;
    const int64_t
        *vertex_weights;  /* of the rank's own vertices, in a graph from rows; NULL: all 1 */
    size_t message_bytes; /* longer messages go in pieces; alike; default 2^30 */
} tscd_mpi_graph_options;

/* As in ParMETIS: rank r owns the vertices ranges[r] .. ranges[r + 1] - 1, perhaps none, and
 * `ranges` is alike. Its vertex number i has the neighbours neighbours[offsets[i] .. offsets[i + 1]
 * - 1]. Every edge is listed at both ends, with the same weight. NULL weights are all 1. The graph
 * keeps a duplicate of the communicator. */
TSCD_API tscd_status tscd_mpi_graph_from_csr(tscd_context *context, MPI_Comm communicator,
                                             const int64_t *ranges, const int64_t *offsets,
                                             const int64_t *neighbours, const double *weights,
                                             const tscd_mpi_graph_options *options,
                                             tscd_mpi_graph **graph);

/* From edges that any rank may hold. The vertices are the numbers that occur, from 0 to 2^62, and
 * ranks own rising ranges of them. Repeated edges count as in tscd_graph_from_edges(). */
TSCD_API tscd_status tscd_mpi_graph_from_edges(tscd_context *context, MPI_Comm communicator,
                                               int64_t edges, const int64_t *from,
                                               const int64_t *to, const double *weights,
                                               const tscd_mpi_graph_options *options,
                                               tscd_mpi_graph **graph);

/* Collective too, and before MPI_Finalize(). */
TSCD_API void tscd_mpi_graph_free(tscd_mpi_graph *graph);

/* How many vertices this rank owns, and their numbers, which rise. */
TSCD_API int32_t tscd_mpi_graph_own_count(const tscd_mpi_graph *graph);
TSCD_API const int64_t *tscd_mpi_graph_own_vertices(const tscd_mpi_graph *graph);

/* All but the last two are alike on all ranks. */
typedef struct tscd_mpi_info {
    size_t size;
    int64_t vertices, edges, k;
    double cut;
    double imbalance;   /* of parts: the most that one weighs over its share, less 1 */
    double modularity;  /* of communities, at their resolution */
    int64_t bytes_sent; /* by this rank in this call, to others */
    int64_t rounds;     /* of communication that this rank waited for */
} tscd_mpi_info;

typedef struct tscd_mpi_partition_options {
    size_t size;
    const int32_t
        *terminals;       /* for the rank's own vertices: a part, or TSCD_FREE; NULL: all free */
    const double *shares; /* k positive numbers with any sum; alike; NULL: equal */
    double imbalance;     /* 0.03 lets a part be 3% above its share; alike */
} tscd_mpi_partition_options;

/* Fills `parts` for the rank's own vertices. No part is empty, or has more than the imbalance
 * allows or else the ceiling of its share. Uneven vertex weights may miss that, and `info` tells.
 * k is alike. `info` may be NULL; the caller has set its size. */
TSCD_API tscd_status tscd_mpi_partition(tscd_context *context, const tscd_mpi_graph *graph,
                                        int32_t k, const tscd_mpi_partition_options *options,
                                        int32_t *parts, tscd_mpi_info *info);

/* The same for communities of great modularity at a resolution, which is alike and above 0. They
 * are numbered from 0, and need not be connected. */
TSCD_API tscd_status tscd_mpi_detect(tscd_context *context, const tscd_mpi_graph *graph,
                                     double resolution, int32_t *parts, tscd_mpi_info *info);

#ifdef __cplusplus
}
#endif

#endif
