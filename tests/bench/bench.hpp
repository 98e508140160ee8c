// What the benchmarks share: a clock, plain edge lists, and a child process to measure in.
#ifndef TSCD_BENCH_HPP
#define TSCD_BENCH_HPP

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <random>
#include <string>
#include <vector>

#include <igraph.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tscd.h"

struct Edges {
    int32_t n = 0;
    std::vector<int32_t> from, to;
    std::vector<double> weight;

    void add(int32_t u, int32_t v, double w)
    {
        from.push_back(u);
        to.push_back(v);
        weight.push_back(w);
    }
    size_t size() const
    {
        return from.size();
    }
};

class Dice
{
  public:
    explicit Dice(uint64_t seed) : bits(seed)
    {
    }
    int32_t below(int32_t count)
    {
        return static_cast<int32_t>(bits() % static_cast<uint64_t>(count));
    }

  private:
    std::mt19937_64 bits;
};

inline void require(bool holds, const char *what)
{
    if (!holds) {
        (void)std::fprintf(stderr, "benchmark failed: %s\n", what);
        std::exit(1);
    }
}

inline tscd_graph *to_tscd(const Edges &edges, bool directed)
{
    const tscd_graph_options options = {sizeof options, nullptr, directed, 0};
    tscd_graph *graph = nullptr;
    require(tscd_graph_from_edges(nullptr, edges.n, static_cast<int64_t>(edges.size()),
                                  edges.from.data(), edges.to.data(), edges.weight.data(), &options,
                                  &graph) == TSCD_OK,
            "building a graph");
    return graph;
}

inline Edges from_tscd(const tscd_graph *graph)
{
    std::vector<tscd_edge> list(static_cast<size_t>(tscd_graph_edges(graph)));
    require(tscd_graph_copy_edges(nullptr, graph, list.data()) == TSCD_OK, "copying edges");
    Edges edges;
    edges.n = tscd_graph_vertices(graph);
    for (const tscd_edge &edge : list)
        edges.add(edge.from, edge.to, edge.weight);
    return edges;
}

// Never freed: it is only ever made in a child process that is about to end.
struct IGraph {
    igraph_t graph{};
    igraph_vector_t weight{};

    IGraph(const Edges &edges, bool directed)
    {
        igraph_vector_int_t ends;
        igraph_vector_int_init(&ends, 0);
        for (size_t i = 0; i < edges.size(); i++) {
            igraph_vector_int_push_back(&ends, edges.from[i]);
            igraph_vector_int_push_back(&ends, edges.to[i]);
        }
        igraph_create(&graph, &ends, edges.n, directed);
        igraph_vector_int_destroy(&ends);
        igraph_vector_init_array(&weight, edges.weight.data(),
                                 static_cast<igraph_integer_t>(edges.size()));
    }
};

struct Timing {
    double seconds = HUGE_VAL; // stays so if it ran out of time
    double value = 0;
};

inline Timing timed(const std::function<double()> &work)
{
    const auto start = std::chrono::steady_clock::now();
    const double value = work();
    return {std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(), value};
}

// Runs in a child, so that every contender starts from the same heap and can be given up on.
inline Timing in_child(unsigned limit, const std::function<Timing()> &work)
{
    int ends[2];
    require(std::fflush(stdout) == 0 && pipe(ends) == 0, "pipe");
    Timing timing;
    const pid_t child = fork();
    if (child == 0) {
        alarm(limit);
        timing = work();
        _exit(write(ends[1], &timing, sizeof timing) != sizeof timing);
    }
    close(ends[1]);
    int status = 0;
    const bool answered = read(ends[0], &timing, sizeof timing) == sizeof timing;
    close(ends[0]);
    waitpid(child, &status, 0);
    require(answered || (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM), "a contender failed");
    return timing;
}

inline Timing faster(Timing one, Timing other)
{
    return other.seconds < one.seconds ? other : one;
}

// The least of up to five runs; fewer once they have taken two seconds.
inline Timing best_in_child(unsigned limit, const std::function<Timing()> &work)
{
    Timing best;
    double spent = 0;
    for (int run = 0; run < 5 && spent < 2; run++) {
        const Timing timing = in_child(limit, work);
        best = faster(best, timing);
        spent += timing.seconds;
    }
    return best;
}

// Times each contender, ours first, checks that they agree, and prints the rest of a table's row.
// Returns our time over the fastest peer's.
inline double race(unsigned limit, const std::vector<std::function<Timing()>> &contenders)
{
    const Timing ours = best_in_child(10 * limit, contenders[0]);
    std::printf(" %.4f |", ours.seconds);
    double fastest = HUGE_VAL;
    for (size_t i = 1; i < contenders.size(); i++) {
        const Timing peer = best_in_child(limit, contenders[i]);
        require(std::isinf(peer.seconds) || peer.value == ours.value, "the values differ");
        if (std::isinf(peer.seconds))
            std::printf(" over %u |", limit);
        else
            std::printf(" %.4f |", peer.seconds);
        fastest = std::min(fastest, peer.seconds);
    }
    const double ratio = ours.seconds / std::min<double>(fastest, limit);
    std::printf(" %s%.3f |\n", std::isinf(fastest) ? "under " : "", ratio);
    return ratio;
}

#endif
