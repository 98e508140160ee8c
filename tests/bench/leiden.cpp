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
};

static Timing with_tscd(const Problem &problem)
{
    tscd_result *result = nullptr;
    const Timing timing =
        timed([&] { return tscd_detect(nullptr, problem.graph, problem.k, nullptr, &result); });
    require(result != nullptr, "detecting");
    return {timing.seconds, problem.nmi(tscd_result_parts(result))};
}

// On modularity, for the two iterations that igraph's Python interface makes by default.
static Timing with_leiden(const Problem &problem)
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
                                       0.5 / static_cast<double>(edges.size()), 0.01, false, 2,
                                       &membership, &count, nullptr);
    });
    const std::vector<int32_t> parts(VECTOR(membership), VECTOR(membership) + edges.n);
    return {timing.seconds, problem.nmi(parts.data())};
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
    const Timing ours = best_in_child(600, [&] { return with_tscd(problem); });
    const Timing theirs = best_in_child(600, [&] { return with_leiden(problem); });
    std::printf("| %s | %d | %d | %.1f | %.5f | %.5f | %.2f | %.2f | %.2f |\n",
                model == TSCD_MODEL_LFR ? "LFR" : "planted", n, info.k, mixing, ours.value,
                theirs.value, ours.seconds, theirs.seconds, ours.seconds / theirs.seconds);
    tscd_result_free(problem.truth);
    tscd_graph_free(problem.graph);
}

int main() // NOLINT(bugprone-exception-escape)
{
    std::puts("| Model | Vertices | k | Mixing | NMI | Leiden's NMI | Seconds | Leiden's seconds | "
              "Ratio |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    row(TSCD_MODEL_PLANTED, 200000, 8, 0.3);
    row(TSCD_MODEL_PLANTED, 200000, 200, 0.3);
    row(TSCD_MODEL_PLANTED, 1000000, 8, 0.3);
    row(TSCD_MODEL_PLANTED, 200000, 8, 0.5);
    for (const double mixing : {0.1, 0.3, 0.5, 0.6})
        row(TSCD_MODEL_LFR, 5000, 0, mixing);
}
