/* Stops, by the work done and not by the clock. The linker routes two inner calls through here. */
#include "result/result.h"
#include "support/support.h"

static int64_t stop_at, stopped_at, ended_at;

bool __real_run_poll(run_t *run);
void __real_result_publish(run_t *run, const request_t *request, tscd_result *result);

bool __wrap_run_poll(run_t *run)
{
    if (stopped_at < 0 && run_work(run) >= stop_at) {
        stopped_at = run_work(run);
        run->call->deadline = 1e-300;
    }
    return __real_run_poll(run);
}

void __wrap_result_publish(run_t *run, const request_t *request, tscd_result *result)
{
    ended_at = run_work(run);
    __real_result_publish(run, request, result);
}

static tscd_status solve_until(const exercise_t *problem, int64_t work, tscd_result **result)
{
    stop_at = work;
    stopped_at = -1;
    const tscd_status status = solve(NULL, problem, result);
    stop_at = INT64_MAX;
    return status;
}

TEST(a_stop_takes_a_few_passes_and_leaves_a_usable_answer)
{
    sample_t samples[] = {sample_grid(120, 120), sample_planted(1, 6000, 150, 12, 20)};
    for (int32_t i = 0; i < COUNT(samples); i++) {
        const sample_t *sample = &samples[i];
        for (const algorithm_t *algorithm = ALGORITHMS; algorithm->name; algorithm++) {
            if (!algorithm->searches || !strstr(algorithm->name, "EFFORT_DEFAULT"))
                continue;
            const bool equal = strstr(algorithm->name, "partition");
            exercise_t problem = exercise_for(algorithm, sample, 150, false);
            tscd_result *whole, *result;
            problem.trials = 1;
            assert_ok(solve_until(&problem, INT64_MAX, &whole));
            for (int64_t all = ended_at, eighth = 0; eighth < 8; eighth++) {
                assert_ok(solve_until(&problem, all * eighth / 8, &result));
                check_result(sample, result, problem.k, NULL);
                assert_int_equal(info_of(result).stopped, stopped_at >= 0);
                assert_true(stopped_at >= 0 || eighth > 4);
                assert_true(stopped_at < 0 ||
                            ended_at - stopped_at <= 8 * (2 * sample->m + sample->n));
                assert_true(!equal || info_of(result).imbalance == 0);
                assert_true(!equal ||
                            tscd_result_cut(result) <= (i == 0 ? 2 : 5) * tscd_result_cut(whole));
                assert_true(!equal || eighth < 7 ||
                            tscd_result_cut(result) <= 1.25 * tscd_result_cut(whole));
                tscd_result_free(result);
            }
            tscd_result_free(whole);
            free(problem.terminals);
        }
        sample_free(&samples[i]);
    }
}

/* Stopped at each tenth of its work, the search without k soon has a good answer. */
TEST(a_stopped_scan_leaves_the_best_so_far)
{
    sample_t sample = sample_planted(1, 20000, 20, 16, 25);
    const algorithm_t *detect = ALGORITHMS;
    while (!strstr(detect->name, "detect"))
        detect++;
    const exercise_t problem = {detect, &sample, .k = 0};
    tscd_result *result;
    assert_ok(solve_until(&problem, INT64_MAX, &result));
    tscd_result_free(result);
    for (int64_t all = ended_at, tenth = 0; tenth < 10; tenth++) {
        assert_ok(solve_until(&problem, all * tenth / 10, &result));
        check_result(&sample, result, info_of(result).k, NULL);
        assert_true(info_of(result).stopped);
        assert_at_most((double)(ended_at - stopped_at), 8.0 * (double)(2 * sample.m + sample.n));
        assert_at_least(planted_nmi(result, sample.n, 20), tenth >= 3 ? 0.98 : 0);
        tscd_result_free(result);
    }
    sample_free(&sample);
}

/* The work of one call, for each arc. */
static double work_per_arc(const algorithm_t *algorithm, const sample_t *sample, int32_t k)
{
    exercise_t problem = exercise_for(algorithm, sample, k, false);
    tscd_result *result;
    problem.trials = 1;
    assert_ok(solve_until(&problem, INT64_MAX, &result));
    check_result(sample, result, k, problem.terminals);
    tscd_result_free(result);
    free(problem.terminals);
    return (double)ended_at / (2 * (double)sample->m);
}

TEST(work_does_not_multiply_with_hubs_or_k)
{
    uint64_t luck = 1;
    sample_t hubs = sample_new(5000, 20000), grid = sample_grid(70, 70);
    for (int32_t i = 0; i < 20000; i++)
        sample_add(&hubs, dice(&luck, 1 + dice(&luck, 1 + dice(&luck, 500))), 500 + i % 4500, 1);
    sample_build(&hubs, NULL);
    for (const algorithm_t *algorithm = ALGORITHMS; algorithm->name; algorithm++) {
        const bool cuts = algorithm->needs == NO_TERMINALS || algorithm->needs == ALL_TERMINALS;
        if (algorithm->searches ? strstr(algorithm->name, "EFFORT_DEFAULT") != NULL : cuts)
            assert_at_most(work_per_arc(algorithm, algorithm->searches ? &hubs : &grid, 1500),
                           1000);
    }
    sample_free(&hubs);
    sample_free(&grid);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stop_takes_a_few_passes_and_leaves_a_usable_answer),
        cmocka_unit_test(a_stopped_scan_leaves_the_best_so_far),
        cmocka_unit_test(work_does_not_multiply_with_hubs_or_k),
    };
    stop_at = INT64_MAX;
    return cmocka_run_group_tests(tests, NULL, NULL);
}
