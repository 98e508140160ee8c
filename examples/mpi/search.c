/* Spreads a search over machines. Every rank holds the whole graph and runs a range of the trials;
 * the output is exactly that of `tscd partition GRAPH -k K --trials TRIALS`.
 *
 *     mpicc search.c $(pkg-config --cflags --libs tscd)
 *     mpirun -n 2 ./a.out GRAPH K TRIALS
 */
#include <stdlib.h>

#include <mpi.h>
#include <tscd.h>

static void check(const tscd_context *context, tscd_status status)
{
    if (status != TSCD_OK) {
        (void)fprintf(stderr, "%s\n",
                      context ? tscd_context_error(context) : tscd_status_text(status));
        MPI_Abort(MPI_COMM_WORLD, 1);
    }
}

int main(int argc, char **argv)
{
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    const int64_t trials = argc == 4 ? strtol(argv[3], NULL, 10) : 0;
    if (trials < ranks) {
        (void)fprintf(stderr, "usage: %s GRAPH K TRIALS, with a trial for every rank\n", argv[0]);
        MPI_Finalize();
        return 2;
    }
    tscd_partition_options options = {.size = sizeof options};
    options.first_trial = (int32_t)(trials * rank / ranks);
    options.trials = (int32_t)(trials * (rank + 1) / ranks) - options.first_trial;

    tscd_context *context;
    tscd_graph *graph;
    tscd_result *result;
    tscd_result_info info = {.size = sizeof info};
    check(NULL, tscd_context_new(NULL, &context));
    check(context, tscd_graph_read(context, argv[1], NULL, &graph));
    check(context,
          tscd_partition(context, graph, (int32_t)strtol(argv[2], NULL, 10), &options, &result));
    check(context, tscd_result_describe(context, result, &info));

    /* MINLOC gives ties to the lowest trial, as the library does. */
    struct {
        double objective;
        int trial;
    } best = {info.objective, info.trial};
    MPI_Allreduce(MPI_IN_PLACE, &best, 1, MPI_DOUBLE_INT, MPI_MINLOC, MPI_COMM_WORLD);
    for (int32_t v = 0; best.trial == info.trial && v < tscd_graph_vertices(graph); v++)
        printf("%s\t%d\n", tscd_graph_name(graph, v), tscd_result_parts(result)[v]);

    tscd_result_free(result);
    tscd_graph_free(graph);
    tscd_context_free(context);
    return MPI_Finalize();
}
