/* What the default search for communities promises: with k or without, and from known members. */
#include "support/puzzles.h"

static tscd_result *detected(const sample_t *sample, int32_t k, tscd_constraints rules)
{
    tscd_result *result;
    if (search_with(test_context(), DETECT, sample->graph, k, rules, &result) != TSCD_OK)
        fail_msg("%s", tscd_context_error(test_context()));
    check_result(sample, result, k > 0 ? k : info_of(result).k, rules.terminals);
    return result;
}

static int32_t chosen_k(const sample_t *sample, tscd_constraints rules)
{
    int64_t count;
    tscd_result *result = detected(sample, 0, rules);
    const int32_t k = info_of(result).k;
    assert_int_equal(tscd_result_k_candidates(result, &count)[0], k);
    assert_in_range(count, 1, 4);
    tscd_result_free(result);
    return k;
}

static double cut_of(const sample_t *sample, int32_t k, const int32_t *terminals)
{
    tscd_result *result = detected(sample, k, (tscd_constraints){.terminals = terminals});
    const double cut = tscd_result_cut(result);
    tscd_result_free(result);
    return cut;
}

TEST(components_are_not_joined_while_one_is_torn)
{
    const int32_t sizes[][5] = {{100, 10, 10}, {100, 1, 1}, {60, 3, 3, 2, 1}, {100, 9, 8, 7, 6}};
    for (int32_t i = 0; i < COUNT(sizes); i++) {
        sample_t sample = sample_new(0, 6000);
        for (int32_t j = 0; j < COUNT(sizes[i]); j++)
            sample_add_clique(&sample, sizes[i][j]);
        sample_build(&sample, NULL);
        assert_exactly(cut_of(&sample, 3, NULL), 0);
        assert_exactly(cut_of(&sample, 0, NULL), 0);
        sample_free(&sample);
    }
}

/* Beside three communities, a clique of 6 is a stray, and one of 20 takes one of three parts. */
TEST(a_component_has_a_part_of_its_own_unless_it_is_a_stray)
{
    for (int32_t size = 6; size <= 20; size += 14) {
        sample_t planted = sample_planted(1, 300, 3, 12, 10);
        sample_t sample = sample_new(300, planted.m + 200);
        for (int64_t i = 0; i < planted.m; i++)
            sample_add(&sample, planted.from[i], planted.to[i], 1);
        sample_add_clique(&sample, size);
        sample_build(&sample, NULL);
        tscd_result *result = detected(&sample, 3, (tscd_constraints){0});
        assert_int_equal(plain_pieces(&sample, tscd_result_parts(result)), size == 6 ? 4 : 3);
        assert_true(size > 6 || planted_nmi(result, 300, 3) > 0.95);
        assert_true(size > 6 || tscd_result_confidence(result)[300] == 0);
        assert_int_equal(chosen_k(&sample, (tscd_constraints){0}), 4);
        tscd_result_free(result);
        sample_free(&sample);
        sample_free(&planted);
    }
}

TEST(communities_of_a_connected_graph_are_connected)
{
    for (uint64_t seed = 0; seed < 40; seed++) {
        uint64_t luck = seed;
        sample_t tree = sample_new(57, 80);
        for (int32_t v = 1; v < tree.n; v++)
            sample_add(&tree, v <= 8 ? 0 : seed == 0 ? 1 + v % 8 : dice(&luck, v), v, 1);
        for (uint64_t i = 0; i < seed / 2; i++)
            sample_add(&tree, dice(&luck, 28), 28 + dice(&luck, 28), 1);
        sample_build(&tree, NULL);
        const int32_t k = 3 + (int32_t)(seed % 9);
        tscd_result *result = detected(&tree, k, (tscd_constraints){0});
        assert_int_equal(plain_pieces(&tree, tscd_result_parts(result)), k);
        assert_true(seed > 0 || tscd_result_cut(result) == 2);
        tscd_result_free(result);
        sample_free(&tree);
    }
}

TEST(known_members_reach_across_any_diameter)
{
    const int32_t strips[][3] = {{1, 5000, 5000}, {4, 500, 500}, {5, 200, 1000}, {3, 10, 40}};
    for (int32_t i = 0; i < COUNT(strips); i++) {
        const int32_t width = strips[i][0], joint = width * strips[i][1];
        sample_t grid = sample_grid(strips[i][1] + strips[i][2], width);
        for (int64_t e = 0; e < grid.m; e++)
            grid.weight[e] = grid.from[e] >= joint || grid.to[e] <= joint;
        sample_build(&grid, NULL);
        int32_t *terminals = free_terminals(grid.n);
        terminals[0] = 1;
        terminals[grid.n - 1] = 0;
        assert_exactly(cut_of(&grid, 2, terminals), 1);
        free(terminals);
        sample_free(&grid);
    }
}

/* Ten clusters of points in the plane, in two rows, the neighbours in a row being near. */
static double distance_squared(int32_t u, int32_t v)
{
    double sum = 0;
    for (int32_t axis = 0; axis < 2; axis++) {
        double gap = axis ? 12.0 * (u % 2 - v % 2) : 2.25 * (u % 10 - u % 2 - v % 10 + v % 2);
        for (int32_t i = 0; i < 8; i++) {
            uint64_t luck = (uint64_t)(i % 2 ? u : v) * 0x9E3779B97F4A7C15U;
            for (int32_t j = 0; j <= 4 * axis + i / 2; j++)
                dice(&luck, 1);
            gap += (i % 2 ? 1 : -1) * dice(&luck, 1000) / 700.0;
        }
        sum += gap * gap;
    }
    return sum;
}

TEST(clusters_in_all_pairs_similarities)
{
    sample_t sample = sample_new(200, 20000);
    for (int32_t u = 0; u < sample.n; u++)
        for (int32_t v = 0; v < u; v++)
            sample_add(&sample, v, u, exp(-distance_squared(u, v) / 40));
    sample_build(&sample, NULL);
    tscd_result *result = detected(&sample, 10, (tscd_constraints){0});
    assert_at_least(planted_nmi(result, sample.n, 10), 0.93);
    tscd_result_free(result);
    sample_free(&sample);
}

TEST(clusters_among_nearest_neighbours)
{
    sample_t sample = sample_new(1000, 10000);
    for (int32_t u = 0; u < sample.n; u++) {
        double distance[1000] = {0};
        for (int32_t v = 0; v < sample.n; v++)
            distance[v] = u == v ? HUGE_VAL : distance_squared(u, v);
        for (int32_t i = 0; i < 10; i++) {
            int32_t nearest = 0;
            for (int32_t v = 0; v < sample.n; v++)
                nearest = distance[v] < distance[nearest] ? v : nearest;
            sample_add(&sample, u, nearest, 1);
            distance[nearest] = HUGE_VAL;
        }
    }
    sample_build(&sample, NULL);
    tscd_result *result = detected(&sample, 10, (tscd_constraints){0});
    assert_at_least(planted_nmi(result, sample.n, 10), 0.95);
    tscd_result_free(result);
    sample_free(&sample);
}

/* Three square lattices in a row, and twelve cliques beside them. Lattices are cheap to cut, so the
 * likelihood alone would tear them and bundle the cliques. */
TEST(separate_clusters_are_not_lost_beside_large_ones)
{
    sample_t grid = sample_grid(30, 30), sample = sample_new(3 * grid.n, 4 * grid.m);
    for (int32_t copy = 0; copy < 3; copy++) {
        for (int64_t i = 0; i < grid.m; i++)
            sample_add(&sample, copy * grid.n + grid.from[i], copy * grid.n + grid.to[i], 1);
        if (copy > 0)
            sample_add(&sample, copy * grid.n - 1, copy * grid.n, 1);
    }
    for (int32_t i = 0; i < 12; i++)
        sample_add_clique(&sample, 12);
    sample_build(&sample, NULL);
    assert_exactly(cut_of(&sample, 15, NULL), 2);
    sample_free(&sample);
    sample_free(&grid);
}

TEST(k_is_chosen)
{
    sample_t ring = sample_ring_of_cliques(30, 5);
    assert_int_equal(chosen_k(&ring, (tscd_constraints){0}), 30);
    for (int32_t k = 2; k < 30; k += 9) {
        sample_t planted = sample_planted((uint64_t)k, 60 * k, k, 14, k > 2 ? 30 : 15);
        assert_int_equal(chosen_k(&planted, (tscd_constraints){0}), k);
        sample_free(&planted);
    }
    for (int32_t n = 1; n < 700; n = 3 * n + 1) {
        sample_t random = sample_random((uint64_t)n, n, 1 + 500 / (n + 9), n % 2 ? 1 : 9, false);
        assert_int_equal(chosen_k(&random, (tscd_constraints){0}), 1);
        sample_free(&random);
    }
    sample_free(&ring);
}

TEST(a_chosen_k_meets_the_constraints)
{
    sample_t ring = sample_ring_of_cliques(30, 5), triangles = sample_ring_of_cliques(2, 4);
    int32_t *terminals = free_terminals(ring.n);
    terminals[7] = 39;
    assert_in_range(chosen_k(&ring, (tscd_constraints){.min_size = 12}), 5, 12);
    assert_in_range(chosen_k(&ring, (tscd_constraints){.max_weight = 3}), 50, 60);
    assert_int_equal(chosen_k(&ring, (tscd_constraints){.terminals = terminals}), 40);
    assert_int_equal(
        chosen_k(&triangles, (tscd_constraints){.cannot_link = (int32_t[]){0, 1, 1, 2, 0, 2},
                                                .cannot_link_count = 3}),
        4);
    tscd_result *result;
    assert_fails(search_with(test_context(), DETECT, ring.graph, 0,
                             (tscd_constraints){.min_size = 80, .max_size = 90}, &result),
                 TSCD_ERROR_INFEASIBLE, "at least 80");
    assert_fails(search_with(test_context(), DETECT, ring.graph, 0,
                             (tscd_constraints){.shares = (double[]){1}}, &result),
                 TSCD_ERROR_ARGUMENT, "shares");
    free(terminals);
    sample_free(&ring);
    sample_free(&triangles);
}

TEST(the_unsure_are_wrong_more_often)
{
    sample_t sample = sample_planted(1, 1200, 3, 8, 28);
    int32_t *terminals = free_terminals(sample.n);
    for (int32_t known = 0; known <= 30; known += 30) {
        for (int32_t v = 0; v < known; v++)
            terminals[v] = v % 3;
        tscd_result *result = detected(&sample, 3, (tscd_constraints){.terminals = terminals});
        const int32_t *part = tscd_result_parts(result);
        const double *confidence = tscd_result_confidence(result);
        double overlap[3][3] = {{0}}, sum[2] = {0}, count[2] = {0};
        for (int32_t v = 0; v < sample.n; v++)
            overlap[part[v]][v % 3]++;
        for (int32_t v = 0; v < sample.n; v++) {
            const bool right = overlap[part[v]][v % 3] > 200;
            assert_near(confidence[v], v < known ? 1 : 0.5, v < known ? 0 : 0.5);
            sum[right] += confidence[v];
            count[right]++;
        }
        assert_at_least(count[0], 10);
        assert_at_most(sum[0] / count[0], 0.8 * sum[1] / count[1]);
        tscd_result_free(result);
    }
    free(terminals);
    sample_free(&sample);
}

static int64_t allocations_for(const sample_t *sample, int32_t trials)
{
    meter_t meter = {0};
    tscd_context *context = metered_context(&meter);
    const tscd_detect_options options = {.size = sizeof options, .trials = trials};
    tscd_result *result;
    assert_ok(tscd_detect(context, sample->graph, 10, &options, &result));
    tscd_result_free(result);
    tscd_context_free(context);
    return meter.calls;
}

TEST(trials_stop_when_they_agree)
{
    sample_t plain = sample_planted(1, 5000, 10, 20, 20),
             faint = sample_planted(1, 1000, 10, 8, 60);
    assert_true(allocations_for(&plain, 0) < allocations_for(&plain, 6));
    assert_true(allocations_for(&faint, 0) > allocations_for(&faint, 24));
    sample_free(&plain);
    sample_free(&faint);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(components_are_not_joined_while_one_is_torn),
        cmocka_unit_test(a_component_has_a_part_of_its_own_unless_it_is_a_stray),
        cmocka_unit_test(communities_of_a_connected_graph_are_connected),
        cmocka_unit_test(known_members_reach_across_any_diameter),
        cmocka_unit_test(clusters_in_all_pairs_similarities),
        cmocka_unit_test(clusters_among_nearest_neighbours),
        cmocka_unit_test(separate_clusters_are_not_lost_beside_large_ones),
        cmocka_unit_test(k_is_chosen),
        cmocka_unit_test(a_chosen_k_meets_the_constraints),
        cmocka_unit_test(the_unsure_are_wrong_more_often),
        cmocka_unit_test(trials_stop_when_they_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
