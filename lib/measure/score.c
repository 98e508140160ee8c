/* The measures of a partition's quality. */
#include "base/call.h"
#include "graph/object.h"
#include "measure/volume.h"

typedef struct {
    const tscd_graph *graph;
    int32_t k;
    const int32_t *part;
    int32_t measure;
    double *total, *each;
    double resolution;
} score_request_t;

typedef struct {
    double size, inside, leaving, leaving_shares, pieces;
    double inner_arcs; /* counted, whatever they weigh */
} sums_t;

static sums_t *sum_parts(run_t *run, const graph_t *graph, const int32_t *part, int32_t k)
{
    sums_t *sums = ZEROED(run, sums_t, k);
    for (int32_t v = 0; v < graph->n; v++) {
        double inside = 0, leaving = 0, inner_arcs = 0;
        FOR_ARCS (a, graph, v) {
            const bool same = part[graph->head[a]] == part[v];
            inside += same ? arc_weight(graph, a) : 0;
            leaving += same ? 0 : arc_weight(graph, a);
            inner_arcs += same ? 1 : 0;
        }
        sums_t *own = &sums[part[v]];
        own->size++;
        own->inner_arcs += inner_arcs;
        own->inside += inside / 2;
        own->leaving += leaving;
        own->leaving_shares += quotient_or_zero(leaving, inside + leaving);
        run_checkpoint(run, degree(graph, v) + 1);
    }
    return sums;
}

static sums_t *count_pieces(run_t *run, const graph_t *graph, const int32_t *part, int32_t k)
{
    sums_t *sums = ZEROED(run, sums_t, k);
    int32_t *piece = NEW(run, int32_t, graph->n);
    graph_pieces(run, graph, part, piece);
    for (int32_t v = 0, next = 0; v < graph->n; v++) {
        sums[part[v]].size++;
        if (piece[v] == next) {
            sums[part[v]].pieces++;
            next++;
        }
    }
    return sums;
}

static double evaluate(const score_request_t *request, sums_t sums)
{
    const double n = request->graph->plain.n, total = request->graph->survey.total / 2;
    const double s = sums.size, m = sums.inside, c = sums.leaving;
    switch (request->measure) {
    case TSCD_MEASURE_CUT:
        return c;
    case TSCD_MEASURE_CONDUCTANCE:
        return quotient_or_zero(c, 2 * m + c);
    case TSCD_MEASURE_EXPANSION:
        return c / s;
    case TSCD_MEASURE_CUT_RATIO:
        return quotient_or_zero(c, s * (n - s));
    case TSCD_MEASURE_NORMALIZED_CUT:
        return quotient_or_zero(c, 2 * m + c) + quotient_or_zero(c, 2 * (total - m) + c);
    case TSCD_MEASURE_AVERAGE_ODF:
        return sums.leaving_shares / s;
    case TSCD_MEASURE_INTERNAL_DENSITY:
        return 1 - quotient_or_zero(sums.inner_arcs, s * (s - 1));
    case TSCD_MEASURE_PIECES:
        return sums.pieces;
    default:
        return quotient_or_zero(m, total) -
               request->resolution * pow(quotient_or_zero(2 * m + c, 2 * total), 2);
    }
}

static double sum_over_parts(run_t *run, const score_request_t *request)
{
    const graph_t *graph = &request->graph->plain;
    const sums_t *sums = (request->measure == TSCD_MEASURE_PIECES ? count_pieces : sum_parts)(
        run, graph, request->part, request->k);
    double total = 0;
    for (int32_t p = 0; p < request->k; p++) {
        const double value = sums[p].size == 0 ? 0 : evaluate(request, sums[p]);
        total += request->measure == TSCD_MEASURE_CUT ? value / 2 : value;
        if (request->each)
            request->each[p] = value;
    }
    return total;
}

static void score(run_t *run, void *data)
{
    const score_request_t *request = data;
    REQUIRE(run, request->graph, "the graph");
    graph_require_finite(run, request->graph);
    REQUIRE(run, request->part, "the array of parts");
    const graph_t *graph = &request->graph->plain;
    run_require_range(run, "k", request->k, 1, INT32_MAX);
    run_require_range(run, "the measure", request->measure, TSCD_MEASURE_CUT, TSCD_MEASURE_VOLUME);
    if (!(request->resolution >= 0) || isinf(request->resolution))
        run_fail(run, TSCD_ERROR_ARGUMENT, "the resolution is negative, infinite or NaN");
    for (int32_t v = 0; v < graph->n; v++)
        if (request->part[v] < 0 || request->part[v] >= request->k)
            run_fail(run, TSCD_ERROR_ARGUMENT, "vertex %s is in none of the parts 0 to %" PRId32,
                     vertex_text(request->graph, v).text, request->k - 1);

    const double total = request->measure == TSCD_MEASURE_VOLUME
                             ? communication_volume(run, graph, request->graph->sizes,
                                                    request->part, request->k, request->each)
                             : sum_over_parts(run, request);
    if (request->total)
        *request->total = total;
}

tscd_status tscd_score(tscd_context *context, const tscd_graph *graph, int32_t k,
                       const int32_t *parts, int32_t measure, double *total, double *each)
{
    return run_call(context, score, &(score_request_t){graph, k, parts, measure, total, each, 1});
}

tscd_status tscd_modularity(tscd_context *context, const tscd_graph *graph, int32_t k,
                            const int32_t *parts, double resolution, double *total, double *each)
{
    return run_call(
        context, score,
        &(score_request_t){graph, k, parts, TSCD_MEASURE_MODULARITY, total, each, resolution});
}
