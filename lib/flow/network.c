/* The public network: a two-part labelling that is solved again from the flow and trees in hand.
 *
 * What part 1 costs a vertex more than part 0 is its pull towards the source. The unit comes from
 * the graph alone, so no history of changes shows in the answer. Nor does it in the total, which is
 * an exact sum that each vertex's share is taken out of and put into again. */
#include "base/call.h"
#include "base/sum.h"
#include "flow/costs.h"
#include "flow/residual.h"
#include "flow/solve.h"
#include "flow/trees.h"

/* Rounding that is beyond this both absolutely and relatively is refused. */
static const double MOST_ROUNDING = 1e-6;

/* After changing more than one vertex in so many at once, new trees are cheaper than mended ones.
 */
enum {
    BULK_SHARE = 8
};

typedef struct {
    double cost[2];
    int64_t sent; /* on the source side, the net flow out of it; these add up to the cut */
} account_t;

enum {
    PART = 1,
    SOLVED = 2,
    COUNTED = 4
};

struct tscd_network {
    owner_t memory;
    network_t flow;
    double factor;       /* units in a weight of 1 */
    int64_t ceiling;     /* more units than any vertex's edges have */
    account_t *accounts; /* made when first needed, by when the graph's memory may be free */
    owner_t accounts_memory;
    uint8_t *status; /* of each vertex: its part, whether it has one, whether the sums include it */
    exact_sum_t paid;
    int64_t cut_high, cut_low; /* the units in the cut, above and below bit 32 */
    tscd_graph names;          /* and nothing else of a graph, for messages */
};

/* A power of ten, which keeps decimals exact, unless that would leave too few places. */
static double choose_factor(double volume)
{
    double factor = 1e9;
    if (volume * factor >= 0x1p50) {
        int exponent;
        (void)frexp(volume, &exponent);
        return ldexp(1, 60 - exponent);
    }
    while (volume * factor * 10 < 0x1p50 && factor < 1e290)
        factor *= 10;
    return factor;
}

/* To the nearest unit, except that a positive weight is never less than one. */
static inline int64_t rounded_units(const tscd_network *network, double weight)
{
    const double units = weight * network->factor;
    if (units >= (double)network->ceiling)
        return network->ceiling;
    const int64_t whole = (int64_t)(units < 0x1p52 ? units + 0.5 : units);
    return whole > 0 ? whole : weight > 0;
}

static inline int64_t pull_of(const tscd_network *network, const double *cost)
{
    const int64_t size = rounded_units(network, fabs(cost[1] - cost[0]));
    return cost[1] < cost[0] ? -size : size;
}

static void require_precision(run_t *run, const tscd_network *network, int32_t v, double weight)
{
    const int64_t units = rounded_units(network, weight);
    if (units < network->ceiling &&
        fabs((double)units / network->factor - weight) > MOST_ROUNDING * fmax(weight, 1))
        run_fail(run, TSCD_ERROR_LIMIT,
                 "the %s at vertex %s would be lost beside the heaviest edges; make those lighter, "
                 "or give the costs to tscd_maxflow()",
                 real_text(weight).text, vertex_text(&network->names, v).text);
}

static bool is_coarse(const tscd_network *network)
{
    return network->factor * MOST_ROUNDING < 1;
}

static void choose_unit(run_t *run, tscd_network *network, const graph_t *graph)
{
    double heaviest = 0;
    for (int32_t v = 0; v < graph->n; v++) {
        const double volume = vertex_volume(graph, v);
        heaviest = MAX(heaviest, volume);
        run_checkpoint(run, degree(graph, v) + 1);
    }
    network->factor = choose_factor(heaviest);
    network->ceiling = (int64_t)(1.5 * heaviest * network->factor) + graph->n + 1;
}

static void copy_arcs(run_t *run, tscd_network *network, const graph_t *graph)
{
    network_t *flow = &network->flow;
    int32_t *const cursor = flow->lists[0];
    for (int32_t v = 0; v < graph->n; v++) {
        const int32_t first = (int32_t)graph->first[v], end = (int32_t)graph->first[v + 1];
        flow->nodes[v] = (node_t){.first = first, .end = end};
        cursor[v] = first;
        for (int32_t a = first; a < end; a++)
            network_append(flow, cursor, v, a, graph->head[a],
                           rounded_units(network, arc_weight(graph, a)));
        for (int32_t a = first; a < end && is_coarse(network); a++)
            require_precision(run, network, v, arc_weight(graph, a));
        run_checkpoint(run, end - first + 1);
    }
    flow->n = graph->n;
    flow->arcs_used = (int32_t)arc_count(graph);
}

typedef struct {
    const tscd_graph *graph;
    tscd_network **network;
} creation_t;

static void create_network(run_t *run, void *data)
{
    const creation_t *call = data;
    const tscd_graph *graph = call->graph;
    REQUIRE(run, call->network, "the pointer for the network");
    *call->network = NULL;
    REQUIRE(run, graph, "the graph");
    graph_require_finite(run, graph);
    graph_t arcs = graph->plain;
    tscd_network *network = ZEROED(run, tscd_network, 1);
    network->flow = network_new(run, arcs.n, arc_count(&arcs));
    network->flow.changed = network->flow.lists[3]; /* which the trees leave alone */
    network->status = ZEROED(run, uint8_t, arcs.n);
    network->names.plain.n = arcs.n;
    for (int32_t v = 0; v < graph->names.count; v++)
        names_add(run, &network->names.names, span_of(names_text(&graph->names, v)));
    choose_unit(run, network, &arcs);
    arcs.weight = graph->capacity ? graph->capacity : arcs.weight;
    copy_arcs(run, network, &arcs);

    memory_hand_over(run, &network->memory, network);
    memory_hand_over(run, &network->memory, network->status);
    network_hand_over(run, &network->memory, &network->flow);
    names_hand_over(run, &network->memory, &network->names.names);
    *call->network = network;
}

static void open_accounts(run_t *run, tscd_network *network)
{
    if (network->accounts)
        return;
    network->accounts = ZEROED(run, account_t, network->flow.n);
    memory_hand_over(run, &network->accounts_memory, network->accounts);
}

/* Puts a vertex's share into the sums, or with a sign of -1 takes it out. */
static inline void book(tscd_network *network, int32_t v, int32_t sign)
{
    const account_t *account = &network->accounts[v];
    const int64_t word = (int64_t)1 << 32;
    sum_add(&network->paid, sign * account->cost[network->status[v] & PART]);
    network->cut_high += sign * (account->sent / word);
    network->cut_low += sign * (account->sent % word);
    network->status[v] ^= COUNTED;
}

typedef struct {
    tscd_network *network;
    int32_t count;
    const int32_t *vertices;
    const double *costs;
} change_t;

static void check_change(run_t *run, const change_t *change)
{
    const tscd_network *network = change->network;
    REQUIRE(run, network, "the network");
    run_require_range(run, "the number of vertices to change", change->count, 0,
                      change->vertices ? INT32_MAX : network->flow.n);
    for (int32_t i = 0; i < change->count; i++) {
        REQUIRE(run, change->costs, "the array of costs");
        const int32_t v = change->vertices ? change->vertices[i] : i;
        const double *cost = change->costs + 2 * (int64_t)i;
        if (v < 0 || v >= network->flow.n)
            run_require_range(run, "a vertex to change", v, 0, network->flow.n - 1);
        if (!(fabs(cost[0]) + fabs(cost[1]) <= LARGEST_COST))
            costs_check(run, &network->names, v, cost, 2);
        if (is_coarse(network))
            require_precision(run, network, v, fabs(cost[1] - cost[0]));
    }
}

static void change_costs(run_t *run, void *data)
{
    const change_t *change = data;
    check_change(run, change);
    tscd_network *network = change->network;
    network_t *flow = &network->flow;
    open_accounts(run, network);
    int64_t allowance = change->count > flow->n / BULK_SHARE + 1 ? -1 : flow->arcs_used;
    for (int32_t i = 0; i < change->count; i++) {
        const int32_t v = change->vertices ? change->vertices[i] : i;
        const double *cost = change->costs + 2 * (int64_t)i;
        double *held = network->accounts[v].cost;
        if (network->status[v] & COUNTED)
            book(network, v, -1);
        flow->planted = flow->planted && allowance >= 0;
        allowance -= trees_change(flow, v, pull_of(network, cost) - pull_of(network, held));
        COPY(held, cost, 2);
    }
}

static void recount(tscd_network *network, int32_t v)
{
    account_t *account = &network->accounts[v];
    const bool source = on_source_side(&network->flow, v);
    if (network->status[v] & COUNTED)
        book(network, v, -1);
    network->status[v] = SOLVED | !source;
    account->sent = source ? pull_of(network, account->cost) - network->flow.nodes[v].excess : 0;
    book(network, v, 1);
}

static double total_of(const tscd_network *network)
{
    const int64_t word = (int64_t)1 << 32;
    exact_sum_t cut = {{0}, 0}, total = network->paid;
    const int64_t digits[] = {network->cut_low % word, network->cut_low / word,
                              network->cut_high % word, network->cut_high / word};
    for (int32_t i = 0; i < LENGTH(digits); i++)
        sum_add(&cut, ldexp((double)digits[i], 32 * ((i + 1) / 2)));
    /* The quotient would round twice, so it is corrected by its remainder. */
    const double weight = sum_value(&cut) / network->factor, product = weight * network->factor;
    sum_add(&cut, -product);
    sum_add(&cut, -fma(weight, network->factor, -product));
    sum_add(&total, weight + sum_value(&cut) / network->factor);
    return sum_value(&total);
}

typedef struct {
    tscd_network *network;
    double *total;
} solution_t;

static void solve_network(run_t *run, void *data)
{
    const solution_t *call = data;
    tscd_network *network = call->network;
    REQUIRE(run, network, "the network");
    open_accounts(run, network);
    network_solve(run, &network->flow);
    for (int32_t i = 0; i < network->flow.changed_count; i++)
        recount(network, network->flow.changed[i]);
    trees_forget_changes(&network->flow);
    if (call->total)
        *call->total = total_of(network);
}

tscd_status tscd_network_new(tscd_context *context, const tscd_graph *graph, tscd_network **network)
{
    return run_call(context, create_network, &(creation_t){graph, network});
}

tscd_status tscd_network_set_costs(tscd_context *context, tscd_network *network, int32_t count,
                                   const int32_t *vertices, const double *costs)
{
    return run_call(context, change_costs, &(change_t){network, count, vertices, costs});
}

tscd_status tscd_network_solve(tscd_context *context, tscd_network *network, double *total)
{
    return run_call(context, solve_network, &(solution_t){network, total});
}

int32_t tscd_network_part(const tscd_network *network, int32_t vertex)
{
    return network && vertex >= 0 && vertex < network->flow.n && network->status[vertex] & SOLVED
               ? network->status[vertex] & PART
               : TSCD_FREE;
}

typedef struct {
    const tscd_network *network;
    int32_t *parts;
} parts_query_t;

static void copy_parts(run_t *run, void *data)
{
    const parts_query_t *query = data;
    REQUIRE(run, query->network, "the network");
    for (int32_t v = 0; v < query->network->flow.n; v++) {
        REQUIRE(run, query->parts, "the array for the parts");
        query->parts[v] = tscd_network_part(query->network, v);
    }
}

tscd_status tscd_network_copy_parts(tscd_context *context, const tscd_network *network,
                                    int32_t *parts)
{
    return run_call(context, copy_parts, &(parts_query_t){network, parts});
}

void tscd_network_free(tscd_network *network)
{
    if (!network)
        return;
    owner_free(network->accounts_memory);
    owner_free(network->memory);
}
