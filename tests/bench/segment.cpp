// An image from the caller's arrays to the answer, and again after changes, beside libmaxflow.
#include <malloc.h>
#include <maxflow.h>
#include <memory>

#include "sweeps.hpp"

struct Image {
    Edges edges;
    std::vector<double> costs;
    std::vector<int32_t> touched;
};

static Image make_image(const Problem &problem, bool real)
{
    Dice dice(6);
    Image image;
    image.edges.n = problem.n - 2;
    image.costs.resize(2 * static_cast<size_t>(image.edges.n));
    for (size_t i = 0; i < problem.size(); i++) {
        const int32_t u = problem.from[i], v = problem.to[i];
        const double weight = problem.weight[i] + (real ? dice.below(1 << 30) / 1073741827.0 : 0);
        if (u == problem.source())
            image.costs[2 * static_cast<size_t>(v) + 1] = weight;
        else if (v == problem.sink())
            image.costs[2 * static_cast<size_t>(u)] = weight;
        else
            image.edges.add(u, v, weight);
    }
    for (int i = 0; i < 20; i++)
        image.touched.push_back(dice.below(image.edges.n / 20) * 20 + i);
    return image;
}

enum Stage {
    FIRST,
    AGAIN,
    MEMORY
};

static const double STROKE = 500;

static double peak_bytes()
{
    std::ifstream status("/proc/self/status");
    double kilobytes = 0;
    for (std::string word; status >> word;)
        if (word == "VmHWM:")
            status >> kilobytes;
    return 1024 * kilobytes;
}

// Runs the two steps, and answers with one's time, or with the megabytes that the first took.
static Timing measure(Stage stage, const std::function<double()> &first,
                      const std::function<double()> &again)
{
    malloc_trim(0);
    std::ofstream("/proc/self/clear_refs") << "5";
    const double before = peak_bytes();
    Timing timing = timed(first);
    if (stage == MEMORY)
        timing.seconds = (peak_bytes() - before) / 1e6;
    return stage == AGAIN ? timed(again) : timing;
}

static Timing with_tscd(const Image &image, Stage stage)
{
    tscd_network *network = nullptr;
    const auto solve = [&](int32_t count, const int32_t *vertices, const double *costs) {
        double total = 0;
        require(tscd_network_set_costs(nullptr, network, count, vertices, costs) == TSCD_OK &&
                    tscd_network_solve(nullptr, network, &total) == TSCD_OK,
                "solving");
        return std::round(total * 100);
    };
    std::vector<double> strokes;
    for (const int32_t v : image.touched)
        strokes.insert(strokes.end(),
                       {image.costs[2 * static_cast<size_t>(v)] + STROKE * (v % 2),
                        image.costs[2 * static_cast<size_t>(v) + 1] + STROKE * (1 - v % 2)});
    return measure(
        stage,
        [&] {
            tscd_graph *graph = to_tscd(image.edges, false);
            require(tscd_network_new(nullptr, graph, &network) == TSCD_OK, "tscd_network_new");
            tscd_graph_free(graph);
            return solve(image.edges.n, nullptr, image.costs.data());
        },
        [&] { return solve(20, image.touched.data(), strokes.data()); });
}

template <typename T> static Timing with_libmaxflow(const Image &image, Stage stage)
{
    const Edges &edges = image.edges;
    std::unique_ptr<maxflow::Graph<T, T, T>> graph;
    return measure(
        stage,
        [&] {
            graph =
                std::make_unique<maxflow::Graph<T, T, T>>(edges.n, static_cast<int>(edges.size()));
            graph->add_node(edges.n);
            for (size_t i = 0; i < edges.size(); i++)
                graph->add_edge(edges.from[i], edges.to[i], static_cast<T>(edges.weight[i]),
                                static_cast<T>(edges.weight[i]));
            for (size_t v = 0; v < image.costs.size() / 2; v++)
                graph->add_tweights(static_cast<int>(v), static_cast<T>(image.costs[2 * v + 1]),
                                    static_cast<T>(image.costs[2 * v]));
            return std::round(100.0 * graph->maxflow());
        },
        [&] {
            for (const int32_t v : image.touched) {
                graph->add_tweights(v, static_cast<T>(STROKE * (1 - v % 2)),
                                    static_cast<T>(STROKE * (v % 2)));
                graph->mark_node(v);
            }
            return std::round(100.0 * graph->maxflow(true));
        });
}

template <typename T> static void row(const char *name, const Image &image, Stage stage)
{
    const auto in_units = [&](Timing timing) {
        timing.seconds *= stage == MEMORY ? 1 : 1000;
        return timing;
    };
    const Timing ours = in_units(best_in_child(60, [&] { return with_tscd(image, stage); })),
                 peer =
                     in_units(best_in_child(60, [&] { return with_libmaxflow<T>(image, stage); }));
    require(ours.value == peer.value, "the totals differ");
    std::printf("| %s | %.3g | %.3g | %.2f |\n", name, ours.seconds, peer.seconds,
                ours.seconds / peer.seconds);
}

static void sweep_images(int32_t neighbours)
{
    Sweep sweep;
    for (const Scene &scene : scenes(neighbours)) {
        const Image image = make_image(photograph(scene), false);
        const auto peer = scene.fractional ? with_libmaxflow<double> : with_libmaxflow<int>;
        Timing ours, theirs;
        for (int turn = 0; turn < 2; turn++) {
            ours = faster(ours, in_child(60, [&] { return with_tscd(image, FIRST); }));
            theirs = faster(theirs, in_child(60, [&] { return peer(image, FIRST); }));
        }
        require(std::abs(ours.value - theirs.value) <= 1, "the totals differ");
        sweep.add(scene.name(), ours.seconds / theirs.seconds);
    }
    sweep.print(std::to_string(neighbours));
}

int main() // NOLINT(bugprone-exception-escape)
{
    std::puts("| Job | libtscd | libmaxflow | Ratio |\n|---|--:|--:|--:|");
    const Image whole = make_image(noisy_image(512, 1), false),
                real = make_image(noisy_image(512, 1), true);
    row<int>("512 × 512, whole weights, ms", whole, FIRST);
    row<int>("again after 20 changes, ms", whole, AGAIN);
    row<double>("512 × 512, real weights, ms", real, FIRST);
    row<double>("again after 20 changes, ms", real, AGAIN);
    row<int>("56 × 56 × 56, peak MB", make_image(noisy_image(56, 56), false), MEMORY);
    std::puts(
        "\n| Neighbours | Images | Time over libmaxflow's | Worst | At |\n|---|--:|--:|--:|---|");
    for (const int32_t neighbours : {4, 8, 6, 26})
        sweep_images(neighbours);
}
