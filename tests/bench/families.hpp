// Flow problems of the kinds on which solvers differ most. The source is n - 2 and the sink n - 1.
#ifndef TSCD_BENCH_FAMILIES_HPP
#define TSCD_BENCH_FAMILIES_HPP

#include <fstream>
#include <numeric>
#include <sstream>

#include "bench.hpp"

struct Problem : Edges {
    std::vector<double> back; // the capacity against each arc

    explicit Problem(int32_t inner)
    {
        n = inner + 2;
    }
    int32_t source() const
    {
        return n - 2;
    }
    int32_t sink() const
    {
        return n - 1;
    }
    void link(int32_t u, int32_t v, double forward, double backward = 0)
    {
        if (u == v)
            return;
        add(u, v, forward);
        back.push_back(backward);
    }
    void tie(int32_t v, double pull)
    {
        if (pull != 0)
            link(pull > 0 ? source() : v, pull > 0 ? v : sink(), std::abs(pull));
    }
    Edges arcs() const
    {
        Edges all;
        all.n = n;
        for (size_t i = 0; i < size(); i++) {
            all.add(from[i], to[i], weight[i]);
            if (back[i] > 0)
                all.add(to[i], from[i], back[i]);
        }
        return all;
    }
};

// Blobs under heavy noise; every pixel is tied to the side that it looks like.
inline Problem noisy_image(int32_t side, int32_t depth)
{
    Dice dice(1);
    Problem problem(side * side * depth);
    for (int32_t v = 0; v < side * side * depth; v++) {
        const int32_t x = v % side, y = v / side % side, z = v / side / side;
        const double blob =
            std::sin(12.0 * x / side) * std::sin(9.0 * y / side) * std::cos(7.0 * z / side);
        problem.tie(v, (blob > 0 ? 6 : -6) + dice.below(121) - 60);
        for (const int32_t step : {x > 0 ? 1 : 0, y > 0 ? side : 0, z > 0 ? side * side : 0}) {
            const int32_t smoothness = 10 + dice.below(30);
            problem.link(v - step, v, smoothness, smoothness);
        }
    }
    return problem;
}

// Four communities; a quarter of one against a quarter of each other.
inline Problem planted_areas(int32_t n)
{
    Dice dice(2);
    Problem problem(n);
    for (int32_t v = 0; v < n; v++) {
        for (int i = 0; i < 8; i++)
            problem.link(v, dice.below(100) < 20 ? dice.below(n) : dice.below(n / 4) * 4 + v % 4, 1,
                         1);
        if (dice.below(4) == 0)
            problem.tie(v, v % 4 == 0 ? 1e6 : -1e6);
    }
    return problem;
}

// Preferential attachment; the oldest vertices, which are the hubs, take sides in turn.
inline Problem scale_free(int32_t n)
{
    Dice dice(3);
    Problem problem(n);
    std::vector<int32_t> ends = {0};
    for (int32_t v = 1; v < n; v++)
        for (int i = 0; i < 5; i++) {
            const int32_t
                u = ends[static_cast<size_t>(dice.below(static_cast<int32_t>(ends.size())))],
                weight = 1 + dice.below(10);
            problem.link(u, v, weight, weight);
            ends.insert(ends.end(), {u, v});
        }
    for (int32_t v = 0; v < 40; v++)
        problem.tie(v, v % 2 ? 1e6 : -1e6);
    return problem;
}

// Goldfarb and Grigoriadis's grids of wide arcs, joined by random matchings of narrow ones.
inline Problem rmf_frames(int32_t side, int32_t frames)
{
    Dice dice(4);
    const int32_t area = side * side;
    const double wide = 1000.0 * area;
    Problem problem(area * frames);
    std::vector<int32_t> match(static_cast<size_t>(area));
    std::iota(match.begin(), match.end(), 0);
    for (int32_t v = 0; v < area * frames; v++) {
        const int32_t at = v % area;
        problem.link(v - (at % side > 0), v, wide, wide);
        problem.link(v - (at >= side ? side : 0), v, wide, wide);
        std::swap(*(match.begin() + at), *(match.begin() + at + dice.below(area - at)));
        if (v < area * (frames - 1))
            problem.link(v, v - at + area + *(match.begin() + at), 1 + dice.below(1000));
    }
    problem.tie(0, 2 * wide);
    problem.tie(area * frames - 1, -2 * wide);
    return problem;
}

// Each vertex has arcs to three at random in the next level.
inline Problem random_levels(int32_t width, int32_t levels)
{
    Dice dice(5);
    Problem problem(width * levels);
    for (int32_t v = 0; v < width * levels; v++) {
        const int32_t level = v / width;
        for (int i = 0; i < 3 && level + 1 < levels; i++) {
            const int32_t u = (level + 1) * width + dice.below(width);
            problem.link(v, u, 1 + dice.below(10000));
        }
        problem.tie(v, level == 0 ? 30000 : level + 1 == levels ? -30000 : 0);
    }
    return problem;
}

inline Problem dimacs_file(const std::string &path)
{
    std::ifstream file(path);
    require(file.good(), "DATA does not name the folder of reference data");
    Problem problem(0);
    int32_t source = 0, sink = 0, u = 0, v = 0;
    const auto number = [&](int32_t id) {
        return id == source ? problem.source()
               : id == sink ? problem.sink()
                            : id - 1 - (id > source) - (id > sink);
    };
    for (std::string line, kind, word; std::getline(file, line); kind.clear()) {
        std::istringstream words(line);
        double capacity = 0;
        words >> kind;
        if (kind == "p")
            words >> word >> problem.n;
        else if (kind == "n" && words >> u >> word)
            (word == "s" ? source : sink) = u;
        else if (kind == "a" && words >> u >> v >> capacity)
            problem.link(number(u), number(v), capacity);
    }
    return problem;
}

#endif
