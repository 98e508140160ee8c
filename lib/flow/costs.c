/* A vertex is joined to each part's terminal by what that part saves over its dearest. Whichever
 * part it takes, the other edges are cut, and they add up to its cost there plus a constant. */
#include "flow/costs.h"

#include "base/sum.h"

void costs_check(run_t *run, const tscd_graph *graph, int32_t v, const double *costs, int32_t k)
{
    bool allowed = false;
    for (int32_t p = 0; p < k; p++) {
        if (!(fabs(costs[p]) <= LARGEST_COST) && costs[p] != HUGE_VAL) {
            const char *fault = "beyond 1e290; scale the costs down, or make it infinite";
            if (isnan(costs[p]))
                fault = "NaN";
            else if (isinf(costs[p]))
                fault = "minus infinity; make its other costs infinite instead";
            run_fail(run, TSCD_ERROR_ARGUMENT, "the cost of vertex %s in part %" PRId32 " is %s",
                     vertex_text(graph, v).text, p, fault);
        }
        allowed = allowed || costs[p] != HUGE_VAL;
    }
    if (!allowed)
        run_fail(run, TSCD_ERROR_ARGUMENT,
                 "vertex %s has an infinite cost in every part; leave it one that it may be in",
                 vertex_text(graph, v).text);
}

static const double *costs_of(const costed_t *costed, int32_t v)
{
    return costed->costs + (int64_t)v * costed->k;
}

static int32_t cheapest_part(const costed_t *costed, int32_t v)
{
    const double *cost = costs_of(costed, v);
    int32_t best = 0;
    for (int32_t p = 1; p < costed->k; p++)
        best = cost[p] < cost[best] ? p : best;
    return best;
}

/* A cost this far above a vertex's least is more than its edges could make up for. */
static double prohibitive(const graph_t *graph, int32_t v)
{
    const double volume = vertex_volume(graph, v);
    return volume > 0 ? 2 * volume : 1;
}

/* The power of ten that makes all costs and weights whole, or 0. */
static double common_ten_power(run_t *run, const costed_t *costed)
{
    double ten_power = costed->original->survey.ten_power, largest = 0;
    const int64_t count = (int64_t)costed->original->plain.n * costed->k;
    for (int64_t i = 0; i < count && ten_power > 0; i++) {
        const weight_survey_t own = survey_weights(&(double){fabs(costed->costs[i])}, 1);
        ten_power = own.ten_power > 0 ? fmax(ten_power, own.ten_power) : 0;
        largest = fmax(largest, own.largest);
        run_checkpoint(run, 2);
    }
    return largest * ten_power < 0x1p48 ? ten_power : 0;
}

/* Sets what each part saves each vertex. Decimals stay decimals, so that ties are seen. */
static double *find_savings(run_t *run, const costed_t *costed, bool flow)
{
    const graph_t *graph = &costed->original->plain;
    const int32_t k = costed->k;
    const double ten_power = common_ten_power(run, costed);
    double *savings = ZEROED(run, double, (int64_t)graph->n *k);
    for (int32_t v = 0; v < graph->n; v++) {
        if (costed->terminals[v] != TSCD_FREE)
            continue;
        const double *cost = costs_of(costed, v), least = cost[cheapest_part(costed, v)];
        const double ceiling = flow ? HUGE_VAL : prohibitive(graph, v);
        double *saving = savings + (int64_t)v * k, dearest = 0;
        for (int32_t p = 0; p < k; p++) {
            saving[p] = fmin(cost[p] - least, ceiling);
            dearest = fmax(dearest, saving[p]);
        }
        for (int32_t p = 0; p < k; p++) {
            saving[p] = saving[p] < dearest ? dearest - saving[p] : 0;
            if (ten_power > 1)
                saving[p] = rint(saving[p] * ten_power) / ten_power;
        }
        run_checkpoint(run, degree(graph, v) + k);
    }
    return savings;
}

static void append_arc(tscd_graph *graph, int64_t *used, int32_t head, double weight,
                       double capacity)
{
    graph->plain.head[*used] = head;
    graph->plain.weight[*used] = weight;
    if (graph->capacity)
        graph->capacity[*used] = capacity;
    ++*used;
}

static void build_costed(run_t *run, costed_t *costed, const double *savings)
{
    const graph_t *old = &costed->original->plain;
    tscd_graph *graph = &costed->graph;
    const int32_t n = old->n, k = costed->k;
    int64_t arcs = arc_count(old), used = 0;
    for (int64_t i = 0; i < (int64_t)n * k; i++)
        arcs += savings[i] > 0 ? 2 : 0;
    graph->plain = graph_with_room(run, n + k, arcs, true);
    graph->capacity = costed->directed ? NEW(run, double, arcs) : NULL;
    for (int32_t v = 0; v < n; v++) {
        const double *saving = savings + (int64_t)v * k;
        FOR_ARCS (a, old, v)
            append_arc(graph, &used, old->head[a], arc_weight(old, a),
                       costed->directed ? costed->original->capacity[a] : 0);
        for (int32_t p = 0; p < k; p++)
            if (saving[p] > 0)
                append_arc(graph, &used, n + p, saving[p], p == 0 ? 0 : saving[p]);
        graph->plain.first[v + 1] = used;
        run_checkpoint(run, degree(old, v) + k);
    }
    for (int32_t p = 0; p < k; p++) {
        for (int32_t v = 0; v < n; v++) {
            const double saving = savings[(int64_t)v * k + p];
            if (saving > 0)
                append_arc(graph, &used, v, saving, p == 0 ? saving : 0);
        }
        graph->plain.first[n + p + 1] = used;
        run_checkpoint(run, n);
    }
    graph->survey = survey_weights(graph->plain.weight, arcs);
    graph->capacity_survey =
        graph->capacity ? survey_weights(graph->capacity, arcs) : graph->survey;
}

costed_t costs_attach(run_t *run, const tscd_graph *graph, int32_t k, const double *costs,
                      const int32_t *terminals, bool flow)
{
    const int32_t n = graph->plain.n;
    run_require_range(run, "the number of parts", k, 1, INT32_MAX - 2 - n);
    costed_t costed = {
        .original = graph, .costs = costs, .k = k, .directed = flow && graph->capacity};
    costed.terminals = ints_filled(run, n + k, TSCD_FREE);
    for (int32_t p = 0; p < k; p++)
        costed.terminals[n + p] = p;
    for (int32_t v = 0; v < n; v++) {
        const int32_t part = costed.terminals[v] = terminals ? terminals[v] : TSCD_FREE;
        costs_check(run, graph, v, costs_of(&costed, v), k);
        if (part < TSCD_FREE || part >= k)
            run_fail(run, TSCD_ERROR_ARGUMENT,
                     "vertex %s is a terminal of part %" PRId32
                     ", but there are costs for parts 0 to %" PRId32,
                     vertex_text(graph, v).text, part, k - 1);
        if (part != TSCD_FREE && isinf(costs_of(&costed, v)[part]))
            run_fail(run, TSCD_ERROR_INFEASIBLE,
                     "vertex %s is a terminal of part %" PRId32 ", where its cost is infinite",
                     vertex_text(graph, v).text, part);
    }
    double *savings = find_savings(run, &costed, flow);
    build_costed(run, &costed, savings);
    memory_drop(run, savings);
    return costed;
}

void costs_repair(const costed_t *costed, int32_t *part)
{
    const graph_t *graph = &costed->original->plain;
    for (int32_t v = 0; v < graph->n; v++) {
        const int32_t best = cheapest_part(costed, v);
        const double *cost = costs_of(costed, v);
        if (costed->terminals[v] == TSCD_FREE &&
            cost[part[v]] - cost[best] >= prohibitive(graph, v))
            part[v] = best;
    }
}

void costs_try_cheapest(run_t *run, const costed_t *costed, int32_t *part)
{
    const graph_t *graph = &costed->graph.plain;
    int32_t *cheapest = CLONE(run, int32_t, costed->terminals, graph->n);
    for (int32_t v = 0; v < graph->n; v++)
        if (cheapest[v] == TSCD_FREE)
            cheapest[v] = cheapest_part(costed, v);
    if (graph_cut(graph, cheapest) < graph_cut(graph, part))
        COPY(part, cheapest, graph->n);
    memory_drop(run, cheapest);
}

static int64_t keep_given_edges(tscd_edge *edges, int64_t count, int32_t n)
{
    int64_t kept = 0;
    for (int64_t i = 0; i < count; i++)
        if (MAX(edges[i].from, edges[i].to) < n) {
            edges[kept] = edges[i];
            kept++;
        }
    return kept;
}

void costs_settle(const costed_t *costed, double gap, tscd_result *result)
{
    const graph_t *graph = &costed->original->plain;
    const int32_t *part = result->part;
    exact_sum_t sum = {{0}, 0}, least = sum;
    for (int32_t v = 0; v < graph->n; v++)
        FOR_ARCS (a, graph, v)
            if (part[v] < part[graph->head[a]])
                sum_add(&sum,
                        costed->directed ? costed->original->capacity[a] : arc_weight(graph, a));
    result->cut = sum_value(&sum);
    for (int32_t v = 0; v < graph->n; v++) {
        const bool free = costed->terminals[v] == TSCD_FREE;
        sum_add(&sum, costs_of(costed, v)[part[v]]);
        sum_add(&least, costs_of(costed, v)[free ? cheapest_part(costed, v) : part[v]]);
    }
    result->has_costs = true;
    result->info.objective = sum_value(&sum);
    result->info.lower_bound = fmax(result->info.objective - gap, sum_value(&least));
    result->cut_edge_count = keep_given_edges(result->cut_edges, result->cut_edge_count, graph->n);
    result->flow_count = keep_given_edges(result->flows, result->flow_count, graph->n);
}
