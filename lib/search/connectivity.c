/* What connected parts imply before any search. */
#include "search/connectivity.h"

#include "search/ranges.h"

/* Every component must be made of whole parts, and hold any group that it touches. */
static void check_components(run_t *run, const constraints_t *constraints, const problem_t *strict,
                             int32_t *parent)
{
    const tscd_graph *graph = constraints->graph;
    const int32_t n = graph->plain.n, k = strict->k;
    int32_t *component = NEW(run, int32_t, n), smallest = 0;
    const int32_t count = graph_components(run, &strict->graph, true, component);
    const groups_t members = groups_new(run, component, n, count);
    for (int32_t c = 0; c < count; c++)
        smallest = group_size(members, c) < group_size(members, smallest) ? c : smallest;
    if (count > k)
        INFEASIBLE(run,
                   "the graph has %" PRId32 " components, which %" PRId32
                   " connected parts cannot cover; the smallest, of %" PRId32 ", holds %s",
                   count, k, group_size(members, smallest),
                   vertex_text(graph, members.members[members.first[smallest]]).text);
    for (int32_t v = 0; v < n; v++)
        if (component[v] != component[set_root(parent, v)])
            INFEASIBLE(run, "%s and %s must share a connected part, but no path joins them",
                       vertex_text(graph, set_root(parent, v)).text, vertex_text(graph, v).text);
    for (int32_t d = 0; d < strict->dims; d++) {
        const range_t range = problem_envelope(strict, d);
        int64_t needed = 0, possible = 0;
        for (int32_t c = 0; c < count; c++) {
            int64_t weight = 0;
            for (int32_t i = members.first[c]; i < members.first[c + 1]; i++)
                weight += vertex_weight(strict, members.members[i], d);
            const int64_t fewest = MAX(1, (weight + range.most - 1) / MAX(1, range.most)),
                          most = range.least > 0 ? MIN(k, weight / range.least) : k;
            if (fewest > most)
                INFEASIBLE(run,
                           "the component of %s has %s, which no number of connected parts of "
                           "between %s and %s makes up",
                           vertex_text(graph, members.members[members.first[c]]).text,
                           amount_text(constraints, d, weight).text,
                           amount_text(constraints, d, range.least).text,
                           amount_text(constraints, d, range.most).text);
            needed += fewest;
            possible += most;
        }
        if (needed > k || possible < k)
            INFEASIBLE(run,
                       "the %" PRId32 " components make %" PRId64 " to %" PRId64
                       " connected parts of between %s and %s, but k is %" PRId32,
                       count, needed, possible, amount_text(constraints, d, range.least).text,
                       amount_text(constraints, d, range.most).text, k);
    }
}

/* A depth-first search (Hopcroft and Tarjan, 1973). */
typedef struct {
    int32_t *order, *rank, *above;
    int32_t *low; /* the least rank that a vertex's subtree has an edge to */
} forest_t;

static forest_t forest_of(run_t *run, const graph_t *graph)
{
    forest_t forest = {.order = NEW(run, int32_t, graph->n)};
    forest.rank = ints_filled(run, graph->n, -1);
    forest.above = ints_filled(run, graph->n, -1);
    forest.low = NEW(run, int32_t, graph->n);
    int64_t *next = CLONE(run, int64_t, graph->first, graph->n);
    for (int32_t root = 0, count = 0; root < graph->n; root++)
        for (int32_t v = forest.rank[root] < 0 ? root : -1; v >= 0;) {
            if (forest.rank[v] < 0) {
                forest.rank[v] = count;
                forest.low[v] = count;
                forest.order[count] = v;
                count++;
            }
            const bool done = next[v] == graph->first[v + 1];
            const int32_t u = done ? forest.above[v] : graph->head[next[v]];
            if (!done)
                next[v]++;
            if (done && u >= 0)
                forest.low[u] = MIN(forest.low[u], forest.low[v]);
            else if (!done && forest.rank[u] < 0)
                forest.above[u] = v;
            else if (!done)
                forest.low[v] = MIN(forest.low[v], forest.rank[u]);
            v = done || forest.rank[u] < 0 ? u : v;
        }
    return forest;
}

static void join_pendants(run_t *run, const problem_t *strict, int32_t *parent)
{
    const int32_t n = strict->graph.n;
    const forest_t forest = forest_of(run, &strict->graph);
    bool *pendant = ZEROED(run, bool, n);
    int64_t *below = NEW(run, int64_t, n);
    for (int32_t d = 0; d < strict->dims; d++) {
        const int64_t least = problem_envelope(strict, d).least;
        CLEAR(below, n);
        for (int32_t i = n - 1; i >= 0; i--) {
            const int32_t v = forest.order[i], above = forest.above[v];
            below[v] += vertex_weight(strict, v, d);
            if (above >= 0) {
                below[above] += below[v];
                pendant[v] |= forest.low[v] >= forest.rank[above] && below[v] < least;
            }
        }
    }
    for (int32_t i = 0; i < n; i++) {
        const int32_t v = forest.order[i], above = forest.above[v];
        pendant[v] |= above >= 0 && pendant[above];
        if (pendant[v]) {
            const int32_t root = set_root(parent, above);
            parent[set_root(parent, v)] = root;
        }
    }
}

void compile_connectivity(run_t *run, const constraints_t *constraints, int32_t *parent)
{
    const int64_t mark = memory_mark(run);
    problem_t strict = constraints->whole;
    strict.range = constraints->required;
    check_components(run, constraints, &strict, parent);
    join_pendants(run, &strict, parent);
    memory_release(run, mark);
}
