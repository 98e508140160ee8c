#include "search/result.h"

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
            empty -= count[terminals[v]]++ == 0;
        }
    }
    if (empty > free_vertices)
        run_fail(run, TSCD_ERROR_INFEASIBLE,
                 "infeasible: %" PRId32 " of the %" PRId32
                 " parts have no terminal, and only %" PRId32 " vertices are free to fill them",
                 empty, k, free_vertices);
    return count;
}

int32_t *terminals_copy(run_t *run, const int32_t *terminals, int32_t n)
{
    return terminals ? CLONE(run, int32_t, terminals, n) : ints_filled(run, n, TSCD_FREE);
}

int32_t *terminals_merged(run_t *run, const int32_t *terminals, int32_t n, int32_t k)
{
    int32_t *label = ints_counting(run, n), *first = ints_filled(run, k, -1);
    for (int32_t v = 0; v < n; v++)
        if (terminals[v] != TSCD_FREE)
            label[v] = first[terminals[v]] = first[terminals[v]] < 0 ? v : first[terminals[v]];
    memory_drop(run, first);
    return label;
}

void parts_fill_empty(run_t *run, int32_t n, int32_t k, const int32_t *terminals,
                      const int32_t *hint, int32_t *part)
{
    int32_t *size = ZEROED(run, int32_t, k), filled = 0, empty = 0;
    for (int32_t v = 0; v < n; v++)
        filled += size[part[v]]++ == 0;
    for (int32_t pass = hint ? 0 : 1; pass < 2; pass++)
        for (int32_t v = 0; v < n && filled < k; v++) {
            while (size[empty] > 0)
                empty++;
            const int32_t to = pass == 0 ? hint[v] : empty;
            if ((!terminals || terminals[v] == TSCD_FREE) && to != TSCD_FREE && size[to] == 0 &&
                size[part[v]] > 1) {
                size[part[v]]--;
                size[part[v] = to]++;
                filled++;
            }
        }
    memory_drop(run, size);
}

void parts_put_in_order(run_t *run, int32_t *part, int32_t n, int32_t k, const int32_t *terminals)
{
    int32_t *number = ints_filled(run, k, -1), next = 0;
    bool *taken = ZEROED(run, bool, k);
    for (int32_t v = 0; terminals && v < n; v++)
        if (terminals[v] != TSCD_FREE) {
            number[part[v]] = terminals[v];
            taken[terminals[v]] = true;
        }
    for (int32_t v = 0; v < n; v++) {
        if (number[part[v]] < 0) {
            while (taken[next])
                next++;
            number[part[v]] = next++;
        }
        part[v] = number[part[v]];
    }
    memory_drop(run, number);
    memory_drop(run, taken);
}

double parts_imbalance(run_t *run, const tscd_graph *graph, int32_t k, const int32_t *part,
                       const double *share)
{
    const weights_t *weights = &graph->weights;
    int64_t *load = NEW(run, int64_t, k);
    double worst = 1;
    for (int32_t c = 0; c < (weights->uneven ? weights->count : 1); c++) {
        int64_t total = 0;
        CLEAR(load, k);
        for (int32_t v = 0; v < graph->plain.n; v++)
            load[part[v]] += weights->uneven ? weight_units(weights, v, c) : 1;
        for (int32_t p = 0; p < k; p++)
            total += load[p];
        for (int32_t p = 0; p < k; p++)
            worst = fmax(worst,
                         quotient_or_zero(share ? (double)load[p] / share[p] : (double)load[p] * k,
                                          (double)total));
    }
    memory_drop(run, load);
    return worst - 1;
}

tscd_result *result_new(run_t *run, const tscd_graph *graph, int32_t k, int32_t *part)
{
    tscd_result *result = ZEROED(run, tscd_result, 1);
    result->part = part;
    result->sizes = ZEROED(run, int32_t, k);
    result->info.k = k;
    for (int32_t v = 0; v < graph->plain.n; v++)
        result->sizes[part[v]]++;
    result->info.imbalance = parts_imbalance(run, graph, k, part, NULL);
    return result;
}

void result_publish(run_t *run, const request_t *request, tscd_result *result)
{
    void *const blocks[] = {
        result,        result->part,       result->sizes,       result->cut_edges,
        result->flows, result->confidence, result->level_parts, result->origins};
    for (int32_t i = 0; i < LENGTH(blocks); i++)
        memory_hand_over(run, &result->memory, blocks[i]);
    if (result->info.optimal)
        result->info.lower_bound = result->has_costs ? result->info.objective : result->cut;
    result->info.stopped = run->call->stop;
    *request->result = result;
}

void tscd_result_free(tscd_result *result)
{
    if (result)
        owner_free(result->memory);
}

const int32_t *tscd_result_parts(const tscd_result *result)
{
    return result ? result->part : NULL;
}

const int32_t *tscd_result_sizes(const tscd_result *result)
{
    return result ? result->sizes : NULL;
}

double tscd_result_cut(const tscd_result *result)
{
    return result ? result->cut : 0;
}

const tscd_edge *tscd_result_cut_edges(const tscd_result *result, int64_t *count)
{
    if (count)
        *count = result ? result->cut_edge_count : 0;
    return result ? result->cut_edges : NULL;
}

const tscd_edge *tscd_result_flows(const tscd_result *result, int64_t *count)
{
    if (count)
        *count = result ? result->flow_count : 0;
    return result ? result->flows : NULL;
}

const double *tscd_result_confidence(const tscd_result *result)
{
    return result ? result->confidence : NULL;
}

const int32_t *tscd_result_k_candidates(const tscd_result *result, int64_t *count)
{
    if (count)
        *count = result ? result->choice_count : 0;
    return result && result->choice_count > 0 ? result->choices : NULL;
}

const int32_t *tscd_result_origins(const tscd_result *result)
{
    return result ? result->origins : NULL;
}

int32_t tscd_result_levels(const tscd_result *result)
{
    return result ? result->level_count : 0;
}

typedef struct {
    const tscd_result *result;
    int32_t index;
    tscd_level *level;
} level_query_t;

static void describe_level(run_t *run, void *data)
{
    const level_query_t *query = data;
    REQUIRE(run, query->result, "the result");
    if (query->index < 0 || query->index >= query->result->level_count)
        run_fail(run, TSCD_ERROR_ARGUMENT, "there is no level %" PRId32 "; the result has %" PRId32,
                 query->index, query->result->level_count);
    struct_export(run, query->level, &query->result->levels[query->index], sizeof(tscd_level));
}

tscd_status tscd_result_level(tscd_context *context, const tscd_result *result, int32_t index,
                              tscd_level *level)
{
    return run_call(context, describe_level, &(level_query_t){result, index, level});
}

typedef struct {
    const tscd_result *result;
    tscd_result_info *info;
} result_query_t;

static void describe_result(run_t *run, void *data)
{
    const result_query_t *query = data;
    REQUIRE(run, query->result, "the result");
    struct_export(run, query->info, &query->result->info, sizeof query->result->info);
}

tscd_status tscd_result_describe(tscd_context *context, const tscd_result *result,
                                 tscd_result_info *info)
{
    return run_call(context, describe_result, &(result_query_t){result, info});
}
