#include "support/support.h"

static tscd_result *solved(const sample_t *sample, int32_t k, const int32_t *terminals,
                           tscd_multiway_options options)
{
    tscd_result *result;
    options.size = sizeof options;
    assert_ok(tscd_multiway(NULL, sample->graph, terminals, &options, &result));
    check_result(sample, result, k, terminals);
    return result;
}

/* Returns whether the default effort left a gap. */
static bool check_against_brute_force(const sample_t *sample, int32_t k, const int32_t *terminals)
{
    const double least = brute_force(sample, k, terminals, NULL, NULL), slack = 1e-11 * least;
    const tscd_multiway_options options[] = {
        {.no_refine = 1}, {.bound_bytes = 1}, {.effort = TSCD_EFFORT_FAST}, {0}, {.exact = 1}};
    double ceiling = (2 - 2.0 / k) * least;
    bool gap = false;
    for (int32_t i = 0; i < COUNT(options); i++) {
        tscd_result *result = solved(sample, k, terminals, options[i]);
        const tscd_result_info info = info_of(result);
        assert_at_most(tscd_result_cut(result), (info.optimal ? least : ceiling) + slack);
        assert_at_most(info.lower_bound, least + (info.optimal ? slack : 0));
        assert_at_least(info.lower_bound, least / 2 - slack);
        assert_true(info.optimal || !options[i].exact);
        ceiling = i == 0 ? tscd_result_cut(result) : ceiling;
        gap = gap || (i == 3 && !info.optimal);
        tscd_result_free(result);
    }
    return gap;
}

TEST(a_star_follows_its_heaviest_edge)
{
    sample_t sample = sample_parse("0-3:2 1-3:3 2-3:4");
    tscd_result *result = solved(&sample, 3, (int32_t[]){0, 1, 2, F}, (tscd_multiway_options){0});
    check_parts(result, "0122");
    assert_exactly(info_of(result).lower_bound, 5);
    assert_true(info_of(result).optimal);
    tscd_result_free(result);
    sample_free(&sample);
}

TEST(cuts_and_bounds_enclose_the_optimum)
{
    for (uint64_t seed = 0; seed < 300; seed++) {
        const int32_t k = 2 + (int32_t)(seed % 3), n = k + 4 + (int32_t)(seed % 4);
        sample_t sample = sample_random(seed, n, 30 + (int32_t)(seed % 50), 9, false);
        for (int64_t i = 0; i < sample.m; i++)
            sample.weight[i] *= (sample.from[i] < k ? 2 : 1) / (seed % 5 ? 1 : 7e9);
        sample_build(&sample, NULL);
        int32_t *terminals = free_terminals(n);
        for (int32_t v = 0; v < k + (int32_t)(seed % 2); v++)
            terminals[v] = v % k;
        check_against_brute_force(&sample, k, terminals);
        free(terminals);
        sample_free(&sample);
    }
}

/* A vertex for each pair of terminals, joined to those two and to the pairs that share one: the
 * family on which the linear relaxation is known to fall short. */
static sample_t pairs_graph(uint64_t seed, int32_t k)
{
    sample_t sample = sample_new(k, (int64_t)k * k * k * k);
    int32_t mask[256];
    for (int32_t a = 0; a < k; a++)
        for (int32_t b = 0; b < a; b++) {
            const int32_t v = sample.n++;
            mask[v] = 1 << a | 1 << b;
            sample_add(&sample, a, v, 200 * (k - 2) + dice(&seed, 20));
            sample_add(&sample, b, v, 200 * (k - 2) + dice(&seed, 20));
            for (int32_t u = k; u < v; u++)
                if (mask[u] & mask[v])
                    sample_add(&sample, u, v, 100 + dice(&seed, 20));
        }
    sample_build(&sample, NULL);
    return sample;
}

TEST(branching_closes_a_gap_in_the_relaxation)
{
    int32_t gaps = 0;
    for (uint64_t seed = 0; seed < 40; seed++) {
        const int32_t k = 3 + (int32_t)(seed % 2),
                      terminals[] = {0, 1, 2, k > 3 ? 3 : F, F, F, F, F, F, F};
        sample_t sample = pairs_graph(seed, k);
        gaps += check_against_brute_force(&sample, k, terminals);
        sample_free(&sample);
    }
    assert_true(gaps >= 20);
}

TEST(an_exact_search_that_is_stopped_keeps_its_cut_and_bound)
{
    enum {
        K = 16
    };
    sample_t sample = pairs_graph(1, K);
    int32_t *terminals = free_terminals(sample.n);
    for (int32_t v = 0; v < K; v++)
        terminals[v] = v;
    tscd_context *context = context_with(1, 0);
    assert_ok(tscd_context_set_time_limit(context, 0.3));
    tscd_result *result;
    assert_ok(tscd_multiway(
        context, sample.graph, terminals,
        &(tscd_multiway_options){.size = sizeof(tscd_multiway_options), .exact = 1}, &result));
    check_result(&sample, result, K, terminals);
    assert_true(info_of(result).stopped && !info_of(result).optimal);
    assert_at_least(info_of(result).lower_bound, tscd_result_cut(result) / 2);
    tscd_result_free(result);
    tscd_context_free(context);
    free(terminals);
    sample_free(&sample);
}

TEST(bad_terminals)
{
    sample_t sample = sample_parse("0-1 1-2 2-3");
    tscd_result *result;
    const tscd_multiway_options both = {.size = sizeof both, .exact = 1, .no_refine = 1};
    assert_fails(tscd_multiway(test_context(), sample.graph, NULL, NULL, &result),
                 TSCD_ERROR_ARGUMENT, "needs terminals");
    assert_fails(
        tscd_multiway(test_context(), sample.graph, (int32_t[]){0, F, F, 2}, NULL, &result),
        TSCD_ERROR_ARGUMENT, "part 1 has none");
    assert_fails(
        tscd_multiway(test_context(), sample.graph, (int32_t[]){0, F, F, 1}, &both, &result),
        TSCD_ERROR_ARGUMENT, "contradict");
    sample_free(&sample);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_star_follows_its_heaviest_edge),
        cmocka_unit_test(cuts_and_bounds_enclose_the_optimum),
        cmocka_unit_test(branching_closes_a_gap_in_the_relaxation),
        cmocka_unit_test(an_exact_search_that_is_stopped_keeps_its_cut_and_bound),
        cmocka_unit_test(bad_terminals),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
