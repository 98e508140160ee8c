#include "base/call.h"
#include "base/random.h"
#include "base/scale.h"
#include "base/sort.h"
#include "support/support.h"

static void sort_and_heap(run_t *run, void *data)
{
    const int32_t n = *(const int32_t *)data;
    const double odd[] = {-HUGE_VAL, HUGE_VAL, 0, 1e-310, -1e300};
    uint64_t luck = 1;
    keyed_t *entries = NEW(run, keyed_t, n);
    heap_t heap = heap_new(run, n);
    for (int32_t i = 0; i < n; i++) {
        entries[i] =
            (keyed_t){i % 7 ? (dice(&luck, 99) - 50) / 3.0 : odd[dice(&luck, COUNT(odd))], i};
        heap_set(&heap, i, dice(&luck, 99));
    }
    for (int32_t i = 0; i < n; i++)
        if (i % 3)
            heap_set(&heap, i, entries[i].key);
        else
            heap_remove(&heap, i);
    sort_keyed(run, entries, n);
    for (int32_t i = n - 1; i >= 0; i--) {
        assert_true(
            i == 0 || entries[i - 1].key < entries[i].key ||
            (entries[i - 1].key == entries[i].key && entries[i - 1].item < entries[i].item));
        if (entries[i].item % 3) {
            assert_exactly(heap_top(&heap).key, entries[i].key);
            heap_pop(&heap);
        }
    }
    assert_int_equal(heap.count, 0);
}

TEST(sorting_is_stable_and_a_heap_agrees_with_it)
{
    for (int32_t n = 0; n < 20000; n = 3 * n + 1)
        assert_ok(run_call(NULL, sort_and_heap, &n));
}

TEST(random_numbers_are_even_and_streams_differ)
{
    int32_t counts[6] = {0};
    for (int32_t stream = 0; stream < 6000; stream++) {
        random_t random = random_stream(1, stream);
        counts[random_below(&random, 6)]++;
    }
    for (int32_t i = 0; i < 6; i++)
        assert_in_range(counts[i], 900, 1100);
    /* The first output of SplitMix64 from a state of 0. */
    assert_true(random_bits(&(random_t){0}) == UINT64_C(0xE220A8397B1DCDAF));
}

TEST(typed_decimals_add_up_exactly)
{
    const double weights[] = {0.1, 0.2, 0.3};
    const weight_survey_t survey = survey_weights(weights, 3);
    const scale_t scale = scale_choose(&survey, survey.largest, survey.total);
    assert_true(scale.exact);
    assert_int_equal(scale_units(&scale, 0.1) + scale_units(&scale, 0.2), scale_units(&scale, 0.3));
}

TEST(messages_stay_valid_text)
{
    char message[] = "a\n\xC3\xA9\x1B\xE2\x82";
    make_printable(message);
    assert_string_equal(message, "a?\xC3\xA9???");
}

static void *allocate(void *user, size_t bytes)
{
    return --*(int32_t *)user < 0 ? NULL : malloc(bytes);
}

static void release(void *user, void *block)
{
    (void)user;
    free(block);
}

TEST(an_allocator_need_not_resize_and_objects_outlive_their_context)
{
    int32_t allowed = 0;
    tscd_allocator allocator = {sizeof allocator, &allowed, allocate, NULL, NULL};
    tscd_context *context;
    tscd_graph *graph;
    assert_int_equal(tscd_context_new(&allocator, &context), TSCD_ERROR_ARGUMENT);
    allocator.release = release;
    assert_int_equal(tscd_context_new(&allocator, &context), TSCD_ERROR_MEMORY);
    allowed = 1000;
    assert_ok(tscd_context_new(&allocator, &context));
    assert_ok(tscd_graph_read_memory(context, "ann bo\nbo cy\ncy di\n", 19, NULL, &graph));
    tscd_context_free(context);
    assert_string_equal(tscd_graph_name(graph, 3), "di");
    tscd_graph_free(graph);
}

TEST(settings_are_checked)
{
    assert_fails(tscd_context_set_threads(test_context(), -1), TSCD_ERROR_ARGUMENT, "threads");
    assert_fails(tscd_context_set_time_limit(test_context(), NAN), TSCD_ERROR_ARGUMENT,
                 "time limit");
    assert_ok(tscd_context_set_threads(test_context(), 0));
    assert_string_equal(tscd_context_error(test_context()), "");
    assert_string_equal(tscd_version(), TSCD_VERSION);
    assert_string_equal(tscd_status_text(TSCD_ERROR_MEMORY), "out of memory");
    assert_string_equal(tscd_status_text((tscd_status)15), "unknown status");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sorting_is_stable_and_a_heap_agrees_with_it),
        cmocka_unit_test(random_numbers_are_even_and_streams_differ),
        cmocka_unit_test(typed_decimals_add_up_exactly),
        cmocka_unit_test(messages_stay_valid_text),
        cmocka_unit_test(an_allocator_need_not_resize_and_objects_outlive_their_context),
        cmocka_unit_test(settings_are_checked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
