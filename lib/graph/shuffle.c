#include "graph/shuffle.h"

#include "graph/edges.h"

graph_t graph_shuffled(run_t *run, const graph_t *graph, random_t *random)
{
    edges_t edges = {0};
    edges_reserve(run, &edges, arc_count(graph) / 2);
    for (int32_t v = 0; v < graph->n; v++)
        FOR_ARCS (a, graph, v)
            if (v < graph->head[a])
                edges_add(run, &edges, v, graph->head[a], arc_weight(graph, a));
    for (int64_t i = 2 * edges.count - 1; i > 0; i--) {
        const int64_t j = (int64_t)(random_bits(random) % (uint64_t)(i + 1));
        int32_t *const one = &(i % 2 ? edges.to : edges.from)[i / 2],
                       *const other = &(j % 2 ? edges.to : edges.from)[j / 2], end = *one;
        *one = *other;
        *other = end;
    }
    return edges_to_graph(run, &edges, graph->n, false, !graph->weight)->plain;
}
