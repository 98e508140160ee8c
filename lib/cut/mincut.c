/* The global minimum cut, by Nagamochi, Ono and Ibaraki's method (1994).
 *
 * Scan the vertices, always taking the one most tied to those scanned. The weight that ties a
 * vertex to them, just after one of its edges is counted, is a lower bound on every cut between
 * that edge's ends; so once it reaches the best cut known, the ends can merge. Ties need not be
 * counted beyond that (Henzinger, Noe and Schulz, 2019). A vertex with half its weight on one
 * merged set may join the set too (Padberg and Rinaldi, 1990). Where scans merge little, as on a
 * torus, short flows take turns with them. O(nm log n) at worst, but a few scans as a rule. */
#include "cut/mincut.h"

#include "base/sort.h"
#include "cut/absorb.h"
#include "graph/contraction.h"

typedef struct {
    graph_t graph;
    int32_t originals;
    int32_t *place; /* of each original vertex in `graph` */
    int32_t *side;
    double best;
} mincut_search_t;

/* Takes the cut around the vertices that have this label. */
static void record(mincut_search_t *search, const int32_t *label, int32_t wanted)
{
    for (int32_t v = 0; v < search->originals; v++)
        search->side[v] = label[search->place[v]] == wanted;
}

static void try_single_vertices(mincut_search_t *search, const double *volume,
                                const int32_t *identity)
{
    int32_t lightest = 0;
    for (int32_t v = 1; v < search->graph.n; v++)
        lightest = volume[v] < volume[lightest] ? v : lightest;
    if (volume[lightest] < search->best) {
        search->best = volume[lightest];
        record(search, identity, lightest);
    }
}

/* Merges v, which is still alone, with the set that holds half its weight or the best cut's. */
static void follow_majority(const mincut_search_t *search, int32_t v, double volume, tally_t *tally,
                            int32_t *parent)
{
    const graph_t *graph = &search->graph;
    FOR_ARCS (a, graph, v) {
        const int32_t root = set_root(parent, graph->head[a]);
        tally_add(tally, root, arc_weight(graph, a));
        const double tie = tally_sum(tally, root);
        if (2 * tie >= volume || tie >= search->best) {
            parent[v] = root;
            break;
        }
    }
    tally_clear(tally);
}

/* Scans start here, so that it can grow all through them. */
static int32_t largest_set(run_t *run, const mincut_search_t *search)
{
    int32_t *size = ZEROED(run, int32_t, search->graph.n), largest = 0;
    for (int32_t v = 0; v < search->originals; v++)
        size[search->place[v]]++;
    for (int32_t v = 1; v < search->graph.n; v++)
        largest = size[v] > size[largest] ? v : largest;
    memory_drop(run, size);
    return largest;
}

/* Joins in `parent` the vertices that no lighter cut need separate: always at least two. */
static void scan(run_t *run, mincut_search_t *search, const double *volume, int32_t *parent)
{
    const graph_t *graph = &search->graph;
    const int32_t n = graph->n;
    double *tie = ZEROED(run, double, n), border = 0, least_border = search->best;
    int32_t *rank = ints_filled(run, n, n), best_rank = -1, last = 0, count = 0;
    bool *merged = ZEROED(run, bool, n);
    heap_t heap = heap_new(run, n);
    tally_t tally = tally_new(run, n, n);
    const double cap = search->best;
    heap_set(&heap, largest_set(run, search), 0);
    for (; heap.count > 0; count++) {
        const int32_t v = heap_pop(&heap);
        rank[v] = count;
        if (!merged[v])
            follow_majority(search, v, volume[v], &tally, parent);
        merged[parent[v]] = merged[parent[v]] || parent[v] != v;
        if (count == n - 1) /* its tie is its whole weight, whatever rounding says */
            parent[set_root(parent, v)] = set_root(parent, last);
        FOR_ARCS (a, graph, v) {
            const int32_t u = graph->head[a];
            if (rank[u] < n)
                continue;
            const double before = tie[u];
            tie[u] += arc_weight(graph, a);
            if (before < cap)
                heap_set(&heap, u, MIN(tie[u], cap));
            if (tie[u] >= cap) {
                const int32_t root = set_root(parent, v);
                parent[set_root(parent, u)] = root;
                merged[u] = merged[root] = true;
            }
        }
        last = v;
        border += volume[v] - 2 * tie[v];
        if (count < n - 1 && border < least_border) {
            best_rank = count;
            least_border = border;
        }
        run_checkpoint(run, 4 * (int64_t)degree(graph, v) + 8);
    }
    /* The running sum may have cancelled badly, so the cut after the best prefix is summed anew. */
    best_rank = count < n ? count - 1 : best_rank;
    for (int32_t v = 0; best_rank >= 0 && v < n; v++)
        rank[v] = rank[v] > best_rank;
    const double cut = best_rank >= 0 ? graph_cut(graph, rank) : HUGE_VAL;
    if (cut < search->best) {
        search->best = cut;
        record(search, rank, 1);
    }
}

double minimum_cut(run_t *run, const graph_t *graph, int32_t *side)
{
    const int64_t outer = memory_mark(run);
    mincut_search_t search = {*graph, graph->n, ints_counting(run, graph->n), NULL, HUGE_VAL};
    search.side = side;
    for (bool stalled = false; search.graph.n > 1;) {
        const graph_t fine = search.graph;
        int32_t *parent = ints_counting(run, fine.n);
        const int64_t mark = memory_mark(run);
        const double *volume = graph_volumes(run, &fine);
        try_single_vertices(&search, volume, parent);
        if (stalled)
            absorb_by_flows(run, &fine, largest_set(run, &search), search.best, parent);
        else if (search.best > 0)
            scan(run, &search, volume, parent);
        memory_release(run, mark);
        const int32_t count = search.best > 0 ? sets_to_labels(run, parent, fine.n) : 1;
        if (count == 1)
            break;
        stalled =
            !stalled && count > fine.n - fine.n / 8 && arc_count(&fine) < 32 * (int64_t)fine.n;
        search.graph = graph_contract(run, &fine, parent, count);
        for (int32_t v = 0; v < graph->n; v++)
            search.place[v] = parent[search.place[v]];
        if (fine.first != graph->first)
            graph_drop(run, &fine);
        memory_drop(run, parent);
    }
    memory_release(run, outer);
    return search.best;
}
