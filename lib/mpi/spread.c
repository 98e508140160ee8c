#include "mpi/spread.h"

#include "base/call.h"
#include "search/problem.h"

#define MOST_NUMBER (INT64_C(1) << 62)

typedef struct {
    const int64_t *ranges, *offsets; /* for rows */
    int64_t count;                   /* for edges */
    const int64_t *from, *to;
    const double *weights;
    const tscd_mpi_graph_options *given;
    tscd_mpi_graph **graph;
    tscd_mpi_graph_options options;
} input_t;

static void open_input(ranks_t *ranks, input_t *input)
{
    REQUIRE(ranks->run, input->graph, "the pointer for the graph");
    struct_import(ranks->run, &input->options, sizeof input->options, input->given);
    const size_t asked = input->options.message_bytes, most = (size_t)1 << 30;
    ranks->piece = (int64_t)(asked > 0 ? MIN(asked, most) : most);
    ranks_require_alike(ranks, "message_bytes", &ranks->piece, sizeof ranks->piece);
}

static double edge_weight(run_t *run, const input_t *input, int64_t from, int64_t i, range_t valid)
{
    REQUIRE(run, input->to, "the array of neighbours");
    const int64_t to = input->to[i];
    const double weight = input->weights ? input->weights[i] : 1;
    if (MIN(from, to) < valid.least || MAX(from, to) > valid.most)
        run_fail(run, TSCD_ERROR_ARGUMENT,
                 "an edge joins %" PRId64 " and %" PRId64 ", but the vertices are %" PRId64
                 " to %" PRId64,
                 from, to, valid.least, valid.most);
    if (!(weight >= 0 && weight <= 1e280))
        run_fail(run, TSCD_ERROR_ARGUMENT,
                 "the weight of the edge from %" PRId64 " to %" PRId64 " is not from 0 to 1e280",
                 from, to);
    return weight;
}

/* A whole number that stands for an edge, alike from both ends. Sums of them are exact in doubles.
 */
static double fingerprint(int64_t u, int64_t v, double weight)
{
    uint64_t bits;
    memcpy(&bits, &weight, sizeof bits);
    const uint64_t ends = scramble((uint64_t)MIN(u, v) + 1) + (uint64_t)MAX(u, v);
    return (double)(1 + (scramble(scramble(ends) + bits) >> 41));
}

typedef struct {
    int64_t other;
    double balance;
} listing_t;

/* Gathers the arcs out of and into one vertex, and fails for the first that has no mate. */
static void refuse_one_way(ranks_t *ranks, const shard_t *shard, int64_t vertex)
{
    run_t *const run = ranks->run;
    const graph_t *graph = &shard->graph;
    const int64_t *number = shard->numbering.number;
    listing_t *listings = NEW(run, listing_t, 0);
    int64_t count = 0, room = 0;
    for (int32_t v = 0; v < graph->n; v++)
        FOR_ARCS (a, graph, v) {
            const int64_t from = number[v], to = number[graph->head[a]];
            if (from != vertex && to != vertex)
                continue;
            const double print = fingerprint(from, to, arc_weight(graph, a));
            RESERVE(run, listings, room, count + 1);
            listings[count] = from == vertex ? (listing_t){to, print} : (listing_t){from, -print};
            count++;
        }
    const parcel_t all = ranks_gather(ranks, listings, count, sizeof *listings);
    numbering_t others = {0};
    double *balance = ZEROED(run, double, all.first[ranks->count]);
    for (int64_t i = 0; i < all.first[ranks->count]; i++) {
        const listing_t listing = ((const listing_t *)all.items)[i];
        balance[numbering_place(run, &others, listing.other)] += listing.balance;
    }
    for (int32_t i = 0; i < others.count; i++)
        if (balance[i] != 0)
            run_fail(
                run, TSCD_ERROR_ARGUMENT,
                "vertex %" PRId64 " lists %" PRId64
                ", but is not listed back with the same weight; every edge is needed at both ends",
                balance[i] > 0 ? vertex : others.number[i],
                balance[i] > 0 ? others.number[i] : vertex);
}

static void check_both_ways(ranks_t *ranks, const shard_t *shard)
{
    const graph_t *graph = &shard->graph;
    const int64_t *number = shard->numbering.number;
    double *balance = ZEROED(ranks->run, double, shard->numbering.count);
    for (int32_t v = 0; v < graph->n; v++)
        FOR_ARCS (a, graph, v) {
            const double print =
                fingerprint(number[v], number[graph->head[a]], arc_weight(graph, a));
            balance[v] += print;
            balance[graph->head[a]] -= print;
        }
    ghosts_sum(ranks, shard, balance);
    int64_t suspect = INT64_MAX;
    for (int32_t v = 0; v < graph->n; v++)
        if (balance[v] != 0)
            suspect = MIN(suspect, number[v]);
    memory_drop(ranks->run, balance);
    ranks_reduce(ranks, &suspect, 1, MPI_INT64_T, MPI_MIN);
    if (suspect < INT64_MAX)
        refuse_one_way(ranks, shard, suspect);
}

static void publish_shard(ranks_t *ranks, const input_t *input, shard_t shard)
{
    run_t *const run = ranks->run;
    bool all_one = true;
    for (int64_t a = 0; a < arc_count(&shard.graph); a++)
        all_one = all_one && shard.graph.weight[a] == 1;
    if (all_one) {
        memory_drop(run, shard.graph.weight);
        shard.graph.weight = NULL;
    }
    tscd_mpi_graph *graph = NEW(run, tscd_mpi_graph, 1);
    int64_t counts[] = {shard.graph.n, arc_count(&shard.graph)};
    ranks_reduce(ranks, counts, 2, MPI_INT64_T, MPI_SUM);
    *graph = (tscd_mpi_graph){.ranks = {.communicator = ranks->communicator,
                                        .piece = ranks->piece,
                                        .ranges = ranks->ranges},
                              .shard = shard,
                              .vertices = counts[0],
                              .edges = counts[1] / 2};
    memory_hand_over(run, &graph->memory, graph);
    memory_hand_over(run, &graph->memory, (void *)ranks->ranges);
    shard_hand_over(run, &graph->memory, &shard);
    *input->graph = graph;
}

static void take_ranges(ranks_t *ranks, const int64_t *ranges)
{
    REQUIRE(ranks->run, ranges, "the array of ranges");
    ranks_require_alike(ranks, "their ranges", ranges, ((size_t)ranks->count + 1) * sizeof *ranges);
    for (int32_t r = 0; r <= ranks->count; r++)
        run_require_range(ranks->run, "the start of a rank's range", ranges[r],
                          r > 0 ? ranges[r - 1] : 0, MOST_NUMBER);
    ranks->ranges = CLONE(ranks->run, int64_t, ranges, ranks->count + 1);
}

static void spread_rows(ranks_t *ranks, void *data)
{
    run_t *const run = ranks->run;
    input_t *input = data;
    open_input(ranks, input);
    take_ranges(ranks, input->ranges);
    const int64_t first = ranks->ranges[ranks->rank],
                  count = ranks->ranges[ranks->rank + 1] - first;
    const int64_t *const offsets = input->offsets, *const weights = input->options.vertex_weights;
    const range_t valid = {ranks->ranges[0], ranks->ranges[ranks->count] - 1};
    run_require_range(run, "a rank's number of vertices", count, 0, MAX_VERTICES / 2);
    row_t *rows = NEW(run, row_t, count);
    for (int64_t v = 0; v < count; v++) {
        REQUIRE(run, offsets, "the array of offsets");
        if (offsets[0] != 0 || offsets[v + 1] < offsets[v] ||
            offsets[v + 1] - offsets[v] > INT32_MAX)
            run_fail(run, TSCD_ERROR_ARGUMENT,
                     "the offsets must rise from 0, and do not at vertex %" PRId64, first + v);
        if (weights && weights[v] < 0)
            run_fail(run, TSCD_ERROR_ARGUMENT, "the weight of vertex %" PRId64 " is negative",
                     first + v);
        rows[v] = (row_t){first + v, weights ? (double)weights[v] : 1,
                          (int32_t)(offsets[v + 1] - offsets[v]), TSCD_FREE};
        for (int64_t a = offsets[v]; a < offsets[v + 1]; a++)
            edge_weight(run, input, first + v, a, valid);
    }
    const shard_t shard =
        shard_of_rows(ranks, (rows_t){rows, count, input->to, input->weights}, false);
    memory_drop(run, rows);
    check_both_ways(ranks, &shard);
    publish_shard(ranks, input, shard);
}

/* Divides the numbers among the ranks so that each has about as many of the edges' ends. */
static void choose_ranges(ranks_t *ranks, const input_t *input)
{
    enum {
        SAMPLES = 256 /* from each rank, on average */
    };
    run_t *const run = ranks->run;
    const int64_t stride = 1 + ranks_sum(ranks, input->count) / SAMPLES / ranks->count;
    int64_t *samples = NEW(run, int64_t, input->count / stride + 1), count = 0;
    for (int64_t i = 0; i < input->count; i += stride) {
        samples[count] = count % 2 ? input->from[i] : input->to[i];
        count++;
    }
    const parcel_t all = ranks_gather(ranks, samples, count, sizeof *samples);
    numbering_t sorted = {0};
    for (int64_t i = 0; i < all.first[ranks->count]; i++)
        numbering_place(run, &sorted, ((const int64_t *)all.items)[i]);
    numbering_sort(run, &sorted, 0);
    int64_t *ranges = ZEROED(run, int64_t, (int64_t)ranks->count + 1);
    for (int64_t r = 1; r < ranks->count && sorted.count > 0; r++)
        ranges[r] = sorted.number[sorted.count * r / ranks->count];
    ranges[ranks->count] = MOST_NUMBER + 1;
    ranks->ranges = ranges;
}

/* The rank's edges in both directions, between the places of `numbering`, which it fills. */
static graph_t rows_of_edges(run_t *run, const input_t *input, double factor,
                             numbering_t *numbering)
{
    int32_t *ends = NEW(run, int32_t, 2 * input->count);
    for (int64_t i = 0; i < input->count; i++) {
        ends[2 * i] = numbering_place(run, numbering, input->from[i]);
        ends[2 * i + 1] = numbering_place(run, numbering, input->to[i]);
    }
    int32_t *moved = numbering_sort(run, numbering, 0);
    const graph_t graph = graph_with_room(run, numbering->count, 2 * input->count, true);
    int64_t *cursor = ZEROED(run, int64_t, graph.n);
    for (int64_t i = 0; i < 2 * input->count; i++) {
        ends[i] = moved[ends[i]];
        cursor[ends[i]]++;
    }
    for (int32_t v = 0; v < graph.n; v++) {
        graph.first[v + 1] = graph.first[v] + cursor[v];
        cursor[v] = graph.first[v];
    }
    for (int64_t i = 0; i < 2 * input->count; i++) {
        const int64_t a = cursor[ends[i]];
        cursor[ends[i]]++;
        graph.head[a] = ends[i ^ 1];
        graph.weight[a] = input->weights ? factor * input->weights[i / 2] : factor;
    }
    memory_drop(run, ends);
    memory_drop(run, moved);
    memory_drop(run, cursor);
    return graph;
}

static void spread_edges(ranks_t *ranks, void *data)
{
    run_t *const run = ranks->run;
    input_t *input = data;
    open_input(ranks, input);
    run_require_range(run, "the number of edges", input->count, 0, INT64_MAX / 32);
    if (input->options.vertex_weights)
        run_fail(run, TSCD_ERROR_ARGUMENT, "vertex weights need a graph from rows");
    uint64_t asymmetry = 0;
    for (int64_t i = 0; i < input->count; i++) {
        REQUIRE(run, input->from, "an array of edge ends");
        const double weight = edge_weight(run, input, input->from[i], i, (range_t){0, MOST_NUMBER});
        const uint64_t print =
            scramble((uint64_t)fingerprint(input->from[i], input->to[i], weight));
        if (input->from[i] != input->to[i])
            asymmetry += input->from[i] < input->to[i] ? print : 0 - print;
    }
    ranks_reduce(ranks, &asymmetry, 1, MPI_UINT64_T, MPI_SUM);
    choose_ranges(ranks, input);
    numbering_t numbering = {0};
    const graph_t rows = rows_of_edges(run, input, asymmetry == 0 ? 0.5 : 1, &numbering);
    const shard_t shard =
        shard_by_sending(ranks, rows, numbering.number, ZEROED(run, double, rows.n), NULL);
    for (int32_t v = 0; v < shard.graph.n; v++)
        shard.weight[v] = 1;
    publish_shard(ranks, input, shard);
}

static void refuse_null(run_t *run, void *what)
{
    run_fail(run, TSCD_ERROR_ARGUMENT, "%s is NULL", (const char *)what);
}

static tscd_status spread_input(tscd_context *context, MPI_Comm communicator, ranks_body body,
                                input_t input)
{
    if (input.graph)
        *input.graph = NULL;
    if (communicator == MPI_COMM_NULL)
        return run_call(context, refuse_null, "the communicator");
    ranks_t ranks = {0};
    MPI_Comm_dup(communicator, &ranks.communicator);
    const tscd_status status = ranks_call(context, ranks, body, &input);
    if (status != TSCD_OK)
        MPI_Comm_free(&ranks.communicator);
    return status;
}

tscd_status spread_call(tscd_context *context, const tscd_mpi_graph *graph, ranks_body body,
                        void *data)
{
    return graph ? ranks_call(context, graph->ranks, body, data)
                 : run_call(context, refuse_null, "the graph");
}

tscd_status tscd_mpi_graph_from_csr(tscd_context *context, MPI_Comm communicator,
                                    const int64_t *ranges, const int64_t *offsets,
                                    const int64_t *neighbours, const double *weights,
                                    const tscd_mpi_graph_options *options, tscd_mpi_graph **graph)
{
    return spread_input(context, communicator, spread_rows,
                        (input_t){.ranges = ranges,
                                  .offsets = offsets,
                                  .to = neighbours,
                                  .weights = weights,
                                  .given = options,
                                  .graph = graph});
}

tscd_status tscd_mpi_graph_from_edges(tscd_context *context, MPI_Comm communicator, int64_t edges,
                                      const int64_t *from, const int64_t *to, const double *weights,
                                      const tscd_mpi_graph_options *options, tscd_mpi_graph **graph)
{
    return spread_input(context, communicator, spread_edges,
                        (input_t){.count = edges,
                                  .from = from,
                                  .to = to,
                                  .weights = weights,
                                  .given = options,
                                  .graph = graph});
}

void tscd_mpi_graph_free(tscd_mpi_graph *graph)
{
    if (!graph)
        return;
    MPI_Comm_free(&graph->ranks.communicator);
    owner_free(graph->memory);
}

int32_t tscd_mpi_graph_own_count(const tscd_mpi_graph *graph)
{
    return graph ? graph->shard.graph.n : 0;
}

const int64_t *tscd_mpi_graph_own_vertices(const tscd_mpi_graph *graph)
{
    return graph ? graph->shard.numbering.number : NULL;
}
