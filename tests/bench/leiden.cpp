// Communities in large planted graphs and in LFR graphs, beside igraph's Leiden.
#include "bench.hpp"

struct Problem {
    tscd_graph *graph = nullptr;
    tscd_result *truth = nullptr;
    int32_t k = 0;

    double nmi(const int32_t *parts) const
    {
        tscd_agreement agreement = {sizeof agreement, 0, 0, 0};
        require(tscd_compare(nullptr, tscd_graph_vertices(graph), parts, tscd_result_parts(truth),
                             &agreement) == TSCD_OK,
                "comparing");
        return agreement.nmi;
    }

    double modularity(const int32_t *parts) const
    {
        double total = 0;
        require(tscd_modularity(nullptr, graph, tscd_graph_vertices(graph), parts, 1, &total,
                                nullptr) == TSCD_OK,
                "scoring");
        return total;
    }
};

// The value is the modularity if a resolution is given, and else the NMI.
static Timing with_tscd(const Problem &problem, int32_t k, double resolution)
{
    tscd_detect_options options = {};
    options.size = sizeof options;
    options.resolution = resolution;
    tscd_result *result = nullptr;
    const Timing timing =
        timed([&] { return tscd_detect(nullptr, problem.graph, k, &options, &result); });
    require(result != nullptr, "detecting");
    const int32_t *parts = tscd_result_parts(result);
    return {timing.seconds, resolution > 0 ? problem.modularity(parts) : problem.nmi(parts)};
}

// On modularity, for the two iterations that igraph's Python interface makes by default. Or for
// many, by when it has all but converged; the value is then the modularity.
static Timing with_leiden(const Problem &problem, bool converged)
{
    const Edges edges = from_tscd(problem.graph);
    const IGraph peer(edges, false);
    igraph_vector_t degrees;
    igraph_vector_int_t membership;
    igraph_vector_init(&degrees, 0);
    igraph_vector_int_init(&membership, 0);
    igraph_rng_seed(igraph_rng_default(), 1);
    const Timing timing = timed([&] {
        igraph_integer_t count = 0;
        igraph_strength(&peer.graph, &degrees, igraph_vss_all(), IGRAPH_ALL, true, nullptr);
        return igraph_community_leiden(&peer.graph, nullptr, &degrees,
                                       0.5 / static_cast<double>(edges.size()), 0.01, false,
                                       converged ? 8 : 2, &membership, &count, nullptr);
    });
    const std::vector<int32_t> parts(VECTOR(membership), VECTOR(membership) + edges.n);
    return {timing.seconds,
            converged ? problem.modularity(parts.data()) : problem.nmi(parts.data())};
}

static void row(tscd_model model, int32_t n, int32_t k, double mixing)
{
    const tscd_generate_options options = {sizeof options, model, n, k, 0, 0, 0, 20, mixing, 0, 0};
    tscd_result_info info = {};
    info.size = sizeof info;
    Problem problem;
    require(tscd_generate(nullptr, &options, &problem.graph, &problem.truth) == TSCD_OK &&
                tscd_result_describe(nullptr, problem.truth, &info) == TSCD_OK,
            "generating");
    problem.k = info.k;
    const Timing given = best_in_child(600, [&] { return with_tscd(problem, problem.k, 0); });
    const Timing chosen = best_in_child(600, [&] { return with_tscd(problem, 0, 0); });
    const Timing plain = best_in_child(600, [&] { return with_tscd(problem, 0, 1); });
    const Timing theirs = best_in_child(600, [&] { return with_leiden(problem, false); });
    const Timing stable = in_child(1200, [&] { return with_leiden(problem, true); });
    std::printf(
        "| %s | %d | %d | %.1f | %.2f | %.3f | %.3f | %.2f | %.3f | %.2f | %.4f | %.4f | %.2f |\n",
        model == TSCD_MODEL_LFR ? "LFR" : "planted", 10 * n, info.k, mixing, theirs.seconds,
        theirs.value, given.value, given.seconds / theirs.seconds, chosen.value,
        chosen.seconds / theirs.seconds, plain.value, stable.value, plain.seconds / theirs.seconds);
    tscd_result_free(problem.truth);
    tscd_graph_free(problem.graph);
}

int main() // NOLINT(bugprone-exception-escape)
{
    std::puts("| Model | Edges | k | Mixing | Leiden: seconds | NMI | Given k: NMI | Time | Chosen "
              "k: NMI | Time | Resolution 1: modularity | Leiden's | Time "
              "|\n|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
    for (const int32_t n : {10000, 30000, 100000, 300000, 1000000})
        row(TSCD_MODEL_PLANTED, n, 8, 0.3);
    row(TSCD_MODEL_PLANTED, 200000, 200, 0.3);
    row(TSCD_MODEL_PLANTED, 200000, 8, 0.5);
    for (const int32_t n : {5000, 100000})
        for (const double mixing : {0.1, 0.3, 0.6})
            row(TSCD_MODEL_LFR, n, 0, mixing);
}
