/* Finds k communities in a graph file and lists their members.
 *
 *     detect karate.edges 2
 */
#include <stdio.h>
#include <stdlib.h>

#include <tscd.h>

int main(int argc, char **argv)
{
    if (argc != 3) {
        (void)fprintf(stderr, "usage: %s GRAPH K\n", argv[0]);
        return 2;
    }
    const int32_t k = (int32_t)strtol(argv[2], NULL, 10);
    tscd_context *context = NULL;
    tscd_graph *graph = NULL;
    tscd_result *result = NULL;
    double conductance = 0;

    const int failed = tscd_context_new(NULL, &context) ||
                       tscd_graph_read(context, argv[1], NULL, &graph) ||
                       tscd_detect(context, graph, k, NULL, &result) ||
                       tscd_score(context, graph, k, tscd_result_parts(result),
                                  TSCD_MEASURE_CONDUCTANCE, &conductance, NULL);
    if (failed) {
        (void)fprintf(stderr, "%s\n", tscd_context_error(context));
    } else {
        for (int32_t part = 0; part < k; part++) {
            printf("community %d:", part);
            for (int32_t v = 0; v < tscd_graph_vertices(graph); v++)
                if (tscd_result_parts(result)[v] == part)
                    printf(" %s", tscd_graph_name(graph, v));
            printf("\n");
        }
        printf("cut %g, summed conductance %.4f\n", tscd_result_cut(result), conductance);
    }
    tscd_result_free(result);
    tscd_graph_free(graph);
    tscd_context_free(context);
    return failed;
}
