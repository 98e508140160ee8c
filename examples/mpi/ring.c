/* A ring of which each rank holds a stretch, in four equal parts:
 * mpicc ring.c $(pkg-config --cflags --libs tscd-mpi) && mpirun -n 2 ./a.out */
#include <stdlib.h>
#include <tscd_mpi.h>

enum {
    OWN = 100
};

int main(int argc, char **argv)
{
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    int64_t from[OWN], to[OWN];
    for (int64_t i = 0; i < OWN; i++) {
        from[i] = (int64_t)rank * OWN + i;
        to[i] = (from[i] + 1) % ((int64_t)ranks * OWN);
    }

    tscd_mpi_graph *graph = NULL;
    tscd_mpi_info info = {.size = sizeof info};
    tscd_status status =
        tscd_mpi_graph_from_edges(NULL, MPI_COMM_WORLD, OWN, from, to, NULL, NULL, &graph);
    int32_t *parts = malloc(sizeof *parts * (1 + (size_t)tscd_mpi_graph_own_count(graph)));
    if (status == TSCD_OK)
        status = tscd_mpi_partition(NULL, graph, 4, NULL, parts, &info);
    if (rank == 0)
        printf("%s: cut %g\n", tscd_status_text(status), info.cut);
    free(parts);
    tscd_mpi_graph_free(graph);
    MPI_Finalize();
    return status != TSCD_OK;
}
