/* Maximum flow between two sets of vertices: the paper's M2TC.
 *
 * The solvers work in whole units. Capacities are first clipped to a ceiling above some cut, which
 * changes no minimum cut, and the unit is then chosen as fine as 64 bits allow. If that rounds, and
 * the cut found is far below the ceiling, it gives a lower ceiling and a finer unit to try again.
 */
#include "base/call.h"
#include "flow/acyclic.h"
#include "flow/costs.h"
#include "flow/residual.h"
#include "flow/solve.h"
#include "result/result.h"

enum {
    SOURCE,
    SINK
};

/* Mates lie all over memory, so building fetches them so many arcs early. */
enum {
    MATE_LOOK_AHEAD = 32
};

typedef struct {
    graph_t graph; /* weighted by capacity */
    bool directed;
    const weight_survey_t *survey;
    const int32_t *side;
    int32_t *node; /* of each free vertex in the network; -1 for a terminal */
    int32_t free_count;
    int64_t free_arcs;
    scale_t scale;
    int64_t ceiling; /* in units */
    network_t network;
} flow_problem_t;

/* The capacity of the arc opposite to arc `a` of vertex v. */
static double opposite_capacity(const flow_problem_t *problem, int32_t v, int64_t a)
{
    const graph_t *graph = &problem->graph;
    return arc_weight(graph, problem->directed ? find_arc(graph, graph->head[a], v) : a);
}

static void number_free_vertices(run_t *run, flow_problem_t *problem)
{
    const graph_t *graph = &problem->graph;
    problem->node = NEW(run, int32_t, graph->n);
    for (int32_t v = 0; v < graph->n; v++) {
        const bool free = problem->side[v] == TSCD_FREE;
        problem->node[v] = free ? problem->free_count : -1;
        if (free)
            problem->free_count++;
        problem->free_arcs += free ? degree(graph, v) : 0;
    }
}

/* The capacity out of the sources or into the sinks. */
static double boundary(run_t *run, const flow_problem_t *problem, int32_t side)
{
    const graph_t *graph = &problem->graph;
    double sum = 0;
    for (int32_t v = 0; v < graph->n; v++) {
        if (problem->side[v] != side)
            continue;
        FOR_ARCS (a, graph, v)
            if (problem->side[graph->head[a]] != side)
                sum += side == SINK ? opposite_capacity(problem, v, a) : arc_weight(graph, a);
        run_checkpoint(run, degree(graph, v) + 1);
    }
    return sum;
}

static inline int64_t units(const flow_problem_t *problem, double capacity)
{
    return scale_units(&problem->scale, capacity);
}

/* The capacity between a free vertex and the terminals of one side, clipped like any other. */
static int64_t terminal_units(const flow_problem_t *problem, int32_t v, int32_t side)
{
    const graph_t *graph = &problem->graph;
    int64_t sum = 0;
    FOR_ARCS (a, graph, v)
        if (problem->side[graph->head[a]] == side) {
            sum += units(problem,
                         side == SOURCE ? opposite_capacity(problem, v, a) : arc_weight(graph, a));
            sum = MIN(sum, problem->ceiling);
        }
    return sum;
}

static void build_network(run_t *run, flow_problem_t *problem)
{
    const graph_t graph = problem->graph;
    const scale_t scale = problem->scale;
    const int32_t *const node = problem->node;
    const int64_t ceiling = problem->ceiling, last = arc_count(&graph) - 1;
    network_t *network = &problem->network;
    int32_t *const cursor = network->lists[0], used = 0;
    for (int32_t v = 0; v < graph.n; v++) {
        const int32_t u = node[v], first = used;
        if (u < 0)
            continue;
        int64_t tied[2] = {0, 0};
        cursor[u] = first;
        FOR_ARCS (a, &graph, v) {
            const int32_t head = node[graph.head[a]];
            const int32_t soon = node[graph.head[MIN(a + MATE_LOOK_AHEAD, last)]];
            const int64_t capacity = scale_units(&scale, arc_weight(&graph, a));
            PREFETCH(network->arcs + cursor[soon >= 0 && soon < u ? soon : u]);
            if (head >= 0) {
                network_append(network, cursor, u, used++, head, capacity);
                continue;
            }
            const int32_t side = problem->side[graph.head[a]];
            tied[side] += problem->directed && side == SOURCE ? 0 : capacity;
            tied[side] = MIN(tied[side], ceiling);
        }
        network->nodes[u] =
            (node_t){.excess = tied[SOURCE] - tied[SINK], .first = first, .end = used};
        run_checkpoint(run, degree(&graph, v) + 1);
    }
    network_clear(network);
    network->n = problem->free_count;
    network->arcs_used = used;
}

/* In a directed graph the sources' own lists hold the capacities out of them. */
static void add_source_arcs(run_t *run, flow_problem_t *problem)
{
    const graph_t *graph = &problem->graph;
    for (int32_t v = 0; v < graph->n; v++) {
        if (problem->side[v] != SOURCE)
            continue;
        FOR_ARCS (a, graph, v) {
            const int32_t u = problem->node[graph->head[a]];
            if (u < 0)
                continue;
            int64_t *excess = &problem->network.nodes[u].excess;
            *excess += units(problem, graph->weight[a]);
            *excess = MIN(*excess, problem->ceiling);
        }
        run_checkpoint(run, degree(graph, v) + 1);
    }
}

/* Sums the arcs from the source side to the sink side. An infinite one counts as DBL_MAX. */
static double cut_value(const flow_problem_t *problem, const int32_t *part)
{
    const graph_t *graph = &problem->graph;
    int64_t arcs[2] = {0, 0};
    for (int32_t v = 0; !problem->directed && v < graph->n; v++)
        arcs[part[v]] += degree(graph, v);
    const int32_t scanned = arcs[SINK] < arcs[SOURCE] ? SINK : SOURCE;
    double cut = 0;
    for (int32_t v = 0; v < graph->n; v++)
        if (part[v] == scanned)
            FOR_ARCS (a, graph, v)
                cut += (part[graph->head[a]] ^ scanned) * MIN(arc_weight(graph, a), DBL_MAX);
    return cut;
}

static bool is_cramped(const network_t *network)
{
    double excess = 0;
    for (int32_t v = 0; v < network->n; v++)
        excess += (double)MAX(network->nodes[v].excess, 0);
    return excess >= 0x1.8p62;
}

static void solve_at_scale(run_t *run, flow_problem_t *problem, int32_t *part)
{
    network_t *network = &problem->network;
    problem->ceiling = units(problem, problem->scale.ceiling);
    build_network(run, problem);
    if (problem->directed)
        add_source_arcs(run, problem);
    network->cramped = (double)problem->ceiling * network->n >= 0x1p62 && is_cramped(network);
    network_solve(run, network);
    for (int32_t v = 0; v < problem->graph.n; v++)
        part[v] =
            problem->node[v] < 0 ? problem->side[v] : !on_source_side(network, problem->node[v]);
}

static double find_cut(run_t *run, flow_problem_t *problem, int32_t *part)
{
    const weight_survey_t *survey = problem->survey;
    const double out = boundary(run, problem, SOURCE);
    if (survey->ten_power == 1 && !survey->infinite && survey->total < 0x1p53) {
        /* Nothing needs clipping, and the flow is what left the sources and was not stranded. */
        problem->scale = scale_choose(survey, survey->total, survey->total);
        solve_at_scale(run, problem, part);
        int64_t stranded = 0;
        for (int32_t u = 0; u < problem->free_count; u++)
            stranded += MAX(problem->network.nodes[u].excess, 0);
        return out - (double)stranded;
    }
    double bound = fmin(out, boundary(run, problem, SINK));
    if (isinf(bound)) /* a finite cut, if there is one, is no more than this */
        bound = survey->total;
    for (bool first = true;; first = false) {
        const double ceiling = bound > 0 ? 2 * bound : fmax(survey->largest, survey->infinite);
        /* At first, leave room for all the excess to gather in one vertex. */
        const double gathered = first ? MIN(out, ceiling * problem->free_count) : 0;
        problem->scale = scale_choose(survey, ceiling, MAX(2 * ceiling, gathered));
        solve_at_scale(run, problem, part);
        const double cut = cut_value(problem, part);
        if (cut >= DBL_MAX)
            run_fail(run, TSCD_ERROR_INFEASIBLE,
                     "the flow is infinite: a path of infinite capacity leads from a vertex that "
                     "must be in part 0 to one that must be in part 1");
        if (problem->scale.exact || cut == 0 || scale_weight(&problem->scale, 1) <= cut * 0x1p-54)
            return cut;
        bound = cut;
    }
}

static void keep_cut_edges(run_t *run, const flow_problem_t *problem, tscd_result *result)
{
    const graph_t *graph = &problem->graph;
    int64_t room = 0;
    result->cut_edges = NEW(run, tscd_edge, 0);
    for (int32_t v = 0; v < graph->n; v++)
        FOR_ARCS (a, graph, v)
            if (result->part[v] < result->part[graph->head[a]] &&
                (!problem->directed || graph->weight[a] > 0)) {
                RESERVE(run, result->cut_edges, room, result->cut_edge_count + 1);
                result->cut_edges[result->cut_edge_count] =
                    (tscd_edge){v, graph->head[a], arc_weight(graph, a)};
                result->cut_edge_count++;
            }
}

/* What a free vertex sends to other free vertices, less what it receives from them. */
static int64_t outflow_of(const flow_problem_t *problem, int32_t v)
{
    const graph_t *graph = &problem->graph;
    const arc_t *arc = problem->network.arcs + problem->network.nodes[problem->node[v]].first;
    uint64_t sum = 0; /* only the whole sum must fit */
    FOR_ARCS (a, graph, v)
        if (problem->node[graph->head[a]] >= 0)
            sum += (uint64_t)(units(problem, arc_weight(graph, a)) - arc++->residual);
    return (int64_t)sum;
}

/* The solvers leave excess stranded on the source side. Solving again sends it back, with what each
 * vertex draws from the sources as its deficit. */
static void return_stranded_excess(run_t *run, flow_problem_t *problem)
{
    network_t *network = &problem->network;
    for (int32_t v = 0; v < problem->graph.n; v++) {
        const int32_t u = problem->node[v];
        if (u >= 0 && on_source_side(network, u))
            network->nodes[u].excess = -outflow_of(problem, v) - terminal_units(problem, v, SINK);
        run_checkpoint(run, degree(&problem->graph, v) + 1);
    }
    network->planted = false;
    network->cramped = is_cramped(network);
    network_solve(run, network);
}

static void remove_circulation(run_t *run, flow_problem_t *problem)
{
    const graph_t *graph = &problem->graph;
    int64_t *capacity = NEW(run, int64_t, problem->network.arcs_used), count = 0;
    for (int32_t v = 0; v < graph->n; v++)
        FOR_ARCS (a, graph, v)
            if (problem->node[v] >= 0 && problem->node[graph->head[a]] >= 0) {
                capacity[count] = units(problem, arc_weight(graph, a));
                count++;
            }
    cancel_cycles(run, &problem->network, capacity);
    memory_drop(run, capacity);
}

static void record_flow(const flow_problem_t *problem, tscd_result *result, int32_t v, int64_t a,
                        double flow)
{
    const int32_t u = problem->graph.head[a];
    const double forward = arc_weight(&problem->graph, a),
                 backward = opposite_capacity(problem, v, a);
    if (problem->directed ? forward > 0 || backward == 0 : flow >= 0) {
        result->flows[result->flow_count] = (tscd_edge){v, u, fmin(fmax(flow, 0), forward)};
        result->flow_count++;
    }
    if (problem->directed ? backward > 0 : flow < 0) {
        result->flows[result->flow_count] = (tscd_edge){u, v, fmin(fmax(-flow, 0), backward)};
        result->flow_count++;
    }
}

/* Records the arcs of a free vertex that lead to terminals or to later vertices. */
static void record_free_vertex(const flow_problem_t *problem, tscd_result *result, int32_t v)
{
    const graph_t *graph = &problem->graph;
    const node_t *node = &problem->network.nodes[problem->node[v]];
    const arc_t *arc = problem->network.arcs + node->first;
    const int64_t outflow = outflow_of(problem, v);
    FOR_ARCS (a, graph, v)
        if (problem->node[graph->head[a]] >= 0) {
            const int64_t flow = units(problem, arc_weight(graph, a)) - arc++->residual;
            if (v < graph->head[a])
                record_flow(problem, result, v, a, scale_weight(&problem->scale, flow));
        }
    /* Use the terminals' arcs as fully as balances that. */
    int64_t left[2] = {terminal_units(problem, v, SOURCE), terminal_units(problem, v, SINK)};
    left[SOURCE] = MIN(left[SOURCE], left[SINK] + outflow);
    left[SINK] = left[SOURCE] - outflow;
    FOR_ARCS (a, graph, v) {
        const int32_t side = problem->side[graph->head[a]];
        if (side == TSCD_FREE)
            continue;
        const int64_t room = units(problem, side == SOURCE ? opposite_capacity(problem, v, a)
                                                           : arc_weight(graph, a));
        const int64_t flow = MIN(left[side], room);
        left[side] -= flow;
        record_flow(problem, result, v, a,
                    scale_weight(&problem->scale, side == SOURCE ? -flow : flow));
    }
}

static void keep_flows(run_t *run, flow_problem_t *problem, tscd_result *result)
{
    const graph_t *graph = &problem->graph;
    return_stranded_excess(run, problem);
    remove_circulation(run, problem);
    result->flows = NEW(run, tscd_edge, arc_count(graph) / (problem->directed ? 1 : 2));
    for (int32_t v = 0; v < graph->n; v++) {
        run_checkpoint(run, degree(graph, v) + 1);
        if (problem->side[v] == TSCD_FREE) {
            record_free_vertex(problem, result, v);
            continue;
        }
        FOR_ARCS (a, graph, v) {
            const int32_t u = graph->head[a];
            if (problem->side[v] < problem->side[u] ||
                (problem->side[v] == problem->side[u] && v < u))
                record_flow(problem, result, v, a,
                            problem->side[v] < problem->side[u] ? arc_weight(graph, a) : 0);
        }
    }
    RESIZE(run, result->flows, result->flow_count);
}

/* With costs there need be no terminals. */
static const int32_t *checked_sides(run_t *run, const request_t *request, bool costs)
{
    const tscd_graph *graph = request->graph;
    if (!request->terminals && graph->source >= 0 && graph->sink >= 0) {
        int32_t *side = ints_filled(run, graph->plain.n, TSCD_FREE);
        side[graph->source] = SOURCE;
        side[graph->sink] = SINK;
        return side;
    }
    if (costs)
        return request->terminals;
    bool present[2] = {false, false};
    for (int32_t v = 0; request->terminals && v < graph->plain.n; v++)
        if (request->terminals[v] != TSCD_FREE)
            present[request->terminals[v] != SOURCE] = true;
    if (!present[SOURCE] || !present[SINK])
        run_fail(run, TSCD_ERROR_ARGUMENT, "a flow needs a source and a sink, and there is no %s",
                 present[SOURCE] ? "sink" : "source");
    terminals_check(run, graph, request->terminals, 2);
    return request->terminals;
}

static void maxflow(run_t *run, void *data)
{
    const request_t *request = data;
    tscd_maxflow_options options;
    request_import(run, request, &options, sizeof options);
    const tscd_graph *graph = request->graph;
    const int32_t *side = checked_sides(run, request, options.costs);
    costed_t costed = {0};
    if (options.costs) {
        costed = costs_attach(run, graph, 2, options.costs, side, true);
        graph = &costed.graph;
        side = costed.terminals;
    }
    flow_problem_t problem = {graph->plain, graph->capacity, &graph->capacity_survey, .side = side};
    if (problem.directed)
        problem.graph.weight = graph->capacity;
    number_free_vertices(run, &problem);
    problem.network = network_new(run, problem.free_count, problem.free_arcs);

    int32_t *part = NEW(run, int32_t, graph->plain.n);
    const double cut = find_cut(run, &problem, part);
    tscd_result *result = result_new(run, request->graph, 2, part);
    result->cut = result->info.objective = cut;
    result->info.optimal = true;
    if (options.keep_cut_edges)
        keep_cut_edges(run, &problem, result);
    if (options.keep_flows)
        keep_flows(run, &problem, result);
    if (options.costs)
        costs_settle(&costed, 0, result);
    result_publish(run, request, result);
}

tscd_status tscd_maxflow(tscd_context *context, const tscd_graph *graph, const int32_t *terminals,
                         const tscd_maxflow_options *options, tscd_result **result)
{
    return run_call(context, maxflow, &(request_t){graph, 2, terminals, options, result});
}
