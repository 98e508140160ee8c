/* Finds a network's weakest point: the lightest set of links whose loss would split it. */
#include <string.h>

#include <tscd.h>

int main(void)
{
    const char links[] = "oslo bergen 9\noslo malmo 2\nbergen kiel 1\nmalmo kiel 8\n";
    tscd_graph *graph = NULL;
    tscd_result *result = NULL;

    const int failed = tscd_graph_read_memory(NULL, links, strlen(links), NULL, &graph) ||
                       tscd_kcut(NULL, graph, 2, NULL, &result);
    if (!failed) {
        for (int32_t v = 0; v < tscd_graph_vertices(graph); v++)
            printf("%s is on side %d\n", tscd_graph_name(graph, v), tscd_result_parts(result)[v]);
        printf("cut %g\n", tscd_result_cut(result));
    }
    tscd_result_free(result);
    tscd_graph_free(graph);
    return failed;
}
