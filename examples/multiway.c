/* Separates named vertices from each other, and says how far from optimal the cut can be.
 *
 *     multiway karate.edges 1 3 34
 */
#include <stdlib.h>

#include <tscd.h>

int main(int argc, char **argv)
{
    tscd_graph *graph;
    if (argc < 4 || tscd_graph_read(NULL, argv[1], NULL, &graph) != TSCD_OK) {
        (void)fprintf(stderr, "usage: %s GRAPH VERTEX VERTEX...\n", argv[0]);
        return 2;
    }
    const int32_t n = tscd_graph_vertices(graph);
    int32_t *terminals = malloc((size_t)n * sizeof *terminals), found = 0;
    for (int32_t v = 0; terminals && v < n; v++)
        terminals[v] = TSCD_FREE;
    for (int i = 2; terminals && i < argc; i++)
        if (tscd_graph_find(graph, argv[i]) >= 0)
            terminals[tscd_graph_find(graph, argv[i])] = found++;

    tscd_result *result = NULL;
    tscd_result_info info = {.size = sizeof info};
    const int failed = found != argc - 2 || tscd_multiway(NULL, graph, terminals, NULL, &result) ||
                       tscd_result_describe(NULL, result, &info);
    if (failed)
        (void)fprintf(stderr, "name vertices of the graph, each once\n");
    else
        printf("cut %g, and none is below %g\n", tscd_result_cut(result), info.lower_bound);
    tscd_result_free(result);
    tscd_graph_free(graph);
    free(terminals);
    return failed;
}
