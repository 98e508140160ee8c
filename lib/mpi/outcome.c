#include "mpi/outcome.h"

tscd_mpi_info outcome_of(ranks_t *ranks, const tscd_mpi_graph *graph, int64_t k,
                         const int32_t *part)
{
    double cut = graph_cut(&graph->shard.graph, part);
    ranks_reduce(ranks, &cut, 1, MPI_DOUBLE, MPI_SUM);
    return (tscd_mpi_info){.size = sizeof(tscd_mpi_info),
                           .vertices = graph->vertices,
                           .edges = graph->edges,
                           .k = k,
                           .cut = cut};
}

void outcome_deliver(ranks_t *ranks, tscd_mpi_info outcome, const int32_t *part, int32_t count,
                     int32_t *parts, tscd_mpi_info *info)
{
    outcome.bytes_sent = ranks->bytes_sent;
    outcome.rounds = ranks->rounds;
    if (info)
        struct_export(ranks->run, info, &outcome, sizeof outcome);
    if (count > 0) {
        REQUIRE(ranks->run, parts, "the array of parts");
        COPY(parts, part, count);
    }
    ranks_agree(ranks);
}
