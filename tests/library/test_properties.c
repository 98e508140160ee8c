/* What holds for every algorithm on every graph. */
#include "support/support.h"

static void check_sizes(const exercise_t *problem, const tscd_result *result)
{
    if (!strstr(problem->algorithm->name, "partition") ||
        strstr(problem->algorithm->name, "imbalance"))
        return;
    for (int32_t p = 0, n = problem->sample->n, k = problem->k; p < k; p++)
        assert_in_range(tscd_result_sizes(result)[p], n / k, (n + k - 1) / k);
}

static void check_all(const sample_t *sample, int32_t k, uint64_t seed)
{
    tscd_context *one = context_with(1, seed), *two = context_with(2, seed);
    for (const algorithm_t *algorithm = ALGORITHMS; algorithm->name; algorithm++) {
        exercise_t problem = exercise_for(algorithm, sample, k, seed % 2);
        tscd_result *result, *again;
        problem.trials *=
            strstr(algorithm->name, "detect") == NULL || seed % 4 < 2; /* or their consensus */
        if (problem.k <= sample->n) {
            if (solve(one, &problem, &result) != TSCD_OK)
                fail_msg("%s, n %d, k %d: %s", algorithm->name, sample->n, k,
                         tscd_context_error(one));
            check_result(sample, result, problem.k, problem.terminals);
            check_sizes(&problem, result);
            assert_false(info_of(result).stopped || isnan(info_of(result).objective));
            assert_ok(solve(two, &problem, &again));
            check_same(sample->n, result, again);
            tscd_result_free(result);
            tscd_result_free(again);
        }
        free(problem.terminals);
    }
    tscd_context_free(one);
    tscd_context_free(two);
}

TEST(degenerate_graphs_for_every_k)
{
    const char *const graphs[] = {"0",
                                  "1",
                                  "5",
                                  "0-1",
                                  "0-1 0-2 0-3 0-4 0-5",
                                  "0-1 1-2 2-3 3-4 4-5",
                                  "0-1:0 1-2:0 2-3:0 0-3:0",
                                  "0-1:0 1-2 2-3:0 3-4",
                                  "0-1 2-3 4-5 6",
                                  "0-0 1-1 1-2",
                                  "0-1:1e-300 1-2:1e-300 2-3:1e290 3-4:5e-324"};
    for (int32_t i = 0; i < COUNT(graphs); i++) {
        sample_t sample = sample_parse(graphs[i]);
        for (int32_t k = 1; k <= sample.n; k++) {
            for (uint64_t seed = 0; seed < 4; seed++)
                check_all(&sample, k, seed);
        }
        sample_free(&sample);
    }
}

TEST(seeded_random_graphs)
{
    const double units[] = {1, 1e-12, 1e18, 0.1};
    for (uint64_t seed = 0, luck = 1; seed < 80; seed++) {
        const int32_t n = 2 + dice(&luck, seed % 8 ? 40 : 200);
        sample_t sample =
            sample_random(seed, n, 1 + dice(&luck, 1 + 600 / n), 1 + dice(&luck, 2) * 9, false);
        const double unit = units[dice(&luck, COUNT(units))];
        for (int64_t i = 0; i < sample.m; i++)
            sample.weight[i] *= seed % 5 == 0 && i % 3 == 0 ? (double)(i % 2) : unit;
        sample_build(&sample, NULL);
        check_all(&sample, 1 + dice(&luck, seed % 3 && n > 6 ? 6 : n), seed);
        sample_free(&sample);
    }
}

/* Running sums of such weights cancel to nonsense, even below zero, and loops must still end. */
TEST(weights_forty_orders_of_magnitude_apart)
{
    for (uint64_t seed = 0, luck = 1; seed < 100; seed++) {
        sample_t sample = sample_random(seed, 24, 12, 1, false);
        for (int64_t i = 0; i < sample.m; i++)
            sample.weight[i] = pow(10, dice(&luck, 40) - 20);
        sample_build(&sample, NULL);
        check_all(&sample, 3 + dice(&luck, 8), seed);
        sample_free(&sample);
    }
}

/* A hub that is handled once for each leaf would take quadratic time and memory. */
TEST(a_large_star)
{
    sample_t sample = sample_new(40000, 40000);
    for (int32_t v = 1; v < sample.n; v++)
        sample_add(&sample, 0, v, 1);
    sample_build(&sample, NULL);
    for (const algorithm_t *algorithm = ALGORITHMS; algorithm->name; algorithm++) {
        const bool many = strstr(algorithm->name, "partition .effort = TSCD_EFFORT_DEFAULT");
        exercise_t problem = exercise_for(algorithm, &sample, many ? 100 : 3, false);
        meter_t meter = {0};
        tscd_context *context = metered_context(&meter);
        tscd_result *result;
        problem.trials = 1;
        assert_ok(solve(context, &problem, &result));
        check_result(&sample, result, problem.k, problem.terminals);
        check_sizes(&problem, result);
        assert_at_most((double)meter.peak / sample.n, 1000);
        tscd_result_free(result);
        tscd_context_free(context);
        free(problem.terminals);
    }
    sample_free(&sample);
}

TEST(no_vertices_or_too_many_parts)
{
    sample_t empty = sample_parse(""), path = sample_parse("0-1 1-2");
    for (const algorithm_t *algorithm = ALGORITHMS; algorithm->name; algorithm++) {
        exercise_t none = exercise_for(algorithm, &empty, 1, false),
                   many = exercise_for(algorithm, &path, 2, false);
        tscd_result *result = (tscd_result *)&result;
        assert_int_equal(solve(NULL, &none, &result), TSCD_ERROR_ARGUMENT);
        assert_null(result);
        if (algorithm->searches || algorithm->needs == NO_TERMINALS) {
            many.k = 4;
            assert_fails(solve(test_context(), &many, &result), TSCD_ERROR_ARGUMENT,
                         "k is 4, but the graph has only 3");
            many.k = strstr(algorithm->name, "detect") ? -1 : 0;
            assert_fails(solve(test_context(), &many, &result), TSCD_ERROR_ARGUMENT, "at least 1");
        }
        free(none.terminals);
        free(many.terminals);
    }
    sample_free(&empty);
    sample_free(&path);
}

TEST(ranges_of_trials_add_up_to_the_whole_search)
{
    sample_t sample = sample_planted(3, 240, 6, 6, 45);
    for (const algorithm_t *algorithm = ALGORITHMS; algorithm->name; algorithm++) {
        exercise_t problem = exercise_for(algorithm, &sample, 6, false);
        const int32_t first[] = {0, 0, 3}, count[] = {7, 3, 4};
        tscd_result *result[3] = {NULL};
        for (int32_t i = 0; algorithm->searches && i < 3; i++) {
            problem.first_trial = first[i];
            problem.trials = count[i];
            assert_ok(solve(NULL, &problem, &result[i]));
            assert_in_range(info_of(result[i]).trial, first[i], first[i] + count[i] - 1);
        }
        if (algorithm->searches)
            check_same(sample.n, result[0],
                       result[1 + (info_of(result[2]).objective < info_of(result[1]).objective)]);
        for (int32_t i = 0; i < 3; i++)
            tscd_result_free(result[i]);
        free(problem.terminals);
    }
    sample_free(&sample);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(degenerate_graphs_for_every_k),
        cmocka_unit_test(seeded_random_graphs),
        cmocka_unit_test(weights_forty_orders_of_magnitude_apart),
        cmocka_unit_test(a_large_star),
        cmocka_unit_test(no_vertices_or_too_many_parts),
        cmocka_unit_test(ranges_of_trials_add_up_to_the_whole_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
