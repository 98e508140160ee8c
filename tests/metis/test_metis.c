/* The calls of METIS, checked by plain code. */
#include "job.h"

enum {
    SIDE = 30,
    N = SIDE * SIDE,
    K = 4
};

static job_t grid_job(void)
{
    sample_t grid = sample_grid(SIDE, SIDE);
    const job_t job = job_new(&grid, K);
    sample_free(&grid);
    return job;
}

static idx_t volume_of(const job_t *job)
{
    idx_t volume = 0;
    for (idx_t v = 0; v < job->n; v++)
        for (idx_t p = 0; p < job->k; p++) {
            bool receives = false;
            for (idx_t a = job->xadj[v]; a < job->xadj[v + 1]; a++)
                receives |= p != job->part[v] && job->part[job->adjncy[a]] == p;
            volume += receives ? job->vsize[v] : 0;
        }
    return volume;
}

TEST(each_weight_has_its_own_shares_and_tolerance)
{
    idx_t vwgt[2 * N];
    uint64_t seed = 1;
    for (idx_t i = 0; i < 2 * N; i++)
        vwgt[i] = dice(&seed, 10);
    job_t job = grid_job();
    job.ncon = 2;
    job.vwgt = vwgt;
    job.tpwgts = (real_t[]){0.1F, 0.15F, 0.2F, 0.25F, 0.3F, 0.25F, 0.4F, 0.35F};
    job.ubvec = (real_t[]){1.01F, 1.05F};
    assert_int_equal(job_run(&job), METIS_OK);
    assert_int_equal(job.value, job_cut(&job));
    for (idx_t c = 0; c < 2; c++) {
        double load[K] = {0}, total = 0;
        for (idx_t v = 0; v < N; v++) {
            load[job.part[v]] += vwgt[2 * v + c];
            total += vwgt[2 * v + c];
        }
        for (idx_t p = 0; p < K; p++)
            assert_at_most(load[p], total * job.tpwgts[2 * p + c] * job.ubvec[c]);
    }
    job_free(&job);
}

TEST(the_volume_objective_heeds_sizes)
{
    idx_t vsize[N];
    for (idx_t v = 0; v < N; v++) /* dear along the straight cuts */
        vsize[v] =
            abs(2 * (v / SIDE) - SIDE + 1) < 6 || abs(2 * (v % SIDE) - SIDE + 1) < 6 ? 20 : 1;
    job_t job = grid_job();
    job.vsize = vsize;
    assert_int_equal(job_run(&job), METIS_OK);
    const idx_t by_cut = volume_of(&job);
    job.options[METIS_OPTION_OBJTYPE] = METIS_OBJTYPE_VOL;
    assert_int_equal(job_run(&job), METIS_OK);
    assert_int_equal(job.value, volume_of(&job));
    assert_at_most(job.value, 0.6 * by_cut);
    job_free(&job);
}

TEST(the_ends_of_an_edge_may_disagree)
{
    idx_t adjwgt[4 * N];
    job_t job = grid_job();
    for (idx_t a = 0; a < job.xadj[N]; a++)
        adjwgt[a] = a == 0 ? 5 : 3;
    job.adjwgt = adjwgt;
    assert_int_equal(job_run(&job), METIS_OK);
    assert_int_equal(job.value, job_cut(&job));
    assert_in_range(job.value, 3 * 2 * SIDE, 3 * 3 * SIDE);
    job_free(&job);

    /* A path of four, whose first vertex lists its neighbour twice. */
    idx_t n = 4, ncon = 1, k = 2, xadj[] = {0, 2, 4, 6, 7}, adjncy[] = {1, 1, 0, 2, 1, 3, 2};
    idx_t cut = 0, part[4];
    assert_int_equal(METIS_PartGraphKway(&n, &ncon, xadj, adjncy, NULL, NULL, NULL, &k, NULL, NULL,
                                         NULL, &cut, part),
                     METIS_OK);
    assert_int_equal(cut, 1);
}

TEST(odd_requests_are_served)
{
    idx_t zeros[4 * N] = {0};
    const idx_t counts[] = {1, 7, N, 2 * N};
    for (int32_t i = 0; i < 4 * COUNT(counts); i++) {
        job_t job = grid_job();
        job.k = counts[i / 4];
        job.vwgt = i % 4 == 1 ? zeros : NULL;
        job.adjwgt = i % 4 == 2 ? zeros : NULL;
        job.options[METIS_OPTION_CONTIG] = 1;
        if (i % 4 == 3)
            memset(job.xadj, 0, (N + 1) * sizeof *job.xadj);
        assert_int_equal(job_run(&job), METIS_OK);
        assert_int_equal(job.value, job_cut(&job));
        for (idx_t v = 0; v < N; v++)
            assert_in_range(job.part[v], 0, job.k - 1);
        job_free(&job);
    }
}

TEST(bad_arrays_are_input_errors)
{
    idx_t negative[4 * N] = {-1};
    job_t *jobs = ARRAY(job_t, 12);
    for (int32_t i = 0; i < 12; i++)
        jobs[i] = grid_job();
    jobs[0].adjncy[5] = N;
    jobs[1].adjncy[0] = N - 1; /* which does not list it back */
    jobs[2].xadj[3] = 1;
    jobs[3].xadj[0] = 1;
    jobs[4].k = 0;
    jobs[5].ncon = 0;
    jobs[6].vwgt = negative;
    jobs[7].adjwgt = negative;
    jobs[8].vsize = negative;
    jobs[9].tpwgts = (real_t[]){0.5F, 0.5F, 0.5F, 0.5F};
    jobs[10].ubvec = (real_t[]){0.5F};
    jobs[11].options[METIS_OPTION_NUMBERING] = 2;
    for (int32_t i = 0; i < 12; i++) {
        assert_int_equal(job_run(&jobs[i]), METIS_ERROR_INPUT);
        job_free(&jobs[i]);
    }
    free(jobs);
}

/* Each element's nodes are the bits of a word. */
static bool are_joined(uint32_t one, uint32_t other, idx_t wanted)
{
    const idx_t shared = __builtin_popcount(one & other);
    return shared > 0 && (shared >= wanted || shared >= __builtin_popcount(one) - 1 ||
                          shared >= __builtin_popcount(other) - 1);
}

TEST(dual_graphs_of_mixed_meshes)
{
    enum {
        ELEMENTS = 40
    };
    for (uint64_t round = 0; round < 40; round++) {
        uint64_t seed = round;
        idx_t ne = ELEMENTS, nn = 20, eptr[ELEMENTS + 1] = {0}, eind[8 * ELEMENTS], base = 0;
        idx_t wanted = 1 + (idx_t)round % 4, *xadj = NULL, *adjncy = NULL;
        uint32_t nodes[ELEMENTS] = {0};
        for (idx_t e = 0; e < ne; e++) {
            eptr[e + 1] = eptr[e] + dice(&seed, 9);
            for (idx_t i = eptr[e]; i < eptr[e + 1]; i++) {
                eind[i] = dice(&seed, nn);
                nodes[e] |= 1U << eind[i];
            }
        }
        assert_int_equal(METIS_MeshToDual(&ne, &nn, eptr, eind, &wanted, &base, &xadj, &adjncy),
                         METIS_OK);
        for (idx_t e = 0, at = 0; e < ne; e++) {
            for (idx_t other = 0; other < ne; other++)
                if (other != e && are_joined(nodes[e], nodes[other], wanted))
                    assert_int_equal(adjncy[at++], other);
            assert_int_equal(xadj[e + 1], at);
        }
        METIS_Free(xadj);
        METIS_Free(adjncy);
    }
}

/* Looking at every pair of triangles around the hub would take minutes. */
TEST(a_fan_of_triangles_is_a_path)
{
    idx_t ne = 200000, nn = ne + 2, wanted = 2, k = 2, cut = 0;
    idx_t *eptr = ARRAY(idx_t, ne + 1), *eind = ARRAY(idx_t, 3 * ne);
    idx_t *epart = ARRAY(idx_t, ne), *npart = ARRAY(idx_t, nn);
    for (idx_t e = 0; e < ne; e++) {
        eptr[e + 1] = 3 * (e + 1);
        eind[eptr[e] + 1] = e + 1;
        eind[eptr[e] + 2] = e + 2;
    }
    assert_int_equal(METIS_PartMeshDual(&ne, &nn, eptr, eind, NULL, NULL, &wanted, &k, NULL, NULL,
                                        &cut, epart, npart),
                     METIS_OK);
    assert_in_range(cut, 1, 2);
    for (idx_t e = 1; e < ne; e++)
        assert_true(npart[e + 1] == epart[e] || npart[e + 1] == epart[e - 1]);
    free(eptr);
    free(eind);
    free(epart);
    free(npart);
}

TEST(mesh_files)
{
    const char text[] =
        "% two triangles on a side, and one at a corner\n3 1\n5 1 2 3\n6 2 3 4\n7 4 5 6\n";
    const struct {
        int32_t shared_nodes, nodal;
        const char *edges;
    } cases[] = {{0, 0, "1-2 2-3"}, {2, 0, "1-2"}, {0, 1, "1-2 1-3 2-3 2-4 3-4 4-5 4-6 5-6"}};
    tscd_read_options options = {.size = sizeof options, .name = "plate.mesh"};
    tscd_graph *graph = NULL;
    for (int32_t i = 0; i < COUNT(cases); i++) {
        options.shared_nodes = cases[i].shared_nodes;
        options.nodal = cases[i].nodal;
        assert_ok(tscd_graph_read_memory(NULL, text, strlen(text), &options, &graph));
        assert_holds(edges_text(graph), cases[i].edges);
        assert_int_equal(tscd_graph_edges(graph), (strlen(cases[i].edges) + 1) / 4);
        assert_int_equal(tscd_graph_weights_per_vertex(graph), !cases[i].nodal);
        tscd_graph_free(graph);
    }
    assert_fails(tscd_graph_read_memory(test_context(), "1\n0 1 2\n", 8, &options, &graph),
                 TSCD_ERROR_FORMAT, "numbered from 1");
    assert_fails(tscd_graph_read_memory(test_context(), "2\n1 2 3\n", 8, &options, &graph),
                 TSCD_ERROR_FORMAT, "elements");
    options.nodal = 0;
    assert_ok(tscd_graph_read_memory(NULL, "3 2\n2\n1 3\n2\n", 12, &options, &graph));
    assert_string_equal(edges_text(graph), "1-2 2-3"); /* a METIS graph, whatever its name */
    tscd_graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_weight_has_its_own_shares_and_tolerance),
        cmocka_unit_test(the_volume_objective_heeds_sizes),
        cmocka_unit_test(the_ends_of_an_edge_may_disagree),
        cmocka_unit_test(odd_requests_are_served),
        cmocka_unit_test(bad_arrays_are_input_errors),
        cmocka_unit_test(dual_graphs_of_mixed_meshes),
        cmocka_unit_test(a_fan_of_triangles_is_a_path),
        cmocka_unit_test(mesh_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
