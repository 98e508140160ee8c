#include "support/support.h"

static bool meets(const void *user, const int32_t *part, int32_t n, int32_t k)
{
    const tscd_contract_options *rules = user;
    bool met = true;
    for (int32_t p = 0; p < k; p++) {
        int32_t size = 0;
        for (int32_t v = 0; v < n; v++)
            size += part[v] == p;
        met = met && size >= rules->min_size && (rules->max_size == 0 || size <= rules->max_size);
    }
    for (int64_t i = 0; i < rules->must_link_count; i++)
        met = met && part[rules->must_link[2 * i]] == part[rules->must_link[2 * i + 1]];
    for (int64_t i = 0; i < rules->cannot_link_count; i++)
        met = met && part[rules->cannot_link[2 * i]] != part[rules->cannot_link[2 * i + 1]];
    for (int32_t i = 0; i < rules->apart_count; i++)
        for (int32_t j = 0; j < i; j++)
            met = met && (rules->apart[i] == rules->apart[j] ||
                          part[rules->apart[i]] != part[rules->apart[j]]);
    return met && (!rules->predicate || rules->predicate(rules->user, n, k, part));
}

static tscd_result *solved(const sample_t *sample, int32_t k, tscd_contract_options rules)
{
    tscd_result *result;
    rules.size = sizeof rules;
    assert_ok(tscd_contract(NULL, sample->graph, k, &rules, &result));
    check_result(sample, result, k, rules.terminals);
    assert_true(meets(&rules, tscd_result_parts(result), sample->n, k));
    return result;
}

/* Every part holds one of the vertices 0, 3, 6, ... */
static int32_t each_has_a_leader(void *user, int32_t n, int32_t k, const int32_t *part)
{
    (void)user;
    int32_t led = 0;
    for (int32_t v = 0; v < n; v += 3)
        led |= 1 << part[v];
    return led == (1 << k) - 1;
}

TEST(the_optimum_under_mixed_constraints)
{
    int32_t feasible = 0;
    for (uint64_t seed = 0; seed < 500; seed++) {
        uint64_t random = seed + 1000;
        const int32_t k = 2 + dice(&random, 3), n = 6 + dice(&random, k < 4 ? 7 : 5);
        sample_t sample = sample_random(seed, n, 15 + dice(&random, 50), seed % 2 ? 9 : 1, false);
        int32_t vertices[16], *terminals = free_terminals(n);
        for (int32_t i = 0; i < COUNT(vertices); i++)
            vertices[i] = dice(&random, n);
        for (int32_t i = 0; i < 2; i++)
            terminals[vertices[i + 14]] = dice(&random, k);
        tscd_contract_options rules = {.size = sizeof rules,
                                       .apart = vertices,
                                       .must_link = vertices + 4,
                                       .cannot_link = vertices + 8};
        rules.terminals = dice(&random, 3) ? NULL : terminals;
        rules.predicate = dice(&random, 8) ? NULL : each_has_a_leader;
        rules.apart_count = dice(&random, 2) * dice(&random, k + 1);
        rules.must_link_count = dice(&random, 3);
        rules.cannot_link_count = dice(&random, 4);
        rules.min_size = dice(&random, n / k + 1);
        rules.max_size = dice(&random, 2) * (n / k + dice(&random, 4));
        const double least = brute_force(&sample, k, rules.terminals, meets, &rules);
        tscd_result *result;
        if (least < HUGE_VAL) {
            result = solved(&sample, k, rules);
            assert_exactly(tscd_result_cut(result), least);
            feasible++;
        } else {
            assert_in_range(tscd_contract(NULL, sample.graph, k, &rules, &result),
                            TSCD_ERROR_INFEASIBLE, TSCD_ERROR_NOT_FOUND);
        }
        tscd_result_free(result);
        free(terminals);
        sample_free(&sample);
    }
    assert_true(feasible >= 200);
}

TEST(a_must_link_across_a_path)
{
    sample_t sample = sample_parse("0-1 1-2 2-3");
    for (int32_t variant = 0; variant < 4; variant++) {
        tscd_result *result = solved(&sample, 2,
                                     (tscd_contract_options){.min_size = 2,
                                                             .max_size = 2,
                                                             .must_link = (int32_t[]){0, 3},
                                                             .must_link_count = 1,
                                                             .merge = variant % 2,
                                                             .no_refine = variant / 2});
        check_parts(result, "0110");
        tscd_result_free(result);
    }
    sample_free(&sample);
}

TEST(planted_parts_under_a_least_size)
{
    sample_t sample = sample_planted(1, 8000, 4, 16, 10);
    tscd_result *result = solved(&sample, 4, (tscd_contract_options){.min_size = 1600});
    assert_at_least(planted_nmi(result, sample.n, 4), 0.99);
    tscd_result_free(result);
    sample_free(&sample);
}

TEST(many_links_that_a_hidden_partition_meets)
{
    enum {
        N = 1200,
        LINKS = 900
    };
    for (int32_t k = 2; k < 6; k++) {
        sample_t sample = sample_grid(30, N / 30);
        uint64_t random = (uint64_t)k;
        int32_t must[LINKS], cannot[2 * LINKS];
        for (int32_t i = 0; i < 2 * LINKS; i++) {
            must[i / 2] = dice(&random, N / k) * k + i / 4 % k;
            cannot[i] = dice(&random, N / k) * k + (i / 2 + i % 2 * (1 + dice(&random, k - 1))) % k;
        }
        tscd_result_free(solved(&sample, k,
                                (tscd_contract_options){.must_link = must,
                                                        .must_link_count = LINKS / 8,
                                                        .cannot_link = cannot,
                                                        .cannot_link_count = LINKS,
                                                        .min_size = N / k - 30,
                                                        .trials = 8}));
        sample_free(&sample);
    }
}

TEST(influencers_are_kept_apart)
{
    sample_t sample = sample_parse("0-1:9 0-2 0-3 1-4 1-5 5-6");
    tscd_result *result = solved(&sample, 2, (tscd_contract_options){.apart_top = 2});
    check_parts(result, "0100111");
    tscd_result_free(result);
    sample_free(&sample);
}

static int32_t never(void *user, int32_t n, int32_t k, const int32_t *part)
{
    (void)user;
    return part[n - 1] == k;
}

TEST(a_predicate_is_met_beyond_the_graphs_that_are_tried_whole)
{
    sample_t sample =
        sample_parse("0-2 0-3 3-6 6-9 9-12 12-15 15-14 14-13 13-11 11-10 10-8 8-7 7-5 5-4 4-1");
    tscd_result *result =
        solved(&sample, 4, (tscd_contract_options){.predicate = each_has_a_leader, .min_size = 3});
    assert_at_most(tscd_result_cut(result), 7);
    tscd_result_free(result);
    sample_free(&sample);
}

TEST(contradictions_are_named)
{
    sample_t sample = sample_parse("0-1 1-2 2-3 3-4");
    const int32_t chain[] = {0, 1, 1, 2, 2, 3, 3, 4}, ends[] = {0, 2, 4, 9},
                  triangle[] = {0, 1, 1, 2, 2, 0};
    const struct {
        tscd_contract_options rules;
        tscd_status status;
        const char *words;
    } cases[] = {
        {{.min_size = 3}, TSCD_ERROR_INFEASIBLE, "need 6 vertices, but there are 5"},
        {{.max_size = 2}, TSCD_ERROR_INFEASIBLE, "hold 4 vertices"},
        {{.must_link = chain, .must_link_count = 2, .cannot_link = ends, .cannot_link_count = 1},
         TSCD_ERROR_INFEASIBLE,
         "0 and 2 must be in different"},
        {{.must_link = chain, .must_link_count = 2, .apart = ends, .apart_count = 2},
         TSCD_ERROR_INFEASIBLE,
         "0 and 2 must be in different"},
        {{.apart = ends, .apart_count = 3}, TSCD_ERROR_INFEASIBLE, "3 vertices must all be apart"},
        {{.must_link = chain, .must_link_count = 4}, TSCD_ERROR_INFEASIBLE, "only 1 groups"},
        {{.must_link = chain, .must_link_count = 3, .max_size = 3},
         TSCD_ERROR_INFEASIBLE,
         "4 vertices must share"},
        {{.must_link = chain, .must_link_count = 1, .terminals = (int32_t[]){0, 1, F, F, F}},
         TSCD_ERROR_INFEASIBLE,
         "0 and 1 are terminals"},
        {{.cannot_link = triangle, .cannot_link_count = 3, .trials = 9},
         TSCD_ERROR_INFEASIBLE,
         "1 and 2 must be in different parts, but with only 2"},
        {{.predicate = never, .trials = 9}, TSCD_ERROR_NOT_FOUND, "none of 9 trials"},
        {{.apart = ends, .apart_count = 4}, TSCD_ERROR_ARGUMENT, "vertex 9"},
        {{.must_link_count = 1}, TSCD_ERROR_ARGUMENT, "must_link is NULL"},
        {{.must_link = chain, .must_link_count = INT64_MAX}, TSCD_ERROR_LIMIT, "limited"},
    };
    for (int32_t i = 0; i < COUNT(cases); i++) {
        tscd_contract_options rules = cases[i].rules;
        rules.size = sizeof rules;
        tscd_result *result;
        assert_fails(tscd_contract(test_context(), sample.graph, 2, &rules, &result),
                     cases[i].status, cases[i].words);
    }
    sample_free(&sample);
}

TEST(trials_needed)
{
    assert_exactly(tscd_trials_needed(0.5, 0.875), 3);
    assert_exactly(tscd_trials_needed(0.01, 0.99), 459);
    assert_near(tscd_trials_needed(1e-18, 0.5), log(2) * 1e18, 1e6);
    assert_exactly(tscd_trials_needed(1, 1), 1);
    assert_exactly(tscd_trials_needed(0.3, 0), 0);
    assert_true(isinf(tscd_trials_needed(0, 0.5)) && isinf(tscd_trials_needed(0.5, 1)));
    assert_true(isnan(tscd_trials_needed(2, 0.5)));
}

TEST(k_cuts_keep_their_guarantee)
{
    for (uint64_t seed = 0; seed < 1500; seed++) {
        const int32_t n = 4 + (int32_t)(seed % 7), k = seed % 3 ? 2 : 1 + (int32_t)(seed / 3 % 4);
        sample_t sample =
            sample_random(seed, n, 25 + (int32_t)(seed % 70), seed % 4 ? 6 : 1, false);
        for (int64_t i = 0; i < sample.m; i++)
            sample.weight[i] *= (sample.from[i] + sample.to[i]) % 2 ? 1 : seed % 5 ? 4 : 1e18;
        sample_build(&sample, NULL);
        const double least = brute_force(&sample, k, NULL, NULL, NULL);
        tscd_result *result;
        assert_ok(tscd_kcut(NULL, sample.graph, k, NULL, &result));
        check_result(&sample, result, k, NULL);
        assert_at_most(tscd_result_cut(result), (2 - 2.0 / k) * least * (1 + 1e-15));
        assert_at_most(info_of(result).lower_bound, least * (1 + 1e-15));
        assert_true(k > 2 || info_of(result).optimal);
        tscd_result_free(result);
        sample_free(&sample);
    }
}

/* Too large for every cut to be sought. The least takes off the light vertices, and then the pair.
 */
TEST(light_vertices_are_peeled_off_a_large_graph)
{
    sample_t core = sample_planted(1, 5000, 2, 20, 50), sample = sample_new(5062, core.m + 99);
    for (int64_t i = 0; i < core.m; i++)
        sample_add(&sample, core.from[i], core.to[i], 1);
    for (int32_t v = 5000; v < 5061; v++)
        sample_add(&sample, v, v - 5000, v < 5030 ? 1 : v < 5060 ? 2 : 3);
    sample_add(&sample, 5060, 5061, 50);
    sample_build(&sample, NULL);
    tscd_result *result;
    assert_ok(tscd_kcut(NULL, sample.graph, 62, NULL, &result));
    check_result(&sample, result, 62, NULL);
    assert_exactly(tscd_result_cut(result), 30 + 60 + 3);
    tscd_result_free(result);
    sample_free(&sample);
    sample_free(&core);
}

TEST(the_least_cut_is_the_least_of_the_flows_from_one_vertex)
{
    for (uint64_t seed = 0; seed < 150; seed++) {
        sample_t sample = seed % 3 ? sample_planted(seed, 60, 2 + (int32_t)(seed % 4), 8, 3)
                                   : sample_grid(3 + (int32_t)(seed % 5), 12);
        for (int64_t i = 0; seed % 2 && i < sample.m; i++)
            sample.weight[i] = 3 + dice(&(uint64_t){seed * 999 + (uint64_t)i * 77777777777U}, 5);
        sample_build(&sample, NULL);
        int32_t *terminals = free_terminals(sample.n);
        tscd_result *result;
        double least = HUGE_VAL;
        terminals[0] = 0;
        for (int32_t v = 1; v < sample.n; terminals[v++] = F) {
            terminals[v] = 1;
            assert_ok(tscd_maxflow(NULL, sample.graph, terminals, NULL, &result));
            least = fmin(least, tscd_result_cut(result));
            tscd_result_free(result);
        }
        assert_ok(tscd_kcut(NULL, sample.graph, 2, NULL, &result));
        assert_exactly(tscd_result_cut(result), least);
        tscd_result_free(result);
        free(terminals);
        sample_free(&sample);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_optimum_under_mixed_constraints),
        cmocka_unit_test(a_must_link_across_a_path),
        cmocka_unit_test(planted_parts_under_a_least_size),
        cmocka_unit_test(many_links_that_a_hidden_partition_meets),
        cmocka_unit_test(influencers_are_kept_apart),
        cmocka_unit_test(a_predicate_is_met_beyond_the_graphs_that_are_tried_whole),
        cmocka_unit_test(contradictions_are_named),
        cmocka_unit_test(trials_needed),
        cmocka_unit_test(k_cuts_keep_their_guarantee),
        cmocka_unit_test(light_vertices_are_peeled_off_a_large_graph),
        cmocka_unit_test(the_least_cut_is_the_least_of_the_flows_from_one_vertex),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
