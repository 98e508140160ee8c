#include <pthread.h>

#include "support/support.h"

enum {
    CALLERS = 8
};

typedef struct {
    const exercise_t *problem;
    tscd_context *context;
    tscd_result *result;
    tscd_status status;
} caller_t;

static void *call(void *data)
{
    caller_t *caller = data;
    caller->status = solve(caller->context, caller->problem, &caller->result);
    return NULL;
}

TEST(eight_threads_on_one_graph_get_the_serial_result)
{
    sample_t sample = sample_planted(1, 300, 3, 8, 25);
    for (const algorithm_t *algorithm = ALGORITHMS; algorithm->name; algorithm++) {
        const exercise_t problem = exercise_for(algorithm, &sample, 3, true);
        tscd_result *serial;
        assert_ok(solve(NULL, &problem, &serial));
        pthread_t threads[CALLERS];
        caller_t callers[CALLERS];
        for (int32_t i = 0; i < CALLERS; i++) {
            callers[i] = (caller_t){&problem, i < 4 ? NULL : context_with(i - 3, 0), NULL, TSCD_OK};
            assert_int_equal(pthread_create(&threads[i], NULL, call, &callers[i]), 0);
        }
        for (int32_t i = 0; i < CALLERS; i++) {
            assert_int_equal(pthread_join(threads[i], NULL), 0);
            assert_ok(callers[i].status);
            check_same(sample.n, serial, callers[i].result);
            tscd_result_free(callers[i].result);
            tscd_context_free(callers[i].context);
        }
        tscd_result_free(serial);
        free(problem.terminals);
    }
    sample_free(&sample);
}

/* Large enough for the loops inside a single trial to be shared out. */
TEST(threads_within_one_trial)
{
    sample_t sample = sample_grid(90, 100);
    tscd_context *context = context_with(3, 0);
    for (const algorithm_t *algorithm = ALGORITHMS; algorithm->name; algorithm++) {
        exercise_t problem = exercise_for(algorithm, &sample, 3, false);
        tscd_result *serial, *shared;
        problem.trials = 1;
        assert_ok(solve(NULL, &problem, &serial));
        assert_ok(solve(context, &problem, &shared));
        check_same(sample.n, serial, shared);
        tscd_result_free(serial);
        tscd_result_free(shared);
        free(problem.terminals);
    }
    tscd_context_free(context);
    sample_free(&sample);
}

typedef struct {
    pthread_t caller;
    int32_t reports, strays;
} watch_t;

static int32_t stop_at_third_report(void *user, double done)
{
    watch_t *watch = user;
    watch->strays += !pthread_equal(pthread_self(), watch->caller) || done < 0 || done > 1;
    return ++watch->reports >= 3;
}

TEST(progress_is_reported_on_the_callers_thread_and_stops_them_all)
{
    sample_t sample = sample_planted(1, 600, 3, 8, 25);
    watch_t watch = {pthread_self(), 0, 0};
    tscd_context *context = context_with(4, 0);
    assert_ok(tscd_context_set_progress(context, stop_at_third_report, &watch));
    const tscd_detect_options options = {.size = sizeof options, .trials = INT32_MAX};
    tscd_result *result;
    assert_ok(tscd_detect(context, sample.graph, 3, &options, &result));
    check_result(&sample, result, 3, NULL);
    assert_true(info_of(result).stopped);
    assert_int_equal(watch.reports, 3);
    assert_int_equal(watch.strays, 0);
    tscd_result_free(result);
    tscd_context_free(context);
    sample_free(&sample);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(eight_threads_on_one_graph_get_the_serial_result),
        cmocka_unit_test(threads_within_one_trial),
        cmocka_unit_test(progress_is_reported_on_the_callers_thread_and_stops_them_all),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
