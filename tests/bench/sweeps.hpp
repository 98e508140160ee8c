// Flow problems over whole ranges of their parameters.
#ifndef TSCD_BENCH_SWEEPS_HPP
#define TSCD_BENCH_SWEEPS_HPP

#include "families.hpp"

// The ratios at the points of one family.
struct Sweep {
    int points = 0;
    double logarithms = 0, worst = 0;
    std::string worst_point;

    void add(const std::string &point, double ratio)
    {
        points++;
        logarithms += std::log(ratio);
        if (ratio > worst) {
            worst = ratio;
            worst_point = point;
        }
    }
    void print(const std::string &family) const
    {
        std::printf("| %s | %d | %.2f | %.2f | %s |\n", family.c_str(), points,
                    std::exp(logarithms / points), worst, worst_point.c_str());
    }
};

struct Scene {
    int32_t neighbours; // 4 or 8 in two dimensions, 6 or 26 in three
    double noise;       // its deviation in grey levels; the object is 60 above the ground
    double smoothness;  // over the data term
    bool lines = false; // thin lines in the place of blobs
    bool scribbles = false;
    bool fractional = false;

    std::string name() const
    {
        std::ostringstream text;
        text << "noise " << noise << ", smoothness " << smoothness << (lines ? ", lines" : "")
             << (scribbles ? ", scribbles" : "") << (fractional ? ", fractional" : "");
        return text.str();
    }
};

// A pixel pays for the distance of its grey from each side's. Edges follow the contrast.
inline Problem photograph(const Scene &scene)
{
    const bool flat = scene.neighbours == 4 || scene.neighbours == 8;
    const int32_t cube = scene.neighbours == 6 ? 44 : 30;
    const int32_t side = flat ? 360 : cube, depth = flat ? 1 : side, n = side * side * depth;
    const auto weigh = [&](double weight) {
        return scene.fractional ? weight : std::round(weight);
    };
    Dice dice(7);
    Problem problem(n);
    std::vector<double> grey;
    for (int32_t v = 0; v < n; v++) {
        const int32_t x = v % side, y = v / side % side, z = v / side / side;
        const double wave =
            std::sin(12.0 * x / side) * std::sin(9.0 * y / side) * std::cos(7.0 * z / side);
        const bool object = scene.lines ? std::abs(wave - 0.3) < 12.0 / side : wave > 0;
        double noise = 0;
        for (int i = 0; i < 12; i++)
            noise += dice.below(1 << 20) / 1048576.0 - 0.5;
        grey.push_back((object ? 30 : -30) + scene.noise * noise);
        if (!scene.scribbles)
            problem.tie(v, weigh(grey.back()));
        else if (std::abs(wave) > 0.8 && y % 8 == 0)
            problem.tie(v, object ? 1e5 : -1e5);
        for (int32_t step = 0; step < 13; step++) {
            const int32_t dx = step % 3 - 1, dy = step / 3 % 3 - 1, dz = step / 9 - 1;
            const int32_t length = dx * dx + dy * dy + dz * dz;
            if (std::min({x + dx, y + dy, z + dz}) < 0 || std::max(x + dx, y + dy) >= side ||
                (length > 1 && scene.neighbours <= 6))
                continue;
            const int32_t u = v + dx + side * (dy + side * dz);
            const double contrast = (grey.back() - *(grey.begin() + u)) / (30 + scene.noise);
            const double pull = 30 * scene.smoothness * std::exp(-contrast * contrast / 2);
            const double weight = weigh(1 + pull * 4 / scene.neighbours / std::sqrt(length));
            problem.link(u, v, weight, weight);
        }
    }
    return problem;
}

inline std::vector<Scene> scenes(int32_t neighbours)
{
    std::vector<Scene> all;
    for (const double noise : {5, 30, 80})
        for (const double smoothness : {0.1, 1.0, 3.0, 10.0})
            all.push_back({neighbours, noise, smoothness});
    all.push_back({neighbours, 30, 1, true});
    all.push_back({neighbours, 80, 3, true});
    all.push_back({neighbours, 5, 1, false, true});
    all.push_back({neighbours, 30, 3, false, true});
    all.push_back({neighbours, 30, 1, false, false, true});
    all.push_back({neighbours, 80, 3, false, false, true});
    return all;
}

// A mesh, or with `kept` below 100 a net of roads, with areas at two opposite sides. Weights are 1
// if `tail` is 0, uniform if it is 1 and heavy-tailed above.
inline Problem mesh_areas(int32_t side, int32_t kept, int32_t area, int32_t tail)
{
    Dice dice(8);
    Problem problem(side * side);
    for (int32_t v = 0; v < side * side; v++)
        for (const int32_t step : {v % side > 0 ? 1 : 0, v >= side ? side : 0}) {
            const double share = (1 + dice.below(100)) / 100.0;
            const double tailed = tail == 1 ? 100 * share : 1 / (share * share);
            const double weight = tail == 0 ? 1 : std::round(tailed);
            if (dice.below(100) < kept)
                problem.link(v - step, v, weight, weight);
        }
    const int32_t inset = area < side ? side * side / 4 + side / 2 : 0;
    for (int32_t i = 0; i < area; i++) {
        problem.tie(inset + i, 1e6);
        problem.tie(side * side - 1 - inset - i, -1e6);
    }
    return problem;
}

#endif
