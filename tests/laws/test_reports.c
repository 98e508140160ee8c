/* What is reported is so: k is the number of distinct labels, and the cut, the modularity and the
 * communication volume are those of the parts. */
#include "support/laws.h"
#include "support/measures.h"
#include "support/puzzles.h"
#include "support/rules.h"

static void draw_graph(shape_t *shape, int32_t most_vertices)
{
    shape_add_any(shape, shape_magnitude(shape, 20, most_vertices));
    shape_build(shape, shape_any_weights(shape));
}

static void check_measures(const sample_t *sample, const int32_t *part, int32_t k)
{
    double cut, modularity, communication;
    assert_ok(tscd_score(NULL, sample->graph, k, part, TSCD_MEASURE_CUT, &cut, NULL));
    assert_ok(tscd_score(NULL, sample->graph, k, part, TSCD_MEASURE_MODULARITY, &modularity, NULL));
    assert_ok(tscd_score(NULL, sample->graph, k, part, TSCD_MEASURE_VOLUME, &communication, NULL));
    assert_near(cut, plain_cut(sample, part), 1e-9 * cut);
    assert_near(modularity, plain_modularity(sample, part, 1), 1e-9);
    assert_exactly(communication, plain_communication(sample, part));
}

static void check_levels(const sample_t *sample, const tscd_result *result)
{
    const int32_t *answer = tscd_result_parts(result);
    int32_t chosen = 0;
    for (int32_t i = 0; i < tscd_result_levels(result); i++) {
        const tscd_level level = result_level(result, i);
        check_labels(level.parts, sample->n, level.k);
        assert_near(level.modularity, plain_modularity(sample, level.parts, 1), 1e-9);
        if (level.chosen) {
            assert_memory_equal(level.parts, answer, (size_t)sample->n * sizeof *answer);
            chosen++;
        }
    }
    assert_int_equal(chosen, 1);
    const int32_t *candidates = tscd_result_k_candidates(result, NULL);
    if (candidates)
        assert_int_equal(candidates[0], info_of(result).k);
}

static const algorithm_t *algorithm_in_turn(uint64_t turn)
{
    const algorithm_t *algorithm = ALGORITHMS;
    for (uint64_t i = 0; i < turn; i++)
        algorithm = algorithm[1].name ? algorithm + 1 : ALGORITHMS;
    return algorithm;
}

static void every_algorithm_reports_its_parts(shape_t *shape)
{
    draw_graph(shape, 1500);
    const int32_t k = shape_magnitude(shape, 2, (int32_t)fmin(shape->n, 12));
    const bool pinned = shape_one_in(shape, 2);
    exercise_t exercise = exercise_for(algorithm_in_turn(shape->seed), &shape->sample, k, pinned);
    exercise.trials = shape_between(shape, 0, 2);
    shape_note(shape, "%s, k %d, trials %d, pinned %d", exercise.algorithm->name, exercise.k,
               exercise.trials, pinned);
    tscd_context *context = context_with(1, shape->seed);
    tscd_result *result;
    assert_ok(solve(context, &exercise, &result));
    check_result(&shape->sample, result, exercise.k, exercise.terminals);
    check_measures(&shape->sample, tscd_result_parts(result), exercise.k);
    tscd_result_free(result);
    tscd_context_free(context);
    free(exercise.terminals);
}

/* With no k: at a scale that the library chooses, or now and then at a resolution. */
static void check_open_search(shape_t *shape, const tscd_constraints *constraints)
{
    const double resolution = shape_one_in(shape, 3) ? shape_magnitude(shape, 1, 100) / 10.0 : 0;
    shape_note(shape, "resolution %g", resolution);
    tscd_result *result = communities_if_found(shape, shape->seed, 0, resolution, constraints);
    if (!result) {
        assert_non_null(constraints);
        law_excuse_round();
        return;
    }
    check_measures(&shape->sample, tscd_result_parts(result), info_of(result).k);
    check_levels(&shape->sample, result);
    tscd_result_free(result);
}

static void every_level_reports_its_parts(shape_t *shape)
{
    draw_graph(shape, 3000);
    check_open_search(shape, NULL);
}

static void every_level_reports_its_parts_under_constraints(shape_t *shape)
{
    draw_graph(shape, 600);
    rules_t rules;
    rules_draw(&rules, shape);
    check_open_search(shape, &rules.constraints);
    rules_free(&rules);
}

/* Such an edge connects a part, and yet costs nothing at all to cut. */
TEST(an_edge_of_weight_0_adds_nothing_to_the_cut_of_connected_parts)
{
    const struct {
        search_kind_t kind;
        int32_t k;
    } searches[] = {{PARTITION, 2}, {CONTRACT, 2}, {DETECT, 2}, {DETECT, 0}};
    sample_t sample = sample_parse("0-1 1-2 0-2 2-3:0 3-4 4-5 3-5");
    for (int32_t i = 0; i < COUNT(searches); i++) {
        tscd_result *result;
        assert_ok(search_with(NULL, searches[i].kind, sample.graph, searches[i].k,
                              (tscd_constraints){.connected = 1}, &result));
        assert_int_equal(info_of(result).k, 2);
        assert_exactly(tscd_result_cut(result), 0);
        tscd_result_free(result);
    }
    sample_free(&sample);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        LAW(every_algorithm_reports_its_parts, 60),
        LAW(every_level_reports_its_parts, 20),
        LAW(every_level_reports_its_parts_under_constraints, 30),
        cmocka_unit_test(an_edge_of_weight_0_adds_nothing_to_the_cut_of_connected_parts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
