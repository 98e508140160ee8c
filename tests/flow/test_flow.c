#include "base/call.h"
#include "flow/pseudoflow.h"
#include "flow/residual.h"
#include "flow/trees.h"
#include "support/support.h"

static const tscd_maxflow_options KEEP_ALL = {sizeof KEEP_ALL, 1, 1, NULL};

/* A flow within the capacities that is conserved and equals a cut proves both optimal. */
static void check_flow(const sample_t *sample, const int32_t *terminals, const tscd_result *result)
{
    const int32_t n = sample->n;
    double *capacity = ARRAY(double, n *n), *net = ARRAY(double, n), out = 0, cut = 0;
    const double slack = 1e-12 * tscd_result_cut(result);
    for (int64_t i = 0; i < sample->m; i++) {
        capacity[sample->from[i] * n + sample->to[i]] += sample->weight[i];
        capacity[sample->to[i] * n + sample->from[i]] += sample->directed ? 0 : sample->weight[i];
    }
    int64_t count;
    const tscd_edge *flows = tscd_result_flows(result, &count);
    assert_int_equal(count, sample->m);
    for (int64_t i = 0; i < count; i++) {
        check_between(flows[i].weight, 0, capacity[flows[i].from * n + flows[i].to], __FILE__,
                      __LINE__);
        net[flows[i].from] += flows[i].weight;
        net[flows[i].to] -= flows[i].weight;
    }
    for (int32_t v = 0; v < n; v++) {
        if (terminals[v] == TSCD_FREE)
            assert_near(net[v], 0, slack);
        out += terminals[v] == 0 ? net[v] : 0;
    }
    const tscd_edge *edges = tscd_result_cut_edges(result, &count);
    for (int64_t i = 0; i < count; i++) {
        assert_true(tscd_result_parts(result)[edges[i].from] <
                    tscd_result_parts(result)[edges[i].to]);
        cut += edges[i].weight;
    }
    assert_near(out, tscd_result_cut(result), slack);
    assert_near(cut, tscd_result_cut(result), slack);
    free(capacity);
    free(net);
}

static tscd_result *solved(const sample_t *sample, const int32_t *terminals)
{
    tscd_result *result;
    assert_ok(tscd_maxflow(NULL, sample->graph, terminals, &KEEP_ALL, &result));
    check_result(sample, result, 2, terminals);
    check_flow(sample, terminals, result);
    return result;
}

TEST(small_cases)
{
    static const struct {
        const char *graph;
        int32_t terminals[6];
        double flow;
        const char *sides;
    } cases[] = {
        {"0>1:0.1 0>2:0.2 0>3:0.7 1>4 2>4 3>4 4>5:0.9", {0, F, F, F, F, 1}, 0.9, "000001"},
        {"0>1:3 1>2 2>3 3>4:3", {0, F, F, F, 1}, 1, "00111"},
        {"0>1:9e17 0>2:9e17 1>3:2000000000 2>3:2000000001", {0, F, F, 1}, 4000000001, "0001"},
        {"0-1:9 0-2:3 1-2:4 2-3:5 3-4:2 3-5:6 4-5:9", {0, 0, F, F, 1, 1}, 5, "000111"},
        {"0-1:1e18 1-2 2-3:1e18", {0, F, F, 1}, 1, "0011"},
        {"0-1:3e-12 1-2:1e-12 2-3:2e-12", {0, F, F, 1}, 1e-12, "0011"},
        {"0-1:1e200 1-2:1e-200 2-3:1e200", {0, F, F, 1}, 1e-200, "0011"},
        {"1>0:5 2", {0, 1, F}, 0, "011"},
    };
    for (int32_t i = 0; i < COUNT(cases); i++) {
        sample_t sample = sample_parse(cases[i].graph);
        tscd_result *result = solved(&sample, cases[i].terminals);
        assert_exactly(tscd_result_cut(result), cases[i].flow);
        check_parts(result, cases[i].sides);
        tscd_result_free(result);
        sample_free(&sample);
    }
}

TEST(the_smallest_of_all_least_cuts)
{
    for (uint64_t seed = 0; seed < 600; seed++) {
        const int32_t n = 4 + (int32_t)(seed % 7);
        sample_t sample = sample_random(seed, n, 45, seed % 3 ? 3 : 1000, seed % 2);
        int32_t terminals[10] = {0, 1, seed % 5 ? F : 0, seed % 4 ? F : 1, F, F, F, F, F, F};
        tscd_result *result = solved(&sample, terminals);
        const double least = brute_force(&sample, 2, terminals, NULL, NULL);
        assert_exactly(tscd_result_cut(result), least);
        for (int32_t v = 0; v < n; v++)
            if (terminals[v] == F && tscd_result_parts(result)[v] == 0) {
                terminals[v] = 1;
                assert_true(brute_force(&sample, 2, terminals, NULL, NULL) > least);
                terminals[v] = F;
            }
        tscd_result_free(result);
        sample_free(&sample);
    }
}

TEST(weights_of_any_size_and_graphs_of_any_depth)
{
    for (uint64_t seed = 0; seed < 120; seed++) {
        uint64_t random = seed;
        sample_t sample = seed % 3 ? sample_random(seed, 200, 3, 9, seed % 2) : sample_grid(40, 6);
        for (int64_t i = 0; i < sample.m; i++)
            sample.weight[i] =
                (1 + dice(&random, 99)) / 7.0 * pow(10, dice(&random, 1 + (int32_t)seed % 30));
        sample_build(&sample, NULL);
        int32_t *terminals = free_terminals(sample.n);
        for (int32_t i = 0; i <= (int32_t)seed % 11; i++) {
            terminals[i] = 0;
            terminals[sample.n - 1 - i] = 1;
        }
        tscd_result_free(solved(&sample, terminals));
        free(terminals);
        sample_free(&sample);
    }
}

/* Builds one network for each solver, and for a change from one to the other halfway. */
static void compare_solvers(run_t *run, void *data)
{
    const sample_t *sample = data;
    const int64_t budgets[] = {INT64_MAX, sample->m, -1};
    int64_t stranded[3] = {0};
    for (int32_t i = 0; i < COUNT(budgets); i++) {
        uint64_t random = (uint64_t)sample->m;
        network_t network = network_new(run, sample->n, 2 * (int64_t)sample->n * sample->n);
        for (int32_t v = 0; v < sample->n; v++)
            network.nodes[network_add(&network, 2 * sample->n)].excess =
                dice(&random, 6) ? 0 : dice(&random, 99) - 49;
        for (int64_t e = 0; e < sample->m; e++)
            network_link(&network, sample->from[e], sample->to[e], (int64_t)sample->weight[e], 0);
        trees_plant(&network);
        if (budgets[i] < 0 || !solve_by_trees(run, &network, budgets[i]))
            solve_by_pseudoflow(run, &network);
        for (int32_t v = 0; v < sample->n; v++)
            stranded[i] += MAX(0, network.nodes[v].excess);
        assert_int_equal(stranded[i], stranded[0]);
    }
}

TEST(the_solvers_agree)
{
    for (uint64_t seed = 0; seed < 300; seed++) {
        sample_t sample = sample_random(seed, 80, 2 + (int32_t)(seed % 5), 20, true);
        assert_ok(run_call(NULL, compare_solvers, &sample));
        sample_free(&sample);
    }
}

TEST(a_path_of_a_million_in_linear_memory)
{
    enum {
        N = 1000000
    };
    sample_t path = sample_new(N, N);
    for (int32_t v = 1; v < N; v++)
        sample_add(&path, v - 1, v, v == 765432 ? 2 : 3 + v % 1000);
    sample_build(&path, NULL);
    int32_t *terminals = free_terminals(N);
    terminals[0] = 0;
    terminals[N - 1] = 1;
    meter_t meter = {0};
    tscd_context *context = metered_context(&meter);
    tscd_result *result;
    assert_ok(tscd_maxflow(context, path.graph, terminals, NULL, &result));
    assert_exactly(tscd_result_cut(result), 2);
    assert_int_equal(tscd_result_sizes(result)[0], 765432);
    assert_at_most((double)meter.peak, (32 + 64) * (double)N);
    assert_null(tscd_result_flows(result, NULL));
    tscd_result_free(result);
    tscd_context_free(context);
    free(terminals);
    sample_free(&path);
}

TEST(bad_terminals)
{
    sample_t sample = sample_parse("0-1 1-2");
    tscd_result *result;
    assert_fails(tscd_maxflow(test_context(), sample.graph, NULL, NULL, &result),
                 TSCD_ERROR_ARGUMENT, "no source");
    assert_fails(tscd_maxflow(test_context(), sample.graph, (int32_t[]){0, F, 0}, NULL, &result),
                 TSCD_ERROR_ARGUMENT, "no sink");
    assert_fails(tscd_maxflow(test_context(), sample.graph, (int32_t[]){0, 1, 2}, NULL, &result),
                 TSCD_ERROR_ARGUMENT, "vertex 2");
    assert_null(result);
    sample_free(&sample);
}

/* Cherkassky and Goldberg's two paths, which trickle and so end in push-relabel and its waves. */
TEST(paths_that_trickle)
{
    enum {
        K = 3000,
        SOURCE = 4 * K,
        SINK
    };
    sample_t sample = sample_new(SINK + 1, (int64_t)8 * K);
    sample.directed = true;
    for (int32_t i = 0; i < K; i++) {
        sample_add(&sample, i > 0 ? i - 1 : SOURCE, i, K - i);
        sample_add(&sample, i, K, 1);
        sample_add(&sample, K + i, i + 1 < K ? K + i + 1 : SINK, K);
        sample_add(&sample, i > 0 ? 2 * K + i - 1 : SOURCE, 2 * K + i, K);
        sample_add(&sample, 2 * K + i, 4 * K - 1 - i, 1);
        sample_add(&sample, 3 * K + i, i + 1 < K ? 3 * K + i + 1 : SINK, K);
    }
    sample_build(&sample, NULL);
    int32_t *terminals = free_terminals(sample.n);
    terminals[SOURCE] = 0;
    terminals[SINK] = 1;
    tscd_result *result;
    assert_ok(tscd_maxflow(NULL, sample.graph, terminals, NULL, &result));
    assert_exactly(tscd_result_cut(result), 2 * K);
    assert_int_equal(tscd_result_sizes(result)[0], 1);
    tscd_result_free(result);
    free(terminals);
    sample_free(&sample);
}

/* Whether the vertices can be taken away one by one, each when nothing flows into it any more. */
static bool is_acyclic(const tscd_edge *flows, int64_t count, int32_t n)
{
    bool *gone = ARRAY(bool, n), *fed = ARRAY(bool, n);
    int32_t left = n;
    for (int32_t before = n + 1; left < before;) {
        before = left;
        memset(fed, 0, (size_t)n);
        for (int64_t i = 0; i < count; i++)
            fed[flows[i].to] |= flows[i].weight > 0 && !gone[flows[i].from];
        for (int32_t v = 0; v < n; v++)
            if (!gone[v] && !fed[v]) {
                gone[v] = true;
                left--;
            }
    }
    free(gone);
    free(fed);
    return left == 0;
}

TEST(flows_never_circulate)
{
    const tscd_maxflow_options options = {.size = sizeof options, .keep_flows = 1};
    for (uint64_t seed = 1; seed <= 60; seed++) {
        sample_t sample = sample_random(seed, 200, 3, 20, seed % 2);
        int32_t *terminals = free_terminals(sample.n);
        for (int32_t v = 0; v < 8; v++)
            terminals[v] = v % 2;
        tscd_result *result = NULL;
        assert_ok(tscd_maxflow(NULL, sample.graph, terminals, &options, &result));
        int64_t count = 0;
        const tscd_edge *flows = tscd_result_flows(result, &count);
        assert_true(is_acyclic(flows, count, sample.n));
        tscd_result_free(result);
        free(terminals);
        sample_free(&sample);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flows_never_circulate),
        cmocka_unit_test(small_cases),
        cmocka_unit_test(the_smallest_of_all_least_cuts),
        cmocka_unit_test(weights_of_any_size_and_graphs_of_any_depth),
        cmocka_unit_test(the_solvers_agree),
        cmocka_unit_test(a_path_of_a_million_in_linear_memory),
        cmocka_unit_test(bad_terminals),
        cmocka_unit_test(paths_that_trickle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
