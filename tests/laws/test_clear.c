/* Clear communities are found: whatever the seed, and whatever strays lie beside them. */
#include "support/laws.h"
#include "support/measures.h"

enum {
    SEEDS = 3
};

/* Returns their number. The largest has at most twice the vertices of the smallest. */
static int32_t add_clear_communities(shape_t *shape)
{
    const int32_t k = shape_magnitude(shape, 2, 16);
    const int32_t least = shape_magnitude(shape, 20, 800 / k);
    shape_add_clear(shape, k, least, shape_between(shape, least, 2 * least));
    return k;
}

/* Builds the shape with weights that keep its first k communities clear, and takes the other
 * vertices out of the truth: they may go anywhere. */
static void build_around(shape_t *shape, int32_t k)
{
    shape_build(shape, (weights_t)shape_between(shape, UNIT_WEIGHTS, MILD_WEIGHTS));
    for (int32_t v = 0; v < shape->n; v++)
        if (shape->truth[v] >= k)
            shape->truth[v] = F;
}

static void check_found(shape_t *shape, uint64_t seed, int32_t k, double resolution)
{
    shape_note(shape, "k %d at resolution %g with seed %d", k, resolution, (int32_t)seed);
    tscd_result *result = communities_of(shape, seed, k, resolution, NULL);
    check_same_parts(tscd_result_parts(result), shape->truth, shape->n);
    tscd_result_free(result);
}

/* Returns the number of communities; the shape's k counts the strays too. */
static int32_t draw_with_strays(shape_t *shape)
{
    const int32_t k = add_clear_communities(shape);
    const int32_t smallest = shape_between(shape, 1, 2);
    const int32_t largest = shape_between(shape, smallest, 2);
    shape_add_cliques(shape, shape_between(shape, 1, 8), smallest, largest);
    build_around(shape, k);
    return k;
}

/* A few lone vertices or pairs leave clear communities as they were: if k does not count them, */
static void strays_change_nothing_if_k_leaves_them_out(shape_t *shape)
{
    const int32_t k = draw_with_strays(shape);
    check_found(shape, shape->seed, k, 0);
}

/* if k counts each as a community, */
static void strays_change_nothing_if_k_counts_them(shape_t *shape)
{
    draw_with_strays(shape);
    check_found(shape, shape->seed, shape->k, 0);
}

/* and if there is no k. */
static void strays_change_nothing_without_k(shape_t *shape)
{
    draw_with_strays(shape);
    check_found(shape, shape->seed, 0, 0);
    check_found(shape, shape->seed, 0, 1);
}

/* A seed picks among good answers: where communities are clear, every seed finds them. */
static void every_seed_finds_clear_communities(shape_t *shape)
{
    const int32_t k = add_clear_communities(shape);
    build_around(shape, k);
    for (uint64_t seed = SEEDS * shape->seed; seed < SEEDS * (shape->seed + 1); seed++) {
        check_found(shape, seed, k, 0);
        check_found(shape, seed, 0, 0);
        check_found(shape, seed, 0, 1);
    }
}

/* They are no less clear beside components that have no communities. */
static void every_seed_finds_them_beside_other_components(shape_t *shape)
{
    const int32_t k = add_clear_communities(shape);
    const int32_t size = shape_magnitude(shape, 30, 2000);
    if (shape->seed % 3 == 0)
        shape_add_noise(shape, size, 10);
    else if (shape->seed % 3 == 1)
        shape_add_star(shape, size);
    else
        shape_add_cliques(shape, size / 3, 2, 5);
    build_around(shape, k);
    for (uint64_t seed = SEEDS * shape->seed; seed < SEEDS * (shape->seed + 1); seed++)
        check_found(shape, seed, 0, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        LAW(strays_change_nothing_if_k_leaves_them_out, 12),
        LAW(strays_change_nothing_if_k_counts_them, 12),
        LAW(strays_change_nothing_without_k, 12),
        LAW(every_seed_finds_clear_communities, 6),
        LAW(every_seed_finds_them_beside_other_components, 6),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
