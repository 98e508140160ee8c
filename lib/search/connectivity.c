/* What connected parts imply before any search. */
#include "search/connectivity.h"

#include "search/components.h"
#include "search/ranges.h"

/* Every component must have a part, and hold any group that it touches. */
static void check_components(run_t *run, const constraints_t *constraints,
                             const components_t *components, int32_t *parent)
{
    const tscd_graph *graph = constraints->graph;
    const int32_t n = graph->plain.n, k = constraints->k;
    const groups_t members = components->members;
    int32_t smallest = 0;
    for (int32_t c = 0; c < components->count; c++)
        smallest = group_size(members, c) < group_size(members, smallest) ? c : smallest;
    if (components->count > k)
        INFEASIBLE(run,
                   "the graph has %" PRId32 " components, which %" PRId32
                   " connected parts cannot cover; the smallest, of %" PRId32 ", holds %s",
                   components->count, k, group_size(members, smallest),
                   vertex_text(graph, component_first(components, smallest)).text);
    for (int32_t v = 0; v < n; v++)
        if (components->label[v] != components->label[set_root(parent, v)])
            INFEASIBLE(run, "%s and %s must share a connected part, but no path joins them",
                       vertex_text(graph, set_root(parent, v)).text, vertex_text(graph, v).text);
}

/* Whether every component can be made of whole parts in dimension d, and of k in all. If they
 * `must` and cannot, the call fails. */
static bool components_fit(run_t *run, const constraints_t *constraints, const problem_t *problem,
                           const components_t *components, int32_t d, bool must)
{
    const int32_t k = problem->k, count = components->count;
    const groups_t members = components->members;
    const range_t range = problem_envelope(problem, d);
    int64_t needed = 0, possible = 0;
    for (int32_t c = 0; c < count; c++) {
        int64_t weight = 0;
        for (int32_t i = members.first[c]; i < members.first[c + 1]; i++)
            weight += vertex_weight(problem, members.members[i], d);
        const int64_t fewest = MAX(1, (weight + range.most - 1) / MAX(1, range.most)),
                      most = range.least > 0 ? MIN(k, weight / range.least) : k;
        if (fewest > most && must)
            INFEASIBLE(run,
                       "the component of %s has %s, which no number of connected parts of "
                       "between %s and %s makes up",
                       vertex_text(constraints->graph, component_first(components, c)).text,
                       amount_text(constraints, d, weight).text,
                       amount_text(constraints, d, range.least).text,
                       amount_text(constraints, d, range.most).text);
        if (fewest > most)
            return false;
        needed += fewest;
        possible += most;
    }
    const bool fit = needed <= k && possible >= k;
    if (!fit && must)
        INFEASIBLE(run,
                   "the %" PRId32 " components make %" PRId64 " to %" PRId64
                   " connected parts of between %s and %s, but k is %" PRId32,
                   count, needed, possible, amount_text(constraints, d, range.least).text,
                   amount_text(constraints, d, range.most).text, k);
    return fit;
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

/* The weight of each vertex's subtree. */
static int64_t *subtree_weights(run_t *run, const problem_t *problem, forest_t forest, int32_t d)
{
    int64_t *below = ZEROED(run, int64_t, problem->graph.n);
    for (int32_t i = problem->graph.n - 1; i >= 0; i--) {
        const int32_t v = forest.order[i];
        below[v] += vertex_weight(problem, v, d);
        if (forest.above[v] >= 0)
            below[forest.above[v]] += below[v];
    }
    return below;
}

/* Whether every way out of v's subtree leads through the vertex above it. */
static bool is_dead_end(forest_t forest, int32_t v)
{
    return forest.above[v] >= 0 && forest.low[v] >= forest.rank[forest.above[v]];
}

/* Whether each vertex's part has room for its dead ends, less what the other parts could take of
 * them: none reaches into two. If it `must` and has not, the call fails. */
static bool dead_ends_fit(run_t *run, const constraints_t *constraints, const problem_t *problem,
                          forest_t forest, int32_t d, bool must)
{
    const int32_t n = problem->graph.n;
    const int64_t most = problem_envelope(problem, d).most;
    const int64_t *below = subtree_weights(run, problem, forest, d);
    int64_t *all = ZEROED(run, int64_t, n), *largest = ZEROED(run, int64_t, n);
    for (int32_t v = 0; v < n; v++)
        if (is_dead_end(forest, v)) {
            all[forest.above[v]] += below[v];
            largest[forest.above[v]] = MAX(largest[forest.above[v]], below[v]);
        }
    for (int32_t v = 0; v < n; v++) {
        const double taken = (problem->k - 1.0) * (double)largest[v];
        const double kept = (double)(vertex_weight(problem, v, d) + all[v]) - taken;
        if (kept <= (double)most)
            continue;
        if (must)
            INFEASIBLE(run,
                       "the connected part of %s has at least %s, with the dead ends there, but a "
                       "part holds at most %s",
                       vertex_text(constraints->graph, v).text,
                       amount_text(constraints, d, (int64_t)kept).text,
                       amount_text(constraints, d, most).text);
        return false;
    }
    return true;
}

/* A dead end that is too light to be a part goes with the vertex that it hangs on. */
static void join_pendants(run_t *run, const problem_t *strict, forest_t forest, int32_t *parent)
{
    const int32_t n = strict->graph.n;
    bool *pendant = ZEROED(run, bool, n);
    for (int32_t d = 0; d < strict->dims; d++) {
        const int64_t least = problem_envelope(strict, d).least;
        const int64_t *below = subtree_weights(run, strict, forest, d);
        for (int32_t v = 0; v < n; v++)
            pendant[v] |= is_dead_end(forest, v) && below[v] < least;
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

void compile_connectivity(run_t *run, constraints_t *constraints, int32_t *parent)
{
    const int64_t mark = memory_mark(run);
    problem_t strict = constraints->whole, aimed = constraints->whole;
    strict.range = constraints->required;
    const components_t components = components_new(run, &strict.graph, true);
    check_components(run, constraints, &components, parent);
    const forest_t forest = forest_of(run, &strict.graph);
    for (int32_t d = 0; d < strict.dims; d++) {
        components_fit(run, constraints, &strict, &components, d, true);
        dead_ends_fit(run, constraints, &strict, forest, d, true);
    }
    join_pendants(run, &strict, forest, parent);
    if (balance_is_an_aim(constraints)) {
        const bool must = constraints->asked.floors && components.count > 1;
        cap_oversized(run, constraints, &aimed);
        for (int32_t d = 0; d < aimed.dims; d++)
            if (!components_fit(run, constraints, &aimed, &components, d, must) ||
                !dead_ends_fit(run, constraints, &aimed, forest, d, false))
                constraints->whole.brief = true;
    }
    memory_release(run, mark);
}
