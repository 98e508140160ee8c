#include "result/request.h"

void request_import(run_t *run, const request_t *request, void *options, size_t options_size)
{
    REQUIRE(run, request->result, "the pointer for the result");
    *request->result = NULL;
    REQUIRE(run, request->graph, "the graph");
    struct_import(run, options, options_size, request->options);
}

void request_open(run_t *run, const request_t *request, void *options, size_t options_size)
{
    request_import(run, request, options, options_size);
    graph_require_finite(run, request->graph);
}

void request_check_k(run_t *run, const request_t *request)
{
    const int32_t k = request->k, n = request->graph->plain.n;
    if (k < 1)
        run_fail(run, TSCD_ERROR_ARGUMENT, "k is %" PRId32 ", but there must be at least 1 part",
                 k);
    if (k > n)
        run_fail(run, TSCD_ERROR_ARGUMENT,
                 "k is %" PRId32 ", but the graph has only %" PRId32
                 " vertices; ask for fewer parts",
                 k, n);
}

int32_t *terminals_check(run_t *run, const tscd_graph *graph, const int32_t *terminals, int32_t k)
{
    int32_t free_vertices = graph->plain.n, empty = k;
    if (k == 0)
        k = graph->plain.n;
    int32_t *count = ZEROED(run, int32_t, k);
    for (int32_t v = 0; terminals && v < graph->plain.n; v++) {
        if (terminals[v] < TSCD_FREE || terminals[v] >= k)
            run_fail(run, TSCD_ERROR_ARGUMENT,
                     "vertex %s is a terminal of part %" PRId32 ", but the parts are 0 to %" PRId32,
                     vertex_text(graph, v).text, terminals[v], k - 1);
        if (terminals[v] != TSCD_FREE) {
            free_vertices--;
            if (count[terminals[v]] == 0)
                empty--;
            count[terminals[v]]++;
        }
    }
    if (empty > free_vertices)
        run_fail(run, TSCD_ERROR_INFEASIBLE,
                 "infeasible: %" PRId32 " of the %" PRId32
                 " parts have no terminal, and only %" PRId32 " vertices are free to fill them",
                 empty, k, free_vertices);
    return count;
}
