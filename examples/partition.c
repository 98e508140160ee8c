/* Equal parts for a program that holds METIS's `xadj` and `adjncy`. */
#include <string.h>

#include <tscd.h>

typedef int32_t idx_t; /* as in a default build of METIS */

/* In the place of METIS_PartGraphKway. */
static tscd_status part_graph(idx_t n, const idx_t *xadj, const idx_t *adjncy, idx_t k, double *cut,
                              idx_t *part)
{
    tscd_graph *graph = NULL;
    tscd_result *result = NULL;
    tscd_status status = tscd_graph_from_csr32(NULL, n, xadj, adjncy, NULL, NULL, &graph);
    if (status == TSCD_OK)
        status = tscd_partition(NULL, graph, k, NULL, &result);
    if (status == TSCD_OK)
        memcpy(part, tscd_result_parts(result), (size_t)n * sizeof *part);
    *cut = tscd_result_cut(result);
    tscd_result_free(result);
    tscd_graph_free(graph);
    return status;
}

int main(void)
{
    /* A grid of 2 rows and 4 columns. */
    const idx_t xadj[] = {0, 2, 5, 8, 10, 12, 15, 18, 20};
    const idx_t adjncy[] = {1, 4, 0, 2, 5, 1, 3, 6, 2, 7, 0, 5, 1, 4, 6, 2, 5, 7, 3, 6};
    idx_t part[8];
    double cut;
    const tscd_status status = part_graph(8, xadj, adjncy, 2, &cut, part);
    if (status != TSCD_OK) {
        (void)fprintf(stderr, "%s\n", tscd_status_text(status));
        return 1;
    }
    for (int v = 0; v < 8; v++)
        printf(v % 4 == 3 ? "%d\n" : "%d ", part[v]);
    printf("cut %g\n", cut);
    return 0;
}
