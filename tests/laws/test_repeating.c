/* What is said can be repeated: with the same seed, the reported resolution gives the reported
 * answer again, or else the result says what more was done. */
#include "support/laws.h"
#include "support/measures.h"
#include "support/rules.h"

static tscd_level chosen_level(const tscd_result *result)
{
    int32_t index = 0;
    while (!result_level(result, index).chosen)
        index++;
    return result_level(result, index);
}

/* Whether the result says that it is something else than Leiden's answer at its resolution. */
static bool says_more(const tscd_result *result)
{
    return chosen_level(result).resolution == 0 || *tscd_result_notes(result);
}

static void check_repeats(shape_t *shape, const tscd_constraints *constraints)
{
    tscd_result *first = communities_if_found(shape, shape->seed, 0, 0, constraints);
    if (!first || says_more(first)) {
        law_excuse_round();
        tscd_result_free(first);
        return;
    }
    const double resolution = chosen_level(first).resolution;
    shape_note(shape, "reported resolution %.17g", resolution);
    tscd_result *again = communities_of(shape, shape->seed, 0, resolution, constraints);
    check_same_parts(tscd_result_parts(again), tscd_result_parts(first), shape->n);
    assert_exactly(chosen_level(again).resolution, resolution);
    tscd_result_free(first);
    tscd_result_free(again);
}

static void the_reported_resolution_gives_the_answer_again(shape_t *shape)
{
    shape_add_any(shape, shape_magnitude(shape, 30, 3000));
    shape_build(shape, shape_any_weights(shape));
    check_repeats(shape, NULL);
}

static void it_does_so_under_constraints(shape_t *shape)
{
    shape_add_any(shape, shape_magnitude(shape, 30, 600));
    shape_build(shape, shape_any_weights(shape));
    rules_t rules;
    rules_draw(&rules, shape);
    check_repeats(shape, &rules.constraints);
    rules_free(&rules);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        LAW(the_reported_resolution_gives_the_answer_again, 30),
        LAW(it_does_so_under_constraints, 20),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
