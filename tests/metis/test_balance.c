/* METIS's calls promise no less than METIS delivers: a floor and a limit for every part. */
#include "job.h"
#include "shapes.h"
#include "support/puzzles.h"

static const uint64_t ROUNDS = 3;

static idx_t weight_of(const job_t *job, idx_t v, idx_t c)
{
    return job->vwgt ? job->vwgt[v * job->ncon + c] : 1;
}

/* The mean of the parts that are left once each vertex above that mean has one to itself. */
static double mean_of_the_rest(const job_t *job, double total)
{
    double mean = total / job->k;
    for (idx_t round = 0; round < job->k; round++) {
        double rest = total, parts = job->k;
        for (idx_t v = 0; v < job->n; v++)
            if (weight_of(job, v, 0) > mean) {
                rest -= weight_of(job, v, 0);
                parts--;
            }
        mean = rest / parts;
    }
    return mean;
}

/* Each part is within the tolerance of its share on both sides, or at the next whole weight. A
 * vertex above the limit is alone, and lowers the floor of the others. */
static void check_balance(const job_t *job, idx_t c, double tolerance)
{
    double total = 0, *heaviest = ARRAY(double, job->k);
    for (idx_t v = 0; v < job->n; v++) {
        total += weight_of(job, v, c);
        heaviest[job->part[v]] = fmax(heaviest[job->part[v]], weight_of(job, v, c));
    }
    const double left = job->ncon == 1 ? mean_of_the_rest(job, total) * job->k : total;
    const double base = left < ceil(total / job->k / tolerance) * job->k ? left : total;
    for (idx_t p = 0; p < job->k; p++) {
        const double share = job->tpwgts ? job->tpwgts[p * job->ncon + c] : 1.0 / job->k;
        const double load = job_load(job, p, c), most = total * share * tolerance;
        assert_at_least(load, floor(base * share / tolerance) - (base < total));
        assert_at_most(load, fmax(ceil(most), heaviest[p]));
    }
    free(heaviest);
}

static real_t *uneven_shares(idx_t k)
{
    real_t *shares = ARRAY(real_t, k), sum = 0;
    for (idx_t p = 0; p < k; p++)
        sum += (real_t)(1 + p % 3);
    for (idx_t p = 0; p < k; p++)
        shares[p] = (real_t)(1 + p % 3) / sum;
    return shares;
}

TEST(every_part_is_between_its_floor_and_its_limit)
{
    for (uint64_t round = 0; round < ROUNDS * SHAPE_COUNT * WEIGHTING_COUNT; round++) {
        uint64_t seed = round;
        const shape_t shape = (shape_t)(round % SHAPE_COUNT);
        const weighting_t weighting = (weighting_t)(round / SHAPE_COUNT % WEIGHTING_COUNT);
        sample_t sample = shape_draw(shape, 1000 + dice(&seed, 4000), &seed);
        job_t job = job_new(&sample, 2 + dice(&seed, dice(&seed, 2) ? 8 : 150));
        job.vwgt = weights_draw(weighting, job.n, &seed);
        job.recursive = weighting != HEAVY_TAILED && dice(&seed, 4) == 0;
        if (weighting != HEAVY_TAILED && dice(&seed, 4) == 0)
            job.tpwgts = uneven_shares(job.k);
        job.options[METIS_OPTION_SEED] = (idx_t)round;
        job.options[METIS_OPTION_OBJTYPE] = dice(&seed, 4) == 0;
        assert_int_equal(job_run(&job), METIS_OK);
        check_balance(&job, 0, job.recursive ? 1.001 : 1.03);
        free(job.vwgt);
        free(job.tpwgts);
        job_free(&job);
        sample_free(&sample);
    }
}

TEST(so_is_each_of_several_weights)
{
    for (uint64_t round = 0; round < ROUNDS * SHAPE_COUNT; round++) {
        uint64_t seed = round;
        sample_t sample = shape_draw((shape_t)(round % SHAPE_COUNT), 3000, &seed);
        job_t job = job_new(&sample, 2 + dice(&seed, 16));
        job.ncon = 2 + dice(&seed, 3);
        job.vwgt = weights_draw(dice(&seed, 2) ? RANDOM : MOSTLY_ZERO, job.n * job.ncon, &seed);
        assert_int_equal(job_run(&job), METIS_OK);
        for (idx_t c = 0; c < job.ncon; c++)
            check_balance(&job, c, 1.03);
        free(job.vwgt);
        job_free(&job);
        sample_free(&sample);
    }
}

/* Where parts cannot be both, they are connected and within half of their limit, or else balanced.
 */
TEST(contig_connects_and_is_never_far_out_of_balance)
{
    for (uint64_t round = 0; round < ROUNDS * SHAPE_COUNT * 2; round++) {
        uint64_t seed = round;
        const shape_t shape = (shape_t)(round % SHAPE_COUNT);
        sample_t sample = shape_draw(shape, 1000 + dice(&seed, 2000), &seed);
        job_t job = job_new(&sample, 2 + dice(&seed, 40));
        job.vwgt = weights_draw(round / SHAPE_COUNT % 2 ? RANDOM : UNIT, job.n, &seed);
        job.options[METIS_OPTION_CONTIG] = 1;
        assert_int_equal(job_run(&job), METIS_OK);
        const bool connected = plain_pieces(&sample, job.part) == job.k;
        assert_true(connected || shape > NOISE);
        double total = 0;
        for (idx_t p = 0; p < job.k; p++)
            total += job_load(&job, p, 0);
        if (connected && shape == TREE)
            check_loads(&job, 0, 1, 1.5 * ceil(1.03 * total / job.k));
        else
            check_balance(&job, 0, 1.03);
        free(job.vwgt);
        job_free(&job);
        sample_free(&sample);
    }
}

/* The dual graph of a square that is cut into 2 * side * side triangles. */
static sample_t triangles(int32_t side)
{
    sample_t sample = sample_new(2 * side * side, 3 * (int64_t)side * side);
    for (int32_t cell = 0; cell < side * side; cell++) {
        sample_add(&sample, 2 * cell, 2 * cell + 1, 1);
        if (cell % side > 0)
            sample_add(&sample, 2 * cell - 1, 2 * cell, 1);
        if (cell >= side)
            sample_add(&sample, 2 * (cell - side) + 1, 2 * cell, 1);
    }
    return sample;
}

TEST(a_mesh_in_many_parts_has_no_crumbs)
{
    sample_t samples[] = {grid_with_strays(125, 0), triangles(95)};
    const idx_t parts[] = {128, 256}, least[] = {119, 69}, most[] = {125, 72};
    for (int32_t i = 0; i < COUNT(samples); i++) {
        job_t job = job_new(&samples[i], parts[i]);
        assert_int_equal(job_run(&job), METIS_OK);
        check_loads(&job, 0, least[i], most[i]);
        job_free(&job);
        sample_free(&samples[i]);
    }
}

TEST(strays_do_not_take_parts_of_their_own)
{
    for (int32_t strays = 1; strays < 10; strays++) {
        sample_t sample = grid_with_strays(20, strays);
        job_t job = job_new(&sample, 8);
        job.options[METIS_OPTION_CONTIG] = 1;
        assert_int_equal(job_run(&job), METIS_OK);
        check_loads(&job, 0, 49, 52);
        job_free(&job);
        sample_free(&sample);
    }
}

TEST(where_vertices_are_alike_the_shares_of_every_weight_count)
{
    sample_t sample = grid_with_strays(30, 0);
    job_t job = job_new(&sample, 2);
    job.ncon = 2;
    job.vwgt = weights_draw(UNIT, 2 * job.n, NULL);
    job.ubvec = (real_t[]){1.5F, 1.01F};
    job.tpwgts = (real_t[]){0.5F, 0.4F, 0.5F, 0.6F};
    assert_int_equal(job_run(&job), METIS_OK);
    assert_near(job_load(&job, 0, 1), 360, 3.6);
    /* No size suits both of these. At 2 to 5, each is missed by the same factor. */
    job.ubvec = NULL;
    job.tpwgts = (real_t[]){0.5F, 0.2F, 0.5F, 0.8F};
    assert_int_equal(job_run(&job), METIS_OK);
    assert_near(job_load(&job, 0, 1), job.n * 0.2 / 0.7, 1);
    free(job.vwgt);
    job_free(&job);
    sample_free(&sample);
}

static void check_counts(const idx_t *part, idx_t count, idx_t k, const real_t *tpwgts)
{
    for (idx_t p = 0; p < k; p++) {
        const double share = count * (tpwgts ? tpwgts[p] : 1.0 / k);
        idx_t size = 0;
        for (idx_t i = 0; i < count; i++)
            size += part[i] == p;
        assert_at_most(size, ceil(1.03 * share));
        assert_at_least(size, floor(0.9 * share));
    }
}

TEST(both_arrays_of_a_mesh_call_are_balanced)
{
    enum {
        SIDE = 20,
        ELEMENTS = SIDE * SIDE,
        NODES = (SIDE + 1) * (SIDE + 1)
    };
    idx_t ne = ELEMENTS, nn = NODES, eptr[ELEMENTS + 1] = {0}, eind[4 * ELEMENTS];
    for (idx_t e = 0; e < ne; e++) {
        const idx_t corner = e + e / SIDE;
        const idx_t nodes[] = {corner, corner + 1, corner + SIDE + 2, corner + SIDE + 1};
        memcpy(&eind[eptr[e]], nodes, sizeof nodes);
        eptr[e + 1] = eptr[e] + 4;
    }
    for (idx_t round = 0; round < 16; round++) {
        idx_t k = 8, shared = 2, cut = 0, options[METIS_NOPTIONS], epart[ELEMENTS], npart[NODES];
        real_t *tpwgts = round % 4 < 2 ? NULL : uneven_shares(k);
        METIS_SetDefaultOptions(options);
        options[METIS_OPTION_SEED] = round;
        const int status = round % 2 ? METIS_PartMeshNodal(&ne, &nn, eptr, eind, NULL, NULL, &k,
                                                           tpwgts, options, &cut, epart, npart)
                                     : METIS_PartMeshDual(&ne, &nn, eptr, eind, NULL, NULL, &shared,
                                                          &k, tpwgts, options, &cut, epart, npart);
        assert_int_equal(status, METIS_OK);
        check_counts(epart, ne, k, tpwgts);
        check_counts(npart, nn, k, tpwgts);
        /* Each element has a node of its part, or each node an element. */
        bool touches[NODES] = {false};
        for (idx_t i = 0; i < eptr[ne]; i++)
            touches[round % 2 ? i / 4 : eind[i]] |= npart[eind[i]] == epart[i / 4];
        for (idx_t i = 0; i < (round % 2 ? ne : nn); i++)
            assert_true(touches[i]);
        free(tpwgts);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_part_is_between_its_floor_and_its_limit),
        cmocka_unit_test(so_is_each_of_several_weights),
        cmocka_unit_test(contig_connects_and_is_never_far_out_of_balance),
        cmocka_unit_test(a_mesh_in_many_parts_has_no_crumbs),
        cmocka_unit_test(strays_do_not_take_parts_of_their_own),
        cmocka_unit_test(where_vertices_are_alike_the_shares_of_every_weight_count),
        cmocka_unit_test(both_arrays_of_a_mesh_call_are_balanced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
