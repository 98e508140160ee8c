// The global minimum cut: our whole call against each peer's solve alone.
#include <lemon/nagamochi_ibaraki.h>
#include <lemon/smart_graph.h>

#include "bench.hpp"

static Timing with_tscd(const Edges &edges)
{
    const tscd_graph *graph = to_tscd(edges, false);
    return timed([&] {
        tscd_result *result = nullptr;
        require(tscd_kcut(nullptr, graph, 2, nullptr, &result) == TSCD_OK, "tscd_kcut");
        return tscd_result_cut(result);
    });
}

static Timing with_lemon(const Edges &edges)
{
    using Graph = lemon::SmartGraph;
    Graph graph;
    Graph::EdgeMap<int> weight(graph);
    for (int32_t v = 0; v < edges.n; v++)
        graph.addNode();
    for (size_t i = 0; i < edges.size(); i++)
        weight.set(graph.addEdge(Graph::nodeFromId(edges.from[i]), Graph::nodeFromId(edges.to[i])),
                   static_cast<int>(edges.weight[i]));
    lemon::NagamochiIbaraki<Graph> cut(graph, weight);
    return timed([&] {
        cut.run();
        return cut.minCutValue();
    });
}

static Timing with_igraph(const Edges &edges)
{
    const IGraph peer(edges, false);
    return timed([&] {
        igraph_real_t value = 0;
        igraph_mincut_value(&peer.graph, &value, &peer.weight);
        return value;
    });
}

// Each vertex is joined to `count` others that `other` picks.
static void row(const char *name, int32_t n, int32_t count, int32_t heaviest,
                const std::function<int32_t(int32_t, int32_t, Dice &)> &other)
{
    Dice dice(7);
    Edges listed;
    listed.n = n;
    for (int32_t v = 0; v < n; v++)
        for (int32_t i = 0; i < count; i++) {
            const int32_t u = other(v, i, dice);
            listed.add(v, u, 1 + dice.below(heaviest));
        }
    tscd_graph *graph = to_tscd(listed, false);
    const Edges edges = from_tscd(graph);
    tscd_graph_free(graph);
    std::printf("| %s | %d | %zu |", name, n, edges.size());
    race(5, {[&] { return with_tscd(edges); }, [&] { return with_lemon(edges); },
             [&] { return with_igraph(edges); }});
}

int main() // NOLINT(bugprone-exception-escape)
{
    std::puts("| Graph | Vertices | Edges | libtscd | LEMON | igraph | Over the fastest "
              "|\n|---|--:|--:|--:|--:|--:|--:|");
    row("random, small", 2000, 8, 1, [](int32_t, int32_t, Dice &dice) { return dice.below(2000); });
    row("random, weighted", 100000, 8, 100,
        [](int32_t, int32_t, Dice &dice) { return dice.below(100000); });
    row("two communities", 20000, 16, 1, [](int32_t v, int32_t i, Dice &dice) {
        return dice.below(10000) * 2 + (v % 2 != (v < 5 && i == 0));
    });
    row("dense, weighted", 1000, 200, 100,
        [](int32_t, int32_t, Dice &dice) { return dice.below(1000); });
    row("torus", 10000, 2, 1, [](int32_t v, int32_t i, Dice &) {
        return i ? (v + 100) % 10000 : v - v % 100 + (v + 1) % 100;
    });
    row("ring lattice", 10000, 3, 1,
        [](int32_t v, int32_t i, Dice &) { return (v + 1 + i) % 10000; });
}
