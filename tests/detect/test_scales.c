/* Communities whose number is open: a resolution, the scan and its levels, and updates. */
#include "support/puzzles.h"

static tscd_result *solved(const sample_t *sample, uint64_t seed, int32_t k, double resolution,
                           tscd_constraints rules)
{
    rules.size = sizeof rules;
    const tscd_detect_options options = {
        .size = sizeof options, .constraints = &rules, .resolution = resolution};
    tscd_context *context = context_with(1, seed);
    tscd_result *result;
    if (tscd_detect(context, sample->graph, k, &options, &result) != TSCD_OK)
        fail_msg("%s", tscd_context_error(context));
    check_result(sample, result, info_of(result).k, rules.terminals);
    tscd_context_free(context);
    return result;
}

static tscd_result *chosen(const sample_t *sample, uint64_t seed)
{
    return solved(sample, seed, 0, 0, (tscd_constraints){0});
}

static int32_t k_of(tscd_result *result)
{
    const int32_t k = info_of(result).k;
    tscd_result_free(result);
    return k;
}

static tscd_level level_of(const tscd_result *result, int32_t index)
{
    tscd_level level = {.size = sizeof level};
    assert_ok(tscd_result_level(NULL, result, index, &level));
    return level;
}

static double plain_modularity(const sample_t *sample, const int32_t *part, double resolution)
{
    double *volume = ARRAY(double, sample->n), total = 0, expected = 0;
    for (int64_t i = 0; i < sample->m; i++) {
        volume[part[sample->from[i]]] += sample->weight[i];
        volume[part[sample->to[i]]] += sample->weight[i];
        total += sample->weight[i];
    }
    for (int32_t p = 0; p < sample->n; p++)
        expected += pow(volume[p] / (2 * total), 2);
    free(volume);
    return 1 - plain_cut(sample, part) / total - resolution * expected;
}

static int64_t misplaced(int32_t n, const int32_t *one, const int32_t *other)
{
    int64_t count = 0;
    for (int32_t v = 0; v < n; v++)
        for (int32_t u = 0; u < v; u++)
            if ((one[u] == one[v]) != (other[u] == other[v])) {
                count++;
                break;
            }
    return count;
}

/* Unbuilt, with room for more edges. */
static sample_t copy_of(const sample_t *sample, int64_t more)
{
    sample_t copy = sample_new(sample->n, sample->m + more);
    for (int64_t i = 0; i < sample->m; i++)
        sample_add(&copy, sample->from[i], sample->to[i], sample->weight[i]);
    return copy;
}

/* Steps through all partitions, each numbered in order of appearance. */
static bool next_partition(int32_t *part, int32_t n)
{
    for (int32_t v = n - 1; v > 0; v--) {
        int32_t highest = 0;
        for (int32_t u = 0; u < v; u++)
            highest = part[u] > highest ? part[u] : highest;
        if (part[v] <= highest) {
            part[v]++;
            return true;
        }
        part[v] = 0;
    }
    return false;
}

TEST(a_resolution_gives_the_greatest_modularity_of_small_graphs)
{
    int32_t missed = 0;
    for (uint64_t seed = 0; seed < 60; seed++) {
        const double resolution = 0.5 + 0.5 * (double)(seed % 4);
        sample_t sample = sample_random(seed, 8, 45, 5, false);
        int32_t part[8] = {0};
        double best = -HUGE_VAL, total;
        do
            best = fmax(best, plain_modularity(&sample, part, resolution));
        while (next_partition(part, sample.n));
        tscd_result *result = solved(&sample, seed, 0, resolution, (tscd_constraints){0});
        const int32_t *found = tscd_result_parts(result), k = info_of(result).k;
        assert_ok(tscd_modularity(NULL, sample.graph, k, found, resolution, &total, NULL));
        assert_near(total, plain_modularity(&sample, found, resolution), 1e-12);
        assert_at_least(total, best - 0.03);
        assert_int_equal(plain_pieces(&sample, found), k);
        assert_null(tscd_result_k_candidates(result, NULL));
        missed += total < best - 1e-12;
        tscd_result_free(result);
        sample_free(&sample);
    }
    assert_in_range(missed, 0, 2);
}

TEST(every_constraint_holds_where_k_is_open)
{
    int32_t answered = 0;
    for (uint64_t seed = 0; seed < 120; seed++) {
        puzzle_t puzzle;
        puzzle_draw(&puzzle, seed, 40, 2 + (int32_t)(seed % 4), 0, false);
        puzzle.rules.size = sizeof puzzle.rules;
        puzzle.rules.shares = NULL;
        puzzle.rules.imbalance = 0;
        puzzle.balanced = false;
        const tscd_detect_options options = {.size = sizeof options,
                                             .effort = TSCD_EFFORT_FAST,
                                             .constraints = &puzzle.rules,
                                             .resolution = seed % 3 ? 0.5 * (double)(seed % 3) : 0};
        tscd_result *result;
        const tscd_status status = tscd_detect(NULL, puzzle.sample.graph, 0, &options, &result);
        assert_true(status == TSCD_OK || status == TSCD_ERROR_NOT_FOUND);
        if (status == TSCD_OK) {
            puzzle.k = info_of(result).k;
            assert_true(puzzle.k > MOST_PARTS || puzzle_met(&puzzle, tscd_result_parts(result)));
            answered += puzzle.k <= MOST_PARTS;
        }
        tscd_result_free(result);
        puzzle_free(&puzzle);
    }
    assert_in_range(answered, 110, 120);
}

TEST(plain_shapes_get_their_plain_answer)
{
    const struct {
        const char *graph;
        int32_t k;
    } cases[] = {{"0-1 2-3", 2},
                 {"0-1 0-2 0-3 4-5 4-6 4-7 8-9 8-10 8-11", 3},
                 {"0-1 0-2 0-3 0-4 0-5", 1},
                 {"0", 1},
                 {"0 1 2", 3},
                 {"0-1:0 1-2:0", 3}};
    sample_t ring = sample_ring_of_cliques(10, 4), stars = sample_new(30, 30);
    for (int32_t v = 1; v < stars.n; v++)
        sample_add(&stars, v % 6 == 0 ? v - 6 : v - v % 6, v, 1);
    sample_build(&stars, NULL);
    for (uint64_t seed = 0; seed < 6; seed++) {
        sample_t sample = sample_parse(cases[seed].graph);
        assert_int_equal(k_of(chosen(&sample, seed)), cases[seed].k);
        assert_int_equal(k_of(chosen(&ring, seed)), 10);
        assert_int_equal(k_of(chosen(&stars, seed)), 5);
        sample_free(&sample);
    }
    sample_free(&ring);
    sample_free(&stars);
}

/* Lone vertices, pairs and triangles, a different mix for each `kind`. */
static sample_t with_strays(const sample_t *sample, int32_t kind)
{
    sample_t more = copy_of(sample, 100);
    const int32_t counts[][3] = {{1, 0, 0}, {800, 0, 0}, {0, 1, 0}, {3, 10, 1}, {6, 20, 2}};
    for (int32_t size = 1; size <= 3; size++)
        for (int32_t i = 0; i < counts[kind][size - 1]; i++)
            sample_add_clique(&more, size);
    sample_build(&more, NULL);
    return more;
}

TEST(small_components_change_nothing_about_the_rest)
{
    for (int32_t i = 0; i < 6; i++) {
        const int32_t k = 2 + 2 * (i % 2), given = i / 2 == 1 ? k : 0;
        const tscd_constraints rules = {.min_size = i / 2 == 2 ? 5 : 0};
        sample_t sample = sample_planted((uint64_t)i, 200, k, 12, 10 + 4 * k);
        tscd_result *alone = solved(&sample, 1, given, 0, rules);
        assert_at_least(planted_nmi(alone, sample.n, k), 0.8);
        for (int32_t kind = 0; kind < 5; kind++) {
            sample_t more = with_strays(&sample, kind);
            tscd_result *result = solved(&more, 1, given, 0, rules);
            const int32_t *part = tscd_result_parts(result);
            assert_memory_equal(part, tscd_result_parts(alone), 200 * sizeof *part);
            for (int32_t p = 0; p < info_of(result).k; p++)
                assert_at_least(tscd_result_sizes(result)[p], rules.min_size);
            if (given == 0 && rules.min_size == 0)
                assert_int_equal(plain_pieces(&more, part), info_of(result).k);
            if (rules.min_size > 0 && more.n >= 200 + rules.min_size)
                assert_at_least(part[more.n - 1], info_of(alone).k);
            tscd_result_free(result);
            sample_free(&more);
        }
        tscd_result_free(alone);
        sample_free(&sample);
    }
}

TEST(scaled_weights_and_other_names_change_nothing)
{
    for (uint64_t seed = 0; seed < 6; seed++) {
        sample_t sample = sample_planted(seed, 240, 6, 14, 15);
        sample_t scaled = copy_of(&sample, 0), renamed = copy_of(&sample, 0);
        for (int64_t i = 0; i < sample.m; i++) {
            scaled.weight[i] *= seed % 2 ? 3e-7 : 7e11;
            renamed.from[i] = (renamed.from[i] * 77 + 5) % sample.n;
            renamed.to[i] = (renamed.to[i] * 77 + 5) % sample.n;
        }
        sample_build(&scaled, NULL);
        sample_build(&renamed, NULL);
        tscd_result *results[] = {chosen(&sample, seed), chosen(&scaled, seed),
                                  chosen(&renamed, seed)};
        int32_t back[240];
        for (int32_t v = 0; v < sample.n; v++)
            back[v] = tscd_result_parts(results[2])[(v * 77 + 5) % sample.n];
        assert_int_equal(
            misplaced(sample.n, tscd_result_parts(results[0]), tscd_result_parts(results[1])), 0);
        assert_int_equal(misplaced(sample.n, tscd_result_parts(results[0]), back), 0);
        for (int32_t i = 0; i < COUNT(results); i++)
            assert_int_equal(k_of(results[i]), 6);
        sample_free(&sample);
        sample_free(&scaled);
        sample_free(&renamed);
    }
}

/* The weights are noise on clear communities, the only sign of them, or noise on noise. */
TEST(heavy_tailed_weights_neither_hide_communities_nor_make_them)
{
    const int32_t degrees[] = {14, 40, 14}, mixing[] = {12, 75, 75}, wanted[] = {4, 4, 1};
    for (uint64_t seed = 0; seed < 6; seed++) {
        const uint64_t kind = seed % 3;
        sample_t shape = sample_planted(seed, 240, 4, degrees[kind], mixing[kind]);
        sample_t sample = copy_of(&shape, 0);
        uint64_t luck = seed;
        for (int64_t i = 0; i < sample.m; i++) {
            const bool inside = sample.from[i] % 4 == sample.to[i] % 4;
            sample.weight[i] = kind != 1 ? pow(10, dice(&luck, 500) / 100.0) : inside ? 1000 : 1;
        }
        sample_build(&sample, NULL);
        tscd_result *result = chosen(&sample, seed);
        assert_true(wanted[kind] == 1 || planted_nmi(result, sample.n, 4) > 0.95);
        assert_int_equal(k_of(result), wanted[kind]);
        sample_free(&sample);
        sample_free(&shape);
    }
}

/* Sixteen classes of v % 16, in four of v % 4. */
static sample_t two_scales(uint64_t seed, int32_t n)
{
    sample_t sample = sample_new(n, 12 * (int64_t)n);
    for (int32_t i = 0; i < 12 * n; i++) {
        const int32_t u = i % n, period = i < 7 * n ? 16 : i < 11 * n ? 4 : 1;
        const int32_t v = dice(&seed, n / period) * period + u % period;
        if (u != v)
            sample_add(&sample, u, v, 1);
    }
    sample_build(&sample, NULL);
    return sample;
}

/* The larger graph is contracted on the way. */
TEST(levels_nest_and_show_both_scales)
{
    for (int32_t n = 640; n <= 6400; n *= 10) {
        sample_t sample = two_scales(1, n);
        tscd_result *result = chosen(&sample, 0);
        int32_t scales = 0, answers = 0, *parent = ARRAY(int32_t, n);
        assert_in_range(tscd_result_levels(result), 2, 4);
        for (int32_t i = 0; i < tscd_result_levels(result); i++) {
            const tscd_level level = level_of(result, i),
                             above = level_of(result, i > 0 ? i - 1 : 0);
            assert_true(i == 0 || (level.k > above.k && level.resolution > above.resolution));
            for (int32_t v = 0; v < n; v++)
                parent[level.parts[v]] = above.parts[v];
            int32_t wrong = 0;
            for (int32_t v = 0; v < n; v++) {
                assert_int_equal(parent[level.parts[v]], above.parts[v]);
                wrong += level.parts[v] != level.parts[v % level.k];
            }
            assert_int_equal(plain_pieces(&sample, level.parts), level.k);
            assert_near(level.modularity, plain_modularity(&sample, level.parts, 1), 1e-12);
            assert_int_equal(level.chosen, level.parts == tscd_result_parts(result));
            scales += (level.k == 4 || level.k == 16) && wrong <= n / 100;
            answers += level.chosen;
        }
        assert_int_equal(scales, 2);
        assert_int_equal(answers, 1);
        assert_fails(
            tscd_result_level(test_context(), result, 4, &(tscd_level){.size = sizeof(tscd_level)}),
            TSCD_ERROR_ARGUMENT, "no level 4");
        free(parent);
        tscd_result_free(result);
        sample_free(&sample);
    }
}

TEST(long_clusters_are_among_the_levels)
{
    sample_t strips = sample_new(4000, 16000);
    for (int32_t v = 0; v < strips.n; v++) {
        for (int32_t step = 1; step <= 3 && v % 400 >= step; step++)
            sample_add(&strips, v - step, v, 1);
        if (v % 400 == 200 && v >= 400)
            sample_add(&strips, v - 400, v, 1);
    }
    sample_build(&strips, NULL);
    tscd_result *result = chosen(&strips, 0);
    assert_in_range(level_of(result, 0).k, 5, 15);
    tscd_result_free(result);
    sample_free(&strips);
}

/* Today has the classes of v % 6. Yesterday 0 and 1 were one, 5 was not there, and a few of class 2
 * had a community of their own. */
TEST(an_update_keeps_labels_while_communities_split_appear_and_vanish)
{
    for (uint64_t seed = 0; seed < 4; seed++) {
        const int32_t yesterday[] = {3, 3, 1, 7, 0, F};
        sample_t sample = sample_planted(seed, 300, 6, 14, 12);
        int32_t start[300], today[6];
        for (int32_t v = 0; v < sample.n; v++)
            start[v] = v % 6 == 2 && v < 30 ? 2 : yesterday[v % 6];
        start[1] = F;
        tscd_result *result =
            solved(&sample, seed, 0, seed % 2 ? 1 : 0, (tscd_constraints){.start = start});
        const int32_t *part = tscd_result_parts(result), *origin = tscd_result_origins(result);
        assert_exactly(planted_nmi(result, sample.n, 6), 1);
        for (int32_t v = 0; v < 6; v++)
            today[v] = origin[part[v]];
        assert_memory_equal(today, ((int32_t[]){3, F, 1, 7, 0, F}), sizeof today);
        assert_true(part[0] == 3 && part[2] == 1 && part[4] == 0);
        assert_int_equal(info_of(result).moved, 49 + 5);
        tscd_result_free(result);
        sample_free(&sample);
    }
}

TEST(an_update_keeps_the_scale_of_its_start)
{
    sample_t sample = two_scales(2, 640);
    int32_t start[640];
    for (int32_t k = 4; k <= 16; k *= 4) {
        for (int32_t v = 0; v < sample.n; v++)
            start[v] = v % k;
        tscd_result *result = solved(&sample, 0, 0, 0, (tscd_constraints){.start = start});
        assert_in_range(info_of(result).moved, 0, 3);
        assert_int_equal(k_of(result), k);
    }
    sample_free(&sample);
}

TEST(threads_change_no_level)
{
    sample_t sample = two_scales(3, 12800);
    for (int32_t resolution = 0; resolution <= 1; resolution++) {
        const tscd_detect_options options = {
            .size = sizeof options, .effort = TSCD_EFFORT_FAST, .resolution = resolution};
        tscd_context *context = context_with(3, 0);
        tscd_result *serial, *shared;
        assert_ok(tscd_detect(NULL, sample.graph, 0, &options, &serial));
        assert_ok(tscd_detect(context, sample.graph, 0, &options, &shared));
        assert_int_equal(tscd_result_levels(serial), tscd_result_levels(shared));
        for (int32_t i = 0; i < tscd_result_levels(serial); i++)
            assert_memory_equal(level_of(serial, i).parts, level_of(shared, i).parts,
                                (size_t)sample.n * sizeof(int32_t));
        tscd_result_free(serial);
        tscd_result_free(shared);
        tscd_context_free(context);
    }
    sample_free(&sample);
}

TEST(bad_resolutions)
{
    sample_t sample = sample_parse("0-1 1-2");
    const tscd_detect_options cases[] = {{.resolution = -1},
                                         {.resolution = NAN},
                                         {.resolution = INFINITY},
                                         {.resolution = 1, .no_refine = 1},
                                         {.resolution = 1}};
    for (int32_t i = 0; i < COUNT(cases); i++) {
        tscd_detect_options options = cases[i];
        tscd_result *result;
        options.size = sizeof options;
        assert_fails(tscd_detect(test_context(), sample.graph, i == 4 ? 2 : 0, &options, &result),
                     TSCD_ERROR_ARGUMENT, "resolution");
    }
    assert_fails(
        tscd_modularity(test_context(), sample.graph, 1, (int32_t[]){0, 0, 0}, -1, NULL, NULL),
        TSCD_ERROR_ARGUMENT, "resolution");
    sample_free(&sample);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_resolution_gives_the_greatest_modularity_of_small_graphs),
        cmocka_unit_test(every_constraint_holds_where_k_is_open),
        cmocka_unit_test(plain_shapes_get_their_plain_answer),
        cmocka_unit_test(small_components_change_nothing_about_the_rest),
        cmocka_unit_test(scaled_weights_and_other_names_change_nothing),
        cmocka_unit_test(heavy_tailed_weights_neither_hide_communities_nor_make_them),
        cmocka_unit_test(levels_nest_and_show_both_scales),
        cmocka_unit_test(long_clusters_are_among_the_levels),
        cmocka_unit_test(an_update_keeps_labels_while_communities_split_appear_and_vanish),
        cmocka_unit_test(an_update_keeps_the_scale_of_its_start),
        cmocka_unit_test(threads_change_no_level),
        cmocka_unit_test(bad_resolutions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
