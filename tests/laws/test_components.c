/* Nothing is cut for nothing. */
#include "support/laws.h"
#include "support/measures.h"

/* Weights that differ could make communities where the edges show none. */
static void build_with_alike_weights(shape_t *shape)
{
    shape_build(shape, shape_one_in(shape, 4) ? EQUAL_WEIGHTS : UNIT_WEIGHTS);
}

static void check_components_are_the_answer(const shape_t *shape)
{
    tscd_result *result = communities_of(shape, shape->seed, shape->k, 0, NULL);
    check_same_parts(tscd_result_parts(result), shape->truth, shape->n);
    tscd_result_free(result);
}

/* Given k, a graph of k cliques has them as its answer, however uneven they are. */
static void k_cliques_are_the_answer(shape_t *shape)
{
    shape_add_cliques(shape, shape_magnitude(shape, 1, 6), 3, 90);
    const int32_t smallest = shape_between(shape, 1, 3);
    shape_add_cliques(shape, shape_magnitude(shape, 1, 3000), smallest, 6);
    build_with_alike_weights(shape);
    check_components_are_the_answer(shape);
}

/* So has a graph of k components that have no communities: cliques, stars and noise. */
static void k_components_without_communities_are_the_answer(shape_t *shape)
{
    for (int32_t left = shape_between(shape, 2, 6); left > 0; left--) {
        const int32_t size = shape_magnitude(shape, 30, 600);
        switch (shape_between(shape, 0, 3)) {
        case 0:
            shape_add_cliques(shape, 1, 2, 60);
            break;
        case 1:
            shape_add_cliques(shape, size / 10, 1, 4);
            break;
        case 2:
            shape_add_star(shape, size);
            break;
        default:
            shape_add_noise(shape, size, shape_between(shape, 10, 20));
        }
    }
    build_with_alike_weights(shape);
    check_components_are_the_answer(shape);
}

/* Whatever the rest of the graph and k are, a component that is a clique is never torn while some
 * part holds vertices of two components. */
static void no_clique_is_torn_while_components_share_a_part(shape_t *shape)
{
    shape_add_cliques(shape, shape_between(shape, 1, 4), 4, 80);
    shape_add_cliques(shape, shape_magnitude(shape, 1, 200), 1, 4);
    const int32_t cliques = shape->k;
    if (shape_one_in(shape, 2))
        shape_add_any(shape, shape_magnitude(shape, 20, 800));
    build_with_alike_weights(shape);
    int32_t k = shape_between(shape, 2, (int32_t)fmin(shape->n, shape->k + 3));
    if (shape_one_in(shape, 4))
        k = shape->n - shape_between(shape, 1, 3);
    shape_note(shape, "k %d", k);
    tscd_result *result = communities_of(shape, shape->seed, k, 0, NULL);

    int32_t *clique = free_terminals(shape->n),
            *component = plain_piece_of_each(&shape->sample, NULL, true);
    for (int32_t v = 0; v < shape->n; v++)
        if (shape->truth[v] < cliques)
            clique[v] = shape->truth[v];
    const int32_t torn = plain_straddlers(clique, tscd_result_parts(result), shape->n);
    const int32_t lodgers = plain_straddlers(tscd_result_parts(result), component, shape->n);
    if (torn > 0 && lodgers > 0)
        fail_msg("%d vertices are torn from their clique, while %d share a part with another "
                 "component",
                 torn, lodgers);
    free(clique);
    free(component);
    tscd_result_free(result);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        LAW(k_cliques_are_the_answer, 20),
        LAW(k_components_without_communities_are_the_answer, 20),
        LAW(no_clique_is_torn_while_components_share_a_part, 20),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
