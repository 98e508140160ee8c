/* Levels nest, under every constraint: each divides the parts of the one before. */
#include "support/laws.h"
#include "support/rules.h"

/* Communities at several scales, so that there are levels, and beside them strays or anything. */
static void draw_graph(shape_t *shape)
{
    const int32_t clans = shape_between(shape, 2, 4);
    const int32_t families = shape_between(shape, 2, 4);
    shape_add_clans(shape, clans, families, shape_between(shape, 3, 5));
    if (!shape_one_in(shape, 4))
        shape_add_cliques(shape, shape_magnitude(shape, 1, 20), 1, 3);
    if (shape_one_in(shape, 3))
        shape_add_any(shape, shape_magnitude(shape, 20, 600));
    shape_build(shape, shape_any_weights(shape));
}

static void check_levels(const shape_t *shape, const tscd_constraints *constraints)
{
    tscd_result *result = communities_if_found(shape, shape->seed, 0, 0, constraints);
    if (result && tscd_result_levels(result) > 1)
        check_nesting(result, shape->n);
    else
        law_excuse_round();
    tscd_result_free(result);
}

static void levels_nest(shape_t *shape)
{
    shape_add_any(shape, shape_magnitude(shape, 100, 3000));
    shape_build(shape, shape_any_weights(shape));
    check_levels(shape, NULL);
}

static void levels_nest_under_every_constraint(shape_t *shape)
{
    draw_graph(shape);
    rules_t rules;
    rules_draw(&rules, shape);
    check_levels(shape, &rules.constraints);
    rules_free(&rules);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        LAW(levels_nest, 15),
        LAW(levels_nest_under_every_constraint, 60),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
