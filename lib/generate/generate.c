#include "base/call.h"
#include "generate/draft.h"
#include "generate/lfr.h"
#include "result/result.h"

static void draw_planted(draft_t *draft)
{
    const tscd_generate_options *options = &draft->options;
    const int32_t n = options->vertices, k = options->k, small = n / k;
    const double edges = floor(options->degree * n / 2 + 0.5),
                 crossing = floor(options->mixing * edges + 0.5);
    const double inner_pairs = (double)small * (small - 1) / 2 * k + (double)small * (n % k);
    if (edges - crossing > inner_pairs || crossing > (double)n * (n - 1) / 2 - inner_pairs)
        run_fail(draft->run, TSCD_ERROR_ARGUMENT,
                 "%" PRId32 " vertices in %" PRId32
                 " communities have too few pairs %s them for that degree and mixing",
                 n, k, edges - crossing > inner_pairs ? "inside" : "between");
    draft_expect(draft, (int64_t)edges);
    int32_t *vertex = ints_counting(draft->run, n);
    random_shuffle(&draft->random, vertex, n);
    for (int32_t i = 0; i < n; i++)
        draft->part[vertex[i]] = i % k;
    while (draft->edges.count < (int64_t)edges) {
        const int32_t largest = n % k > 0 ? small + 1 : small;
        const bool crosses = draft->edges.count < (int64_t)crossing;
        const int32_t i = random_below(&draft->random, n);
        const int64_t j = crosses ? random_below(&draft->random, n)
                                  : (int64_t)random_below(&draft->random, largest) * k + i % k;
        if (j < n && (j % k != i % k) == crosses)
            draft_join(draft, vertex[i], vertex[j]);
    }
}

typedef struct {
    const tscd_generate_options *options;
    tscd_graph **graph;
    tscd_result **truth;
} order_t;

static void settle_options(run_t *run, tscd_generate_options *options)
{
    const bool lfr = options->model == TSCD_MODEL_LFR;
    run_require_range(run, "the model", options->model, TSCD_MODEL_PLANTED, TSCD_MODEL_LFR);
    run_require_range(run, "the number of vertices", options->vertices, 0, MAX_VERTICES);
    if (options->vertices <= 0)
        options->vertices = lfr ? 1000 : 128;
    options->k = options->k != 0 || lfr ? options->k : 4;
    options->degree = options->degree != 0 ? options->degree : 16;
    run_require_range(run, "k", options->k, 0, options->vertices);
    if (!(options->degree > 0 && options->degree <= options->vertices - 1))
        run_fail(run, TSCD_ERROR_ARGUMENT,
                 "the mean degree must be positive, and less than the %" PRId32 " vertices",
                 options->vertices);
    if (!(options->mixing >= 0 && options->mixing <= 1))
        run_fail(run, TSCD_ERROR_ARGUMENT, "the mixing must be from 0 to 1");
    if (!lfr && (options->max_degree || options->min_size || options->max_size ||
                 options->degree_exponent != 0 || options->size_exponent != 0))
        run_fail(run, TSCD_ERROR_ARGUMENT,
                 "exponents, sizes and a largest degree belong to the LFR model alone");
}

static void generate(run_t *run, void *data)
{
    const order_t *order = data;
    if (order->truth)
        *order->truth = NULL;
    REQUIRE(run, order->graph, "the pointer for the graph");
    *order->graph = NULL;
    draft_t draft = {.run = run, .random = random_stream(run->call->context->seed, -1)};
    struct_import(run, &draft.options, sizeof draft.options, order->options);
    settle_options(run, &draft.options);
    const int32_t n = draft.options.vertices;
    draft.part = NEW(run, int32_t, n);
    (draft.options.model == TSCD_MODEL_LFR ? draw_lfr : draw_planted)(&draft);
    memory_drop(run, draft.pairs);

    tscd_graph *graph = edges_to_graph(run, &draft.edges, n, false, true);
    if (order->truth) {
        parts_put_in_order(run, draft.part, n, draft.options.k, NULL);
        tscd_result *truth = result_new(run, graph, draft.options.k, draft.part);
        truth->cut = graph_cut(&graph->plain, draft.part);
        result_publish(run, &(request_t){.result = order->truth}, truth);
    }
    *order->graph = graph_publish(run, graph);
}

tscd_status tscd_generate(tscd_context *context, const tscd_generate_options *options,
                          tscd_graph **graph, tscd_result **truth)
{
    return run_call(context, generate, &(order_t){options, graph, truth});
}
