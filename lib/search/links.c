/* Must-links become groups; cannot-links and the vertices apart become a graph, or pins. */
#include "search/links.h"

#include "graph/edges.h"

/* A larger set of vertices apart is pinned to parts, rather than listed pair by pair. */
enum {
    LARGEST_CLIQUE = 1024
};

int32_t *join_groups(run_t *run, const constraints_t *constraints, bool terminals)
{
    const tscd_constraints *asked = &constraints->asked;
    const int32_t n = constraints->graph->plain.n;
    int32_t *parent = terminals && asked->terminals
                          ? terminals_merged(run, asked->terminals, n, constraints->k)
                          : ints_counting(run, n);
    for (int64_t i = 0; i < asked->must_link_count; i++) {
        const int32_t root = set_root(parent, asked->must_link[2 * i + 1]);
        parent[set_root(parent, asked->must_link[2 * i])] = root;
    }
    return parent;
}

static const char *what_joins(const constraints_t *constraints)
{
    return constraints->asked.connected ? "must-links, terminals or staying connected"
                                        : "must-links or terminals";
}

/* Returns each group's terminal, or -1. */
static int32_t *check_groups(run_t *run, const constraints_t *constraints, const int32_t *group,
                             int32_t count)
{
    const tscd_graph *graph = constraints->graph;
    const int32_t *terminals = constraints->asked.terminals;
    int32_t *terminal = ints_filled(run, count, -1);
    for (int32_t v = 0; terminals && v < graph->plain.n; v++) {
        int32_t *const other = &terminal[group[v]];
        if (terminals[v] != TSCD_FREE && *other >= 0 && terminals[*other] != terminals[v])
            INFEASIBLE(run, "%s and %s are terminals of different parts, but %s join them",
                       vertex_text(graph, *other).text, vertex_text(graph, v).text,
                       what_joins(constraints));
        *other = terminals[v] != TSCD_FREE ? v : *other;
    }
    if (count < constraints->k && !constraints->open)
        INFEASIBLE(run, "%s leave only %" PRId32 " groups of vertices for %" PRId32 " parts",
                   what_joins(constraints), count, constraints->k);
    return terminal;
}

static void check_separable(run_t *run, const constraints_t *constraints, const int32_t *group,
                            int32_t u, int32_t v)
{
    const char *reason = "k is 1";
    if (u == v)
        reason = "they are one vertex";
    else if (group[u] == group[v])
        reason = what_joins(constraints);
    if (group[u] == group[v] || (constraints->k == 1 && !constraints->open))
        INFEASIBLE(run, "%s and %s must be in different parts, but %s%s",
                   vertex_text(constraints->graph, u).text, vertex_text(constraints->graph, v).text,
                   reason, u != v && group[u] == group[v] ? " put them in one" : "");
}

/* Makes `apart` the listed vertices and those of highest degree, each once. */
static void list_apart(run_t *run, constraints_t *constraints)
{
    tscd_constraints *asked = &constraints->asked;
    const graph_t *graph = &constraints->graph->plain;
    int32_t *list = ZEROED(run, int32_t, graph->n), count = 0;
    for (int32_t i = 0; i < asked->apart_count; i++)
        list[asked->apart[i]] = true;
    if (asked->apart_top > 0) {
        keyed_t *ranking = NEW(run, keyed_t, graph->n);
        for (int32_t v = 0; v < graph->n; v++)
            ranking[v] = (keyed_t){-degree(graph, v), v};
        sort_keyed(run, ranking, graph->n);
        for (int32_t i = 0; i < MIN(asked->apart_top, graph->n); i++)
            list[ranking[i].item] = true;
        memory_drop(run, ranking);
    }
    for (int32_t v = 0; v < graph->n; v++)
        if (list[v]) {
            list[count] = v;
            count++;
        }
    if (MAX(count, asked->apart_top) > constraints->k)
        INFEASIBLE(run,
                   "%" PRId32 " vertices must all be apart, but there are only %" PRId32 " parts",
                   MAX(count, asked->apart_top), constraints->k);
    asked->apart = RESIZE(run, list, count);
    asked->apart_count = count;
}

/* Parts without terminals, shares or a start are all alike, so pinning the vertices to them loses
 * nothing. `terminal` is each group's. */
static void keep_apart(run_t *run, constraints_t *constraints, const int32_t *group,
                       const int32_t *terminal, edges_t *links)
{
    const int32_t *list = constraints->asked.apart, count = constraints->asked.apart_count;
    problem_t *whole = &constraints->whole;
    int32_t *holder = ints_filled(run, whole->graph.n, -1);
    for (int32_t i = 0; i < count; i++) {
        if (holder[group[list[i]]] >= 0)
            check_separable(run, constraints, group, holder[group[list[i]]], list[i]);
        holder[group[list[i]]] = list[i];
    }
    memory_drop(run, holder);
    if ((whole->pin || constraints->labelled) && count <= LARGEST_CLIQUE) {
        for (int32_t i = 0; i < count; i++)
            for (int32_t j = 0; j < i; j++)
                edges_add(run, links, list[j], list[i], 1);
        return;
    }
    whole->pin = whole->pin ? whole->pin : terminals_copy(run, NULL, whole->graph.n);
    bool *taken = ZEROED(run, bool, whole->k);
    for (int32_t i = 0; i < count; i++)
        if (terminal[group[list[i]]] >= 0) {
            const int32_t p = whole->pin[terminal[group[list[i]]]];
            whole->pin[list[i]] = p;
            taken[p] = true;
        }
    for (int32_t i = 0, p = 0; i < count; i++)
        for (; !is_pinned(whole, list[i]); p++)
            if (!taken[p])
                whole->pin[list[i]] = p;
}

/* Two parts can be told apart exactly: g and g + count are group g's being in either. */
static void check_two_sides(run_t *run, const constraints_t *constraints, const int32_t *group,
                            int32_t count)
{
    const problem_t *whole = &constraints->whole;
    int32_t *side = ints_counting(run, 2 * count), pinned[2] = {-1, -1};
    for (int32_t v = 0; v < whole->graph.n; v++)
        if (is_pinned(whole, v))
            pinned[whole->pin[v]] = group[v];
    if (pinned[0] >= 0 && pinned[1] >= 0) {
        side[pinned[0]] = pinned[1] + count;
        side[pinned[1]] = pinned[0] + count;
    }
    for (int32_t v = 0; v < whole->graph.n; v++)
        FOR_ARCS (a, &whole->cannot_links, v) {
            const int32_t u = whole->cannot_links.head[a];
            if (set_root(side, group[u]) == set_root(side, group[v]))
                INFEASIBLE(run,
                           "%s and %s must be in different parts, but with only 2 the other links "
                           "and terminals put them in one",
                           vertex_text(constraints->graph, v).text,
                           vertex_text(constraints->graph, u).text);
            for (int32_t i = 0; i < 2; i++) {
                const int32_t root = set_root(side, group[v] + (1 - i) * count);
                side[set_root(side, group[u] + i * count)] = root;
            }
        }
    memory_drop(run, side);
}

void compile_links(run_t *run, constraints_t *constraints, const int32_t *group, int32_t count)
{
    const tscd_constraints *asked = &constraints->asked;
    edges_t links = {0};
    for (int64_t i = 0; i < asked->cannot_link_count; i++) {
        const int32_t u = asked->cannot_link[2 * i], v = asked->cannot_link[2 * i + 1];
        check_separable(run, constraints, group, u, v);
        edges_add(run, &links, u, v, 1);
    }
    int32_t *terminal = check_groups(run, constraints, group, count);
    if (asked->apart_count > 0 || asked->apart_top > 0) {
        list_apart(run, constraints);
        keep_apart(run, constraints, group, terminal, &links);
    }
    memory_drop(run, terminal);
    if (links.count == 0)
        return;
    constraints->whole.cannot_links =
        edges_to_graph(run, &links, constraints->whole.graph.n, false, true)->plain;
    if (constraints->k == 2 && !constraints->open && count <= INT32_MAX / 2)
        check_two_sides(run, constraints, group, count);
}
