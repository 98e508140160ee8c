/* Maximum flow between two sets of vertices: the paper's M2TC.
 *
 * The solvers work in whole units. Capacities are first clipped to a ceiling above some cut, which
 * changes no minimum cut, and the unit is then chosen as fine as 64 bits allow. If that rounds, and
 * the cut found is far below the ceiling, it gives a lower ceiling and a finer unit to try again.
 */
#include "flow/network.h"
#include "search/result.h"

enum {
    SOURCE,
    SINK
};

typedef struct {
    graph_t graph; /* weighted by capacity */
    bool directed;
    const weight_survey_t *survey;
    const int32_t *side;
    int32_t *node; /* of each free vertex in the network; -1 for a terminal */
    int32_t free_count;
    int64_t free_arcs;
    double boundary[2]; /* the capacity out of the sources, and into the sinks */
    scale_t scale;
    int64_t ceiling; /* in units */
    network_t network;
} problem_t;

/* The capacity of the arc opposite to arc `a` of vertex v. */
static double opposite_capacity(const problem_t *problem, int32_t v, int64_t a)
{
    const graph_t *graph = &problem->graph;
    if (!problem->directed)
        return arc_weight(graph, a);
    int64_t low = graph->first[graph->head[a]], high = graph->first[graph->head[a] + 1];
    while (high - low > 1) {
        const int64_t middle = low + (high - low) / 2;
        *(graph->head[middle] <= v ? &low : &high) = middle;
    }
    return graph->weight[low];
}

static void survey_terminals(run_t *run, problem_t *problem)
{
    const graph_t *graph = &problem->graph;
    for (int32_t v = 0; v < graph->n; v++) {
        const int32_t side = problem->side[v];
        problem->node[v] = side == TSCD_FREE ? problem->free_count++ : -1;
        if (side == TSCD_FREE) {
            problem->free_arcs += degree(graph, v);
            continue;
        }
        double sum = 0;
        FOR_ARCS (a, graph, v)
            sum += (problem->side[graph->head[a]] != side) * (problem->directed && side == SINK
                                                                  ? opposite_capacity(problem, v, a)
                                                                  : arc_weight(graph, a));
        problem->boundary[side] += sum;
        run_checkpoint(run, degree(graph, v) + 1);
    }
}

static inline int64_t units(const problem_t *problem, double capacity)
{
    return scale_units(&problem->scale, capacity);
}

/* The capacity between a free vertex and the terminals of one side, clipped like any other. */
static int64_t terminal_units(const problem_t *problem, int32_t v, int32_t side)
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

/* Lists are sorted, so the arcs that lead down to a vertex are met in the order of its own list,
 * and a cursor in each list finds every arc's mate without a search. */
static void build_network(run_t *run, problem_t *problem)
{
    const graph_t *graph = &problem->graph;
    network_t *network = &problem->network;
    int32_t *const cursor = network->lists[0];
    int32_t used = 0;
    for (int32_t v = 0; v < graph->n; v++) {
        const int32_t u = problem->node[v];
        if (u < 0)
            continue;
        const int32_t first = used;
        int64_t tied[2] = {0, 0};
        cursor[u] = first;
        FOR_ARCS (a, graph, v) {
            const int32_t head = problem->node[graph->head[a]];
            if (head < 0) {
                const int32_t side = problem->side[graph->head[a]];
                tied[side] +=
                    problem->directed && side == SOURCE ? 0 : units(problem, arc_weight(graph, a));
                tied[side] = MIN(tied[side], problem->ceiling);
                continue;
            }
            arc_t arc = {units(problem, arc_weight(graph, a)), head, 0, false};
            if (head < u) {
                arc_t *mate = &network->arcs[cursor[head]];
                arc.mate = ARC_NUMBER(cursor[head]++);
                arc.mate_open = mate->residual > 0;
                mate->mate = ARC_NUMBER(used);
                mate->mate_open = arc.residual > 0;
                cursor[u]++;
            }
            network->arcs[used++] = arc;
        }
        network->nodes[u] =
            (node_t){.excess = tied[SOURCE] - tied[SINK], .first = first, .end = used};
        run_checkpoint(run, degree(graph, v) + 1);
    }
    network->n = problem->free_count;
    network->arcs_used = used;
}

/* In a directed graph the sources' own lists hold the capacities out of them. */
static void add_source_arcs(run_t *run, problem_t *problem)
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

/* Sums the arcs from the source side to the sink side. */
static double cut_value(const problem_t *problem, const int32_t *part)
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
                cut += (part[graph->head[a]] ^ scanned) * arc_weight(graph, a);
    return cut;
}

static double find_cut(run_t *run, problem_t *problem, int32_t *part)
{
    double bound = MIN(problem->boundary[SOURCE], problem->boundary[SINK]);
    for (bool first = true;; first = false) {
        const double ceiling = bound > 0 ? 2 * bound : problem->survey->largest;
        /* At first, leave room for all the excess to gather in one vertex. */
        const double gathered =
            first ? MIN(problem->boundary[SOURCE], ceiling * problem->free_count) : 0;
        problem->scale = scale_choose(problem->survey, ceiling, MAX(2 * ceiling, gathered));
        problem->ceiling = units(problem, ceiling);
        build_network(run, problem);
        if (problem->directed)
            add_source_arcs(run, problem);
        network_solve(run, &problem->network);
        for (int32_t v = 0; v < problem->graph.n; v++)
            part[v] = problem->node[v] < 0 ? problem->side[v]
                                           : !problem->network.source_side[problem->node[v]];
        const double cut = cut_value(problem, part);
        if (problem->scale.exact || cut == 0 || scale_weight(&problem->scale, 1) <= cut * 0x1p-54)
            return cut;
        bound = cut;
    }
}

static void keep_cut_edges(run_t *run, const problem_t *problem, tscd_result *result)
{
    const graph_t *graph = &problem->graph;
    int64_t room = 0;
    result->cut_edges = NEW(run, tscd_edge, 0);
    for (int32_t v = 0; v < graph->n; v++)
        FOR_ARCS (a, graph, v)
            if (result->part[v] < result->part[graph->head[a]] &&
                (!problem->directed || graph->weight[a] > 0)) {
                RESERVE(run, result->cut_edges, room, result->cut_edge_count + 1);
                result->cut_edges[result->cut_edge_count++] =
                    (tscd_edge){v, graph->head[a], arc_weight(graph, a)};
            }
}

/* What a free vertex sends to other free vertices, less what it receives from them. */
static int64_t outflow_of(const problem_t *problem, int32_t v)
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
static void return_stranded_excess(run_t *run, problem_t *problem)
{
    network_t *network = &problem->network;
    for (int32_t v = 0; v < problem->graph.n; v++) {
        const int32_t u = problem->node[v];
        if (u >= 0 && network->source_side[u])
            network->nodes[u].excess = -outflow_of(problem, v) - terminal_units(problem, v, SINK);
        run_checkpoint(run, degree(&problem->graph, v) + 1);
    }
    network_solve(run, network);
}

static void record_flow(const problem_t *problem, tscd_result *result, int32_t v, int64_t a,
                        double flow)
{
    const int32_t u = problem->graph.head[a];
    const double forward = arc_weight(&problem->graph, a),
                 backward = opposite_capacity(problem, v, a);
    if (problem->directed ? forward > 0 || backward == 0 : flow >= 0)
        result->flows[result->flow_count++] = (tscd_edge){v, u, fmin(fmax(flow, 0), forward)};
    if (problem->directed ? backward > 0 : flow < 0)
        result->flows[result->flow_count++] = (tscd_edge){u, v, fmin(fmax(-flow, 0), backward)};
}

/* Records the arcs of a free vertex that lead to terminals or to later vertices. */
static void record_free_vertex(const problem_t *problem, tscd_result *result, int32_t v)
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

static void keep_flows(run_t *run, problem_t *problem, tscd_result *result)
{
    const graph_t *graph = &problem->graph;
    return_stranded_excess(run, problem);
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

static const int32_t *checked_sides(run_t *run, const request_t *request)
{
    const tscd_graph *graph = request->graph;
    if (!request->terminals && graph->source >= 0 && graph->sink >= 0) {
        int32_t *side = ints_filled(run, graph->plain.n, TSCD_FREE);
        side[graph->source] = SOURCE;
        side[graph->sink] = SINK;
        return side;
    }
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
    request_open(run, request, &options, sizeof options);
    const tscd_graph *graph = request->graph;
    problem_t problem = {
        .graph = graph->plain, .directed = graph->capacity, .survey = &graph->capacity_survey};
    if (problem.directed)
        problem.graph.weight = graph->capacity;
    problem.side = checked_sides(run, request);
    problem.node = NEW(run, int32_t, graph->plain.n);
    survey_terminals(run, &problem);
    problem.network = network_new(run, problem.free_count, problem.free_arcs);

    int32_t *part = NEW(run, int32_t, graph->plain.n);
    const double cut = find_cut(run, &problem, part);
    tscd_result *result = result_new(run, graph, 2, part);
    result->cut = result->info.objective = cut;
    result->info.optimal = true;
    if (options.keep_cut_edges)
        keep_cut_edges(run, &problem, result);
    if (options.keep_flows)
        keep_flows(run, &problem, result);
    result_publish(run, request, result);
}

tscd_status tscd_maxflow(tscd_context *context, const tscd_graph *graph, const int32_t *terminals,
                         const tscd_maxflow_options *options, tscd_result **result)
{
    return run_call(context, maxflow, &(request_t){graph, 2, terminals, options, result});
}
