#include "support/support.h"

static void check_edges(const char *given, const char *wanted, int64_t loops, int64_t merged)
{
    sample_t sample = sample_parse(given);
    tscd_graph_info info = {.size = sizeof info};
    assert_ok(tscd_graph_describe(NULL, sample.graph, &info));
    assert_string_equal(edges_text(sample.graph), wanted);
    assert_int_equal(info.loops, loops);
    assert_int_equal(info.merged, merged);
    sample_free(&sample);
}

TEST(loops_repeats_and_directions)
{
    check_edges("0-1 0-1:2 2-2 2-1", "0-1:3 1-2", 1, 1);
    check_edges("0-1:2 1-0:2 1-2 2-1", "0-1:2 1-2", 0, 2);
    check_edges("0>1:2 1>0:2 1>2 2>1", "0-1:2 1-2", 0, 2);
    check_edges("0-1:2 1-0:2 1-2", "0-1:4 1-2", 0, 1);
    check_edges("0>1:2 1>0:3", "0-1:5", 0, 1);
    check_edges("1-0:0", "0-1:0", 0, 0);
}

TEST(csr_with_edges_at_one_end_or_both)
{
    tscd_graph *both, *one;
    assert_ok(tscd_graph_from_csr(NULL, 4, (int64_t[]){0, 2, 3, 4, 4}, (int32_t[]){2, 1, 0, 0},
                                  (double[]){5, 1, 1, 5}, NULL, &both));
    assert_ok(tscd_graph_from_csr(NULL, 4, (int64_t[]){0, 1, 1, 2, 2}, (int32_t[]){1, 0},
                                  (double[]){1, 5}, NULL, &one));
    assert_string_equal(edges_text(both), "0-1 0-2:5");
    assert_string_equal(edges_text(one), "0-1 0-2:5");
    assert_null(tscd_graph_name(one, 0));
    assert_int_equal(tscd_graph_find(one, "3"), 3);
    assert_int_equal(tscd_graph_find(one, "4"), -1);
    tscd_graph_free(both);
    tscd_graph_free(one);
}

TEST(bad_arrays)
{
    tscd_context *const context = test_context();
    const int32_t from[] = {0, 1}, to[] = {1, 2};
    tscd_graph *graph;
    assert_fails(tscd_graph_from_edges(context, 2, 2, from, to, NULL, NULL, &graph),
                 TSCD_ERROR_ARGUMENT, "edge 1 joins 1 and 2");
    assert_fails(tscd_graph_from_edges(context, 3, 2, from, to, (double[]){1, -1}, NULL, &graph),
                 TSCD_ERROR_ARGUMENT, "edge 1, from 1 to 2, is negative");
    assert_fails(tscd_graph_from_edges(context, 3, 2, from, to, (double[]){NAN, 1}, NULL, &graph),
                 TSCD_ERROR_ARGUMENT, "NaN");
    assert_fails(
        tscd_graph_from_edges(context, 3, 2, from, to, (double[]){1, HUGE_VAL}, NULL, &graph),
        TSCD_ERROR_ARGUMENT, "infinite");
    const tscd_graph_options options = {.size = sizeof options,
                                        .vertex_weights = (double[]){1, 1, -1}};
    assert_fails(tscd_graph_from_edges(context, 3, 2, from, to, NULL, &options, &graph),
                 TSCD_ERROR_ARGUMENT, "vertex 2");
    assert_fails(tscd_graph_from_csr(context, 2, (int64_t[]){0, 2, 1}, to, NULL, NULL, &graph),
                 TSCD_ERROR_ARGUMENT, "decrease");
    assert_fails(tscd_graph_from_csr(context, 1, (int64_t[]){1, 2}, to, NULL, NULL, &graph),
                 TSCD_ERROR_ARGUMENT, "offsets[0]");
}

TEST(the_measures_of_a_triangle_with_a_tail)
{
    sample_t sample = sample_parse("0-1 1-2 0-2 2-3:2 3-4 4-5");
    const int32_t part[] = {0, 0, 0, 2, 2, 2};
    const double wanted[][2] = {{2, 2},
                                {2.0 / 8, 2.0 / 6},
                                {2.0 / 3, 2.0 / 3},
                                {2.0 / 9, 2.0 / 9},
                                {2.0 / 8 + 2.0 / 10, 2.0 / 6 + 2.0 / 12},
                                {0.5 / 3, 2.0 / 9},
                                {0, 1.0 / 3},
                                {3.0 / 7 - 16.0 / 49, 2.0 / 7 - 9.0 / 49}};
    double total, each[3];
    for (int32_t m = 0; m < COUNT(wanted); m++) {
        assert_ok(tscd_score(NULL, sample.graph, 3, part, m, &total, each));
        assert_near(each[0], wanted[m][0], 1e-15);
        assert_exactly(each[1], 0);
        assert_near(each[2], wanted[m][1], 1e-15);
        assert_near(total, m == TSCD_MEASURE_CUT ? 2 : wanted[m][0] + wanted[m][1], 1e-15);
    }
    assert_fails(tscd_score(test_context(), sample.graph, 2, part, 0, &total, NULL),
                 TSCD_ERROR_ARGUMENT, "vertex 3");
    assert_ok(tscd_score(NULL, sample.graph, 2, (int32_t[]){0, 0, 1, 0, 1, 1}, TSCD_MEASURE_PIECES,
                         &total, NULL));
    assert_exactly(total, 4);
    assert_fails(tscd_score(test_context(), sample.graph, 3, part, 10, &total, NULL),
                 TSCD_ERROR_ARGUMENT, "measure");
    sample_free(&sample);
}

/* A triangle, a path of three and a lone vertex. */
TEST(internal_density_counts_edges_whatever_they_weigh)
{
    const char *const graphs[] = {
        "0-1 1-2 0-2 2-3 3-4 4-5 6", "0-1:40 1-2:7 0-2:1e9 2-3:5 3-4:12 4-5:3 6",
        "0-1:0 1-2:0.01 0-2:1e-9 2-3:0 3-4:0.5 4-5:0 6",
        "0-1 0-1 1-0 1-2 0-2 2-3 3-4 4-5 4-5 5-5 6", "0>1:2 1>0:3 1>2 2>0 2>3 3>4 4>3 5>4 6"};
    const int32_t part[] = {0, 0, 0, 1, 1, 1, 2};
    for (int32_t i = 0; i < COUNT(graphs); i++) {
        sample_t sample = sample_parse(graphs[i]);
        double total, each[3];
        assert_ok(
            tscd_score(NULL, sample.graph, 3, part, TSCD_MEASURE_INTERNAL_DENSITY, &total, each));
        assert_exactly(each[0], 0);
        assert_near(each[1], 1.0 / 3, 1e-15);
        assert_exactly(each[2], 1);
        assert_near(total, 4.0 / 3, 1e-15);
        sample_free(&sample);
    }
}

enum {
    PARTS = 5,
    ITEMS = 40
};

static int32_t most_matched(int32_t count[PARTS][PARTS])
{
    int32_t best[1 << PARTS] = {0};
    for (uint32_t used = 1; used < 1 << PARTS; used++)
        for (int32_t q = 0; q < PARTS; q++)
            if (used >> q & 1)
                best[used] = (int32_t)fmax(best[used], best[used ^ 1U << q] +
                                                           count[__builtin_popcount(used) - 1][q]);
    return best[(1 << PARTS) - 1];
}

TEST(agreement_by_its_definitions)
{
    for (uint64_t seed = 0, luck = 0; seed < 200; seed++) {
        int32_t a[ITEMS + 1] = {[ITEMS] = TSCD_FREE}, b[ITEMS + 1] = {0},
                          count[PARTS][PARTS] = {{0}}, rows[PARTS] = {0}, columns[PARTS] = {0};
        double both = 0, in_a = 0, in_b = 0, information = 0, entropies = 0;
        for (int32_t v = 0; v < ITEMS; v++) {
            a[v] = dice(&luck, 2 + (int32_t)(seed % 4));
            b[v] = dice(&luck, 3) ? dice(&luck, PARTS) : PARTS - 1 - a[v];
            both += count[a[v]][b[v]]++;
            in_a += rows[a[v]]++;
            in_b += columns[b[v]]++;
        }
        for (int32_t v = 0; v < ITEMS; v++) {
            information += log((double)count[a[v]][b[v]] * ITEMS / rows[a[v]] / columns[b[v]]);
            entropies += log((double)ITEMS * ITEMS / rows[a[v]] / columns[b[v]]);
        }
        const double chance = in_a * in_b / (ITEMS * (ITEMS - 1) / 2.0);
        tscd_agreement agreement = {.size = sizeof agreement};
        assert_ok(tscd_compare(NULL, ITEMS + 1, a, b, &agreement));
        assert_near(agreement.nmi, 2 * information / entropies, 1e-12);
        assert_near(agreement.ari, (both - chance) / ((in_a + in_b) / 2 - chance), 1e-12);
        assert_int_equal(agreement.misplaced, ITEMS - most_matched(count));
    }
    tscd_agreement same = {.size = sizeof same};
    assert_ok(tscd_compare(NULL, 2, (int32_t[]){0, 0}, (int32_t[]){1, 1}, &same));
    assert_true(same.nmi == 1 && same.ari == 1 && same.misplaced == 0);
    assert_fails(tscd_compare(test_context(), 2, (int32_t[]){0, 2}, (int32_t[]){1, 1}, &same),
                 TSCD_ERROR_ARGUMENT, "2");
}

typedef struct {
    double degree, mixing;
    int32_t k, max_degree, min_size, max_size;
    uint64_t fingerprint;
} census_t;

static census_t census_of(tscd_generate_options options, uint64_t seed)
{
    tscd_context *context = context_with(1, seed);
    tscd_graph *graph;
    tscd_result *truth;
    options.size = sizeof options;
    assert_ok(tscd_generate(context, &options, &graph, &truth));
    const int32_t n = tscd_graph_vertices(graph), *part = tscd_result_parts(truth);
    const int64_t m = tscd_graph_edges(graph);
    tscd_edge *edges = ARRAY(tscd_edge, m);
    int32_t *degree = ARRAY(int32_t, n);
    assert_ok(tscd_graph_copy_edges(NULL, graph, edges));
    census_t census = {2 * (double)m / n, 0, info_of(truth).k, 0, n, 0, 0};
    for (int64_t i = 0; i < m; i++) {
        census.mixing += (part[edges[i].from] != part[edges[i].to]) / (double)m;
        census.max_degree =
            (int32_t)fmax(census.max_degree, fmax(++degree[edges[i].from], ++degree[edges[i].to]));
        census.fingerprint = census.fingerprint * 31 + (uint64_t)edges[i].to;
    }
    for (int32_t p = 0; p < census.k; p++) {
        census.min_size = (int32_t)fmin(census.min_size, tscd_result_sizes(truth)[p]);
        census.max_size = (int32_t)fmax(census.max_size, tscd_result_sizes(truth)[p]);
    }
    free(edges);
    free(degree);
    tscd_result_free(truth);
    tscd_graph_free(graph);
    tscd_context_free(context);
    return census;
}

TEST(girvan_newman_and_planted_graphs)
{
    const tscd_generate_options classic = {.mixing = 0.25};
    const census_t census = census_of(classic, 1),
                   odd = census_of(
                       (tscd_generate_options){
                           .vertices = 1003, .k = 7, .degree = 9.5, .mixing = 0.4},
                       1);
    assert_true(census.k == 4 && census.min_size == 32 && census.max_size == 32 &&
                census.degree == 16);
    assert_near(census.mixing, 0.25, 1e-9);
    assert_true(census.fingerprint == census_of(classic, 1).fingerprint);
    assert_true(census.fingerprint != census_of(classic, 2).fingerprint);
    assert_true(odd.k == 7 && odd.min_size == 143 && odd.max_size == 144);
    assert_near(odd.degree, 9.5, 0.01);
    assert_near(odd.mixing, 0.4, 0.001);
}

TEST(lfr_graphs_have_the_wanted_degrees_sizes_and_mixing)
{
    for (int32_t tenths = 1; tenths <= 6; tenths++) {
        const census_t census = census_of((tscd_generate_options){.model = TSCD_MODEL_LFR,
                                                                  .vertices = 2000,
                                                                  .degree = 15,
                                                                  .max_degree = 50,
                                                                  .min_size = 40,
                                                                  .max_size = 200,
                                                                  .mixing = tenths / 10.0},
                                          (uint64_t)tenths);
        assert_near(census.degree, 15, 0.3);
        assert_near(census.mixing, tenths / 10.0, 0.015);
        assert_in_range(census.max_degree, 45, 50);
        assert_in_range(census.min_size, 40, 70);
        assert_in_range(census.max_size, 120, 200);
    }
    const census_t four =
        census_of((tscd_generate_options){.model = TSCD_MODEL_LFR, .k = 4, .mixing = 0.2}, 0);
    assert_int_equal(four.k, 4);
    assert_near(four.mixing, 0.2, 0.02);
}

TEST(impossible_models)
{
    const struct {
        tscd_generate_options options;
        const char *words;
    } cases[] = {{{.degree = 40}, "too few pairs inside"},
                 {{.k = 1, .mixing = 0.5}, "too few pairs between"},
                 {{.degree = 128}, "mean degree"},
                 {{.mixing = 1.5}, "mixing"},
                 {{.max_degree = 20}, "LFR model alone"},
                 {{.model = 2}, "model"},
                 {{.model = TSCD_MODEL_LFR, .min_size = 600, .max_size = 700}, "cannot add up"},
                 {{.model = TSCD_MODEL_LFR, .max_degree = 5}, "degree"}};
    for (int32_t i = 0; i < COUNT(cases); i++) {
        tscd_generate_options options = cases[i].options;
        tscd_graph *graph;
        options.size = sizeof options;
        assert_fails(tscd_generate(test_context(), &options, &graph, NULL), TSCD_ERROR_ARGUMENT,
                     cases[i].words);
    }
}

TEST(narrow_offsets_and_names)
{
    const int32_t offsets[] = {0, 1, 3, 4}, neighbours[] = {1, 2, 0, 1};
    const char *names[] = {"a", "b", "c"};
    const tscd_graph_options options = {.size = sizeof options, .names = names};
    tscd_graph *graph;
    assert_ok(tscd_graph_from_csr32(NULL, 3, offsets, neighbours, (double[]){2, 5, 2, 5}, &options,
                                    &graph));
    assert_string_equal(edges_text(graph), "a-b:2 b-c:5");
    tscd_graph_free(graph);
    names[2] = "a";
    assert_fails(
        tscd_graph_from_csr32(test_context(), 3, offsets, neighbours, NULL, &options, &graph),
        TSCD_ERROR_ARGUMENT, "name of vertex 2");
    assert_fails(tscd_graph_from_csr32(test_context(), 2, (int32_t[]){0, 1, -1}, neighbours, NULL,
                                       NULL, &graph),
                 TSCD_ERROR_ARGUMENT, "decrease");
    assert_fails(tscd_graph_from_csr32(test_context(), 2, NULL, neighbours, NULL, NULL, &graph),
                 TSCD_ERROR_ARGUMENT, "offsets");
}

TEST(ids_and_vertex_weights_come_back)
{
    double weights[] = {3, 0.5, 1, 0.25}, copy[4];
    const tscd_graph_options options = {.size = sizeof options,
                                        .vertex_weights = weights,
                                        .weights_per_vertex = 2,
                                        .ids = (int64_t[]){-7, 5000000000}};
    tscd_graph *graph;
    assert_ok(tscd_graph_from_edges(NULL, 2, 0, NULL, NULL, NULL, &options, &graph));
    assert_int_equal(tscd_graph_weights_per_vertex(graph), 2);
    assert_ok(tscd_graph_copy_vertex_weights(NULL, graph, copy));
    for (int32_t i = 0; i < COUNT(copy); i++)
        assert_exactly(copy[i], weights[i]);
    tscd_graph_free(graph);
    weights[2] = -1;
    assert_fails(tscd_graph_from_edges(test_context(), 2, 0, NULL, NULL, NULL, &options, &graph),
                 TSCD_ERROR_ARGUMENT, "vertex 5000000000");
}

/* Edges that all lead one way take a shorter road, unless one is repeated. */
TEST(edges_in_any_order_make_one_graph)
{
    for (uint64_t seed = 0; seed < 200; seed++) {
        uint64_t random = seed;
        int32_t low[12], high[12];
        double weight[12];
        char wanted[256];
        tscd_graph *graph;
        for (int32_t e = 0; e < 12; e++) {
            low[e] = dice(&random, 10);
            high[e] = low[e] + 1 + dice(&random, 9);
            weight[e] = dice(&random, 4);
        }
        assert_ok(tscd_graph_from_edges(
            NULL, 20, 12, low, high, weight,
            &(tscd_graph_options){.size = sizeof(tscd_graph_options), .directed = 1}, &graph));
        (void)snprintf(wanted, sizeof wanted, "%s", edges_text(graph));
        tscd_graph_free(graph);
        assert_ok(tscd_graph_from_edges(NULL, 20, 12, seed % 2 ? low : high, seed % 2 ? high : low,
                                        weight, NULL, &graph));
        assert_string_equal(edges_text(graph), wanted);
        tscd_graph_free(graph);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loops_repeats_and_directions),
        cmocka_unit_test(csr_with_edges_at_one_end_or_both),
        cmocka_unit_test(bad_arrays),
        cmocka_unit_test(the_measures_of_a_triangle_with_a_tail),
        cmocka_unit_test(internal_density_counts_edges_whatever_they_weigh),
        cmocka_unit_test(agreement_by_its_definitions),
        cmocka_unit_test(girvan_newman_and_planted_graphs),
        cmocka_unit_test(lfr_graphs_have_the_wanted_degrees_sizes_and_mixing),
        cmocka_unit_test(impossible_models),
        cmocka_unit_test(narrow_offsets_and_names),
        cmocka_unit_test(ids_and_vertex_weights_come_back),
        cmocka_unit_test(edges_in_any_order_make_one_graph),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
