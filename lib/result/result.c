#include "result/result.h"

#include "base/call.h"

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

void result_note(tscd_result *result, uint32_t notes)
{
    (void)snprintf(
        result->notes, sizeof result->notes, "%s%s%s%s",
        notes & NOTE_WEIGHTS_TAMED ? "a few edges outweigh the rest, so roots of the weights were "
                                     "taken; the resolution is for those\n"
                                   : "",
        notes & NOTE_FROM_SCAN ? "the search went on from the scan's own communities; a new one at "
                                 "this resolution may find others\n"
                               : "",
        notes & NOTE_COMPONENTS_WHOLE ? "components with no communities were kept whole, though "
                                        "this resolution divides them\n"
                                      : "",
        notes & NOTE_SEARCHED_FOR_K ? "the resolution only gave k; the parts are from a search for "
                                      "that many, as the options or constraints needed\n"
                                    : "");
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

const char *tscd_result_notes(const tscd_result *result)
{
    return result ? result->notes : NULL;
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
