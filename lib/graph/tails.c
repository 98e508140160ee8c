#include "graph/tails.h"

/* Kish's effective size of a sample. */
double effective_edges(const graph_t *graph)
{
    if (!graph->weight)
        return (double)arc_count(graph) / 2;
    double heaviest = 0, sum = 0, squares = 0;
    for (int64_t a = 0; a < arc_count(graph); a++)
        heaviest = MAX(heaviest, graph->weight[a]);
    for (int64_t a = 0; heaviest > 0 && a < arc_count(graph); a++) {
        const double weight = graph->weight[a] / heaviest;
        sum += weight;
        squares += weight * weight;
    }
    return quotient_or_zero(sum * sum, 2 * squares);
}

/* By square roots, which keep to the weights' scale and are the same on every machine. */
graph_t graph_compress_weights(run_t *run, const graph_t *graph, double share)
{
    const int64_t arcs = arc_count(graph);
    double edges = 0, total = 0;
    for (int64_t a = 0; graph->weight && a < arcs; a++) {
        edges += graph->weight[a] > 0 ? 0.5 : 0;
        total += graph->weight[a];
    }
    graph_t even = *graph;
    while (graph->weight && effective_edges(&even) < share * edges) {
        if (even.weight == graph->weight)
            even.weight = CLONE(run, double, graph->weight, arcs);
        double sum = 0;
        for (int64_t a = 0; a < arcs; a++) {
            even.weight[a] = sqrt(even.weight[a]);
            sum += even.weight[a];
        }
        for (int64_t a = 0; a < arcs; a++)
            even.weight[a] = even.weight[a] / sum * total;
    }
    return even;
}
