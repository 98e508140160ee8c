#include "laws.h"

#include <inttypes.h>

#include "measures.h"

/* A failure jumps out of its round, and leaves this for the report. */
static struct {
    shape_t shape;
    bool under_way;
    uint64_t excused;
} current;

static uint64_t from_environment(const char *name, uint64_t otherwise)
{
    const char *text = getenv(name);
    if (!text)
        return otherwise;
    char *end;
    const uint64_t value = strtoull(text, &end, 10);
    if (end == text || *end != '\0')
        fail_msg("%s is '%s', and not a whole number", name, text);
    return value;
}

static void run_round(const law_t *law, uint64_t seed)
{
    current.shape = shape_new(seed);
    current.under_way = true;
    law->round(&current.shape);
    current.under_way = false;
    shape_free(&current.shape);
}

static void run_rounds(void **state)
{
    const law_t *law = *state;
    if (getenv("LAW_SEED")) {
        run_round(law, from_environment("LAW_SEED", 0));
        return;
    }
    const uint64_t rounds = (uint64_t)law->rounds * from_environment("LAW_ROUNDS", 1);
    assert_true(rounds > 0);
    current.excused = 0;
    for (uint64_t seed = 0; seed < rounds; seed++)
        run_round(law, seed);
    if (5 * current.excused > 4 * rounds)
        fail_msg("%" PRIu64 " of %" PRIu64 " rounds put nothing to the test", current.excused,
                 rounds);
}

static int report_failed_round(void **state __attribute__((unused)))
{
    if (!current.under_way)
        return 0;
    print_error("LAW_SEED=%" PRIu64 ": %s\n", current.shape.seed, current.shape.recipe);
    current.under_way = false;
    shape_free(&current.shape);
    return 0;
}

struct CMUnitTest law_test(const char *name, law_t *law)
{
    return (struct CMUnitTest){name, run_rounds, NULL, report_failed_round, law};
}

void law_excuse_round(void)
{
    current.excused++;
}

tscd_result *communities_if_found(const shape_t *shape, uint64_t seed, int32_t k, double resolution,
                                  const tscd_constraints *rules)
{
    const tscd_detect_options options = {
        .size = sizeof options, .constraints = rules, .resolution = resolution};
    tscd_context *context = context_with(1, seed);
    tscd_result *result;
    const tscd_status status = tscd_detect(context, shape->sample.graph, k, &options, &result);
    if (status == TSCD_OK)
        check_result(&shape->sample, result, k > 0 ? k : info_of(result).k, NULL);
    else if (status != TSCD_ERROR_NOT_FOUND)
        fail_msg("%s", tscd_context_error(context));
    tscd_context_free(context);
    return result;
}

tscd_result *communities_of(const shape_t *shape, uint64_t seed, int32_t k, double resolution,
                            const tscd_constraints *rules)
{
    tscd_result *result = communities_if_found(shape, seed, k, resolution, rules);
    assert_non_null(result);
    return result;
}

tscd_level result_level(const tscd_result *result, int32_t index)
{
    tscd_level level = {.size = sizeof level};
    assert_ok(tscd_result_level(NULL, result, index, &level));
    return level;
}

void check_nesting(const tscd_result *result, int32_t n)
{
    for (int32_t i = 1; i < tscd_result_levels(result); i++) {
        const tscd_level coarse = result_level(result, i - 1), fine = result_level(result, i);
        const int32_t straddlers = plain_straddlers(fine.parts, coarse.parts, n);
        if (straddlers > 0)
            fail_msg("%d vertices keep level %d (k = %d) from dividing level %d (k = %d)",
                     straddlers, i, fine.k, i - 1, coarse.k);
    }
}
