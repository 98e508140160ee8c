/* What is held stays: under a cost of moving above the total weight of the edges, no vertex leaves
 * a valid start. */
#include "support/laws.h"
#include "support/measures.h"
#include "support/puzzles.h"

typedef enum {
    SCATTERED, /* even parts that ignore the edges */
    STRETCHES, /* even parts, each of vertices that were added one after another */
    LUMPS      /* whole communities, several in a part */
} start_kind_t;

typedef struct {
    int32_t k, *start;
    tscd_constraints constraints;
} held_t;

static int32_t starting_part(const shape_t *shape, start_kind_t kind, int32_t added, int32_t k)
{
    switch (kind) {
    case SCATTERED:
        return shape->place[added] % k;
    case STRETCHES:
        return (int32_t)((int64_t)added * k / shape->n);
    default:
        return shape->truth[shape->place[added]] % k;
    }
}

/* Fills the shape, and makes a start of a kind up to `last_kind`. None of its parts is empty. */
static held_t draw_held(shape_t *shape, start_kind_t last_kind)
{
    const char *const kinds[] = {"scattered", "in stretches", "in lumps"};
    shape_add_any(shape, shape_magnitude(shape, 20, 1500));
    shape_build(shape, shape_any_weights(shape));
    const start_kind_t kind = (start_kind_t)shape_between(shape, SCATTERED, (int32_t)last_kind);
    const int32_t most = kind == LUMPS ? shape->k : shape->n / 3;
    held_t held = {.k = shape_magnitude(shape, 1, (int32_t)fmin(most, 24)),
                   .start = ARRAY(int32_t, shape->n)};
    for (int32_t added = 0; added < shape->n; added++)
        held.start[shape->place[added]] = starting_part(shape, kind, added, held.k);
    const double margin = shape_one_in(shape, 2) ? 1.01 : 1e6;
    held.constraints = (tscd_constraints){.size = sizeof held.constraints,
                                          .start = held.start,
                                          .move_cost = margin * plain_total_weight(&shape->sample)};
    shape_note(shape, "%d parts %s, move cost %g", held.k, kinds[kind], held.constraints.move_cost);
    return held;
}

/* Where k is open, the parts may have new numbers, and their origins are the start's. */
static void check_stayed(const shape_t *shape, const held_t *held, const tscd_result *result)
{
    const int32_t *part = tscd_result_parts(result), *origin = tscd_result_origins(result);
    int32_t moved = 0;
    for (int32_t v = 0; v < shape->n; v++)
        if (held->start[v] != (origin ? origin[part[v]] : part[v]))
            moved++;
    if (moved > 0)
        fail_msg("%d vertices have moved", moved);
    assert_int_equal(info_of(result).moved, 0);
}

static void check_given_k(shape_t *shape, search_kind_t search, start_kind_t last_kind)
{
    const held_t held = draw_held(shape, last_kind);
    tscd_context *context = context_with(1, shape->seed);
    tscd_result *result;
    assert_ok(search_with(context, search, shape->sample.graph, held.k, held.constraints, &result));
    check_stayed(shape, &held, result);
    tscd_result_free(result);
    tscd_context_free(context);
    free(held.start);
}

static void check_open(shape_t *shape, double resolution)
{
    const held_t held = draw_held(shape, LUMPS);
    shape_note(shape, "resolution %g", resolution);
    tscd_result *result = communities_of(shape, shape->seed, 0, resolution, &held.constraints);
    check_stayed(shape, &held, result);
    tscd_result_free(result);
    free(held.start);
}

static void a_start_is_held_by_detect_with_k(shape_t *shape)
{
    check_given_k(shape, DETECT, LUMPS);
}

static void a_start_is_held_by_detect_without_k(shape_t *shape)
{
    check_open(shape, 0);
}

static void a_start_is_held_by_detect_at_a_resolution(shape_t *shape)
{
    check_open(shape, shape_magnitude(shape, 1, 20) / 10.0);
}

/* There the search for k parts takes over. */
static void a_start_is_held_by_detect_with_trials(shape_t *shape)
{
    const held_t held = draw_held(shape, LUMPS);
    const tscd_detect_options options = {
        .size = sizeof options, .trials = 2, .constraints = &held.constraints};
    tscd_result *result;
    assert_ok(tscd_detect(NULL, shape->sample.graph, 0, &options, &result));
    check_stayed(shape, &held, result);
    tscd_result_free(result);
    free(held.start);
}

/* Only even parts are a valid start here. */
static void a_start_is_held_by_partition(shape_t *shape)
{
    check_given_k(shape, PARTITION, STRETCHES);
}

static void a_start_is_held_by_contract(shape_t *shape)
{
    check_given_k(shape, CONTRACT, LUMPS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        LAW(a_start_is_held_by_detect_with_k, 15),
        LAW(a_start_is_held_by_detect_without_k, 15),
        LAW(a_start_is_held_by_detect_at_a_resolution, 15),
        LAW(a_start_is_held_by_detect_with_trials, 10),
        LAW(a_start_is_held_by_partition, 15),
        LAW(a_start_is_held_by_contract, 8),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
