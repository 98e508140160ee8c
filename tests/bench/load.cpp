// Loading an edge list of ten million edges, beside igraph_read_graph_ncol.
#include "bench.hpp"

static Timing with_tscd(std::FILE *file)
{
    std::rewind(file);
    return timed([&] {
        tscd_graph *graph = nullptr;
        require(tscd_graph_read_stream(nullptr, file, nullptr, &graph) == TSCD_OK, "reading");
        return tscd_graph_vertices(graph);
    });
}

static Timing with_igraph(std::FILE *file)
{
    std::rewind(file);
    return timed([&] {
        igraph_t graph;
        igraph_read_graph_ncol(&graph, file, nullptr, false, IGRAPH_ADD_WEIGHTS_NO, false);
        return static_cast<double>(igraph_vcount(&graph));
    });
}

int main() // NOLINT(bugprone-exception-escape)
{
    std::puts("| Names | libtscd | igraph | Ratio |\n|---|--:|--:|--:|");
    for (const char *prefix : {"", "user_"}) {
        std::FILE *file = std::tmpfile();
        Dice dice(1);
        for (int32_t i = 0; i < 10000000; i++)
            require(file && std::fprintf(file, "%s%d %s%d\n", prefix, dice.below(1000000), prefix,
                                         dice.below(1000000)) > 0,
                    "writing");
        require(std::fflush(file) == 0, "writing");
        std::printf("| `%s123` |", prefix);
        race(300, {[&] { return with_tscd(file); }, [&] { return with_igraph(file); }});
        require(std::fclose(file) == 0, "closing");
    }
}
