/* The families that run over MPI ranks. The work is that of all ranks together. */
#include "card.h"
#include "graphs.h"
#include "rows.h"
#include "tscd_mpi.h"

/* Each rank owns a slab of the vertices; if `scattered`, of the vertices in a random order. */
static tscd_mpi_graph *spread(const sample_t *sample, bool scattered)
{
    int rank = 0, ranks = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    const int32_t n = sample->n;
    int32_t *vertex = ARRAY(int32_t, n), *number = ARRAY(int32_t, n);
    uint64_t luck = 1;
    for (int32_t v = 0; v < n; v++) {
        const int32_t place = scattered ? dice(&luck, v + 1) : v;
        vertex[v] = vertex[place];
        vertex[place] = v;
    }
    for (int32_t i = 0; i < n; i++)
        number[vertex[i]] = i;
    int64_t *ranges = ARRAY(int64_t, ranks + 1), *offsets = ARRAY(int64_t, n + 1);
    for (int r = 0; r <= ranks; r++)
        ranges[r] = (int64_t)n * r / ranks;
    const rows_t rows = rows_of(sample->graph);
    int64_t *neighbours = ARRAY(int64_t, rows.first[n]), arcs = 0;
    for (int64_t i = ranges[rank]; i < ranges[rank + 1]; i++) {
        for (int32_t a = rows.first[vertex[i]]; a < rows.first[vertex[i] + 1]; a++) {
            neighbours[arcs] = number[rows.head[a]];
            arcs++;
        }
        offsets[i + 1 - ranges[rank]] = arcs;
    }
    tscd_mpi_graph *graph = NULL;
    assert_ok(tscd_mpi_graph_from_csr(NULL, MPI_COMM_WORLD, ranges, offsets, neighbours, NULL, NULL,
                                      &graph));
    rows_free(rows);
    free(vertex);
    free(number);
    free(ranges);
    free(offsets);
    free(neighbours);
    return graph;
}

/* A k of 0 asks for communities. */
static void divide(const card_t *card, const sample_t *sample, const char *name, int32_t k,
                   bool scattered)
{
    const tscd_mpi_partition_options options = {.size = sizeof options, .imbalance = 0.03};
    tscd_mpi_graph *graph = spread(sample, scattered);
    tscd_mpi_info info = {.size = sizeof info};
    int32_t *parts = ARRAY(int32_t, sample->n);
    const char *const order = scattered ? "scattered" : "slabs";
    if (k > 0) {
        case_begin("%s in %d, %s", name, k, order);
        assert_ok(tscd_mpi_partition(card->context, graph, k, &options, parts, &info));
    } else {
        case_begin("%s, %s", name, order);
        assert_ok(tscd_mpi_detect(card->context, graph, 1, parts, &info));
    }
    const int64_t own_work = case_work();
    int64_t work = 0;
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Reduce(&own_work, &work, 1, MPI_INT64_T, MPI_SUM, 0, MPI_COMM_WORLD);
    if (rank == 0)
        case_report(k > 0 ? "cost" : "modularity", k > 0 ? info.cut : info.modularity, work);
    tscd_mpi_graph_free(graph);
    free(parts);
}

static void generated(const card_t *card)
{
    static const terrain_t terrains[] = {TRIANGLES, CUBIC_GRID, SCALE_FREE};
    for (int32_t i = 0; i < COUNT(terrains); i++) {
        const char *const name = TERRAIN_NAMES[terrains[i]];
        sample_t sample = terrain_new(terrains[i], 40000);
        divide(card, &sample, name, 2, false);
        divide(card, &sample, name, 16, true);
        divide(card, &sample, name, 256, false);
        divide(card, &sample, name, 0, false);
        sample_free(&sample);
    }
    labelled_t planted = labelled_new(20000, 160000);
    add_blocks(&planted, (blocks_t){20000, 60, 16, 0.3, 6, true});
    sample_build(&planted.sample, NULL);
    divide(card, &planted.sample, "planted", 0, true);
    labelled_free(&planted);
}

/* A name starts with the number of ranks that judge.py gives it. */
int main(int argc, char **argv)
{
    static const family_t families[] = {
        {"2-ranks/generated", generated, NULL, 0},
        {"5-ranks/generated", generated, NULL, 0},
        {NULL, NULL, NULL, 0},
    };
    const family_t *const lists[] = {families};
    if (argc == 1)
        return card_main(lists, COUNT(lists), argc, argv);
    MPI_Init(&argc, &argv);
    const int status = card_main(lists, COUNT(lists), argc, argv);
    MPI_Finalize();
    return status;
}
