/* Makes three teams of at least 9, with the three best connected people apart, and by a rule of the
 * caller's own, no two teams of the same size.
 *
 *     contract karate.edges
 */
#include <tscd.h>

static int32_t sizes_differ(void *user, int32_t vertices, int32_t k, const int32_t *parts)
{
    int32_t size[3] = {0};
    (void)user;
    (void)k;
    for (int32_t v = 0; v < vertices; v++)
        size[parts[v]]++;
    return size[0] != size[1] && size[1] != size[2] && size[0] != size[2];
}

int main(int argc, char **argv)
{
    const tscd_contract_options options = {
        .size = sizeof options, .min_size = 9, .apart_top = 3, .predicate = sizes_differ};
    tscd_context *context = NULL;
    tscd_graph *graph = NULL;
    tscd_result *result = NULL;

    const int failed =
        tscd_context_new(NULL, &context) ||
        tscd_graph_read(context, argc > 1 ? argv[1] : "karate.edges", NULL, &graph) ||
        tscd_contract(context, graph, 3, &options, &result);
    const int32_t *size = tscd_result_sizes(result);
    if (failed)
        (void)fprintf(stderr, "%s\n", tscd_context_error(context));
    else
        printf("teams of %d, %d and %d, cut %g\n", size[0], size[1], size[2],
               tscd_result_cut(result));
    tscd_result_free(result);
    tscd_graph_free(graph);
    tscd_context_free(context);
    return failed;
}
