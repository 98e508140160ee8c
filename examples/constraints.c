/* Three districts of a 6 x 6 town: connected, with about a half, a third and a sixth of its people,
 * and with two rival wards kept apart. */
#include <stdlib.h>

#include <tscd.h>

enum {
    SIDE = 6,
    WARDS = SIDE * SIDE
};

int main(void)
{
    int32_t from[2 * WARDS], to[2 * WARDS], borders = 0;
    double people[WARDS];
    for (int32_t ward = 0; ward < WARDS; ward++) {
        people[ward] = 100 + 10 * (ward % 7);
        if (ward % SIDE > 0) {
            from[borders] = ward - 1;
            to[borders++] = ward;
        }
        if (ward >= SIDE) {
            from[borders] = ward - SIDE;
            to[borders++] = ward;
        }
    }
    const tscd_graph_options weighted = {.size = sizeof weighted, .vertex_weights = people};
    const tscd_constraints constraints = {.size = sizeof constraints,
                                          .shares = (const double[]){3, 2, 1},
                                          .imbalance = 0.05,
                                          .connected = 1,
                                          .cannot_link = (const int32_t[]){0, 1},
                                          .cannot_link_count = 1};
    const tscd_partition_options options = {.size = sizeof options, .constraints = &constraints};

    tscd_context *context = NULL;
    tscd_graph *graph = NULL;
    tscd_result *result = NULL;
    if (tscd_context_new(NULL, &context) != TSCD_OK)
        return EXIT_FAILURE;
    if (tscd_graph_from_edges(context, WARDS, borders, from, to, NULL, &weighted, &graph) !=
            TSCD_OK ||
        tscd_partition(context, graph, 3, &options, &result) != TSCD_OK)
        (void)fprintf(stderr, "%s\n", tscd_context_error(context));
    for (int32_t ward = 0; result && ward < WARDS; ward++)
        printf("%c%c", 'A' + tscd_result_parts(result)[ward], ward % SIDE == SIDE - 1 ? '\n' : ' ');
    const int status = result ? EXIT_SUCCESS : EXIT_FAILURE;
    tscd_result_free(result);
    tscd_graph_free(graph);
    tscd_context_free(context);
    return status;
}
