/* Random contraction (Karger, 1993) that skips the merges a constraint forbids.
 *
 * Taking edges in order of an exponential waiting time, at a rate that is their weight, is the same
 * as drawing each in proportion to its weight among those left, and needs just one sort. */
#include "contract/merge.h"

#include "result/result.h"

typedef struct {
    const problem_t *problem;
    range_t range[MAX_DIMENSIONS]; /* that holds every part's */
    int32_t count;                 /* of sets */
    int32_t *parent;
    /* Of the set whose root this is: */
    int64_t *weight; /* a row of the problem's dimensions */
    int32_t *pin;
    int32_t *linked; /* one of its vertices that have cannot-links, or -1; `next` rings them all */
    int32_t *linked_count, *next;
    bool *kept;
} sets_t;

static int64_t *set_weight(const sets_t *sets, int32_t root)
{
    return sets->weight + (int64_t)root * sets->problem->dims;
}

static sets_t sets_new(run_t *run, const problem_t *problem)
{
    const int32_t n = problem->graph.n;
    sets_t sets = {.problem = problem, .count = n, .parent = ints_counting(run, n)};
    sets.weight = NEW(run, int64_t, (int64_t)n * problem->dims);
    sets.pin = terminals_copy(run, problem->pin, n);
    sets.linked = NEW(run, int32_t, n);
    sets.linked_count = NEW(run, int32_t, n);
    sets.next = ints_counting(run, n);
    sets.kept = ZEROED(run, bool, n);
    for (int32_t d = 0; d < problem->dims; d++)
        sets.range[d] = problem_envelope(problem, d);
    for (int32_t v = 0; v < n; v++) {
        for (int32_t d = 0; d < problem->dims; d++)
            set_weight(&sets, v)[d] = vertex_weight(problem, v, d);
        sets.linked_count[v] = has_cannot_links(problem, v);
        sets.linked[v] = sets.linked_count[v] ? v : -1;
    }
    return sets;
}

static bool is_too_light(const sets_t *sets, int32_t root)
{
    for (int32_t d = 0; d < sets->problem->dims; d++)
        if (set_weight(sets, root)[d] < sets->range[d].least)
            return true;
    return false;
}

/* Looks through the cannot-links of set `a`, which has the fewer. */
static bool in_conflict(const sets_t *sets, int32_t a, int32_t b)
{
    const graph_t *links = &sets->problem->cannot_links;
    for (int32_t i = 0, v = sets->linked[a]; i < sets->linked_count[a]; i++, v = sets->next[v])
        FOR_ARCS (arc, links, v)
            if (set_root(sets->parent, links->head[arc]) == b)
                return true;
    return false;
}

/* With `needy`, merges only if one of the two is still too light. Returns whether a cannot-link
 * forbade it. */
static bool try_merge(sets_t *sets, int32_t u, int32_t v, bool needy)
{
    u = set_root(sets->parent, u);
    v = set_root(sets->parent, v);
    const int32_t a = sets->linked_count[u] <= sets->linked_count[v] ? u : v, b = u ^ v ^ a;
    if (a == b || sets->kept[a] || sets->kept[b] ||
        (needy && !is_too_light(sets, a) && !is_too_light(sets, b)) ||
        (sets->pin[a] != TSCD_FREE && sets->pin[b] != TSCD_FREE && sets->pin[a] != sets->pin[b]))
        return false;
    for (int32_t d = 0; d < sets->problem->dims; d++)
        if (set_weight(sets, a)[d] + set_weight(sets, b)[d] > sets->range[d].most)
            return false;
    if (in_conflict(sets, a, b))
        return true;
    if (sets->linked_count[a] > 0) {
        const int32_t after = sets->next[sets->linked[a]];
        sets->next[sets->linked[a]] = sets->next[sets->linked[b]];
        sets->next[sets->linked[b]] = after;
    }
    sets->parent[a] = b;
    sets->linked_count[b] += sets->linked_count[a];
    for (int32_t d = 0; d < sets->problem->dims; d++)
        set_weight(sets, b)[d] += set_weight(sets, a)[d];
    sets->pin[b] = MAX(sets->pin[a], sets->pin[b]);
    sets->count--;
    return false;
}

typedef struct {
    keyed_t *order; /* the item is the edge's number */
    int32_t *ends;
    int32_t count;
} draw_t;

static draw_t draw_edges(run_t *run, const problem_t *problem, double exponent, random_t *random)
{
    const graph_t *graph = &problem->graph;
    if (arc_count(graph) > INT32_MAX)
        run_fail(run, TSCD_ERROR_LIMIT, "contraction is limited to 2^30 edges");
    draw_t draw = {.order = NEW(run, keyed_t, arc_count(graph) / 2),
                   .ends = NEW(run, int32_t, arc_count(graph))};
    for (int32_t v = 0; v < graph->n; v++) {
        FOR_ARCS (a, graph, v) {
            const int32_t u = graph->head[a];
            if (u < v || arc_weight(graph, a) == 0)
                continue;
            const double bulk =
                exponent > 0
                    ? pow(fmax(1, vertex_bulk(problem, u)) * fmax(1, vertex_bulk(problem, v)),
                          exponent)
                    : 1;
            COPY(draw.ends + 2 * (int64_t)draw.count, ((int32_t[]){u, v}), 2);
            draw.order[draw.count] =
                (keyed_t){-log(random_unit(random)) * bulk / arc_weight(graph, a), draw.count};
            draw.count++;
        }
        run_checkpoint(run, 8 * (int64_t)degree(graph, v) + 1);
    }
    sort_keyed(run, draw.order, draw.count);
    return draw;
}

static void merge_along(run_t *run, sets_t *sets, const draw_t *draw, int32_t k, bool needy)
{
    int32_t barred[2] = {-1,
                         -1}; /* the last sets found in conflict: large ones meet again and again */
    for (int32_t i = 0; i < draw->count && sets->count > k; i++) {
        const int32_t *ends = draw->ends + 2 * (int64_t)draw->order[i].item;
        const int32_t u = set_root(sets->parent, ends[0]), v = set_root(sets->parent, ends[1]);
        const int32_t pair[2] = {MIN(u, v), MAX(u, v)};
        if ((pair[0] != barred[0] || pair[1] != barred[1]) && try_merge(sets, u, v, needy))
            COPY(barred, pair, 2);
        run_checkpoint(run, 8 + MIN(sets->linked_count[u], sets->linked_count[v]));
    }
}

static void merge_uniformly(run_t *run, sets_t *sets, int32_t k, random_t *random)
{
    const int32_t n = sets->count;
    int32_t *roots = ints_counting(run, n);
    for (int64_t tries = 0; sets->count > k && tries < 4 * (int64_t)n + 256; tries++) {
        const int32_t count = sets->count, i = random_below(random, count),
                      j = random_below(random, count);
        try_merge(sets, roots[i], roots[j], false);
        if (sets->count < count)
            roots[sets->parent[roots[i]] == roots[i] ? j : i] = roots[count - 1];
        run_checkpoint(run, 8);
    }
}

/* Pinned sets will be parts in any case, so all of them but the heaviest are kept first. */
static void keep_lightest(run_t *run, sets_t *sets, int32_t k)
{
    const graph_t *graph = &sets->problem->graph;
    keyed_t *ranking = ZEROED(run, keyed_t, graph->n);
    int32_t unpinned = k;
    for (int32_t v = 0; v < graph->n; v++) {
        const int32_t root = set_root(sets->parent, v);
        ranking[v].item = v;
        if (root == v && sets->pin[v] != TSCD_FREE)
            unpinned--;
        FOR_ARCS (a, graph, v)
            ranking[root].key +=
                set_root(sets->parent, graph->head[a]) != root ? arc_weight(graph, a) : 0;
    }
    sort_keyed(run, ranking, graph->n);
    for (int32_t i = 0, pinned = k - unpinned, left = k - 1; i < graph->n && left > 0; i++) {
        const int32_t v = ranking[i].item;
        int32_t *const quota = sets->pin[v] == TSCD_FREE ? &unpinned : &pinned;
        if (sets->parent[v] == v && !is_too_light(sets, v) && *quota > 0) {
            sets->kept[v] = true;
            --*quota;
            left--;
        }
    }
}

/* Pinned sets go to their parts, and the others, heaviest first, each to the part with most room.
 */
static void deal_sets(run_t *run, const sets_t *sets, int32_t k, int32_t *part)
{
    const int32_t n = sets->problem->graph.n;
    keyed_t *order = NEW(run, keyed_t, sets->count);
    heap_t roomiest = heap_new(run, k);
    for (int32_t p = 0; p < k; p++)
        heap_set(&roomiest, p, (double)part_range(sets->problem, p, 0).most);
    for (int32_t v = 0, count = 0; v < n; v++)
        if (sets->parent[v] == v) {
            order[count] =
                (keyed_t){sets->pin[v] == TSCD_FREE ? -(double)*set_weight(sets, v) : -HUGE_VAL, v};
            count++;
        }
    sort_keyed(run, order, sets->count);
    for (int32_t i = 0; i < sets->count; i++) {
        const int32_t v = order[i].item, p = part[v] = sets->pin[v] == TSCD_FREE
                                                           ? heap_top(&roomiest).item
                                                           : sets->pin[v];
        heap_set(&roomiest, p, heap_key(&roomiest, p) - (double)*set_weight(sets, v));
    }
    for (int32_t v = 0; v < n; v++)
        part[v] = part[set_root(sets->parent, v)];
}

void start_by_merging(run_t *run, const problem_t *problem, const plan_t *plan, int32_t attempt,
                      random_t *random, int32_t *part)
{
    (void)attempt;
    const merger_t *merger = plan->data;
    sets_t sets = sets_new(run, problem);
    if (merger->uniform) {
        merge_uniformly(run, &sets, problem->k, random);
    } else {
        const draw_t draw = draw_edges(run, problem, merger->exponent, random);
        merge_along(run, &sets, &draw, problem->k, true);
        if (merger->peel) {
            keep_lightest(run, &sets, problem->k);
            merge_along(run, &sets, &draw, problem->k, false);
            CLEAR(sets.kept, problem->graph.n);
        }
        merge_along(run, &sets, &draw, problem->k, false);
    }
    deal_sets(run, &sets, problem->k, part);
}
