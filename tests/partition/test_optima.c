/* Graphs too large for the library to try every partition, whose least cut is known all the same.
 */
#include "support/support.h"

/* Checks that the parts are equal, and that the cut is theirs. */
static double cut_found(const sample_t *sample, int32_t k, int32_t effort, uint64_t seed)
{
    const tscd_partition_options options = {.size = sizeof options, .effort = effort};
    tscd_context *context = context_with(1, seed);
    tscd_result *result = NULL;
    assert_ok(tscd_partition(context, sample->graph, k, &options, &result));
    check_result(sample, result, k, NULL);
    int32_t *size = ARRAY(int32_t, k);
    for (int32_t v = 0; v < sample->n; v++)
        size[tscd_result_parts(result)[v]]++;
    for (int32_t p = 0; p < k; p++)
        assert_int_equal(size[p], sample->n / k);
    const double cut = tscd_result_cut(result);
    free(size);
    tscd_result_free(result);
    tscd_context_free(context);
    return cut;
}

/* For a subtree: the least cut with so many of its vertices on the side of its root. */
typedef struct {
    int32_t size;
    double *cut;
} subtree_t;

static void attach(subtree_t *parent, const subtree_t *child, double weight)
{
    const int32_t size = parent->size + child->size;
    double *cut = ARRAY(double, size + 1);
    for (int32_t i = 0; i <= size; i++)
        cut[i] = HUGE_VAL;
    for (int32_t i = 1; i <= parent->size; i++)
        for (int32_t j = 1; j <= child->size; j++) {
            const double both = parent->cut[i] + child->cut[j];
            cut[i + j] = fmin(cut[i + j], both);
            cut[i + child->size - j] = fmin(cut[i + child->size - j], both + weight);
        }
    free(parent->cut);
    *parent = (subtree_t){size, cut};
}

/* By dynamic programming. Edge i joins vertex i + 1 to an earlier one. */
static double least_bisection(const sample_t *tree)
{
    subtree_t *subtrees = ARRAY(subtree_t, tree->n);
    for (int32_t v = 0; v < tree->n; v++)
        subtrees[v] = (subtree_t){1, ARRAY(double, 2)};
    for (int64_t i = tree->m - 1; i >= 0; i--)
        attach(&subtrees[tree->from[i]], &subtrees[tree->to[i]], tree->weight[i]);
    const double least = subtrees[0].cut[tree->n / 2];
    for (int32_t v = 0; v < tree->n; v++)
        free(subtrees[v].cut);
    free(subtrees);
    return least;
}

TEST(trees_are_halved_nearly_as_well_as_they_can_be)
{
    enum {
        TREES = 24
    };
    double mean = 0;
    for (uint64_t round = 0; round < TREES; round++) {
        uint64_t seed = round;
        const int32_t n = 2 * (100 + dice(&seed, 400)), reach = round % 2 ? n : 8;
        sample_t tree = sample_new(n, n);
        for (int32_t v = 1; v < n; v++)
            sample_add(&tree, v - 1 - dice(&seed, v < reach ? v : reach), v, 1 + dice(&seed, 4));
        sample_build(&tree, NULL);
        const double least = least_bisection(&tree);
        const double cut = cut_found(&tree, 2, TSCD_EFFORT_DEFAULT, round);
        assert_at_least(cut, least);
        assert_at_most(cut, 2 * least);
        mean += cut / least / TREES;
        sample_free(&tree);
    }
    assert_at_most(mean, 1.25);
}

/* Each class of v % k is a ring of four neighbours a vertex, which costs 4 * inner to tear. That is
 * more than all the random edges weigh, so the classes are the answer. */
TEST(hidden_rings_are_found_at_every_effort)
{
    for (uint64_t round = 0; round < 9; round++) {
        uint64_t seed = round;
        const int32_t k = 2 + dice(&seed, 15), n = k * (50 + dice(&seed, 100));
        sample_t sample = sample_new(n, 3 * (int64_t)n);
        int32_t *classes = ARRAY(int32_t, n);
        for (int32_t v = 0; v < n; v++) {
            classes[v] = v % k;
            sample_add(&sample, v, (v + k) % n, n / 4.0);
            sample_add(&sample, v, (v + 2 * k) % n, n / 4.0);
            sample_add(&sample, v, (v + 1 + dice(&seed, n - 1)) % n, 1);
        }
        sample_build(&sample, NULL);
        assert_exactly(cut_found(&sample, k, (int32_t)(round % 3), round),
                       plain_cut(&sample, classes));
        free(classes);
        sample_free(&sample);
    }
}

static sample_t hypercube(int32_t dimensions)
{
    sample_t cube = sample_new(1 << dimensions, (int64_t)dimensions << dimensions);
    for (int32_t v = 0; v < cube.n; v++)
        for (int32_t bit = 1; bit <= v; bit *= 2)
            if (v & bit)
                sample_add(&cube, v - bit, v, 1);
    sample_build(&cube, NULL);
    return cube;
}

/* A hypercube's best parts are smaller ones (Harper, 1964), and a grid's are squares. */
TEST(regular_graphs_are_cut_near_their_optimum)
{
    struct {
        sample_t sample;
        int32_t k;
        double least, most_ratio;
    } cases[] = {{sample_ring_of_cliques(120, 8), 12, 12, 1},
                 {sample_grid(1, 3000), 30, 29, 1.1},
                 {hypercube(10), 2, 512, 1.1},
                 {hypercube(10), 8, 1536, 1.1},
                 {sample_grid(60, 60), 2, 60, 1.1},
                 {sample_grid(60, 60), 9, 240, 1.15}};
    for (int32_t i = 0; i < COUNT(cases); i++) {
        for (uint64_t seed = 0; seed < 3; seed++) {
            const double cut = cut_found(&cases[i].sample, cases[i].k, TSCD_EFFORT_DEFAULT, seed);
            assert_at_least(cut, cases[i].least);
            assert_at_most(cut, cases[i].most_ratio * cases[i].least);
        }
        sample_free(&cases[i].sample);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(trees_are_halved_nearly_as_well_as_they_can_be),
        cmocka_unit_test(hidden_rings_are_found_at_every_effort),
        cmocka_unit_test(regular_graphs_are_cut_near_their_optimum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
