#define _GNU_SOURCE /* NOLINT: for processor sets */
#include <pthread.h>
#include <sched.h>

#include "base/threads.h"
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

/* Notes whether any thread but the caller's takes memory, as every task does. */
typedef struct {
    pthread_t caller;
    pthread_mutex_t lock;
    bool helped;
} witness_t;

static void *witnessed_allocate(void *user, size_t bytes)
{
    witness_t *witness = user;
    pthread_mutex_lock(&witness->lock);
    witness->helped = witness->helped || !pthread_equal(pthread_self(), witness->caller);
    pthread_mutex_unlock(&witness->lock);
    return malloc(bytes);
}

static void plain_release(void *user, void *block)
{
    (void)user;
    free(block);
}

static void check_shared(const algorithm_t *algorithm, const sample_t *sample, int32_t k,
                         int32_t trials)
{
    const int32_t threads[] = {2, 3, 16};
    witness_t witness = {pthread_self(), PTHREAD_MUTEX_INITIALIZER, false};
    const tscd_allocator allocator = {sizeof allocator, &witness, witnessed_allocate, NULL,
                                      plain_release};
    exercise_t problem = exercise_for(algorithm, sample, k, false);
    tscd_context *context;
    tscd_result *serial, *shared;
    problem.trials = trials;
    assert_ok(tscd_context_new(&allocator, &context));
    assert_ok(solve(context, &problem, &serial));
    check_result(sample, serial, k, NULL);
    assert_false(witness.helped);
    for (int32_t i = 0; i < COUNT(threads); i++) {
        assert_ok(tscd_context_set_threads(context, threads[i]));
        assert_ok(solve(context, &problem, &shared));
        check_same(sample->n, serial, shared);
        tscd_result_free(shared);
    }
#ifndef TSCD_NO_THREADS
    assert_true(witness.helped);
#endif
    tscd_result_free(serial);
    tscd_context_free(context);
    free(problem.terminals);
}

/* The graphs are large enough for batches. A large k refines in passes; two trials nest the loops.
 */
TEST(threads_within_one_trial)
{
    sample_t network = sample_planted(1, 14000, 140, 20, 20), mesh = sample_grid(260, 260);
    for (const algorithm_t *algorithm = ALGORITHMS; algorithm->name; algorithm++)
        if (algorithm->searches && strstr(algorithm->name, "EFFORT_DEFAULT")) {
            check_shared(algorithm, &network, 140, 1);
            check_shared(algorithm, &mesh, 6, strstr(algorithm->name, "partition") ? 2 : 1);
        }
    sample_free(&network);
    sample_free(&mesh);
}

/* A ring in METIS's format, its lists out of order, with a comment every so often. The vertices
 * from `faulty` on list a neighbour that does not exist. */
static tscd_status read_ring(tscd_context *context, int32_t n, int32_t faulty, tscd_graph **graph)
{
    char *text = ARRAY(char, 40 * n), *at = text + sprintf(text, "%d %d 1\n", n, n);
    for (int32_t v = 0; v < n; v++)
        at += sprintf(at, "%s%d %d %d %d\n", v % 1000 ? "" : "% more\n",
                      v < faulty ? (v + 1) % n + 1 : n + 1, 1 + v % 9, (v + n - 1) % n + 1,
                      1 + (v + n - 1) % n % 9);
    const tscd_read_options options = {.size = sizeof options, .format = TSCD_FORMAT_METIS};
    const tscd_status status =
        tscd_graph_read_memory(context, text, (size_t)(at - text), &options, graph);
    free(text);
    return status;
}

TEST(threads_read_a_large_file_alike_and_blame_its_first_fault)
{
    const int32_t n = 150000, threads[] = {1, 2, 3, 16};
    tscd_edge *edges = ARRAY(tscd_edge, n);
    for (int32_t i = 0; i < COUNT(threads); i++) {
        tscd_context *context = context_with(threads[i], 0);
        tscd_graph *graph;
        assert_ok(read_ring(context, n, n, &graph));
        assert_int_equal(tscd_graph_edges(graph), n);
        assert_ok(tscd_graph_copy_edges(context, graph, edges));
        for (int32_t v = 1; v + 1 < n; v++)
            assert_true(edges[v + 1].from == v && edges[v + 1].to == v + 1 &&
                        edges[v + 1].weight == 1 + v % 9);
        assert_string_equal(tscd_graph_name(graph, 99999), "100000");
        assert_int_equal(tscd_graph_find(graph, "150000"), n - 1);
        tscd_graph_free(graph);
        assert_int_equal(read_ring(context, n, 70500, &graph), TSCD_ERROR_FORMAT);
        assert_holds(tscd_context_error(context), "line 70573:");
        tscd_context_free(context);
    }
    free(edges);
}

TEST(the_least_quota_of_any_cgroup_above_counts)
{
#if defined __linux__ && !defined TSCD_NO_THREADS
    /* NOLINTNEXTLINE(cert-env33-c): a fixed line, in a scratch folder */
    assert_int_equal(system("mkdir -p fs/outer/inner fs/cpu,cpuacct/job"), 0);
    write_file("fs/outer/inner/cpu.max", "max 100000\n");
    write_file("fs/outer/cpu.max", "250000 100000\n");
    write_file("fs/cpu,cpuacct/job/cpu.cfs_quota_us", "400000\n");
    write_file("fs/cpu,cpuacct/job/cpu.cfs_period_us", "100000\n");
    write_file("second", "0::/outer/inner\n");
    write_file("first", "5:memory:/outer\n4:cpu,cpuacct:/job\n");
    write_file("swapped", "4:cpuacct,cpu:/job\n");
    write_file("other", "4:cpuset:/job\n");
    write_file("none", "0::/\n");
    assert_int_equal(cgroup_quota("second", "fs"), 3);
    assert_int_equal(cgroup_quota("first", "fs"), 4);
    assert_int_equal(cgroup_quota("swapped", "fs"), 4);
    assert_int_equal(cgroup_quota("other", "fs"), INT32_MAX);
    assert_int_equal(cgroup_quota("none", "fs"), INT32_MAX);
    assert_int_equal(cgroup_quota("absent", "fs"), INT32_MAX);
    assert_int_equal(system("rm -r fs"), 0); /* NOLINT(cert-env33-c) */
#else
    skip();
#endif
}

TEST(the_default_count_keeps_to_the_processors_allowed)
{
    cpu_set_t allowed, one;
    assert_int_equal(sched_getaffinity(0, sizeof allowed, &allowed), 0);
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    assert_int_equal(sched_setaffinity(0, sizeof one, &one), 0);
    assert_int_equal(processor_count(), 1);
    assert_int_equal(sched_setaffinity(0, sizeof allowed, &allowed), 0);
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
        cmocka_unit_test(threads_read_a_large_file_alike_and_blame_its_first_fault),
        cmocka_unit_test(progress_is_reported_on_the_callers_thread_and_stops_them_all),
        cmocka_unit_test(the_least_quota_of_any_cgroup_above_counts),
        cmocka_unit_test(the_default_count_keeps_to_the_processors_allowed),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
