#include "support/support.h"

static bool is_even(const void *user, const int32_t *part, int32_t n, int32_t k)
{
    (void)user;
    int32_t *size = ARRAY(int32_t, k);
    bool even = true;
    for (int32_t v = 0; v < n; v++)
        size[part[v]]++;
    for (int32_t p = 0; p < k; p++)
        even = even && size[p] >= n / k && size[p] <= (n + k - 1) / k;
    free(size);
    return even;
}

static tscd_result *solved(const sample_t *sample, int32_t k, tscd_partition_options options)
{
    tscd_result *result;
    options.size = sizeof options;
    assert_ok(tscd_partition(NULL, sample->graph, k, &options, &result));
    check_result(sample, result, k, options.terminals);
    return result;
}

static double even_cut(const sample_t *sample, int32_t k, tscd_partition_options options)
{
    tscd_result *result = solved(sample, k, options);
    const double cut = tscd_result_cut(result);
    assert_true(is_even(NULL, tscd_result_parts(result), sample->n, k));
    tscd_result_free(result);
    return cut;
}

TEST(small_cases)
{
    const struct {
        const char *graph;
        int32_t k;
        const int32_t *terminals;
        double cut;
    } cases[] = {
        {"0-1 1-2 2-3 3-4", 4, NULL, 3},
        {"0-1:100 1-2 0-2", 3, NULL, 102},
        {"0-1:9 0-2:8 0-3:7 0-4:6 4-5", 2, (int32_t[]){0, F, F, F, F, 1}, 13},
        {"0-2 1-3 4 5 6 7", 4, NULL, 0},
    };
    for (int32_t i = 0; i < COUNT(cases); i++) {
        sample_t sample = sample_parse(cases[i].graph);
        assert_exactly(even_cut(&sample, cases[i].k,
                                (tscd_partition_options){.terminals = cases[i].terminals}),
                       cases[i].cut);
        sample_free(&sample);
    }
}

TEST(pins_that_do_not_fit)
{
    sample_t sample = sample_parse("0-1:9 0-2:8 0-3:7 0-4:6 4-5");
    tscd_partition_options options = {.size = sizeof options,
                                      .terminals = (int32_t[]){0, 0, 0, 0, F, F}};
    tscd_result *result;
    assert_fails(tscd_partition(test_context(), sample.graph, 2, &options, &result),
                 TSCD_ERROR_INFEASIBLE, "4 vertices are pinned");
    options.imbalance = 0.34;
    tscd_result_free(solved(&sample, 2, options));
    options = (tscd_partition_options){.size = sizeof options,
                                       .terminals = (int32_t[]){0, 0, 1, 1, F, F}};
    assert_fails(tscd_partition(test_context(), sample.graph, 5, &options, &result),
                 TSCD_ERROR_INFEASIBLE, "only 2 vertices are free");
    options.imbalance = NAN;
    assert_fails(tscd_partition(test_context(), sample.graph, 2, &options, &result),
                 TSCD_ERROR_ARGUMENT, "imbalance");
    sample_free(&sample);
    sample = sample_parse("0-1 6");
    options = (tscd_partition_options){.size = sizeof options,
                                       .terminals = (int32_t[]){0, 0, 0, 1, 1, 1, F}};
    assert_fails(tscd_partition(test_context(), sample.graph, 3, &options, &result),
                 TSCD_ERROR_INFEASIBLE, "need at least 8 vertices, but the graph has 7");
    sample_free(&sample);
}

/* Min-star's objective is the cut of the graph that has only the terminals' edges. */
TEST(min_star_is_exact)
{
    for (uint64_t seed = 0; seed < 400; seed++) {
        const int32_t k = 2 + (int32_t)(seed % 3), n = k + 2 + (int32_t)(seed % 7);
        sample_t sample = sample_random(seed, n, 30 + (int32_t)(seed % 70), 20, false);
        int32_t *terminals = free_terminals(n);
        for (int32_t v = 0; v < k + (int32_t)(seed % 2); v++)
            terminals[v] = v % k;
        tscd_result *result =
            solved(&sample, k,
                   (tscd_partition_options){.terminals = terminals, .no_refine = 1, .trials = 1});
        assert_true(is_even(NULL, tscd_result_parts(result), n, k));
        for (int64_t i = 0; i < sample.m; i++)
            sample.weight[i] *= terminals[sample.from[i]] != F;
        assert_exactly(plain_cut(&sample, tscd_result_parts(result)),
                       brute_force(&sample, k, terminals, is_even, NULL));
        tscd_result_free(result);
        free(terminals);
        sample_free(&sample);
    }
}

TEST(tiny_graphs_are_cut_about_as_well_as_they_can_be)
{
    int32_t missed = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        const int32_t k = 2 + (int32_t)(seed % 3);
        sample_t sample = sample_random(seed, 6 + (int32_t)(seed % 5), 40, 9, false);
        missed += even_cut(&sample, k, (tscd_partition_options){0}) !=
                  brute_force(&sample, k, NULL, is_even, NULL);
        sample_free(&sample);
    }
    assert_at_most(missed, 2);
}

TEST(sizes_are_exact_for_any_k_and_any_pins)
{
    for (uint64_t seed = 0; seed < 150; seed++) {
        uint64_t random = seed;
        const int32_t n = 50 + dice(&random, 600), k = 1 + dice(&random, seed % 2 ? n : 9);
        sample_t sample = sample_planted(seed, n, 2, 1 + dice(&random, 6), 10);
        for (int64_t i = 0; seed % 3 == 0 && i < sample.m; i += 2)
            sample.from[i] = dice(&random, 3); /* hubs */
        sample_build(&sample, NULL);
        int32_t *terminals = free_terminals(n);
        for (int32_t i = seed % 5 < 2 ? dice(&random, n) : 0; i > 0; i--)
            terminals[i] = i % k;
        even_cut(&sample, k,
                 (tscd_partition_options){.terminals = seed % 5 < 3 ? terminals : NULL,
                                          .effort = TSCD_EFFORT_FAST,
                                          .no_refine = seed % 7 == 0});
        free(terminals);
        sample_free(&sample);
    }
}

TEST(a_grid_is_cut_nearly_straight_at_every_effort)
{
    sample_t grid = sample_grid(48, 48);
    assert_at_most(even_cut(&grid, 4, (tscd_partition_options){.effort = TSCD_EFFORT_FAST}),
                   1.25 * 96);
    assert_at_most(even_cut(&grid, 4, (tscd_partition_options){0}), 1.1 * 96);
    assert_exactly(even_cut(&grid, 4, (tscd_partition_options){.effort = TSCD_EFFORT_STRONG}), 96);
    sample_free(&grid);
}

/* So many parts of such a graph are packed and refined in passes. */
TEST(a_network_in_many_parts)
{
    sample_t sample = sample_planted(1, 6000, 200, 12, 20);
    int32_t *terminals = free_terminals(sample.n), *truth = ARRAY(int32_t, sample.n);
    for (int32_t v = 0; v < sample.n; v++) {
        truth[v] = v % 200;
        terminals[v] = v < 50 ? 199 - v : F;
    }
    for (int32_t effort = 0; effort < 3; effort++)
        assert_at_most(even_cut(&sample, 200,
                                (tscd_partition_options){.effort = effort,
                                                         .terminals = effort ? NULL : terminals}),
                       1.1 * plain_cut(&sample, truth));
    free(terminals);
    free(truth);
    sample_free(&sample);
}

TEST(slack_is_used_and_not_exceeded)
{
    sample_t sample = sample_parse("0-1 1-2 2-3 3-4 4-5 5-0 6-7 7-8 8-9 9-6");
    tscd_result *result = solved(&sample, 2, (tscd_partition_options){.imbalance = 0.2});
    check_parts(result, "0000001111");
    assert_near(info_of(result).imbalance, 0.2, 1e-12);
    tscd_result_free(result);
    assert_true(even_cut(&sample, 2, (tscd_partition_options){.imbalance = 0.19}) > 0);
    sample_free(&sample);
}

TEST(vertex_weights_are_balanced)
{
    sample_t path = sample_parse("0-1 1-2 2-3 3-4 4-5");
    const double weights[][6] = {{5, 5, 3, 3, 2, 2},
                                 {0.5, 0.1, 0.1, 0.1, 0.1, 0.1},
                                 {30, 1, 1, 1, 1, 6},
                                 {0, 0, 0, 0, 0, 4}};
    const double imbalance[] = {0, 0, 0.5, 1};
    for (int32_t i = 0; i < COUNT(weights); i++) {
        sample_build(&path, weights[i]);
        tscd_result *result = solved(&path, 2, (tscd_partition_options){0});
        assert_near(info_of(result).imbalance, imbalance[i], 1e-12);
        tscd_result_free(result);
    }
    sample_free(&path);
    sample_t grid = sample_grid(40, 40);
    double *uneven = ARRAY(double, grid.n);
    uint64_t random = 1;
    for (int32_t v = 0; v < grid.n; v++)
        uneven[v] = (1 + dice(&random, 1000)) / 7.0;
    sample_build(&grid, uneven);
    for (int32_t no_refine = 0; no_refine < 2; no_refine++) {
        tscd_result *result = solved(&grid, 6, (tscd_partition_options){.no_refine = no_refine});
        assert_at_most(info_of(result).imbalance, 2e-4);
        assert_true(no_refine || tscd_result_cut(result) < 170);
        tscd_result_free(result);
    }
    free(uneven);
    sample_free(&grid);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_cases),
        cmocka_unit_test(pins_that_do_not_fit),
        cmocka_unit_test(min_star_is_exact),
        cmocka_unit_test(tiny_graphs_are_cut_about_as_well_as_they_can_be),
        cmocka_unit_test(sizes_are_exact_for_any_k_and_any_pins),
        cmocka_unit_test(a_grid_is_cut_nearly_straight_at_every_effort),
        cmocka_unit_test(a_network_in_many_parts),
        cmocka_unit_test(slack_is_used_and_not_exceeded),
        cmocka_unit_test(vertex_weights_are_balanced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
