#include "search/compile.h"

#include "search/connectivity.h"
#include "search/links.h"
#include "search/ranges.h"

static void check_vertices(run_t *run, const char *what, const int32_t *vertices, int64_t count,
                           int32_t each, int32_t n)
{
    if (count < 0)
        run_fail(run, TSCD_ERROR_ARGUMENT, "%s_count is negative", what);
    if (count > INT32_MAX / 2)
        run_fail(run, TSCD_ERROR_LIMIT, "%s is limited to 2^30 entries", what);
    if (count > 0)
        REQUIRE(run, vertices, what);
    for (int64_t i = 0; i < count * each; i++)
        if (vertices[i] < 0 || vertices[i] >= n)
            run_fail(run, TSCD_ERROR_ARGUMENT,
                     "%s names vertex %" PRId32 ", but the vertices are 0 to %" PRId32, what,
                     vertices[i], n - 1);
}

static void check_amount(run_t *run, const char *what, double amount, double most)
{
    if (!(amount >= 0 && amount <= most))
        run_fail(run, TSCD_ERROR_ARGUMENT, "%s is %s", what,
                 amount > most ? "too large" : "negative or NaN");
}

static void check_arguments(run_t *run, const request_t *request, const tscd_constraints *asked)
{
    const int32_t n = request->graph->plain.n, k = request->k > 0 ? request->k : n;
    if (asked->shares && request->k == 0)
        run_fail(run, TSCD_ERROR_ARGUMENT, "k is 0, but shares need it, as their number");
    run_require_range(run, "the least size", asked->min_size, 0, INT32_MAX);
    run_require_range(run, "the largest size", asked->max_size, 0, INT32_MAX);
    run_require_range(run, "apart_top", asked->apart_top, 0, INT32_MAX);
    run_require_range(run, "reserved", asked->reserved, 0, 0);
    run_require_range(run, "unused", asked->unused != 0, 0, 0);
    check_amount(run, "the imbalance", asked->imbalance, HUGE_VAL);
    check_amount(run, "the least weight", asked->min_weight, HUGE_VAL);
    check_amount(run, "the largest weight", asked->max_weight, HUGE_VAL);
    check_amount(run, "the cost of a move", asked->move_cost, 1e290);
    check_vertices(run, "apart", asked->apart, asked->apart_count, 1, n);
    check_vertices(run, "must_link", asked->must_link, asked->must_link_count, 2, n);
    check_vertices(run, "cannot_link", asked->cannot_link, asked->cannot_link_count, 2, n);
    memory_drop(run, terminals_check(run, request->graph, asked->terminals, request->k));
    if (asked->move_cost > 0)
        REQUIRE(run, asked->start, "the start, which a cost for moving needs,");
    for (int32_t v = 0; asked->start && v < n; v++)
        if (asked->start[v] < TSCD_FREE || asked->start[v] >= k)
            run_fail(run, TSCD_ERROR_ARGUMENT,
                     "vertex %s starts in part %" PRId32 ", but the parts are 0 to %" PRId32,
                     vertex_text(request->graph, v).text, asked->start[v], k - 1);
    for (int32_t p = 0; asked->shares && p < k; p++)
        if (!(asked->shares[p] > 0 && asked->shares[p] <= 1e290))
            run_fail(run, TSCD_ERROR_ARGUMENT,
                     "the share of part %" PRId32 " must be above 0, and at most 1e290", p);
}

static void check_limits(run_t *run, const request_t *request, const tscd_constraints *asked)
{
    if (asked->limits && (request->k == 0 || asked->imbalance > 0))
        run_fail(run, TSCD_ERROR_ARGUMENT, "limits need k, and take the place of an imbalance");
    const int64_t count = (int64_t)request->k * MAX(1, request->graph->weights.count);
    for (int64_t i = 0; asked->limits && i < count; i++)
        check_amount(run, "a part's limit", asked->limits[i], 1);
    if (asked->floors)
        REQUIRE(run, asked->limits, "the array of limits, which floors need,");
    for (int64_t i = 0; asked->floors && i < count; i++)
        check_amount(run, "a part's floor", asked->floors[i], asked->limits[i]);
}

static const int32_t *concatenate(run_t *run, const int32_t *a, int64_t a_count, const int32_t *b,
                                  int64_t b_count)
{
    if (a_count == 0 || b_count == 0)
        return a_count > 0 ? a : b;
    int32_t *both = NEW(run, int32_t, a_count + b_count);
    COPY(both, a, a_count);
    COPY(both + a_count, b, b_count);
    return both;
}

/* The lesser of two limits, where 0 is none. */
#define TIGHTER(a, b) ((a) > 0 && (b) > 0 ? MIN(a, b) : MAX(a, b))

/* Adds to `all` the constraints that a search's options can hold. */
static void combine(run_t *run, const request_t *request, tscd_constraints *all,
                    const tscd_constraints *own)
{
    const int32_t n = request->graph->plain.n;
    if (all->terminals && own->terminals) {
        int32_t *both = CLONE(run, int32_t, own->terminals, n);
        for (int32_t v = 0; v < n; v++) {
            if (MIN(both[v], all->terminals[v]) != TSCD_FREE && both[v] != all->terminals[v])
                INFEASIBLE(run, "%s is a terminal of both part %" PRId32 " and part %" PRId32,
                           vertex_text(request->graph, v).text, both[v], all->terminals[v]);
            both[v] = MAX(both[v], all->terminals[v]);
        }
        terminals_check(run, request->graph, all->terminals = both, request->k);
    }
    all->terminals = all->terminals ? all->terminals : own->terminals;
    all->apart = concatenate(run, all->apart, all->apart_count, own->apart, own->apart_count);
    all->must_link = concatenate(run, all->must_link, 2 * all->must_link_count, own->must_link,
                                 2 * own->must_link_count);
    all->cannot_link = concatenate(run, all->cannot_link, 2 * all->cannot_link_count,
                                   own->cannot_link, 2 * own->cannot_link_count);
    all->apart_count += own->apart_count;
    all->must_link_count += own->must_link_count;
    all->cannot_link_count += own->cannot_link_count;
    all->apart_top = MAX(all->apart_top, own->apart_top);
    all->min_size = MAX(all->min_size, own->min_size);
    all->max_size = TIGHTER(all->max_size, own->max_size);
    all->imbalance = TIGHTER(all->imbalance, own->imbalance);
}

static const double *normalised(run_t *run, const double *shares, int32_t k)
{
    double *share = NEW(run, double, k), sum = 0, lost = 0;
    for (int32_t p = 0; p < k; p++) { /* Kahan's sum, so that whole targets stay nearly whole */
        const double term = shares[p] - lost, next = sum + term;
        lost = (next - sum) - term;
        sum = next;
    }
    for (int32_t p = 0; p < k; p++)
        share[p] = fmax(shares[p] / sum, 1e-300);
    return share;
}

static double lightest_edge(const graph_t *graph)
{
    double lightest = HUGE_VAL;
    for (int64_t a = 0; graph->weight && a < arc_count(graph); a++)
        lightest = graph->weight[a] > 0 ? MIN(lightest, graph->weight[a]) : lightest;
    return lightest < HUGE_VAL ? lightest : 1;
}

/* Moves that are free still cost a trifle, less than any edge for all of them, to break ties. */
static graph_t anchors_of(run_t *run, const graph_t *graph, const tscd_constraints *asked)
{
    const graph_t anchors = graph_with_room(run, graph->n, graph->n, true);
    const double cost =
        asked->move_cost > 0 ? asked->move_cost : lightest_edge(graph) / 16 / graph->n;
    for (int32_t v = 0; v < graph->n; v++) {
        anchors.head[anchors.first[v]] = asked->start[v];
        anchors.weight[anchors.first[v]] = cost;
        anchors.first[v + 1] = anchors.first[v];
        if (asked->start[v] != TSCD_FREE)
            anchors.first[v + 1]++;
    }
    return anchors;
}

/* Edges of no weight connect too, so they get the least there is, which contraction keeps. */
static void keep_weightless_edges(run_t *run, graph_t *graph)
{
    const double *const weight = graph->weight;
    for (int64_t a = 0; weight && a < arc_count(graph); a++)
        if (weight[a] == 0) {
            if (graph->weight == weight)
                graph->weight = CLONE(run, double, weight, arc_count(graph));
            graph->weight[a] = 0x1p-1022;
        }
}

static void compile_groups(run_t *run, constraints_t *constraints, bool keep_terminals)
{
    const int32_t n = constraints->graph->plain.n;
    int32_t *group = join_groups(run, constraints, true);
    if (constraints->whole.connected)
        compile_connectivity(run, constraints, group);
    int32_t count = sets_to_labels(run, group, n);
    compile_links(run, constraints, group, count);
    if (constraints->whole.range)
        check_groups_fit(run, constraints, group, count);
    if (constraints->whole.connected) {
        int32_t *piece = NEW(run, int32_t, n);
        constraints->scattered = graph_pieces(run, &constraints->whole.graph, group, piece) > count;
        memory_drop(run, piece);
    } else if (keep_terminals) {
        memory_drop(run, group);
        group = join_groups(run, constraints, false);
        count = sets_to_labels(run, group, n);
    }
    constraints->problem = constraints->whole;
    if (count < n)
        constraints->problem =
            problem_contract(run, &constraints->whole, constraints->group = group, count);
    else
        memory_drop(run, group);
}

/* Enough for the terminals, the start, and a pin for each vertex apart. */
static int32_t labels_in_use(const tscd_constraints *asked, int32_t n)
{
    int64_t count = 1;
    for (int32_t v = 0; asked->terminals && v < n; v++)
        count = MAX(count, asked->terminals[v] + 1);
    for (int32_t v = 0; asked->start && v < n; v++)
        count = MAX(count, asked->start[v] + 1);
    return (int32_t)MIN(n, count + asked->apart_count + asked->apart_top);
}

constraints_t constraints_compile(run_t *run, const request_t *request, const demands_t *demands)
{
    constraints_t constraints = {.graph = request->graph,
                                 .k = request->k,
                                 .open = request->k == 0,
                                 .predicate = demands->predicate,
                                 .user = demands->user};
    tscd_constraints *asked = &constraints.asked;
    struct_import(run, asked, sizeof *asked, demands->shared);
    check_arguments(run, request, &demands->own);
    check_arguments(run, request, asked);
    combine(run, request, asked, &demands->own);
    check_limits(run, request, asked);
    asked->shares = asked->shares ? normalised(run, asked->shares, request->k) : NULL;
    if (constraints.open)
        constraints.k = labels_in_use(asked, request->graph->plain.n);
    else
        constraints.balanced = demands->balanced || asked->shares || allows_imbalance(asked);
    constraints.labelled = asked->shares || asked->limits || asked->start;
    constraints.brief = demands->brief_for_floors && asked->floors;

    problem_t *whole = &constraints.whole;
    *whole = (problem_t){.graph = request->graph->plain,
                         .k = constraints.k,
                         .connected = asked->connected && !constraints.open,
                         .brief = constraints.brief};
    if (asked->terminals)
        whole->pin = CLONE(run, int32_t, asked->terminals, whole->graph.n);
    if (asked->start)
        whole->anchors = anchors_of(run, &whole->graph, asked);
    if (asked->connected)
        keep_weightless_edges(run, &whole->graph);
    if (demands->volumes)
        problem_add_volumes(run, whole);
    compile_ranges(run, &constraints);
    constraints.problem = *whole;
    if (asked->terminals || asked->connected || asked->must_link_count || asked->apart_count ||
        asked->cannot_link_count || asked->apart_top || asked->max_weight > 0)
        compile_groups(run, &constraints, demands->keep_terminals);
    if (balance_is_an_aim(&constraints))
        cap_oversized(run, &constraints, &constraints.problem);
    return constraints;
}
