#include "rows.h"

rows_t rows_of(const tscd_graph *graph)
{
    const int32_t n = tscd_graph_vertices(graph);
    const int64_t m = tscd_graph_edges(graph);
    const rows_t rows = {ARRAY(int32_t, n + 2), ARRAY(int32_t, 2 * m)};
    tscd_edge *edges = ARRAY(tscd_edge, m);
    assert_ok(tscd_graph_copy_edges(NULL, graph, edges));
    for (const tscd_edge *edge = edges; edge < edges + m; edge++) {
        rows.first[edge->from + 2]++;
        rows.first[edge->to + 2]++;
    }
    for (int32_t v = 0; v < n; v++)
        rows.first[v + 2] += rows.first[v + 1];
    int32_t *const next = rows.first + 1;
    for (const tscd_edge *edge = edges; edge < edges + m; edge++) {
        rows.head[next[edge->from]] = edge->to;
        rows.head[next[edge->to]] = edge->from;
        next[edge->from]++;
        next[edge->to]++;
    }
    free(edges);
    return rows;
}

void rows_free(rows_t rows)
{
    free(rows.first);
    free(rows.head);
}
