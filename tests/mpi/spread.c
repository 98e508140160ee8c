/* libtscd-mpi, checked with the serial library. Every rank runs every test. */
#include "support/laws.h"
#include "support/measures.h"
#include "tscd_mpi.h"

static int rank, ranks;

/* The rank's rows of a sample. Of three or more ranks, the second owns nothing. */
typedef struct {
    int64_t ranges[65], *offsets, *neighbours;
    double *weights;
} slice_t;

static slice_t slice_of(const sample_t *sample)
{
    slice_t slice = {{0},
                     ARRAY(int64_t, sample->n + 1),
                     ARRAY(int64_t, 2 * sample->m + 1),
                     ARRAY(double, 2 * sample->m + 1)};
    for (int r = 1; r <= ranks; r++)
        slice.ranges[r] = r == 2 && ranks > 2 ? slice.ranges[1] : (int64_t)sample->n * r / ranks;
    const int64_t first = slice.ranges[rank], own = slice.ranges[rank + 1] - first;
    int64_t *next = ARRAY(int64_t, own + 1);
    for (int32_t pass = 0; pass < 2; pass++) {
        for (int64_t i = 0; i < 2 * sample->m; i++) {
            const int64_t v = (i % 2 ? sample->from : sample->to)[i / 2] - first;
            if (v < 0 || v >= own)
                continue;
            if (pass == 1) {
                slice.neighbours[next[v]] = (i % 2 ? sample->to : sample->from)[i / 2];
                slice.weights[next[v]] = sample->weight[i / 2];
            }
            next[v]++;
        }
        for (int64_t v = 0; pass == 0 && v < own; v++) {
            slice.offsets[v + 1] = slice.offsets[v] + next[v];
            next[v] = slice.offsets[v];
        }
    }
    free(next);
    return slice;
}

static void slice_free(const slice_t *slice)
{
    free(slice->offsets);
    free(slice->neighbours);
    free(slice->weights);
}

static tscd_status spread_slice(tscd_context *context, const slice_t *slice,
                                tscd_mpi_graph_options options, tscd_mpi_graph **graph)
{
    options.size = sizeof options;
    return tscd_mpi_graph_from_csr(context, MPI_COMM_WORLD, slice->ranges, slice->offsets,
                                   slice->neighbours, slice->weights, &options, graph);
}

/* What to ask for, with arrays for all vertices. A k of 0 asks for communities. */
typedef struct {
    int32_t k;
    tscd_mpi_partition_options options;
    tscd_mpi_graph_options graph;
} request_t;

/* Returns the parts of all vertices, once it has checked their number and their cut. */
static int32_t *divide(const sample_t *sample, request_t request, tscd_mpi_info *info)
{
    const slice_t slice = slice_of(sample);
    const int64_t first = slice.ranges[rank];
    int32_t *part = ARRAY(int32_t, sample->n);
    tscd_mpi_graph *graph = NULL;
    request.options.size = sizeof request.options;
    if (request.options.terminals)
        request.options.terminals += first;
    if (request.graph.vertex_weights)
        request.graph.vertex_weights += first;
    *info = (tscd_mpi_info){.size = sizeof *info};
    assert_ok(spread_slice(NULL, &slice, request.graph, &graph));
    if (request.k > 0)
        assert_ok(tscd_mpi_partition(NULL, graph, request.k, &request.options, part + first, info));
    else
        assert_ok(tscd_mpi_detect(NULL, graph, 1, part + first, info));
    MPI_Allreduce(MPI_IN_PLACE, part, sample->n, MPI_INT32_T, MPI_SUM, MPI_COMM_WORLD);
    check_labels(part, sample->n, (int32_t)info->k);
    assert_near(info->cut, plain_cut(sample, part), 1e-9 * info->cut);
    tscd_mpi_graph_free(graph);
    slice_free(&slice);
    return part;
}

static sample_t star_and_dust(void)
{
    sample_t sample = sample_new(30000, 15000);
    for (int32_t v = 1; v < 15000; v++)
        sample_add(&sample, 0, v, 0.1);
    sample_build(&sample, NULL);
    return sample;
}

TEST(parts_are_balanced_and_nearly_as_light_as_serial_ones)
{
    sample_t samples[] = {sample_grid(120, 120), sample_planted(1, 6000, 5, 10, 20),
                          star_and_dust(), sample_parse("0-1 1-2 2-3 3-4 4-5 5-6")};
    for (int32_t i = 0; i < 2 * COUNT(samples); i++) {
        const sample_t *sample = &samples[i / 2];
        const double imbalance = i % 2 ? 0.03 : 0, mean = sample->n / 5.0;
        tscd_mpi_info info;
        int32_t *part = divide(sample, (request_t){5, .options.imbalance = imbalance}, &info),
                size[5] = {0};
        for (int32_t v = 0; v < sample->n; v++)
            size[part[v]]++;
        for (int32_t p = 0; p < 5; p++)
            assert_in_range(size[p], 1, fmax(ceil(mean), mean * (1 + imbalance)));
        const tscd_partition_options options = {
            .size = sizeof options, .effort = TSCD_EFFORT_FAST, .imbalance = imbalance};
        tscd_result *serial = NULL;
        assert_ok(tscd_partition(NULL, sample->graph, 5, &options, &serial));
        assert_at_most(info.cut, 1.35 * tscd_result_cut(serial) + 1);
        tscd_result_free(serial);
        free(part);
    }
    for (int32_t i = 0; i < COUNT(samples); i++)
        sample_free(&samples[i]);
}

TEST(weights_shares_and_pins_hold_and_pieces_change_nothing)
{
    sample_t grid = sample_grid(100, 100);
    int64_t *weight = ARRAY(int64_t, grid.n);
    int32_t *terminals = free_terminals(grid.n);
    double load[3] = {0}, total = 0;
    uint64_t seed = 1;
    for (int32_t v = 0; v < grid.n; v++) {
        weight[v] = dice(&seed, 9);
        total += (double)weight[v];
        terminals[v] = dice(&seed, 100) == 0 ? dice(&seed, 3) : TSCD_FREE;
    }
    request_t request = {
        3, {0, terminals, (const double[]){1, 2, 3}, 0.02}, {.vertex_weights = weight}};
    tscd_mpi_info info, in_pieces;
    int32_t *part = divide(&grid, request, &info);
    request.graph.message_bytes = 333;
    int32_t *again = divide(&grid, request, &in_pieces);
    assert_memory_equal(part, again, (size_t)grid.n * sizeof *part);
    assert_true(in_pieces.rounds > info.rounds);
    for (int32_t v = 0; v < grid.n; v++) {
        assert_true(terminals[v] == TSCD_FREE || terminals[v] == part[v]);
        load[part[v]] += (double)weight[v];
    }
    for (int32_t p = 0; p < 3; p++)
        assert_at_most(load[p], 1.02 * total * (p + 1) / 6);
    free(part);
    free(again);
    free(weight);
    free(terminals);
    sample_free(&grid);
}

TEST(communities_match_the_serial_modularity)
{
    sample_t samples[] = {sample_planted(2, 6000, 30, 12, 25), sample_ring_of_cliques(900, 6),
                          star_and_dust(), sample_parse("0 1 2")};
    for (int32_t i = 0; i < COUNT(samples); i++) {
        const sample_t *sample = &samples[i];
        tscd_mpi_info info;
        int32_t *part = divide(sample, (request_t){0}, &info);
        double ours = 0, theirs = 0, *pieces = ARRAY(double, info.k);
        assert_ok(tscd_modularity(NULL, sample->graph, (int32_t)info.k, part, 1, &ours, NULL));
        assert_near(info.modularity, ours, 1e-9);
        assert_ok(tscd_score(NULL, sample->graph, (int32_t)info.k, part, TSCD_MEASURE_PIECES, NULL,
                             pieces));
        for (int64_t p = 0; p < info.k; p++)
            assert_at_least(pieces[p], 1);
        const tscd_detect_options options = {
            .size = sizeof options, .effort = TSCD_EFFORT_FAST, .resolution = 1};
        tscd_result *serial = NULL;
        assert_ok(tscd_detect(NULL, sample->graph, 0, &options, &serial));
        assert_ok(tscd_modularity(NULL, sample->graph, info_of(serial).k, tscd_result_parts(serial),
                                  1, &theirs, NULL));
        assert_at_least(ours, 0.99 * theirs - 1e-9);
        tscd_result_free(serial);
        free(part);
        free(pieces);
        sample_free(&samples[i]);
    }
}

/* Lone vertices, and often edges of weight 0; small enough to be gathered at once, or not. */
static void draw_untidy_graph(shape_t *shape)
{
    shape_add_any(shape, shape->seed % 2 ? 200 : 8000);
    shape_add_cliques(shape, shape_between(shape, 1, 30), 1, 2);
    shape_build(shape, shape_one_in(shape, 4) ? shape_any_weights(shape) : ZERO_WEIGHTS);
}

/* What is reported is so: k is the number of distinct labels, and the cut and the modularity are
 * those of the parts. */
static void communities_are_as_reported(shape_t *shape)
{
    draw_untidy_graph(shape);
    tscd_mpi_info info;
    int32_t *part = divide(&shape->sample, (request_t){0}, &info);
    assert_near(info.modularity, plain_modularity(&shape->sample, part, 1), 1e-9);
    free(part);
}

/* Likewise for balanced parts, where few vertices weigh anything. */
static void parts_are_as_reported(shape_t *shape)
{
    draw_untidy_graph(shape);
    const int32_t k = shape_between(shape, 2, 12), heavy = shape_magnitude(shape, 1, shape->n / 2);
    shape_note(shape, "k %d, %d vertices have a weight", k, heavy);
    int64_t *weight = ARRAY(int64_t, shape->n);
    for (int32_t i = 0; i < heavy; i++)
        weight[(int64_t)i * shape->n / heavy] = 1;
    tscd_mpi_info info;
    free(divide(&shape->sample, (request_t){k, .graph.vertex_weights = weight}, &info));
    assert_int_equal(info.k, k);
    free(weight);
}

TEST(a_graph_that_weighs_nothing_has_no_modularity)
{
    sample_t sample = sample_parse("0-1:0 1-2:0 2-3:0 4-5:0 6");
    tscd_mpi_info info;
    free(divide(&sample, (request_t){0}, &info));
    assert_exactly(info.modularity, 0);
    sample_free(&sample);
}

TEST(one_rank_s_bad_input_is_every_rank_s_error)
{
    sample_t grid = sample_grid(8, 8);
    const slice_t slice = slice_of(&grid);
    const tscd_mpi_graph_options plain = {0};
    tscd_context *context = test_context();
    tscd_mpi_graph *graph = NULL;
    int32_t part[64];
    int64_t *const last = rank == ranks - 1
                              ? &slice.neighbours[slice.offsets[64 - slice.ranges[rank]] - 1]
                              : &(int64_t){0};
    const int64_t right = *last;
    *last = 64;
    assert_fails(spread_slice(context, &slice, plain, &graph), TSCD_ERROR_ARGUMENT,
                 "joins 63 and 64");
    *last = 0;
    assert_fails(spread_slice(context, &slice, plain, &graph), TSCD_ERROR_ARGUMENT,
                 "vertex 63 lists 0,");
    *last = right;
    assert_ok(spread_slice(context, &slice, plain, &graph));
    assert_fails(tscd_mpi_partition(context, graph, 2, NULL, rank == 0 ? NULL : part, NULL),
                 TSCD_ERROR_ARGUMENT, "array of parts");
    if (ranks > 1)
        assert_fails(tscd_mpi_partition(context, graph, 2 + rank, NULL, part, NULL),
                     TSCD_ERROR_ARGUMENT, "differ in k");
    tscd_mpi_graph_free(graph);
    slice_free(&slice);
    sample_free(&grid);
}

TEST(a_failed_allocation_on_one_rank_fails_all_and_leaks_nothing)
{
    sample_t grid = sample_grid(70, 70);
    const slice_t slice = slice_of(&grid);
    int32_t *part = ARRAY(int32_t, grid.n);
    for (int32_t detects = 0; detects < 2; detects++) {
        tscd_status status = TSCD_ERROR_MEMORY;
        for (int64_t at = 1; status != TSCD_OK; at += 1 + at / 3) {
            meter_t meter = {0};
            tscd_context *context = metered_context(&meter);
            meter.fail_at = rank == ranks - 1 ? meter.calls + at : 0;
            tscd_mpi_graph *graph = NULL;
            status = spread_slice(context, &slice, (tscd_mpi_graph_options){0}, &graph);
            if (status == TSCD_OK)
                status = detects ? tscd_mpi_detect(context, graph, 1, part, NULL)
                                 : tscd_mpi_partition(context, graph, 3, NULL, part, NULL);
            assert_true(status == TSCD_ERROR_MEMORY || (status == TSCD_OK && at > 50));
            tscd_mpi_graph_free(graph);
            tscd_context_free(context);
            assert_int_equal(meter.blocks, 0);
        }
    }
    free(part);
    slice_free(&slice);
    sample_free(&grid);
}

int main(int argc, char **argv)
{
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(parts_are_balanced_and_nearly_as_light_as_serial_ones),
        cmocka_unit_test(weights_shares_and_pins_hold_and_pieces_change_nothing),
        cmocka_unit_test(communities_match_the_serial_modularity),
        LAW(communities_are_as_reported, 12),
        LAW(parts_are_as_reported, 8),
        cmocka_unit_test(a_graph_that_weighs_nothing_has_no_modularity),
        cmocka_unit_test(one_rank_s_bad_input_is_every_rank_s_error),
        cmocka_unit_test(a_failed_allocation_on_one_rank_fails_all_and_leaks_nothing),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    MPI_Finalize();
    return failures;
}
