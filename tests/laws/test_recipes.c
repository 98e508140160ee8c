/* The library is never behind the plain recipe. */
#include "support/laws.h"
#include "support/leiden.h"
#include "support/measures.h"

/* Dense graphs have a fit of another kind, so a tree makes them sparse. */
static void draw_sparse_graph(shape_t *shape, int32_t most_vertices)
{
    shape_add_any(shape, shape_magnitude(shape, 30, most_vertices));
    if (shape->m > (int64_t)shape->n * shape->n / 5)
        shape_add_tree(shape, shape->n);
    shape_build(shape, shape_any_weights(shape));
}

/* Given k, be it the planted one or any other, the fit is at least that of Leiden at k. */
static void the_fit_is_that_of_leiden_at_k_or_better(shape_t *shape)
{
    draw_sparse_graph(shape, 2000);
    int32_t k = shape->k;
    if (k == 1 || shape_one_in(shape, 2))
        k = shape_magnitude(shape, 2, 2 + shape->n / 8);
    shape_note(shape, "k %d", k);
    tscd_result *result = communities_of(shape, shape->seed, k, 0, NULL);
    check_fit_against_leiden(&shape->sample, tscd_result_parts(result), k);
    tscd_result_free(result);
}

/* At a resolution, the modularity is at least that of a plain Leiden, less 0.01. */
static void the_modularity_is_that_of_leiden_or_better(shape_t *shape)
{
    draw_sparse_graph(shape, 4000);
    const double resolution = shape_one_in(shape, 2) ? 1 : shape_magnitude(shape, 1, 400) / 20.0;
    shape_note(shape, "resolution %g", resolution);
    tscd_result *result = communities_of(shape, shape->seed, 0, resolution, NULL);
    int32_t *plain = ARRAY(int32_t, shape->n);
    plain_leiden(&shape->sample, resolution, shape->seed, plain);
    assert_at_least(plain_modularity(&shape->sample, tscd_result_parts(result), resolution),
                    plain_modularity(&shape->sample, plain, resolution) - 0.01);
    free(plain);
    tscd_result_free(result);
}

/* The two laws above would ask nothing if the recipes were no good. */
static void the_recipes_themselves_find_clear_communities(shape_t *shape)
{
    shape_add_clear(shape, shape_between(shape, 2, 10), 30, 60);
    shape_build(shape, UNIT_WEIGHTS);
    int32_t *part = ARRAY(int32_t, shape->n);
    assert_int_equal(plain_leiden(&shape->sample, 1, shape->seed, part), shape->k);
    check_same_parts(part, shape->truth, shape->n);
    plain_leiden_at_k(&shape->sample, shape->k, shape->seed, part);
    check_same_parts(part, shape->truth, shape->n);
    plain_leiden_at_k(&shape->sample, shape->k + 3, shape->seed, part);
    check_labels(part, shape->n, shape->k + 3);
    assert_true(plain_fit(&shape->sample, part, shape->k + 3) <
                plain_fit(&shape->sample, shape->truth, shape->k));
    free(part);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        LAW(the_fit_is_that_of_leiden_at_k_or_better, 50),
        LAW(the_modularity_is_that_of_leiden_or_better, 50),
        LAW(the_recipes_themselves_find_clear_communities, 5),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
