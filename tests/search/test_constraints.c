#include "support/puzzles.h"

/* The least cost of all valid partitions, and of those whose weights are balanced too. */
static void try_all(const puzzle_t *puzzle, double *valid, double *balanced)
{
    int32_t part[32] = {0}, v = 0;
    *valid = *balanced = HUGE_VAL;
    while (v < puzzle->sample.n) {
        const double cost = puzzle_cost(puzzle, part);
        if (cost < *balanced && puzzle_met(puzzle, part)) {
            *valid = fmin(*valid, cost);
            *balanced = puzzle_weights_balanced(puzzle, part) ? cost : *balanced;
        }
        for (v = 0; v < puzzle->sample.n && ++part[v] == puzzle->k; v++)
            part[v] = 0;
    }
}

/* Returns the share of the feasible puzzles whose least cost was found. */
static double against_brute_force(search_kind_t kind, int32_t n, int32_t most_k, uint64_t count)
{
    int32_t feasible = 0, least = 0;
    for (uint64_t seed = 0; seed < count; seed++) {
        puzzle_t puzzle;
        double valid, balanced;
        tscd_result *result;
        puzzle_draw(&puzzle, seed, n, 2 + (int32_t)seed % (most_k - 1), 20, kind == PARTITION);
        try_all(&puzzle, &valid, &balanced);
        const tscd_status status =
            search_with(test_context(), kind, puzzle.sample.graph, puzzle.k, puzzle.rules, &result);
        if (status == TSCD_OK) {
            const int32_t *part = tscd_result_parts(result);
            check_result(&puzzle.sample, result, puzzle.k, puzzle.pins);
            assert_true(puzzle_met(&puzzle, part));
            least +=
                puzzle_weights_balanced(&puzzle, part) && puzzle_cost(&puzzle, part) == balanced;
        } else if (balanced < HUGE_VAL || (valid < HUGE_VAL && !puzzle.balanced)) {
            fail_msg("seed %d: %s", (int)seed, tscd_context_error(test_context()));
        } else {
            assert_in_range(status, TSCD_ERROR_INFEASIBLE,
                            n <= 12 ? TSCD_ERROR_INFEASIBLE : TSCD_ERROR_NOT_FOUND);
        }
        feasible += balanced < HUGE_VAL;
        tscd_result_free(result);
        puzzle_free(&puzzle);
    }
    assert_in_range(feasible, count / 3, count - 1);
    return (double)least / feasible;
}

TEST(nine_vertices_against_brute_force)
{
    assert_exactly(against_brute_force(PARTITION, 9, 4, 240), 1);
    assert_exactly(against_brute_force(CONTRACT, 9, 4, 240), 1);
    against_brute_force(DETECT, 9, 3, 100);
}

/* Too many for the library to try every partition. */
TEST(sixteen_vertices_against_brute_force)
{
    assert_at_least(against_brute_force(PARTITION, 16, 2, 80), 0.9);
    assert_at_least(against_brute_force(CONTRACT, 16, 2, 40), 0.9);
}

TEST(what_a_hidden_partition_meets_is_met)
{
    for (uint64_t seed = 0; seed < 75; seed++) {
        const search_kind_t kind = seed < 45 ? PARTITION : seed < 60 ? CONTRACT : DETECT;
        puzzle_t puzzle;
        tscd_result *result;
        puzzle_draw(&puzzle, seed, kind == PARTITION && seed % 2 ? 300 : 40,
                    2 + (int32_t)(seed % 7), 0, kind == PARTITION);
        if (search_with(test_context(), kind, puzzle.sample.graph, puzzle.k, puzzle.rules, &result))
            fail_msg("seed %d: %s", (int)seed, tscd_context_error(test_context()));
        assert_true(puzzle_met(&puzzle, tscd_result_parts(result)));
        assert_true(puzzle_weights_balanced(&puzzle, tscd_result_parts(result)) ||
                    !puzzle_weights_balanced(&puzzle, puzzle.hidden));
        tscd_result_free(result);
        puzzle_free(&puzzle);
    }
}

static void weigh(sample_t *sample, const double *weights, size_t count)
{
    const tscd_graph_options options = {
        .size = sizeof options, .vertex_weights = weights, .weights_per_vertex = count};
    tscd_graph_free(sample->graph);
    assert_ok(tscd_graph_from_edges(NULL, sample->n, sample->m, sample->from, sample->to,
                                    sample->weight, &options, &sample->graph));
}

static tscd_result *solved(search_kind_t kind, const sample_t *sample, int32_t k,
                           tscd_constraints rules)
{
    tscd_result *result;
    if (search_with(test_context(), kind, sample->graph, k, rules, &result) != TSCD_OK)
        fail_msg("%s", tscd_context_error(test_context()));
    check_result(sample, result, k, rules.terminals);
    assert_true(!rules.connected || plain_pieces(sample, tscd_result_parts(result)) == k);
    return result;
}

#define PATH_4 "0-1 1-2 2-3"
#define TRIANGLES "0-1 1-2 0-2 2-3 3-4 4-5 3-5"

TEST(small_cases)
{
    const struct {
        search_kind_t kind;
        const char *graph;
        const double *weights;
        size_t count;
        tscd_constraints rules;
        const char *parts;
    } cases[] = {
        {PARTITION,
         PATH_4 " 3-4 4-5",
         (double[]){10, 14, 14, 4, 2, 20},
         1,
         {.imbalance = 0.03},
         "011100"},
        {PARTITION, "0-1 1-2:9 2-3", NULL, 0, {.connected = 1}, "0011"},
        {PARTITION, "0-1:0 1-2:9 2-3:0", NULL, 0, {.connected = 1}, "0011"},
        {PARTITION, PATH_4 " 3-4 4-5 5-6 6-7", NULL, 0, {.shares = (double[]){6, 2}}, "00000011"},
        {PARTITION, PATH_4, (double[]){1, 5, 1, 5, 1, 0, 1, 0}, 2, {0}, "0110"},
        {CONTRACT, PATH_4, (double[]){6, 1, 2, 3}, 1, {.min_weight = 5, .max_weight = 6.5}, "0111"},
        {CONTRACT, PATH_4, (double[]){0.1, 0.2, 0.2, 0.1}, 1, {.max_weight = 0.3}, "0011"},
        {DETECT, TRIANGLES, (double[]){2, 2, 2, 2, 2, 2}, 1, {.min_weight = 6}, "000111"},
        {PARTITION, TRIANGLES, NULL, 0, {.start = (int32_t[]){1, 1, 0, 1, 0, 0}}, "111000"},
        {DETECT, TRIANGLES, NULL, 0, {.start = (int32_t[]){1, 1, 0, 1, 0, 0}}, "111000"},
        {CONTRACT,
         TRIANGLES,
         NULL,
         0,
         {.start = (int32_t[]){1, 1, 0, 1, 0, 0}, .move_cost = 4},
         "110100"},
    };
    for (int32_t i = 0; i < COUNT(cases); i++) {
        sample_t sample = sample_parse(cases[i].graph);
        weigh(&sample, cases[i].weights, cases[i].count);
        tscd_result *result = solved(cases[i].kind, &sample, 2, cases[i].rules);
        check_parts(result, cases[i].parts);
        tscd_result_free(result);
        sample_free(&sample);
    }
}

TEST(refusals_name_their_cause)
{
    const double heavy[] = {100, 100, 1, 1};
    const int32_t ends[] = {0, 3};
    const struct {
        const char *graph;
        const double *weights;
        tscd_constraints rules;
        const char *words;
    } cases[] = {
        {PATH_4,
         heavy,
         {.terminals = (int32_t[]){0, 0, F, F}, .imbalance = 0.03},
         "a weight of 200, but it holds at most a weight of 104"},
        {PATH_4,
         heavy,
         {.must_link = (int32_t[]){0, 1}, .must_link_count = 1, .imbalance = 0.03},
         "2 vertices must share"},
        {PATH_4, heavy, {.min_weight = 101.5}, "at least a weight of 102"},
        {PATH_4, (double[]){9, 1, 1, 1}, {.max_weight = 8}, "0 has a weight of 9"},
        {PATH_4, NULL, {.shares = (double[]){3, 1}, .min_size = 2}, "part 1 has at most 1 vertex"},
        {"0-1 2 3", NULL, {.connected = 1}, "3 components"},
        {"0-1 1-2 3", NULL, {.connected = 1}, "component of 0 has 3 vertices"},
        {"0-1 2-3", NULL, {.connected = 1, .must_link = ends, .must_link_count = 1}, "no path"},
        {"0-1 0-2 0-3", NULL, {.connected = 1}, "with the dead ends there"},
        {"0-1 1-2 2-3 3-0",
         NULL,
         {.connected = 1, .must_link = (int32_t[]){0, 2}, .must_link_count = 1},
         "connected parts; must-links (1)"},
        {PATH_4, NULL, {.shares = (double[]){1, 0}}, "share of part 1"},
        {PATH_4, NULL, {.start = (int32_t[]){0, 1, 2, F}}, "starts in part 2"},
        {PATH_4, NULL, {.move_cost = 1}, "the start"},
        {PATH_4, NULL, {.max_weight = NAN}, "NaN"},
    };
    for (int32_t i = 0; i < COUNT(cases); i++) {
        sample_t sample = sample_parse(cases[i].graph);
        tscd_result *result;
        weigh(&sample, cases[i].weights, 1);
        assert_fails(
            search_with(test_context(), PARTITION, sample.graph, 2, cases[i].rules, &result),
            i < COUNT(cases) - 4 ? TSCD_ERROR_INFEASIBLE : TSCD_ERROR_ARGUMENT, cases[i].words);
        sample_free(&sample);
    }
}

TEST(a_search_that_finds_nothing_says_what_to_loosen)
{
    sample_t grid = sample_grid(5, 5);
    tscd_result *result;
    const tscd_constraints clique = {.cannot_link = (int32_t[]){0, 1, 0, 2, 0, 3, 1, 2, 1, 3, 2, 3},
                                     .cannot_link_count = 6};
    assert_fails(search_with(test_context(), PARTITION, grid.graph, 3, clique, &result),
                 TSCD_ERROR_NOT_FOUND, "cannot-links (6)");
    sample_free(&grid);
}

TEST(the_options_own_constraints_hold_with_the_shared_ones)
{
    sample_t sample = sample_parse(TRIANGLES);
    tscd_constraints shared = {sizeof shared, .terminals = (int32_t[]){F, F, F, F, F, 0},
                               .must_link = (int32_t[]){2, 3}, .must_link_count = 1};
    const tscd_contract_options options = {sizeof options,
                                           (int32_t[]){1, F, F, F, F, F},
                                           .must_link = (int32_t[]){3, 4},
                                           .must_link_count = 1,
                                           .min_size = 2,
                                           .constraints = &shared};
    tscd_result *result;
    assert_ok(tscd_contract(NULL, sample.graph, 2, &options, &result));
    check_parts(result, "110000");
    tscd_result_free(result);
    shared.terminals = (int32_t[]){0, F, F, F, F, F};
    assert_fails(tscd_contract(test_context(), sample.graph, 2, &options, &result),
                 TSCD_ERROR_INFEASIBLE, "both part 1 and part 0");
    sample_free(&sample);
}

TEST(small_components_are_packed_whole)
{
    uint64_t luck = 1;
    sample_t sample = sample_new(0, 40000);
    for (int32_t c = 0; c < 2800; c++, sample.n++)
        for (int32_t edges = 1 + dice(&luck, 11); edges > 0; edges--, sample.n++)
            sample_add(&sample, sample.n, sample.n + 1, 1);
    sample_build(&sample, NULL);
    for (search_kind_t kind = PARTITION; kind <= CONTRACT; kind++) {
        tscd_result *result = solved(kind, &sample, 200, (tscd_constraints){.imbalance = 0.03});
        assert_exactly(tscd_result_cut(result), 0);
        tscd_result_free(result);
    }
    sample_free(&sample);
}

TEST(few_heavy_vertices_are_balanced)
{
    for (uint64_t seed = 0; seed < 20; seed++) {
        uint64_t luck = seed;
        double weights[24];
        sample_t path = sample_grid(1, COUNT(weights));
        for (int32_t v = 0; v < path.n; v++)
            weights[v] = 2 + dice(&luck, 40);
        weigh(&path, weights, 1);
        tscd_result *result = solved(PARTITION, &path, 6, (tscd_constraints){.imbalance = 0.03});
        assert_at_most(info_of(result).imbalance, 0.03 + 1e-12);
        tscd_result_free(result);
        sample_free(&path);
    }
}

TEST(a_mesh_under_each_constraint)
{
    enum {
        SIDE = 60,
        N = SIDE * SIDE
    };
    sample_t grid = sample_grid(SIDE, SIDE);
    int32_t *terminals = free_terminals(N), *start = ARRAY(int32_t, N);
    double *weights = ARRAY(double, 3 * N);
    tscd_result *result =
        solved(PARTITION, &grid, 4, (tscd_constraints){.shares = (double[]){50, 25, 15, 10}});
    assert_memory_equal(tscd_result_sizes(result), ((int32_t[]){1800, 900, 540, 360}),
                        4 * sizeof(int32_t));
    assert_at_most(tscd_result_cut(result), 2.3 * SIDE);
    tscd_result_free(result);

    terminals[0] = terminals[N - 1] = 0;
    terminals[SIDE - 1] = 1;
    result =
        solved(PARTITION, &grid, 16, (tscd_constraints){.connected = 1, .terminals = terminals});
    assert_exactly(info_of(result).imbalance, 0);
    assert_at_most(tscd_result_cut(result), 10 * SIDE);
    tscd_result_free(result);

    for (int32_t v = 0; v < N; v++) { /* strips, the first two rows too wide */
        start[v] = 3 - (v / SIDE < 17 ? 0 : v / SIDE / 15);
        weights[3 * v + v % SIDE / 20] = 1;
    }
    result = solved(PARTITION, &grid, 4, (tscd_constraints){.start = start, .move_cost = 1});
    assert_int_equal(info_of(result).moved, 2 * SIDE);
    assert_exactly(tscd_result_cut(result), 3 * SIDE);
    tscd_result_free(result);

    weigh(&grid, weights, 3);
    result = solved(PARTITION, &grid, 4, (tscd_constraints){.imbalance = 0.03});
    assert_at_most(info_of(result).imbalance, 0.03 + 1e-12);
    assert_at_most(tscd_result_cut(result), 4 * SIDE);
    tscd_result_free(result);
    free(terminals);
    free(start);
    free(weights);
    sample_free(&grid);
}

TEST(communities_survive_bounds_that_they_nearly_meet)
{
    sample_t sample = sample_planted(1, 1000, 5, 16, 25);
    const tscd_constraints rules[] = {
        {.min_size = 2},
        {.min_size = 200},
        {.shares = (double[]){205, 200, 200, 200, 195}},
        {.connected = 1, .cannot_link = (int32_t[]){0, 5}, .cannot_link_count = 1}};
    for (int32_t i = 0; i < COUNT(rules); i++) {
        tscd_result *result = solved(DETECT, &sample, 5, rules[i]);
        assert_at_least(planted_nmi(result, sample.n, 5), 0.95);
        tscd_result_free(result);
    }
    sample_free(&sample);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nine_vertices_against_brute_force),
        cmocka_unit_test(sixteen_vertices_against_brute_force),
        cmocka_unit_test(what_a_hidden_partition_meets_is_met),
        cmocka_unit_test(small_cases),
        cmocka_unit_test(refusals_name_their_cause),
        cmocka_unit_test(a_search_that_finds_nothing_says_what_to_loosen),
        cmocka_unit_test(the_options_own_constraints_hold_with_the_shared_ones),
        cmocka_unit_test(small_components_are_packed_whole),
        cmocka_unit_test(few_heavy_vertices_are_balanced),
        cmocka_unit_test(a_mesh_under_each_constraint),
        cmocka_unit_test(communities_survive_bounds_that_they_nearly_meet),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
