/* A balance that one vertex or the components rule out costs no search, through tscd_partition() or
 * METIS's calls. The linker routes the library's look at the clock through here, to count its work.
 */
#include "base/run.h"
#include "job.h"
#include "shapes.h"
#include "support/puzzles.h"

/* The work of a hopeless call over that of an easy one on the same graph, at most. Under several
 * weights a giant unbalances the others too, and each cycle repairs them briefly. */
static const double MOST_RATIO = 4, MOST_RATIO_OF_SEVERAL = 40;

static double work;

bool __real_run_poll(run_t *run);

bool __wrap_run_poll(run_t *run)
{
    if (run->credit < 0)
        work += (double)(WORK_BETWEEN_POLLS - run->credit);
    return __real_run_poll(run);
}

typedef struct {
    tscd_status status;
    double work;
    tscd_result *result;
} outcome_t;

/* `weights` has a row of `count` for each vertex, or is NULL. */
static outcome_t divide(const sample_t *sample, const double *weights, int32_t count, int32_t k,
                        tscd_constraints rules)
{
    const tscd_graph_options shape = {
        .size = sizeof shape, .vertex_weights = weights, .weights_per_vertex = (size_t)count};
    const tscd_partition_options options = {.size = sizeof options, .constraints = &rules};
    tscd_context *context = context_with(1, 1);
    tscd_graph *graph = NULL;
    outcome_t outcome = {0};
    rules.size = sizeof rules;
    assert_ok(tscd_graph_from_edges(NULL, sample->n, sample->m, sample->from, sample->to, NULL,
                                    &shape, &graph));
    work = 0;
    outcome.status = tscd_partition(context, graph, k, &options, &outcome.result);
    outcome.work = work;
    tscd_graph_free(graph);
    tscd_context_free(context);
    return outcome;
}

static double work_of(outcome_t outcome, tscd_status status)
{
    assert_int_equal(outcome.status, status);
    tscd_result_free(outcome.result);
    return outcome.work;
}

static double job_work(job_t *job)
{
    work = 0;
    assert_int_equal(job_run(job), METIS_OK);
    return work;
}

static double *real_weights(weighting_t weighting, int32_t count, uint64_t *seed)
{
    int32_t *whole = weights_draw(weighting, count, seed);
    double *weights = ARRAY(double, count);
    for (int32_t i = 0; i < count; i++)
        weights[i] = whole[i];
    free(whole);
    return weights;
}

/* The giant has a part to itself, and no other part is above the limit. */
static void check_giant(const int32_t *part, const double *weights, int32_t n, int32_t k,
                        int32_t giant)
{
    double total = 0, *load = ARRAY(double, k);
    for (int32_t v = 0; v < n; v++) {
        total += weights[v];
        load[part[v]] += weights[v];
    }
    for (int32_t p = 0; p < k; p++)
        assert_at_most(load[p], p == part[giant] ? weights[giant] : 1.03 * total / k);
    free(load);
}

TEST(a_vertex_that_no_part_can_hold)
{
    for (uint64_t round = 0; round < 4 * (uint64_t)SHAPE_COUNT; round++) {
        uint64_t seed = round;
        const shape_t shape = (shape_t)(round % SHAPE_COUNT);
        sample_t sample = shape_draw(shape, 600, &seed);
        const int32_t k = 3 + dice(&seed, 14), giant = dice(&seed, sample.n);
        const int32_t count = round / SHAPE_COUNT == 3 ? 2 : 1;
        const tscd_constraints rules = {.imbalance = round / SHAPE_COUNT == 2 ? 0 : 0.03,
                                        .connected = shape <= NOISE};
        double *weights =
            real_weights(round < SHAPE_COUNT ? MOSTLY_ZERO : RANDOM, sample.n * count, &seed);
        const double easy = work_of(divide(&sample, weights, count, k, rules), TSCD_OK);
        weights[(int64_t)giant * count] = 2 * sample.n;
        const outcome_t outcome = divide(&sample, weights, count, k, rules);
        assert_ok(outcome.status);
        if (count == 1)
            check_giant(tscd_result_parts(outcome.result), weights, sample.n, k, giant);
        assert_at_most(work_of(outcome, TSCD_OK),
                       (count == 1 ? MOST_RATIO : MOST_RATIO_OF_SEVERAL) * easy);
        free(weights);
        sample_free(&sample);
    }
}

/* Graphs that have no balanced connected parts. */
static sample_t hopeless_sample(uint64_t round, uint64_t *seed)
{
    const shape_t shapes[] = {STAR, CLIQUES, DUST, UNION};
    if (round % 6 < 4)
        return shape_draw(shapes[round % 6], 2000, seed);
    return grid_with_strays(40 + dice(seed, 10), 1 + dice(seed, 3));
}

/* Sizes must hold, so the call is refused. Weights need not, so it answers if it can. */
TEST(components_or_a_hub_that_connected_parts_cannot_balance)
{
    for (uint64_t round = 0; round < 12; round++) {
        uint64_t seed = round;
        sample_t sample = hopeless_sample(round, &seed);
        const int32_t k = 4 + dice(&seed, 12);
        const tscd_constraints loose = {.imbalance = 0.03},
                               rules = {.imbalance = 0.03, .connected = 1};
        const double pass = 2.0 * (double)sample.m + sample.n;
        assert_at_most(work_of(divide(&sample, NULL, 0, k, rules), TSCD_ERROR_INFEASIBLE),
                       10 * pass);
        double *weights = real_weights(RANDOM, sample.n, &seed);
        const double easy = work_of(divide(&sample, weights, 1, k, loose), TSCD_OK);
        const bool coverable = plain_pieces(&sample, (int32_t[4000]){0}) <= k;
        assert_at_most(work_of(divide(&sample, weights, 1, k, rules),
                               coverable ? TSCD_OK : TSCD_ERROR_INFEASIBLE),
                       MOST_RATIO * easy);
        free(weights);
        sample_free(&sample);
    }
}

/* CONTIG then costs what the balanced parts cost that come in the place of connected ones. A star
 * under weights gets one brief search besides. */
TEST(the_same_through_contig)
{
    for (uint64_t round = 0; round < 18; round++) {
        uint64_t seed = round;
        sample_t sample = hopeless_sample(round, &seed);
        job_t job = job_new(&sample, 4 + dice(&seed, 12));
        job.vwgt = weights_draw(round / 6 == 1 ? RANDOM : UNIT, job.n, &seed);
        const double easy = job_work(&job);
        job.options[METIS_OPTION_CONTIG] = 1;
        const bool weighted_star = round == 6;
        assert_at_most(job_work(&job), (weighted_star ? 10 : 1) * easy + 2 * WORK_BETWEEN_POLLS);
        free(job.vwgt);
        job_free(&job);
        sample_free(&sample);
    }
}

enum {
    SIDE = 100
};

static void weigh_one_giant(idx_t x, idx_t y, idx_t *row)
{
    row[0] = x == SIDE / 2 && y == SIDE / 2 ? 1000 : 1;
}

static void weigh_by_region(idx_t x, idx_t y, idx_t *row)
{
    row[0] = 1 << 3 * ((x / 34 + y / 50) % 3);
}

static void weigh_a_disc_twice(idx_t x, idx_t y, idx_t *row)
{
    row[0] = 1;
    row[1] = hypot(x - 35, y - 40) < 20;
}

/* METIS misses the last two of these by factors of about 1.8 and 5. */
TEST(contig_with_awkward_weights_is_brief)
{
    const struct {
        void (*weigh)(idx_t x, idx_t y, idx_t *row);
        idx_t ncon, k;
        double most[2], most_ratio;
    } cases[] = {{weigh_one_giant, 1, 16, {1000}, 5},
                 {weigh_by_region, 1, 128, {2000}, 5},
                 {weigh_a_disc_twice, 2, 16, {1.3 * 625, 1.3 * 78}, 40},
                 {weigh_a_disc_twice, 2, 128, {3 * 79, 3 * 10}, 40}};
    sample_t sample = grid_with_strays(SIDE, 0);
    for (int32_t i = 0; i < COUNT(cases); i++) {
        job_t job = job_new(&sample, cases[i].k);
        const double easy = job_work(&job);
        job.ncon = cases[i].ncon;
        job.vwgt = ARRAY(idx_t, job.n * job.ncon);
        for (idx_t v = 0; v < job.n; v++)
            cases[i].weigh(v % SIDE, v / SIDE, &job.vwgt[(int64_t)v * job.ncon]);
        job.options[METIS_OPTION_CONTIG] = 1;
        assert_at_most(job_work(&job), cases[i].most_ratio * easy);
        assert_int_equal(plain_pieces(&sample, job.part), job.k);
        for (idx_t c = 0; c < job.ncon; c++)
            check_loads(&job, c, cases[i].k > 16 && c > 0 ? 0 : 1, cases[i].most[c]);
        free(job.vwgt);
        job_free(&job);
    }
    sample_free(&sample);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_vertex_that_no_part_can_hold),
        cmocka_unit_test(components_or_a_hub_that_connected_parts_cannot_balance),
        cmocka_unit_test(the_same_through_contig),
        cmocka_unit_test(contig_with_awkward_weights_is_brief),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
