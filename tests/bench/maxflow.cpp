// Our whole call against each peer's solve alone, and against earlier releases' calls.
// Usage: maxflow DATA LIBRARY_1_0 LIBRARY_1_1
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/push_relabel_max_flow.hpp>
#include <dlfcn.h>
#include <lemon/preflow.h>
#include <lemon/smart_graph.h>
#include <maxflow.h>

#include "sweeps.hpp"

// `library` is a handle from dlopen(), or RTLD_DEFAULT for ours.
static Timing with_tscd(const Problem &problem, void *library)
{
#define FROM_LIBRARY(name) reinterpret_cast<decltype(&(name))>(dlsym(library, #name))
    const Edges arcs = problem.arcs();
    const tscd_graph_options options = {sizeof options, nullptr, 1, 0};
    tscd_graph *graph = nullptr;
    require(FROM_LIBRARY(tscd_graph_from_edges)(nullptr, arcs.n, static_cast<int64_t>(arcs.size()),
                                                arcs.from.data(), arcs.to.data(),
                                                arcs.weight.data(), &options, &graph) == TSCD_OK,
            "building a graph");
    std::vector<int32_t> terminals(static_cast<size_t>(problem.n - 2), TSCD_FREE);
    terminals.insert(terminals.end(), {0, 1});
    return timed([&] {
        tscd_result *result = nullptr;
        require(FROM_LIBRARY(tscd_maxflow)(nullptr, graph, terminals.data(), nullptr, &result) ==
                    TSCD_OK,
                "tscd_maxflow");
        return FROM_LIBRARY(tscd_result_cut)(result);
    });
}

// The two take turns, so that a busy spell of the machine slows both.
static double over_released(const Problem &problem, void *released)
{
    double ours = HUGE_VAL, theirs = HUGE_VAL;
    for (int turn = 0; turn < 5; turn++) {
        ours =
            std::min(ours, in_child(60, [&] { return with_tscd(problem, RTLD_DEFAULT); }).seconds);
        theirs =
            std::min(theirs, in_child(60, [&] { return with_tscd(problem, released); }).seconds);
    }
    return ours / theirs;
}

static Timing with_boykov_kolmogorov(const Problem &problem)
{
    maxflow::Graph_III graph(problem.n, static_cast<int>(problem.size()));
    graph.add_node(problem.n);
    for (size_t i = 0; i < problem.size(); i++) {
        const int capacity = static_cast<int>(problem.weight[i]);
        if (problem.from[i] == problem.source())
            graph.add_tweights(problem.to[i], capacity, 0);
        else if (problem.to[i] == problem.sink())
            graph.add_tweights(problem.from[i], 0, capacity);
        else
            graph.add_edge(problem.from[i], problem.to[i], capacity,
                           static_cast<int>(problem.back[i]));
    }
    return timed([&] { return graph.maxflow(); });
}

static Timing with_lemon(const Problem &problem)
{
    using Graph = lemon::SmartDigraph;
    const Edges arcs = problem.arcs();
    Graph graph;
    Graph::ArcMap<int64_t> capacity(graph);
    for (int32_t v = 0; v < arcs.n; v++)
        graph.addNode();
    for (size_t i = 0; i < arcs.size(); i++)
        capacity.set(graph.addArc(Graph::nodeFromId(arcs.from[i]), Graph::nodeFromId(arcs.to[i])),
                     static_cast<int64_t>(arcs.weight[i]));
    lemon::Preflow<Graph, Graph::ArcMap<int64_t>> flow(
        graph, capacity, Graph::nodeFromId(problem.source()), Graph::nodeFromId(problem.sink()));
    return timed([&] {
        flow.runMinCut();
        return static_cast<double>(flow.flowValue());
    });
}

static Timing with_boost(const Problem &problem)
{
    using namespace boost;
    using Arc = adjacency_list_traits<vecS, vecS, directedS>::edge_descriptor;
    using Properties =
        property<edge_capacity_t, int64_t,
                 property<edge_residual_capacity_t, int64_t, property<edge_reverse_t, Arc>>>;
    const Edges arcs = problem.arcs();
    adjacency_list<vecS, vecS, directedS, no_property, Properties> graph(arcs.n);
    for (size_t i = 0; i < arcs.size(); i++) {
        const Arc arc = add_edge(arcs.from[i], arcs.to[i], graph).first,
                  mate = add_edge(arcs.to[i], arcs.from[i], graph).first;
        put(edge_capacity, graph, arc, static_cast<int64_t>(arcs.weight[i]));
        put(edge_reverse, graph, arc, mate);
        put(edge_reverse, graph, mate, arc);
    }
    return timed([&] {
        return static_cast<double>(push_relabel_max_flow(graph, problem.source(), problem.sink()));
    });
}

static Timing with_igraph(const Problem &problem)
{
    const IGraph peer(problem.arcs(), true);
    return timed([&] {
        igraph_real_t value = 0;
        igraph_maxflow_value(&peer.graph, &value, problem.source(), problem.sink(), &peer.weight,
                             nullptr);
        return value;
    });
}

static double row(const char *name, const Problem &problem, void *released)
{
    std::printf("| %s | %d | %zu | %.2f |", name, problem.n, problem.arcs().size(),
                over_released(problem, released));
    std::vector<std::function<Timing()>> contenders = {
        [&] { return with_tscd(problem, RTLD_DEFAULT); }};
    for (const auto solve : {with_boykov_kolmogorov, with_lemon, with_boost, with_igraph})
        contenders.emplace_back([solve, &problem] { return solve(problem); });
    return race(5, contenders);
}

static void sweep_against(const std::string &name, void *released)
{
    require(released, "loading the released library");
    Sweep images, areas, dimacs;
    for (const int32_t neighbours : {4, 6})
        for (const Scene &scene : scenes(neighbours))
            if (!scene.fractional && scene.smoothness > 1)
                images.add(scene.name(), over_released(photograph(scene), released));
    images.print("images, over " + name);
    for (const int32_t kept : {100, 65})
        for (const int32_t area : {1, 20000})
            for (const int32_t tail : {0, 1, 2})
                areas.add(std::to_string(kept) + "% of a grid, areas of " + std::to_string(area),
                          over_released(mesh_areas(250, kept, area, tail), released));
    areas.print("areas, over " + name);
    dimacs.add("long frames", over_released(rmf_frames(12, 256), released));
    dimacs.add("wide frames", over_released(rmf_frames(64, 8), released));
    dimacs.add("long levels", over_released(random_levels(32, 1024), released));
    dimacs.add("wide levels", over_released(random_levels(1024, 32), released));
    dimacs.print("DIMACS, over " + name);
}

int main(int argc, char **argv) // NOLINT(bugprone-exception-escape)
{
    require(argc == 4, "usage: maxflow DATA LIBRARY_1_0 LIBRARY_1_1");
    void *const released = dlopen(argv[2], RTLD_NOW | RTLD_DEEPBIND);
    require(released && tscd_version(), "loading the released library");
    std::puts("| Family | Vertices | Arcs | Over 1.0.0 | libtscd | Boykov-Kolmogorov | LEMON | "
              "Boost | igraph | "
              "Over the fastest |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
    const double ratios[] = {
        row("2-D image", noisy_image(600, 1), released),
        row("3-D image", noisy_image(56, 56), released),
        row("planted areas", planted_areas(100000), released),
        row("scale-free", scale_free(200000), released),
        row("RMF frames", rmf_frames(24, 96), released),
        row("random levels", random_levels(256, 256), released),
        row("ak-4102", dimacs_file(std::string(argv[1]) + "/flow/ak-4102.max"), released)};
    double product = 1;
    for (const double ratio : ratios)
        product *= ratio;
    std::printf("\nGeometric mean %.2f, worst %.2f.\n", std::pow(product, 1.0 / std::size(ratios)),
                *std::max_element(std::begin(ratios), std::end(ratios)));
    std::puts("\n| Sweep | Points | Time | Worst | At |\n|---|--:|--:|--:|---|");
    sweep_against("1.0.0", released);
    sweep_against("1.1.0", dlopen(argv[3], RTLD_NOW | RTLD_DEEPBIND));
}
