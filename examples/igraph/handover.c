/* Hands an igraph graph to libtscd, and the communities back to igraph.
 *
 *     cc handover.c $(pkg-config --cflags --libs tscd igraph)
 */
#include <stdlib.h>

#include <igraph.h>
#include <tscd.h>

static tscd_status from_igraph(const igraph_t *theirs, tscd_graph **graph)
{
    const igraph_integer_t m = igraph_ecount(theirs);
    int32_t *ends = malloc((2 * (size_t)m + 1) * sizeof *ends);
    if (!ends)
        return TSCD_ERROR_MEMORY;
    for (igraph_integer_t e = 0; e < m; e++) {
        ends[e] = (int32_t)IGRAPH_FROM(theirs, e);
        ends[m + e] = (int32_t)IGRAPH_TO(theirs, e);
    }
    const tscd_graph_options options = {.size = sizeof options,
                                        .directed = igraph_is_directed(theirs)};
    const tscd_status status = tscd_graph_from_edges(NULL, (int32_t)igraph_vcount(theirs), m, ends,
                                                     ends + m, NULL, &options, graph);
    free(ends);
    return status;
}

int main(void)
{
    igraph_t club;
    igraph_famous(&club, "Zachary");
    tscd_graph *graph = NULL;
    tscd_result *result = NULL;
    const int failed = from_igraph(&club, &graph) || tscd_detect(NULL, graph, 2, NULL, &result);
    if (!failed) {
        igraph_vector_int_t membership;
        igraph_real_t modularity;
        igraph_vector_int_init(&membership, igraph_vcount(&club));
        for (igraph_integer_t v = 0; v < igraph_vcount(&club); v++)
            VECTOR(membership)[v] = tscd_result_parts(result)[v];
        igraph_modularity(&club, &membership, NULL, 1, 0, &modularity);
        printf("modularity %.3f\n", modularity);
        igraph_vector_int_destroy(&membership);
    }
    tscd_result_free(result);
    tscd_graph_free(graph);
    igraph_destroy(&club);
    return failed;
}
