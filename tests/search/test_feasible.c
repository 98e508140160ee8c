/* Problems that were built around a valid answer, and searches that are stopped at once. */
#include "support/support.h"

static tscd_result *divide(tscd_context *context, const sample_t *sample, int32_t k,
                           tscd_constraints constraints)
{
    constraints.size = sizeof constraints;
    const tscd_partition_options options = {.size = sizeof options, .constraints = &constraints};
    tscd_result *result = NULL;
    assert_ok(tscd_partition(context, sample->graph, k, &options, &result));
    return result;
}

/* Square blocks, `across` of them in each direction. */
static int32_t *grid_blocks(int32_t side, int32_t across)
{
    int32_t *block = ARRAY(int32_t, side * side);
    for (int32_t v = 0; v < side * side; v++)
        block[v] = v / side * across / side * across + v % side * across / side;
    return block;
}

static tscd_context *impatient_context(void)
{
    tscd_context *context = context_with(1, 1);
    assert_ok(tscd_context_set_time_limit(context, 1e-9));
    return context;
}

TEST(cannot_links_steer_the_cut)
{
    enum {
        SIDE = 48,
        LINKS = 1500
    };
    sample_t grid = sample_grid(SIDE, SIDE);
    int32_t *block = grid_blocks(SIDE, 3), links[2 * LINKS];
    uint64_t seed = 1;
    for (int32_t i = 0; i < 2 * LINKS; i += 2)
        do {
            links[i] = dice(&seed, grid.n);
            links[i + 1] = dice(&seed, grid.n);
        } while (block[links[i]] == block[links[i + 1]]);
    tscd_result *result = divide(
        NULL, &grid, 9, (tscd_constraints){.cannot_link = links, .cannot_link_count = LINKS});
    for (int32_t i = 0; i < 2 * LINKS; i += 2)
        assert_int_not_equal(tscd_result_parts(result)[links[i]],
                             tscd_result_parts(result)[links[i + 1]]);
    assert_at_most(tscd_result_cut(result), 1.3 * plain_cut(&grid, block));
    tscd_result_free(result);
    free(block);
    sample_free(&grid);
}

TEST(small_districts_within_a_narrow_tolerance)
{
    enum {
        SIDE = 24,
        K = 36
    };
    sample_t grid = sample_grid(SIDE, SIDE);
    int32_t *block = grid_blocks(SIDE, 6);
    double weight[SIDE * SIDE] = {0}, total[K] = {0}, load[K] = {0}, pieces = 0;
    uint64_t seed = 1;
    for (int32_t v = 0; v < grid.n; v++) {
        weight[v] = 100 + dice(&seed, 900);
        total[block[v]] += weight[v];
    }
    for (int32_t v = 0; v < grid.n; v++)
        weight[v] *= 1000 / total[block[v]];
    sample_build(&grid, weight);
    tscd_result *result =
        divide(NULL, &grid, K,
               (tscd_constraints){
                   .imbalance = 0.005, .min_weight = 995, .max_weight = 1005, .connected = 1});
    for (int32_t v = 0; v < grid.n; v++)
        load[tscd_result_parts(result)[v]] += weight[v];
    for (int32_t p = 0; p < K; p++)
        assert_near(load[p], 1000, 5.001);
    assert_ok(tscd_score(NULL, grid.graph, K, tscd_result_parts(result), TSCD_MEASURE_PIECES,
                         &pieces, NULL));
    assert_exactly(pieces, K);
    tscd_result_free(result);
    free(block);
    sample_free(&grid);
}

TEST(a_stopped_search_keeps_as_much_of_the_start_as_fits)
{
    sample_t grid = sample_grid(300, 300);
    int32_t *start = grid_blocks(300, 3);
    tscd_context *context = impatient_context();
    for (int32_t surplus = 0; surplus <= 50; surplus += 50) {
        for (int32_t v = 100; v < 100 + surplus; v++)
            start[v] = 0;
        tscd_result *result =
            divide(context, &grid, 9, (tscd_constraints){.start = start, .move_cost = 1});
        assert_true(info_of(result).stopped);
        assert_int_equal(info_of(result).moved, surplus);
        assert_exactly(info_of(result).objective, tscd_result_cut(result) + surplus);
        tscd_result_free(result);
    }
    tscd_context_free(context);
    free(start);
    sample_free(&grid);
}

TEST(a_stopped_multiway_cut_heeds_its_costs)
{
    sample_t grid = sample_grid(300, 300);
    int32_t *block = grid_blocks(300, 2);
    double *costs = ARRAY(double, 4 * grid.n);
    for (int32_t i = 0; i < 4 * grid.n; i++)
        costs[i] = i % 4 == block[i / 4] ? 0 : 1;
    const tscd_multiway_options options = {.size = sizeof options, .costs = costs, .parts = 4};
    tscd_context *context = context_with(1, 1);
    tscd_result *result = NULL;
    for (int32_t doublings = 0; !result; doublings++) { /* until there is time for any answer */
        assert_ok(tscd_context_set_time_limit(context, ldexp(1e-4, doublings)));
        const tscd_status status = tscd_multiway(context, grid.graph, NULL, &options, &result);
        assert_true(status == TSCD_OK || status == TSCD_ERROR_STOPPED);
    }
    assert_at_most(info_of(result).objective, plain_cut(&grid, block));
    tscd_result_free(result);
    tscd_context_free(context);
    free(costs);
    free(block);
    sample_free(&grid);
}

/* Without its floor, a part would gladly shrink to the small component. */
TEST(floors_keep_parts_from_shrinking)
{
    sample_t sample = sample_new(0, 3000);
    sample_add_clique(&sample, 70);
    sample_add_clique(&sample, 10);
    sample_build(&sample, NULL);
    const double limits[] = {0.9, 0.9}, floors[] = {0.25, 0.25};
    tscd_constraints rules = {.size = sizeof rules, .limits = limits};
    for (int32_t floored = 0; floored < 2; floored++) {
        rules.floors = floored ? floors : NULL;
        tscd_result *result = divide(NULL, &sample, 2, rules);
        assert_exactly(tscd_result_cut(result), floored ? 10 * 60 : 0);
        tscd_result_free(result);
    }
    const tscd_partition_options options = {.size = sizeof options, .constraints = &rules};
    tscd_result *result = NULL;
    rules.connected = 1;
    assert_fails(tscd_partition(test_context(), sample.graph, 2, &options, &result),
                 TSCD_ERROR_INFEASIBLE, "component");
    rules.floors = (double[]){0.95, 0};
    assert_fails(tscd_partition(test_context(), sample.graph, 2, &options, &result),
                 TSCD_ERROR_ARGUMENT, "floor");
    rules.limits = NULL;
    assert_fails(tscd_partition(test_context(), sample.graph, 2, &options, &result),
                 TSCD_ERROR_ARGUMENT, "floors need");
    sample_free(&sample);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cannot_links_steer_the_cut),
        cmocka_unit_test(small_districts_within_a_narrow_tolerance),
        cmocka_unit_test(a_stopped_search_keeps_as_much_of_the_start_as_fits),
        cmocka_unit_test(a_stopped_multiway_cut_heeds_its_costs),
        cmocka_unit_test(floors_keep_parts_from_shrinking),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
