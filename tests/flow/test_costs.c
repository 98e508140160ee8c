/* Costs on vertices: in a flow, in a multiway cut, and in a network that is solved again. */
#include "base/sum.h"
#include "support/support.h"

static double plain_total(const sample_t *sample, int32_t k, const double *costs,
                          const int32_t *part)
{
    double total = 0;
    for (int64_t e = 0; e < sample->m; e++) {
        const int32_t from = part[sample->from[e]], to = part[sample->to[e]];
        total += from < to || (from > to && !sample->directed) ? sample->weight[e] : 0;
    }
    for (int32_t v = 0; v < sample->n; v++)
        total += costs[v * k + part[v]];
    return total;
}

/* The least total of all labellings. Marks each vertex that some best one has outside part 0. */
static double least_total(const sample_t *sample, int32_t k, const double *costs,
                          const int32_t *terminals, bool *outside)
{
    int32_t part[16] = {0};
    double least = HUGE_VAL;
    for (int32_t carry = 0; carry < sample->n;) {
        double total = plain_total(sample, k, costs, part);
        for (int32_t v = 0; terminals && v < sample->n; v++)
            total += terminals[v] != F && terminals[v] != part[v] ? HUGE_VAL : 0;
        for (int32_t v = 0; v < sample->n && total <= least + 1e-9; v++)
            outside[v] = part[v] > 0 || (outside[v] && total > least - 1e-9);
        least = fmin(least, total);
        for (carry = 0; carry < sample->n && ++part[carry] == k; carry++)
            part[carry] = 0;
    }
    return least;
}

/* Multiples of 1 / `divisor` of either sign, and some infinite, but never all of a vertex's. */
static void draw_costs(uint64_t *random, int32_t n, int32_t k, double divisor, double *costs)
{
    for (int32_t v = 0; v < n; v++)
        for (int32_t p = 0, allowed = dice(random, k); p < k; p++)
            costs[v * k + p] =
                p != allowed && dice(random, 9) == 0 ? HUGE_VAL : (dice(random, 41) - 20) / divisor;
}

static const double DIVISORS[] = {1, 10, 3.14159265358979};

TEST(two_parts_are_least_and_smallest)
{
    for (uint64_t seed = 0; seed < 600; seed++) {
        uint64_t random = seed;
        const int32_t n = 1 + dice(&random, 9);
        sample_t sample = sample_random(seed, n, 40, 4, seed % 2);
        double costs[18], total;
        bool outside[9] = {false};
        draw_costs(&random, n, 2, DIVISORS[seed % 3], costs);
        const double least = least_total(&sample, 2, costs, NULL, outside);
        const tscd_maxflow_options options = {sizeof options, 1, 1, costs};
        tscd_result *result;
        tscd_network *network;
        assert_ok(tscd_maxflow(NULL, sample.graph, NULL, &options, &result));
        assert_ok(tscd_network_new(NULL, sample.graph, &network));
        assert_ok(tscd_network_set_costs(NULL, network, n, NULL, costs));
        assert_ok(tscd_network_solve(NULL, network, &total));
        assert_near(total, least, 1e-9);
        assert_near(info_of(result).objective, least, 1e-9);
        assert_exactly(info_of(result).lower_bound, info_of(result).objective);
        int32_t copied[32];
        assert_ok(tscd_network_copy_parts(NULL, network, copied));
        for (int32_t v = 0; v < n && seed % 3 < 2; v++) {
            assert_int_equal(copied[v], outside[v]);
            assert_int_equal(tscd_network_part(network, v), outside[v]);
            assert_int_equal(tscd_result_parts(result)[v], outside[v]);
        }
        int64_t count;
        const tscd_edge *edges = tscd_result_cut_edges(result, &count);
        double cut = 0;
        while (count-- > 0)
            cut += edges[count].weight;
        assert_exactly(tscd_result_cut(result), cut);
        tscd_network_free(network);
        tscd_result_free(result);
        sample_free(&sample);
    }
}

TEST(more_parts_are_bounded_and_exact_on_request)
{
    for (uint64_t seed = 0; seed < 900; seed++) {
        uint64_t random = seed;
        const int32_t n = 1 + dice(&random, 7), k = seed % 10 ? 3 : 1 + dice(&random, 4);
        sample_t sample = sample_random(seed, n, 60, 12, false);
        double costs[28];
        bool outside[7] = {false};
        int32_t *terminals = free_terminals(n);
        draw_costs(&random, n, k, DIVISORS[seed / 3 % 3], costs);
        terminals[0] = seed % 4 == 0 && isfinite(costs[k - 1]) ? k - 1 : F;
        const double least = least_total(&sample, k, costs, terminals, outside);
        const tscd_multiway_options options = {.size = sizeof options,
                                               .exact = seed % 3 == 0,
                                               .no_refine = seed % 3 == 1,
                                               .costs = costs,
                                               .parts = (size_t)k};
        tscd_result *result;
        assert_ok(tscd_multiway(NULL, sample.graph, terminals, &options, &result));
        const tscd_result_info info = info_of(result);
        assert_true(isfinite(info.objective) && (info.optimal || !options.exact));
        assert_true(terminals[0] == F || tscd_result_parts(result)[0] == terminals[0]);
        assert_near(info.objective, plain_total(&sample, k, costs, tscd_result_parts(result)),
                    1e-9);
        assert_at_most(info.lower_bound, least + 1e-9);
        assert_at_most(info.objective, info.optimal ? least + 1e-9 : HUGE_VAL);
        tscd_result_free(result);
        free(terminals);
        sample_free(&sample);
    }
}

TEST(many_labels_reach_every_vertex)
{
    enum {
        SIDE = 24,
        N = SIDE * SIDE,
        K = 96
    };
    sample_t grid = sample_grid(SIDE, SIDE);
    double *costs = ARRAY(double, N *K);
    int32_t *truth = ARRAY(int32_t, N);
    uint64_t random = 1;
    for (int32_t v = 0; v < N; v++) {
        truth[v] = 20 * (v / SIDE / 6) + 7;
        for (int32_t p = 0; p < K; p++)
            costs[v * K + p] =
                (p == truth[v] ? 0.5 : 0) + (p == truth[v] ? 0 : dice(&random, 40) / 10.0);
    }
    const tscd_multiway_options options = {
        .size = sizeof options, .bound_bytes = 1, .costs = costs, .parts = K};
    tscd_result *result;
    assert_ok(tscd_multiway(NULL, grid.graph, NULL, &options, &result));
    assert_at_most(info_of(result).objective, plain_total(&grid, K, costs, truth) + 1e-6);
    tscd_result_free(result);
    free(costs);
    free(truth);
    sample_free(&grid);
}

static void check_against_fresh(const sample_t *sample, tscd_network *network, const double *costs)
{
    tscd_network *fresh;
    double total, fresh_total;
    int32_t *part = ARRAY(int32_t, sample->n);
    assert_ok(tscd_network_solve(NULL, network, &total));
    assert_ok(tscd_network_new(NULL, sample->graph, &fresh));
    assert_ok(tscd_network_set_costs(NULL, fresh, sample->n, NULL, costs));
    assert_ok(tscd_network_solve(NULL, fresh, &fresh_total));
    assert_exactly(total, fresh_total);
    for (int32_t v = 0; v < sample->n; v++)
        assert_int_equal(part[v] = tscd_network_part(network, v), tscd_network_part(fresh, v));
    assert_near(total, plain_total(sample, 2, costs, part), 1e-6);
    tscd_network_free(fresh);
    free(part);
}

TEST(any_changes_end_as_a_fresh_solve_does)
{
    for (uint64_t seed = 0; seed < 60; seed++) {
        uint64_t random = seed;
        sample_t sample = seed % 4 ? sample_random(seed, 90, 4, 9, seed % 2) : sample_grid(3, 70);
        double *costs = ARRAY(double, 2 * sample.n), changes[80];
        int32_t vertices[40];
        tscd_network *network;
        assert_ok(tscd_network_new(NULL, sample.graph, &network));
        for (int32_t round = 0; round < 60; round++) {
            const int32_t count = dice(&random, round % 9 ? 5 : 41);
            draw_costs(&random, count, 2, DIVISORS[seed % 3], changes);
            for (int64_t i = 0; i < count; i++) {
                vertices[i] = dice(&random, sample.n);
                changes[2 * i] = dice(&random, 4) || isinf(changes[2 * i + 1]) ? changes[2 * i]
                                                                               : changes[2 * i + 1];
                memcpy(costs + 2 * (int64_t)vertices[i], changes + 2 * i, 2 * sizeof *costs);
            }
            assert_ok(tscd_network_set_costs(NULL, network, count, vertices, changes));
            if (dice(&random, 4) > 0)
                check_against_fresh(&sample, network, costs);
        }
        tscd_network_free(network);
        free(costs);
        sample_free(&sample);
    }
}

TEST(a_stopped_network_goes_on)
{
    for (int32_t sparse = 1; sparse <= 64; sparse *= 64) {
        sample_t grid = sample_grid(220, 220);
        double *costs = ARRAY(double, 2 * grid.n);
        uint64_t random = 3;
        for (int64_t v = 0; v < grid.n; v += sparse)
            costs[2 * v + dice(&random, 2)] = dice(&random, 3 * sparse);
        tscd_context *context = context_with(1, 0);
        tscd_network *network;
        assert_ok(tscd_network_new(NULL, grid.graph, &network));
        assert_ok(tscd_network_set_costs(NULL, network, grid.n, NULL, costs));
        assert_ok(tscd_context_set_time_limit(context, 1e-9));
        assert_int_equal(tscd_network_solve(context, network, NULL), TSCD_ERROR_STOPPED);
        assert_int_equal(tscd_network_part(network, 0), F);
        for (int32_t i = 1; i < 30; i++) {
            assert_ok(tscd_context_set_time_limit(context, 2e-4 * i));
            const tscd_status status = tscd_network_solve(context, network, NULL);
            assert_true(status == TSCD_OK || status == TSCD_ERROR_STOPPED);
            const int64_t v = dice(&random, grid.n);
            costs[2 * v] = 9;
            assert_ok(
                tscd_network_set_costs(NULL, network, 1, &(int32_t){(int32_t)v}, costs + 2 * v));
        }
        check_against_fresh(&grid, network, costs);
        tscd_network_free(network);
        tscd_context_free(context);
        free(costs);
        sample_free(&grid);
    }
}

TEST(bad_costs_name_the_vertex_and_change_nothing)
{
    tscd_context *context = test_context();
    tscd_graph *graph;
    tscd_network *network;
    tscd_result *result;
    double total;
    assert_ok(tscd_graph_read_memory(NULL, "a b 2\n", 6, NULL, &graph));
    assert_ok(tscd_network_new(NULL, graph, &network));
    const double forbidden[] = {0, HUGE_VAL, HUGE_VAL, 1};
    const tscd_maxflow_options options = {.size = sizeof options, .costs = forbidden};
    assert_fails(tscd_maxflow(context, graph, (int32_t[]){1, F}, &options, &result),
                 TSCD_ERROR_INFEASIBLE, "'a'");
    assert_fails(tscd_maxflow(context, graph, (int32_t[]){F, 2}, &options, &result),
                 TSCD_ERROR_ARGUMENT, "'b'");
    assert_fails(tscd_multiway(context, graph, NULL,
                               &(tscd_multiway_options){.size = sizeof(tscd_multiway_options),
                                                        .costs = forbidden},
                               &result),
                 TSCD_ERROR_ARGUMENT, "number of parts");
    tscd_graph_free(graph);
    assert_ok(tscd_network_set_costs(context, network, 2, NULL, forbidden));
    const double bad[][4] = {
        {7, 7, HUGE_VAL, HUGE_VAL}, {7, 7, NAN, 0}, {7, 7, 0, -HUGE_VAL}, {7, 7, 1e300, 0}};
    for (int32_t i = 0; i < COUNT(bad); i++)
        assert_fails(tscd_network_set_costs(context, network, 2, NULL, bad[i]), TSCD_ERROR_ARGUMENT,
                     "vertex 'b'");
    assert_fails(tscd_network_set_costs(context, network, 1, &(int32_t){2}, forbidden),
                 TSCD_ERROR_ARGUMENT, "vertex");
    assert_fails(tscd_network_solve(context, NULL, &total), TSCD_ERROR_ARGUMENT, "NULL");
    assert_ok(tscd_network_solve(context, network, &total));
    assert_exactly(total, 3);
    assert_int_equal(tscd_network_part(network, 2), F);
    tscd_network_free(network);
}

TEST(a_network_refuses_what_it_would_round_away)
{
    sample_t wide = sample_parse("0-1:1e30 1-2:0.5"), heavy = sample_parse("0-1:1e17 1-2:3");
    tscd_network *network;
    double total;
    assert_fails(tscd_network_new(test_context(), wide.graph, &network), TSCD_ERROR_LIMIT, "0.5");
    assert_ok(tscd_network_new(NULL, heavy.graph, &network));
    assert_fails(tscd_network_set_costs(test_context(), network, 1, NULL, (double[]){0, 0.01}),
                 TSCD_ERROR_LIMIT, "vertex 0");
    assert_ok(tscd_network_set_costs(NULL, network, 3, NULL, (double[]){0, 9, 0, 0, 8, 0}));
    assert_ok(tscd_network_solve(NULL, network, &total));
    assert_exactly(total, 3);
    tscd_network_free(network);
    sample_free(&wide);
    sample_free(&heavy);
}

TEST(infinite_capacities_are_never_cut)
{
    for (uint64_t seed = 0; seed < 400; seed++) {
        uint64_t random = seed;
        sample_t sample = sample_random(seed, 7, 40, 9, seed % 2);
        bool infinite = false, outside[7] = {false};
        for (int64_t e = 0; e < sample.m; e++) {
            sample.weight[e] = dice(&random, 3) ? sample.weight[e] / DIVISORS[seed % 3] : HUGE_VAL;
            infinite = infinite || isinf(sample.weight[e]);
        }
        const tscd_graph_options options = {
            .size = sizeof options, .directed = sample.directed, .infinite = 1};
        const int32_t terminals[] = {0, F, F, F, F, F, 1};
        tscd_graph *graph;
        tscd_result *result;
        assert_ok(tscd_graph_from_edges(NULL, 7, sample.m, sample.from, sample.to, sample.weight,
                                        &options, &graph));
        if (infinite)
            assert_fails(tscd_kcut(test_context(), graph, 2, NULL, &result), TSCD_ERROR_ARGUMENT,
                         "infinite");
        const double least = least_total(&sample, 2, (double[14]){0}, terminals, outside);
        const tscd_status status = tscd_maxflow(
            test_context(), graph, terminals,
            &(tscd_maxflow_options){sizeof(tscd_maxflow_options), 1, 1, NULL}, &result);
        if (isinf(least)) {
            assert_fails(status, TSCD_ERROR_INFEASIBLE, "the flow is infinite");
        } else {
            int64_t count;
            double gain[7] = {0};
            assert_near(tscd_result_cut(result), least, 1e-9);
            for (const tscd_edge *flow = tscd_result_flows(result, &count); count-- > 0; flow++) {
                gain[flow->from] -= flow->weight;
                gain[flow->to] += flow->weight;
            }
            for (int32_t v = 1; v < 7; v++)
                assert_near(gain[v], v == 6 ? least : 0, 1e-9);
        }
        tscd_result_free(result);
        tscd_graph_free(graph);
        sample_free(&sample);
    }
}

TEST(an_exact_sum_forgets_what_was_taken_out)
{
    const double terms[] = {1e300, -0.1, 5e-324, 3, 1e17, -7e-200};
    exact_sum_t sum = {{0}, 0};
    for (int32_t kept = 0; kept < COUNT(terms); kept++) {
        for (int32_t i = 0; i < COUNT(terms); i++)
            sum_add(&sum, terms[i]);
        for (int32_t i = 0; i < COUNT(terms); i++)
            sum_add(&sum, i == kept ? 0 : -terms[i]);
        assert_exactly(sum_value(&sum), terms[kept]);
        sum_add(&sum, -terms[kept]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_parts_are_least_and_smallest),
        cmocka_unit_test(more_parts_are_bounded_and_exact_on_request),
        cmocka_unit_test(many_labels_reach_every_vertex),
        cmocka_unit_test(any_changes_end_as_a_fresh_solve_does),
        cmocka_unit_test(a_stopped_network_goes_on),
        cmocka_unit_test(bad_costs_name_the_vertex_and_change_nothing),
        cmocka_unit_test(a_network_refuses_what_it_would_round_away),
        cmocka_unit_test(infinite_capacities_are_never_cut),
        cmocka_unit_test(an_exact_sum_forgets_what_was_taken_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
