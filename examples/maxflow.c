/* How much water can two wells send to a town, and which pipes hold it back? */
#include <tscd.h>

int main(void)
{
    const int32_t from[] = {0, 0, 1, 2, 2, 3}, to[] = {2, 3, 3, 3, 4, 4};
    const double capacity[] = {6, 1, 5, 2, 3, 4};
    const int32_t terminals[] = {0, 0, TSCD_FREE, TSCD_FREE, 1};
    const tscd_graph_options arcs = {.size = sizeof arcs, .directed = 1};
    const tscd_maxflow_options options = {.size = sizeof options, .keep_cut_edges = 1};
    tscd_graph *graph = NULL;
    tscd_result *result = NULL;

    const int failed = tscd_graph_from_edges(NULL, 5, 6, from, to, capacity, &arcs, &graph) ||
                       tscd_maxflow(NULL, graph, terminals, &options, &result);
    if (!failed) {
        int64_t count;
        const tscd_edge *cut = tscd_result_cut_edges(result, &count);
        for (int64_t i = 0; i < count; i++)
            printf("pipe %d to %d is full at %g\n", cut[i].from, cut[i].to, cut[i].weight);
        printf("flow %g\n", tscd_result_cut(result));
    }
    tscd_result_free(result);
    tscd_graph_free(graph);
    return failed;
}
