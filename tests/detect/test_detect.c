#include "support/support.h"

static tscd_result *detected(const sample_t *sample, int32_t k, tscd_detect_options options)
{
    tscd_result *result;
    options.size = sizeof options;
    assert_ok(tscd_detect(NULL, sample->graph, k, &options, &result));
    check_result(sample, result, k, options.terminals);
    return result;
}

static void check_case(const char *graph, int32_t k, const int32_t *terminals, const char *digits)
{
    sample_t sample = sample_parse(graph);
    tscd_result *result = detected(&sample, k, (tscd_detect_options){.terminals = terminals});
    check_parts(result, digits);
    tscd_result_free(result);
    sample_free(&sample);
}

#define TRIANGLES "0-1 1-2 0-2 2-3 3-4 4-5 3-5"

TEST(small_cases)
{
    check_case(TRIANGLES, 1, NULL, "000000");
    check_case(TRIANGLES, 2, (int32_t[]){1, F, F, F, F, 0}, "111000");

    check_case(TRIANGLES " 5-6 6-7 7-8 6-8", 3, (int32_t[]){2, F, F, F, F, F, F, F, F},
               "222000111");
}

TEST(components_stay_whole)
{
    sample_t sample = sample_parse("0-1 2-3 4-5");
    const int32_t known[] = {0, F, 1, F, F, F};
    for (int32_t i = 0; i < 2; i++) {
        tscd_result *result =
            detected(&sample, 2, (tscd_detect_options){.terminals = i ? known : NULL});
        assert_exactly(tscd_result_cut(result), 0);
        tscd_result_free(result);
    }
    sample_free(&sample);
}

TEST(a_component_with_no_member_has_no_confidence)
{
    sample_t sample = sample_parse("0-1 2-3 4-5 5-6 4-6");
    const int32_t known[] = {0, F, 1, F, F, F, F};
    tscd_result *result = detected(&sample, 2, (tscd_detect_options){.terminals = known});
    for (int32_t v = 0; v < sample.n; v++)
        assert_int_equal(tscd_result_confidence(result)[v] > 0, v < 4);
    tscd_result_free(result);
    sample_free(&sample);
}

TEST(weights_count)
{
    check_case("0-1:9 1-2:9 2-3 3-4:9 4-5:9 0-5", 2, NULL, "000111");
    check_case("0-1 1-2:9 2-3:9 3-4 4-5:9 0-5:9", 2, NULL, "011100");
    check_case("0-1:1e-12 1-2:9e-12 2-3:9e-12 3-4:1e-12 4-5:9e-12 0-5:9e-12", 2,
               (int32_t[]){0, 1, F, F, F, F}, "011100");
}

TEST(the_karate_club)
{
    const int32_t instructors_side[] = {1, 2, 3, 4, 5, 6, 7, 8, 11, 12, 13, 14, 17, 18, 20, 22};
    const tscd_detect_options modes[] = {{0},
                                         {.candidate_count = 20},
                                         {.candidates = TSCD_CANDIDATES_CENTRALITY},
                                         {.select = TSCD_SELECT_CONDUCTANCE}};
    tscd_graph *graph;
    assert_ok(tscd_graph_read(NULL, "examples/karate.edges", NULL, &graph));
    assert_int_equal(tscd_graph_edges(graph), 78);
    int32_t truth[34] = {0};
    for (int32_t v = 0; v < 34; v++)
        for (int32_t i = 0; i < COUNT(instructors_side); i++)
            truth[v] |= strtol(tscd_graph_name(graph, v), NULL, 10) == instructors_side[i];
    for (int32_t i = 0; i < 3 * COUNT(modes); i++) {
        tscd_context *context = context_with(1, (uint64_t)i);
        tscd_detect_options options = modes[i % COUNT(modes)];
        tscd_agreement agreement = {.size = sizeof agreement};
        tscd_result *result;
        double conductance;
        options.size = sizeof options;
        assert_ok(tscd_detect(context, graph, 2, &options, &result));
        assert_ok(tscd_compare(NULL, 34, tscd_result_parts(result), truth, &agreement));
        assert_ok(tscd_score(NULL, graph, 2, tscd_result_parts(result), TSCD_MEASURE_CONDUCTANCE,
                             &conductance, NULL));
        assert_in_range(agreement.misplaced, 0, 1);
        assert_at_most(conductance, 0.2567);
        tscd_result_free(result);
        tscd_context_free(context);
    }
    tscd_graph_free(graph);
}

static void check_recovered(const sample_t *sample, int32_t k, tscd_detect_options options)
{
    tscd_result *result = detected(sample, k, options);
    assert_at_least(planted_nmi(result, sample->n, k), 0.95);
    tscd_result_free(result);
}

TEST(planted_communities_are_recovered)
{
    const int32_t sizes[] = {128, 500, 2000};
    for (int32_t i = 0; i < 2 * COUNT(sizes); i++) {
        const int32_t k = 2 + 2 * (i % 2);
        sample_t sample = sample_planted((uint64_t)i, sizes[i / 2], k, 16, 15);
        check_recovered(&sample, k, (tscd_detect_options){0});
        check_recovered(&sample, k, (tscd_detect_options){.effort = TSCD_EFFORT_FAST});
        check_recovered(&sample, k, (tscd_detect_options){.candidate_count = 10 * k, .trials = 6});
        sample_free(&sample);
    }
}

TEST(faint_communities_in_a_large_graph)
{
    sample_t sample = sample_planted(1, 32000, 8, 20, 50);
    tscd_result *result = detected(&sample, 8, (tscd_detect_options){.trials = 1});
    assert_at_least(planted_nmi(result, sample.n, 8), 0.9);
    tscd_result_free(result);
    sample_free(&sample);
}

TEST(memory_does_not_grow_with_k)
{
    for (int32_t k = 8; k <= 400; k *= 50) {
        sample_t sample = sample_planted(1, 40000, k, 20, 30);
        meter_t meter = {0};
        tscd_context *context = metered_context(&meter);
        const tscd_detect_options options = {.size = sizeof options, .trials = 2};
        tscd_result *result;
        assert_ok(tscd_detect(context, sample.graph, k, &options, &result));
        assert_at_least(planted_nmi(result, sample.n, k), 0.98);
        assert_at_most((double)meter.peak / (double)sample.m, 70);
        tscd_result_free(result);
        tscd_context_free(context);
        sample_free(&sample);
    }
}

TEST(known_members_name_their_communities_and_the_rest_are_found)
{
    sample_t sample = sample_planted(4, 1200, 12, 16, 30);
    for (int32_t known = 12; known > 0; known -= 8) {
        int32_t *terminals = free_terminals(sample.n), right = 0;
        for (int32_t v = 0; v < 36; v++)
            terminals[v] = v % 12 < known ? 11 - v % 12 : F;
        tscd_result *result = detected(&sample, 12, (tscd_detect_options){.terminals = terminals});
        for (int32_t v = 0; v < sample.n; v++)
            right += v % 12 < known && tscd_result_parts(result)[v] == 11 - v % 12;
        assert_at_least(right, 97 * known);
        assert_at_least(planted_nmi(result, sample.n, 12), 0.95);
        tscd_result_free(result);
        free(terminals);
    }
    sample_free(&sample);
}

TEST(small_components_do_not_use_up_the_parts)
{
    sample_t planted = sample_planted(1, 300, 3, 12, 10), sample = sample_new(340, planted.m + 10);
    for (int64_t i = 0; i < planted.m; i++)
        sample_add(&sample, planted.from[i], planted.to[i], 1);
    for (int32_t v = 300; v < 320; v += 2)
        sample_add(&sample, v, v + 1, 1);
    sample_build(&sample, NULL);
    tscd_result *result = detected(&sample, 3, (tscd_detect_options){0});
    assert_at_least(planted_nmi(result, 300, 3), 0.95);
    assert_int_equal(tscd_result_parts(result)[300], tscd_result_parts(result)[301]);
    tscd_result_free(result);
    sample_free(&sample);
    sample_free(&planted);
}

/* With every vertex a candidate and no area, the search is the paper's enumeration for a k-cut. */
TEST(all_terminal_sets_give_the_least_cut)
{
    for (uint64_t seed = 0; seed < 30; seed++) {
        const int32_t k = 2 + (int32_t)(seed % 2);
        sample_t sample = sample_random(seed, 9, 70, 9, false);
        const tscd_detect_options options = {.candidate_count = 9,
                                             .area_size = 1,
                                             .locality = TSCD_LOCALITY_HOPS,
                                             .select = TSCD_SELECT_CUT,
                                             .no_refine = 1};
        tscd_result *result = detected(&sample, k, options);
        assert_at_most(tscd_result_cut(result),
                       (2 - 2.0 / k) * brute_force(&sample, k, NULL, NULL, NULL));
        tscd_result_free(result);
        sample_free(&sample);
    }
}

TEST(bad_options)
{
    sample_t sample = sample_parse(TRIANGLES);
    const struct {
        tscd_detect_options options;
        const char *words;
    } cases[] = {
        {{.candidate_count = 1}, "p, the number of candidates"},
        {{.locality = 2}, "locality"},
        {{.effort = 3}, "effort"},
        {{.trials = -1}, "trials"},
        {{.area_size = -1}, "area"},
        {{.terminals = (int32_t[]){F, 2, F, F, F, F}}, "vertex 1 is a terminal of part 2"}};
    for (int32_t i = 0; i < COUNT(cases); i++) {
        tscd_detect_options options = cases[i].options;
        tscd_result *result;
        options.size = sizeof options;
        assert_fails(tscd_detect(test_context(), sample.graph, 2, &options, &result),
                     TSCD_ERROR_ARGUMENT, cases[i].words);
    }
    sample_free(&sample);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_cases),
        cmocka_unit_test(components_stay_whole),
        cmocka_unit_test(a_component_with_no_member_has_no_confidence),
        cmocka_unit_test(weights_count),
        cmocka_unit_test(the_karate_club),
        cmocka_unit_test(planted_communities_are_recovered),
        cmocka_unit_test(faint_communities_in_a_large_graph),
        cmocka_unit_test(memory_does_not_grow_with_k),
        cmocka_unit_test(known_members_name_their_communities_and_the_rest_are_found),
        cmocka_unit_test(small_components_do_not_use_up_the_parts),
        cmocka_unit_test(all_terminal_sets_give_the_least_cut),
        cmocka_unit_test(bad_options),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
