/* Ordinary graphs on which a search for communities easily goes wrong, each with its right answer.
 */
#include "support/laws.h"
#include "support/leiden.h"
#include "support/measures.h"

static tscd_agreement agreement_of(const tscd_result *result, const int32_t *truth, int32_t n)
{
    tscd_agreement agreement = {.size = sizeof agreement};
    assert_ok(tscd_compare(NULL, n, tscd_result_parts(result), truth, &agreement));
    return agreement;
}

/* Builds the shape, and frees it. A k of 0 is open. */
static void check_truth_is_found(shape_t *shape, int32_t k)
{
    shape_build(shape, UNIT_WEIGHTS);
    tscd_result *result = communities_of(shape, 0, k, 0, NULL);
    check_same_parts(tscd_result_parts(result), shape->truth, shape->n);
    tscd_result_free(result);
    shape_free(shape);
}

/* The same for the true k, and an answer that need only come near. */
static void check_rand_index(shape_t *shape, weights_t weights, double least)
{
    shape_build(shape, weights);
    tscd_result *result = communities_of(shape, 0, shape->k, 0, NULL);
    assert_at_least(agreement_of(result, shape->truth, shape->n).ari, least);
    tscd_result_free(result);
    shape_free(shape);
}

TEST(four_uneven_cliques_stay_whole)
{
    const int32_t sizes[] = {70, 9, 6, 4};
    shape_t shape = shape_new(0);
    for (int32_t i = 0; i < COUNT(sizes); i++)
        shape_add_cliques(&shape, 1, sizes[i], sizes[i]);
    check_truth_is_found(&shape, 4);
}

TEST(twenty_pairs_and_two_cliques_are_22_communities)
{
    shape_t shape = shape_new(0);
    shape_add_cliques(&shape, 20, 2, 2);
    shape_add_cliques(&shape, 2, 10, 10);
    check_truth_is_found(&shape, 22);
}

TEST(four_communities_and_forty_triangles_are_44)
{
    shape_t shape = shape_new(0);
    shape_add_clear(&shape, 4, 150, 150);
    shape_add_cliques(&shape, 40, 3, 3);
    check_truth_is_found(&shape, 44);
}

/* At the resolution that parts the pairs, modularity shatters the cliques. */
TEST(large_cliques_stay_whole_while_chained_pairs_are_parted)
{
    shape_t shape = shape_new(0);
    shape_add_cliques(&shape, 2000, 2, 2);
    for (int32_t v = 0; v < 1200; v += 4)
        shape_join(&shape, v, v + 2);
    shape_add_cliques(&shape, 5, 40, 40);
    check_truth_is_found(&shape, 2005);
}

TEST(small_communities_are_found_beside_something_far_larger)
{
    for (int32_t kind = 0; kind < 2; kind++) {
        shape_t shape = shape_new(0);
        shape_add_clear(&shape, 5, 40, 40);
        if (kind == 0)
            shape_add_noise(&shape, 8000, 10);
        else
            shape_add_cliques(&shape, 1, 300, 300);
        check_truth_is_found(&shape, 6);
    }
}

/* A lattice is cheap to cut, and beyond chance; but no two trials cut it alike. */
TEST(a_lattice_and_two_small_cliques_are_three)
{
    const int32_t side = 40;
    shape_t shape = shape_new(0);
    shape_add_community(&shape, side * side);
    for (int32_t v = 0; v < side * side; v++) {
        if (v % side > 0)
            shape_join(&shape, v - 1, v);
        if (v >= side)
            shape_join(&shape, v - side, v);
    }
    shape_add_cliques(&shape, 2, 6, 6);
    check_truth_is_found(&shape, 3);
}

/* Here the components match k too, but the trials agree on something better. */
TEST(four_clear_communities_are_not_given_up_for_three_triangles)
{
    shape_t shape = shape_new(0);
    shape_add_clear(&shape, 4, 150, 150);
    const int32_t members = shape.n;
    shape_add_cliques(&shape, 3, 3, 3);
    for (int32_t v = members; v < shape.n; v++)
        shape.truth[v] = F;
    check_truth_is_found(&shape, 4);
}

/* A new community in which each pair is joined with a chance of `percent`, and that is connected.
 * Returns its first vertex. */
static int32_t add_cluster(shape_t *shape, int32_t size, int32_t percent)
{
    const int32_t first = shape_add_community(shape, size);
    for (int32_t u = first; u < shape->n; u++)
        for (int32_t v = first; v < u; v++)
            if (v == u - 1 || dice(&shape->luck, 100) < percent)
                shape_join(shape, u, v);
    return first;
}

/* The records of one thing match each other. A wrong match chains one thing in three to the last.
 */
TEST(matching_records_fall_into_their_hundreds_of_clusters)
{
    shape_t shape = shape_new(0);
    for (int32_t thing = 0; thing < 600; thing++) {
        const int32_t first = add_cluster(&shape, shape_magnitude(&shape, 2, 8), 90);
        if (thing > 0 && shape_one_in(&shape, 3))
            shape_join(&shape, first - 1, first);
    }
    check_rand_index(&shape, MILD_WEIGHTS, 0.75);
}

/* Proteins interact within their complex. Stray interactions tie the large complexes into a giant
 * component, and the small ones lie beside it. */
TEST(hundreds_of_uneven_complexes_are_told_apart)
{
    shape_t shape = shape_new(0);
    for (int32_t i = 0; i < 60; i++)
        add_cluster(&shape, shape_magnitude(&shape, 4, 30), 75);
    const int32_t giant = shape.n;
    for (int32_t i = 0; i < giant / 2; i++) {
        const int32_t u = shape_between(&shape, 0, giant - 1);
        shape_join(&shape, u, shape_between(&shape, 0, giant - 1));
    }
    shape_add_cliques(&shape, 200, 2, 4);
    check_rand_index(&shape, MILD_WEIGHTS, 0.59);
}

enum {
    CLASSES = 6,
    DIMENSIONS = 6,
    NEAREST = 10,
    TWIG = 14
};

typedef struct {
    double at[DIMENSIONS];
} point_t;

/* Nearly normal around the centre, with this deviation. */
static point_t point_near(point_t centre, double deviation, uint64_t *luck)
{
    for (int32_t d = 0; d < DIMENSIONS; d++)
        for (int32_t i = 0; i < 3; i++)
            centre.at[d] += deviation * (dice(luck, 2001) - 1000) / 1000;
    return centre;
}

/* Two families of three classes that touch; and at their fringes, a few twigs of like points. */
static point_t *draw_points(int32_t n, int32_t twigs, uint64_t luck)
{
    point_t *points = ARRAY(point_t, n);
    for (int32_t v = 0; v < n; v++) {
        point_t centre = {{0}};
        centre.at[v % 3] = 3.5;
        centre.at[3] = 7 * (v % 2);
        points[v] = point_near(centre, 1, &luck);
    }
    for (int32_t first = 0; first < twigs * TWIG; first += TWIG) {
        const point_t centre = point_near(points[first], 2, &luck);
        for (int32_t v = first; v < first + TWIG; v++)
            points[v] = point_near(centre, 0.5, &luck);
    }
    return points;
}

static double squared_distance(const point_t *a, const point_t *b)
{
    double sum = 0;
    for (int32_t d = 0; d < DIMENSIONS; d++)
        sum += (a->at[d] - b->at[d]) * (a->at[d] - b->at[d]);
    return sum;
}

/* An edge from each point to each of its nearest, so that mutual pairs weigh 2. */
static sample_t nearest_neighbours(const point_t *points, int32_t n)
{
    sample_t sample = sample_new(n, (int64_t)n * NEAREST);
    for (int32_t u = 0; u < n; u++) {
        tscd_edge nearest[NEAREST + 1]; /* by rising distance, and room for one that drops out */
        for (int32_t i = 0; i < NEAREST; i++)
            nearest[i] = (tscd_edge){u, u, HUGE_VAL};
        for (int32_t step = 1; step < n; step++) {
            const int32_t v = (u + step) % n;
            const double distance = squared_distance(&points[u], &points[v]);
            int32_t i = NEAREST;
            for (; i > 0 && nearest[i - 1].weight > distance; i--)
                nearest[i] = nearest[i - 1];
            nearest[i] = (tscd_edge){u, v, distance};
        }
        for (int32_t i = 0; i < NEAREST; i++)
            sample_add(&sample, u, nearest[i].to, 1);
    }
    sample_build(&sample, NULL);
    return sample;
}

TEST(six_classes_of_nearest_neighbours_are_not_two_giants_and_four_twigs)
{
    const int32_t n = 3000;
    point_t *points = draw_points(n, 6, 0);
    sample_t sample = nearest_neighbours(points, n);
    tscd_result *result;
    assert_ok(tscd_detect(NULL, sample.graph, CLASSES, NULL, &result));
    check_fit_against_leiden(&sample, tscd_result_parts(result), CLASSES);
    tscd_result_free(result);
    sample_free(&sample);
    free(points);
}

/* What the search without k finds in a planted graph. */
typedef struct {
    int32_t k;
    double nmi;
} finding_t;

static finding_t search_planted(tscd_generate_options model, uint64_t seed)
{
    model.size = sizeof model;
    tscd_context *context = context_with(1, seed);
    tscd_graph *graph;
    tscd_result *truth, *result;
    assert_ok(tscd_generate(NULL, &model, &graph, &truth));
    assert_ok(tscd_detect(context, graph, 0, NULL, &result));
    const finding_t finding = {info_of(result).k,
                               agreement_of(result, tscd_result_parts(truth), model.vertices).nmi};
    tscd_result_free(result);
    tscd_result_free(truth);
    tscd_graph_free(graph);
    tscd_context_free(context);
    return finding;
}

TEST(four_large_faint_communities_are_four_with_any_seed)
{
    const tscd_generate_options model = {.vertices = 70000, .k = 4, .mixing = 0.35};
    for (uint64_t seed = 0; seed < 3; seed++)
        assert_int_equal(search_planted(model, seed).k, 4);
}

TEST(two_large_faint_communities_are_found_with_any_seed)
{
    const tscd_generate_options model = {.vertices = 20000, .k = 2, .degree = 20, .mixing = 0.23};
    for (uint64_t seed = 0; seed < 3; seed++)
        assert_at_least(search_planted(model, seed).nmi, 0.6);
}

/* The trials alone leave some of them merged and others torn. */
TEST(a_given_k_finds_twenty_faint_communities)
{
    const int32_t n = 30000;
    sample_t sample = sample_planted(1, n, 20, 16, 58);
    tscd_result *result;
    assert_ok(tscd_detect(NULL, sample.graph, 20, NULL, &result));
    for (int32_t p = 0; p < 20; p++)
        assert_in_range(tscd_result_sizes(result)[p], 1350, 1650);
    assert_at_least(planted_nmi(result, n, 20), 0.85);
    tscd_result_free(result);
    sample_free(&sample);
}

TEST(five_communities_beside_a_random_component_are_six)
{
    shape_t shape = shape_new(0);
    shape_add_clear(&shape, 5, 40, 40);
    shape_add_noise(&shape, 2000, 10);
    check_truth_is_found(&shape, 0);
}

TEST(the_notes_say_that_a_random_component_was_spared)
{
    shape_t shape = shape_new(0);
    shape_add_clear(&shape, 5, 40, 40);
    shape_add_noise(&shape, 2000, 10);
    shape_build(&shape, UNIT_WEIGHTS);
    tscd_result *result = communities_of(&shape, 0, 0, 0, NULL);
    assert_holds(tscd_result_notes(result), "kept whole");
    tscd_result_free(result);
    shape_free(&shape);
}

TEST(a_triangle_and_a_pair_that_start_as_one_part_are_held)
{
    sample_t sample = sample_parse("0-1 1-2 0-2 3-4");
    const int32_t start[5] = {0};
    const tscd_constraints held = {.size = sizeof held, .start = start, .move_cost = 1e9};
    const tscd_detect_options options = {.size = sizeof options, .constraints = &held};
    tscd_result *result;
    assert_ok(tscd_detect(NULL, sample.graph, 0, &options, &result));
    check_parts(result, "00000");
    assert_int_equal(info_of(result).moved, 0);
    tscd_result_free(result);
    sample_free(&sample);
}

/* The lone vertex is too small to be a community, and must keep its company on every level. */
TEST(levels_nest_with_a_least_size_and_must_links_and_a_lone_vertex)
{
    shape_t shape = shape_new(0);
    shape_add_clans(&shape, 3, 3, 4);
    shape_add_community(&shape, 1);
    shape_build(&shape, UNIT_WEIGHTS);
    const int32_t links[] = {shape.place[0], shape.place[7], shape.place[100], shape.place[101]};
    const tscd_constraints rules = {
        .size = sizeof rules, .must_link = links, .must_link_count = 2, .min_size = 3};
    tscd_result *result = communities_of(&shape, 0, 0, 0, &rules);
    assert_true(tscd_result_levels(result) > 1);
    check_nesting(result, shape.n);
    tscd_result_free(result);
    shape_free(&shape);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(four_uneven_cliques_stay_whole),
        cmocka_unit_test(twenty_pairs_and_two_cliques_are_22_communities),
        cmocka_unit_test(four_communities_and_forty_triangles_are_44),
        cmocka_unit_test(large_cliques_stay_whole_while_chained_pairs_are_parted),
        cmocka_unit_test(small_communities_are_found_beside_something_far_larger),
        cmocka_unit_test(a_lattice_and_two_small_cliques_are_three),
        cmocka_unit_test(four_clear_communities_are_not_given_up_for_three_triangles),
        cmocka_unit_test(a_given_k_finds_twenty_faint_communities),
        cmocka_unit_test(matching_records_fall_into_their_hundreds_of_clusters),
        cmocka_unit_test(hundreds_of_uneven_complexes_are_told_apart),
        cmocka_unit_test(six_classes_of_nearest_neighbours_are_not_two_giants_and_four_twigs),
        cmocka_unit_test(four_large_faint_communities_are_four_with_any_seed),
        cmocka_unit_test(two_large_faint_communities_are_found_with_any_seed),
        cmocka_unit_test(five_communities_beside_a_random_component_are_six),
        cmocka_unit_test(the_notes_say_that_a_random_component_was_spared),
        cmocka_unit_test(a_triangle_and_a_pair_that_start_as_one_part_are_held),
        cmocka_unit_test(levels_nest_with_a_least_size_and_must_links_and_a_lone_vertex),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
