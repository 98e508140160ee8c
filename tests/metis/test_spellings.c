/* Every function that libtscd-metis exports, counting from 0 under its C name and from 1 under its
 * Fortran names. The mesh is a strip of four quadrilaterals. */
#include "metis.h"
#include "support/support.h"

/* NOLINTBEGIN(bugprone-macro-parentheses,bugprone-reserved-identifier): these are names */
#define SPELLINGS(table, call, upper, lower)                                                       \
    __typeof__(call) upper, lower, lower##_, lower##__;                                            \
    static __typeof__(call) *const table[] = {call, upper, lower, lower##_, lower##__}

SPELLINGS(KWAY, METIS_PartGraphKway, METIS_PARTGRAPHKWAY, metis_partgraphkway);
SPELLINGS(RECURSIVE, METIS_PartGraphRecursive, METIS_PARTGRAPHRECURSIVE, metis_partgraphrecursive);
SPELLINGS(PART_DUAL, METIS_PartMeshDual, METIS_PARTMESHDUAL, metis_partmeshdual);
SPELLINGS(PART_NODAL, METIS_PartMeshNodal, METIS_PARTMESHNODAL, metis_partmeshnodal);
SPELLINGS(TO_DUAL, METIS_MeshToDual, METIS_MESHTODUAL, metis_meshtodual);
SPELLINGS(TO_NODAL, METIS_MeshToNodal, METIS_MESHTONODAL, metis_meshtonodal);
SPELLINGS(DEFAULTS, METIS_SetDefaultOptions, METIS_SETDEFAULTOPTIONS, metis_setdefaultoptions);
SPELLINGS(FREE, METIS_Free, METIS_FREE, metis_free);
/* NOLINTEND(bugprone-macro-parentheses,bugprone-reserved-identifier) */

enum {
    ELEMENTS = 4,
    NODES = 2 * ELEMENTS + 2
};

typedef struct {
    idx_t base, ne, nn, eptr[ELEMENTS + 1], eind[4 * ELEMENTS], options[METIS_NOPTIONS];
} strip_t;

static strip_t strip_for(int32_t spelling)
{
    strip_t strip = {.base = spelling > 0, .ne = ELEMENTS, .nn = NODES};
    for (idx_t e = 0; e <= ELEMENTS; e++)
        strip.eptr[e] = 4 * e + strip.base;
    for (idx_t i = 0; i < 4 * ELEMENTS; i++)
        strip.eind[i] = i / 4 * 2 + i % 4 + strip.base;
    assert_int_equal(DEFAULTS[spelling](strip.options), METIS_OK);
    for (int32_t i = 0; i < METIS_NOPTIONS; i++)
        assert_int_equal(strip.options[i], -1);
    strip.options[METIS_OPTION_NUMBERING] = strip.base;
    return strip;
}

/* The first half is one part, and the second the other. */
static void check_halves(const idx_t *part, idx_t count, idx_t base)
{
    for (idx_t i = 0; i < count; i++) {
        assert_in_range(part[i], base, base + 1);
        assert_int_equal(part[i] == part[0], i < count / 2);
    }
}

TEST(the_dual_graph_is_a_path_that_both_graph_calls_halve)
{
    for (int32_t spelling = 0; spelling < COUNT(KWAY); spelling++) {
        strip_t strip = strip_for(spelling);
        idx_t shared = 2, ncon = 1, k = 2, *xadj = NULL, *adjncy = NULL;
        assert_int_equal(TO_DUAL[spelling](&strip.ne, &strip.nn, strip.eptr, strip.eind, &shared,
                                           &strip.base, &xadj, &adjncy),
                         METIS_OK);
        const idx_t neighbours[] = {1, 0, 2, 1, 3, 2};
        assert_int_equal(xadj[ELEMENTS], COUNT(neighbours) + strip.base);
        for (int32_t i = 0; i < COUNT(neighbours); i++)
            assert_int_equal(adjncy[i], neighbours[i] + strip.base);
        for (int32_t recursive = 0; recursive < 2; recursive++) {
            idx_t cut = 0, part[ELEMENTS] = {0};
            assert_int_equal((recursive ? RECURSIVE : KWAY)[spelling](
                                 &strip.ne, &ncon, xadj, adjncy, NULL, NULL, NULL, &k, NULL, NULL,
                                 strip.options, &cut, part),
                             METIS_OK);
            assert_int_equal(cut, 1);
            check_halves(part, ELEMENTS, strip.base);
        }
        assert_int_equal(FREE[spelling](xadj), METIS_OK);
        assert_int_equal(FREE[spelling](adjncy), METIS_OK);
    }
}

TEST(the_nodal_graph_joins_the_nodes_of_each_element)
{
    for (int32_t spelling = 0; spelling < COUNT(TO_NODAL); spelling++) {
        strip_t strip = strip_for(spelling);
        idx_t *xadj = NULL, *adjncy = NULL, at = 0;
        assert_int_equal(TO_NODAL[spelling](&strip.ne, &strip.nn, strip.eptr, strip.eind,
                                            &strip.base, &xadj, &adjncy),
                         METIS_OK);
        for (idx_t v = 0; v < NODES; v++) {
            for (idx_t u = 0; u < NODES; u++)
                if (u != v && abs(u / 2 - v / 2) <= 1)
                    assert_int_equal(adjncy[at++], u + strip.base);
            assert_int_equal(xadj[v + 1], at + strip.base);
        }
        FREE[spelling](xadj);
        FREE[spelling](adjncy);
    }
}

TEST(both_mesh_calls_halve_the_strip)
{
    for (int32_t spelling = 0; spelling < COUNT(PART_DUAL); spelling++) {
        strip_t strip = strip_for(spelling);
        idx_t shared = 2, k = 2, cut = 0, epart[ELEMENTS], npart[NODES];
        assert_int_equal(PART_DUAL[spelling](&strip.ne, &strip.nn, strip.eptr, strip.eind, NULL,
                                             NULL, &shared, &k, NULL, strip.options, &cut, epart,
                                             npart),
                         METIS_OK);
        assert_int_equal(cut, 1);
        check_halves(epart, ELEMENTS, strip.base);
        assert_int_equal(npart[0], epart[0]);
        assert_int_equal(npart[NODES - 1], epart[ELEMENTS - 1]);
        assert_int_equal(PART_NODAL[spelling](&strip.ne, &strip.nn, strip.eptr, strip.eind, NULL,
                                              NULL, &k, NULL, strip.options, &cut, epart, npart),
                         METIS_OK);
        assert_int_equal(cut, 5);
        check_halves(epart, ELEMENTS, strip.base);
        assert_int_equal(npart[0], epart[0]);
        assert_int_equal(npart[NODES - 1], epart[ELEMENTS - 1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_dual_graph_is_a_path_that_both_graph_calls_halve),
        cmocka_unit_test(the_nodal_graph_joins_the_nodes_of_each_element),
        cmocka_unit_test(both_mesh_calls_halve_the_strip),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
