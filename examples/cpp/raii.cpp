// libtscd from C++: objects that free themselves, and failures as exceptions.
//
//     c++ raii.cpp $(pkg-config --cflags --libs tscd) && ./a.out karate.edges
#include <iostream>
#include <memory>
#include <stdexcept>

#include <tscd.h>

struct Free {
    void operator()(tscd_context *context) const
    {
        tscd_context_free(context);
    }
    void operator()(tscd_graph *graph) const
    {
        tscd_graph_free(graph);
    }
    void operator()(tscd_result *result) const
    {
        tscd_result_free(result);
    }
};

template <class T> using Owned = std::unique_ptr<T, Free>;

// Every function that makes a graph or a result takes the context first and its output last.
template <class T, class Function, class... Arguments>
Owned<T> make(Function function, tscd_context *context, Arguments... arguments)
{
    T *object = nullptr;
    if (function(context, arguments..., &object) != TSCD_OK)
        throw std::runtime_error(tscd_context_error(context));
    return Owned<T>(object);
}

int main(int argc, char **argv)
{
    tscd_context *made = nullptr;
    if (argc != 2 || tscd_context_new(nullptr, &made) != TSCD_OK)
        return 2;
    const Owned<tscd_context> context(made);
    try {
        const auto graph = make<tscd_graph>(tscd_graph_read, context.get(), argv[1], nullptr);
        const auto result = make<tscd_result>(tscd_detect, context.get(), graph.get(), 2, nullptr);
        std::cout << "cut " << tscd_result_cut(result.get()) << '\n';
    } catch (const std::exception &error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
