/* The library as a guest: failing allocators, stopping, NULL, and structs of other releases. */
#include "support/puzzles.h"

typedef tscd_status (*attempt_t)(tscd_context *context, const void *data);

/* `attempt` frees what it makes. Past the first few hundred, allocations are failed in strides. */
static void fail_each_allocation(attempt_t attempt, const void *data, int32_t threads)
{
    meter_t meter = {0};
    tscd_context *context = metered_context(&meter);
    assert_ok(tscd_context_set_threads(context, threads));
    meter.calls = 0;
    assert_ok(attempt(context, data));
    const int64_t calls = meter.calls;
    assert_true(calls > 0);
    for (int64_t nth = 1; nth <= calls; nth += threads > 1 ? 1 + calls / 40 : 1 + nth / 600) {
        meter.calls = 0;
        meter.fail_at = nth;
        assert_int_equal(attempt(context, data), TSCD_ERROR_MEMORY);
        assert_holds(tscd_context_error(context), "out of memory");
        assert_int_equal(meter.blocks, 1);
    }
    tscd_context_free(context);
    assert_int_equal(meter.blocks, 0);
}

static tscd_status try_solving(tscd_context *context, const void *data)
{
    tscd_result *result;
    const tscd_status status = solve(context, data, &result);
    assert_true((status == TSCD_OK) == (result != NULL));
    tscd_result_free(result);
    return status;
}

TEST(algorithms_survive_any_failed_allocation)
{
    sample_t sample = sample_planted(2, 24, 3, 4, 30);
    for (const algorithm_t *algorithm = ALGORITHMS; algorithm->name; algorithm++) {
        const exercise_t problem = exercise_for(algorithm, &sample, 3, true);
        fail_each_allocation(try_solving, &problem, 1);
        fail_each_allocation(try_solving, &problem, 2);
        free(problem.terminals);
    }
    sample_free(&sample);
}

static tscd_status try_choosing(tscd_context *context, const void *data)
{
    const tscd_detect_options options = {.size = sizeof options, .effort = TSCD_EFFORT_FAST};
    tscd_result *result;
    const tscd_status status = tscd_detect(context, data, 0, &options, &result);
    tscd_result_free(result);
    return status;
}

TEST(a_consensus_at_a_chosen_k_survives_any_failed_allocation_or_stop)
{
    sample_t sample = sample_planted(2, 36, 3, 6, 10), large = sample_planted(2, 9000, 9, 10, 35);
    fail_each_allocation(try_choosing, sample.graph, 1);
    fail_each_allocation(try_choosing, sample.graph, 2);
    for (int32_t i = 0; i < 16; i++) {
        tscd_context *context = context_with(1 + i % 3, 0);
        tscd_result *result;
        assert_ok(tscd_context_set_time_limit(context, 1e-4 * pow(3, i % 8)));
        assert_ok(tscd_detect(context, large.graph, i < 8 ? 0 : 9, NULL, &result));
        check_result(&large, result, info_of(result).k, NULL);
        assert_true(tscd_result_confidence(result)[0] >= 0);
        tscd_result_free(result);
        tscd_context_free(context);
    }
    sample_free(&sample);
    sample_free(&large);
}

static tscd_status try_puzzle(tscd_context *context, const void *data)
{
    const puzzle_t *puzzle = data;
    const tscd_partition_options options = {
        .size = sizeof options, .trials = 1, .constraints = &puzzle->rules};
    tscd_result *result;
    const tscd_status status =
        tscd_partition(context, puzzle->sample.graph, puzzle->k, &options, &result);
    assert_true((status == TSCD_OK) == (result != NULL));
    tscd_result_free(result);
    return status;
}

TEST(constraints_survive_any_failed_allocation)
{
    for (uint64_t seed = 0; seed < 12; seed++) {
        puzzle_t puzzle;
        puzzle_draw(&puzzle, seed, seed % 4 ? 18 : 7, 2, 0, true);
        puzzle.rules.connected = (int32_t)(seed % 2);
        fail_each_allocation(try_puzzle, &puzzle, 1);
        puzzle_free(&puzzle);
    }
}

static tscd_status try_reading(tscd_context *context, const void *data)
{
    tscd_graph *graph;
    tscd_table *parts = NULL, *links = NULL;
    write_file("graph", data);
    tscd_status status = tscd_graph_read(
        context, "graph", &(tscd_read_options){.size = sizeof(tscd_read_options), .nodes = "nodes"},
        &graph);
    assert_true((status == TSCD_OK) == (graph != NULL));
    status = status ? status : tscd_table_read(context, graph, "pairs", TSCD_TABLE_PARTS, &parts);
    status = status ? status : tscd_table_read(context, graph, "pairs", TSCD_TABLE_LINKS, &links);
    tscd_graph_free(graph);
    tscd_table_free(parts);
    tscd_table_free(links);
    return status;
}

TEST(readers_survive_any_failed_allocation)
{
    const char *const files[] = {"source;target;weight\n1;2;0,5\n2;\xE9;1\n2;2;1\n",
                                 "3 2 11\n1 2 5\n2 1 5 3 1\n3 2 1\n",
                                 "p max 2 1\nn 1 s\nn 2 t\na 1 2 3\n",
                                 "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 3\n",
                                 "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 label \"&amp;\" "
                                 "] edge [ source 1 target 2 ] ]",
                                 "<graphml><graph><node id='1'/><node id='2'/><edge source='1' "
                                 "target='2'/></graph></graphml>",
                                 "*Vertices 3\n3 \"c\"\n*Arcs\n1 2\n*Edges\n2 3 4\n"};
    write_file("pairs", "1 2\n");
    write_file("nodes", "name,load\n1,2\nnew,3\n");
    for (int32_t i = 0; i < COUNT(files); i++)
        fail_each_allocation(try_reading, files[i], 1);
}

static tscd_status try_the_rest(tscd_context *context, const void *data)
{
    const tscd_generate_options options = {.size = sizeof options,
                                           .model = *(const int32_t *)data,
                                           .vertices = 90,
                                           .degree = 5,
                                           .mixing = 0.2};
    const tscd_graph_options weighed = {.size = sizeof weighed,
                                        .vertex_weights = (const double[]){1, 2, 3, 4},
                                        .directed = 1,
                                        .weights_per_vertex = 2};
    tscd_graph *graph, *edges = NULL, *csr = NULL;
    tscd_result *truth;
    tscd_graph_info info = {.size = sizeof info};
    tscd_agreement agreement = {.size = sizeof agreement};
    double total;
    tscd_status status = tscd_generate(context, &options, &graph, &truth);
    const int32_t *part = tscd_result_parts(truth), ends[] = {1, 0};
    status = status ? status : tscd_graph_describe(context, graph, &info);
    status = status ? status
                    : tscd_score(context, graph, 90, part, TSCD_MEASURE_AVERAGE_ODF, &total, NULL);
    status = status ? status : tscd_compare(context, 89, part, part + 1, &agreement);
    status = status ? status
                    : tscd_graph_from_edges(context, 2, 1, ends, ends + 1, (double[]){2}, &weighed,
                                            &edges);
    status = status ? status
                    : tscd_graph_from_csr(context, 2, (int64_t[]){0, 1, 2}, ends, NULL, NULL, &csr);
    tscd_result_free(truth);
    tscd_graph_free(graph);
    tscd_graph_free(edges);
    tscd_graph_free(csr);
    return status;
}

TEST(the_other_functions_survive_any_failed_allocation)
{
    fail_each_allocation(try_the_rest, &(int32_t){TSCD_MODEL_PLANTED}, 1);
    fail_each_allocation(try_the_rest, &(int32_t){TSCD_MODEL_LFR}, 1);
}

static int32_t stop_now(void *user, double done)
{
    (void)done;
    ++*(int32_t *)user;
    return 1;
}

/* A stopped search has a valid result. Only a flow, or a search that must find a feasible answer,
 * may have none. */
static void check_stopped(tscd_context *context, const exercise_t *problem)
{
    tscd_result *result;
    const tscd_status status = solve(context, problem, &result);
    if (status == TSCD_OK) {
        check_result(problem->sample, result, problem->k, problem->terminals);
        assert_true(info_of(result).stopped || !problem->algorithm->searches);
    } else {
        assert_int_equal(status, TSCD_ERROR_STOPPED);
        assert_true(strstr(problem->algorithm->name, "maxflow") ||
                    strstr(problem->algorithm->name, "contract"));
    }
    tscd_result_free(result);
}

TEST(searches_without_end_stop_at_any_moment_with_a_valid_result)
{
    sample_t sample = sample_planted(5, 6000, 5, 10, 30);
    for (const algorithm_t *algorithm = ALGORITHMS; algorithm->name; algorithm++) {
        exercise_t problem = exercise_for(algorithm, &sample, 5, true);
        problem.trials = INT32_MAX;
        meter_t meter = {0};
        tscd_context *context = metered_context(&meter);
        for (int32_t i = 0; i < 7; i++) {
            assert_ok(tscd_context_set_threads(context, 1 + i % 2));
            assert_ok(tscd_context_set_time_limit(context, 1e-4 * pow(3, i)));
            check_stopped(context, &problem);
        }
        int32_t asked = 0;
        assert_ok(tscd_context_set_time_limit(context, 0));
        assert_ok(tscd_context_set_progress(context, stop_now, &asked));
        check_stopped(context, &problem);
        assert_int_equal(asked, 1);
        assert_int_equal(meter.blocks, 1);
        tscd_context_free(context);
        free(problem.terminals);
    }
    sample_free(&sample);
}

TEST(reading_and_generating_can_be_cancelled)
{
    enum {
        LINES = 200000
    };
    char *text = ARRAY(char, 4 * LINES);
    for (size_t i = 0; i < 4 * (size_t)LINES; i++)
        text[i] = "1 2\n"[i % 4];
    int32_t asked = 0;
    tscd_context *context = context_with(1, 0);
    tscd_graph *graph;
    assert_ok(tscd_context_set_progress(context, stop_now, &asked));
    assert_int_equal(tscd_graph_read_memory(context, text, strlen(text), NULL, &graph),
                     TSCD_ERROR_STOPPED);
    assert_int_equal(tscd_generate(context,
                                   &(tscd_generate_options){.size = sizeof(tscd_generate_options),
                                                            .vertices = LINES},
                                   &graph, NULL),
                     TSCD_ERROR_STOPPED);
    assert_null(graph);
    tscd_context_free(context);
    free(text);
}

TEST(null_is_refused_or_harmless)
{
    tscd_context *const context = test_context();
    sample_t sample = sample_parse("0-1");
    const int32_t sides[] = {0, 1};
    tscd_result *result;
    tscd_graph *graph;
    tscd_table *table;
    for (const algorithm_t *algorithm = ALGORITHMS; algorithm->name; algorithm++) {
        assert_fails(algorithm->call(context, NULL, 2, sides, NULL, &result), TSCD_ERROR_ARGUMENT,
                     "the graph is NULL");
        assert_fails(algorithm->call(context, sample.graph, 2, sides, NULL, NULL),
                     TSCD_ERROR_ARGUMENT, "result is NULL");
    }
    const tscd_status refused[] = {
        tscd_context_new(NULL, NULL),
        tscd_context_set_threads(NULL, 1),
        tscd_context_set_seed(NULL, 1),
        tscd_context_set_time_limit(NULL, 1),
        tscd_context_set_progress(NULL, NULL, NULL),
        tscd_graph_from_edges(NULL, 2, 1, NULL, sides, NULL, NULL, &graph),
        tscd_graph_from_edges(NULL, 2, 1, sides, sides, NULL, NULL, NULL),
        tscd_graph_from_csr(NULL, 2, NULL, sides, NULL, NULL, &graph),
        tscd_graph_from_csr(NULL, 1, (int64_t[]){0, 1}, NULL, NULL, NULL, &graph),
        tscd_graph_copy_edges(NULL, NULL, NULL),
        tscd_graph_copy_edges(NULL, sample.graph, NULL),
        tscd_graph_describe(NULL, NULL, NULL),
        tscd_graph_describe(NULL, sample.graph, NULL),
        tscd_graph_read(NULL, NULL, NULL, &graph),
        tscd_graph_read_stream(NULL, NULL, NULL, &graph),
        tscd_graph_read_memory(NULL, NULL, 1, NULL, &graph),
        tscd_graph_read_memory(NULL, "a b", 3, NULL, NULL),
        tscd_table_read(NULL, NULL, "pairs", 0, &table),
        tscd_table_read(NULL, sample.graph, NULL, 0, &table),
        tscd_table_read_stream(NULL, sample.graph, NULL, 0, NULL),
        tscd_result_describe(NULL, NULL, NULL),
        tscd_maxflow(NULL, sample.graph, NULL, NULL, &result),
        tscd_multiway(NULL, sample.graph, NULL, NULL, &result),
        tscd_generate(NULL, NULL, NULL, &result),
        tscd_score(NULL, NULL, 2, sides, 0, NULL, NULL),
        tscd_score(NULL, sample.graph, 2, NULL, 0, NULL, NULL),
        tscd_compare(NULL, 2, sides, NULL, NULL),
        tscd_compare(NULL, 2, sides, sides, NULL)};
    for (int32_t i = 0; i < COUNT(refused); i++)
        assert_int_equal(refused[i], TSCD_ERROR_ARGUMENT);
    int64_t count = 1;
    assert_false(tscd_graph_vertices(NULL) || tscd_graph_edges(NULL) || tscd_graph_name(NULL, 0) ||
                 tscd_table_values(NULL, &count) || count || tscd_table_label(NULL, 0));
    assert_false(tscd_result_parts(NULL) || tscd_result_sizes(NULL) || tscd_result_cut(NULL) != 0 ||
                 tscd_result_flows(NULL, NULL) || tscd_result_cut_edges(NULL, NULL));
    assert_int_equal(tscd_graph_find(sample.graph, NULL), -1);
    assert_string_equal(tscd_context_error(NULL), "");
    tscd_context_free(NULL);
    sample_free(&sample);
}

TEST(sizes_that_would_overflow_are_refused)
{
    const int32_t end = 0;
    tscd_graph *graph;
    assert_fails(
        tscd_graph_from_edges(test_context(), INT32_MAX, 0, NULL, NULL, NULL, NULL, &graph),
        TSCD_ERROR_ARGUMENT, "number of vertices");
    assert_fails(
        tscd_graph_from_edges(test_context(), 1, INT64_MAX, &end, &end, NULL, NULL, &graph),
        TSCD_ERROR_LIMIT, "too large");
    assert_fails(
        tscd_graph_from_csr(test_context(), 1, (int64_t[]){0, INT64_MAX}, &end, NULL, NULL, &graph),
        TSCD_ERROR_LIMIT, "too large");
    assert_fails(tscd_graph_read_memory(test_context(), "a b 1e308\nb c 1e308", 19, NULL, &graph),
                 TSCD_ERROR_LIMIT, "add up");
    assert_fails(tscd_graph_read_memory(test_context(), "a b", SIZE_MAX, NULL, &graph),
                 TSCD_ERROR_LIMIT, "too large");
}

TEST(options_of_older_and_newer_releases)
{
    sample_t sample = sample_planted(2, 30, 2, 4, 20);
    int32_t *terminals = free_terminals(sample.n);
    terminals[0] = 0;
    terminals[1] = 1;
    for (const algorithm_t *algorithm = ALGORITHMS; algorithm->name; algorithm++) {
        const size_t size = *(const size_t *)algorithm->options,
                     sizes[] = {sizeof size, size, size + 16};
        tscd_result *expected, *result;
        assert_ok(algorithm->call(NULL, sample.graph, 2, terminals, NULL, &expected));
        for (int32_t i = 0; i < COUNT(sizes); i++) {
            size_t *options =
                calloc(1, sizes[i]); /* no longer, so that a sanitizer sees any excess */
            *options = sizes[i];
            assert_ok(algorithm->call(NULL, sample.graph, 2, terminals, options, &result));
            check_same(sample.n, expected, result);
            tscd_result_free(result);
            if (sizes[i] > size) {
                ((char *)options)[size + 3] = 1;
                assert_fails(
                    algorithm->call(test_context(), sample.graph, 2, terminals, options, &result),
                    TSCD_ERROR_ARGUMENT, "newer library");
            }
            *options = 0;
            assert_fails(
                algorithm->call(test_context(), sample.graph, 2, terminals, options, &result),
                TSCD_ERROR_ARGUMENT, "`size`");
            free(options);
        }
        tscd_result_free(expected);
    }
    free(terminals);
    sample_free(&sample);
}

TEST(structs_to_fill_of_older_and_newer_releases)
{
    sample_t sample = sample_parse("0-1:3");
    struct {
        tscd_graph_info info;
        int64_t later;
    } newer = {{.size = sizeof newer}, 7};
    tscd_graph_info older = {.size = offsetof(tscd_graph_info, loops), .loops = 7};
    assert_ok(tscd_graph_describe(NULL, sample.graph, &newer.info));
    assert_ok(tscd_graph_describe(NULL, sample.graph, &older));
    assert_true(newer.info.size == sizeof newer && newer.info.components == 1 && newer.later == 0);
    assert_true(older.total_weight == 3 && older.loops == 7);
    sample_free(&sample);
}

static tscd_status try_costs(tscd_context *context, const void *data)
{
    static const double costs[] = {0, 3, 1, 1, HUGE_VAL, 0, 2, 1, 0.5};
    const tscd_maxflow_options two = {sizeof two, 1, 1, costs};
    const tscd_multiway_options three = {.size = sizeof three, .costs = costs, .parts = 3};
    tscd_network *network;
    tscd_table *table = NULL;
    tscd_result *flow = NULL, *labels = NULL;
    tscd_status status = tscd_network_new(context, data, &network);
    assert_true((status == TSCD_OK) == (network != NULL));
    status = status ? status : tscd_network_set_costs(context, network, 3, NULL, costs);
    status = status ? status : tscd_network_solve(context, network, NULL);
    status = status ? status : tscd_maxflow(context, data, NULL, &two, &flow);
    status = status ? status : tscd_multiway(context, data, NULL, &three, &labels);
    status = status ? status
                    : tscd_table_read_memory(context, data, "id x y\na 1 2\n", 13, TSCD_TABLE_COSTS,
                                             &table);
    tscd_network_free(network);
    tscd_table_free(table);
    tscd_result_free(flow);
    tscd_result_free(labels);
    return status;
}

TEST(costs_survive_any_failed_allocation)
{
    tscd_graph *graph;
    assert_ok(tscd_graph_read_memory(NULL, "a b\nb c\n", 8, NULL, &graph));
    fail_each_allocation(try_costs, graph, 1);
    tscd_graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(algorithms_survive_any_failed_allocation),
        cmocka_unit_test(constraints_survive_any_failed_allocation),
        cmocka_unit_test(a_consensus_at_a_chosen_k_survives_any_failed_allocation_or_stop),
        cmocka_unit_test(readers_survive_any_failed_allocation),
        cmocka_unit_test(the_other_functions_survive_any_failed_allocation),
        cmocka_unit_test(searches_without_end_stop_at_any_moment_with_a_valid_result),
        cmocka_unit_test(reading_and_generating_can_be_cancelled),
        cmocka_unit_test(null_is_refused_or_harmless),
        cmocka_unit_test(sizes_that_would_overflow_are_refused),
        cmocka_unit_test(options_of_older_and_newer_releases),
        cmocka_unit_test(structs_to_fill_of_older_and_newer_releases),
        cmocka_unit_test(costs_survive_any_failed_allocation),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
