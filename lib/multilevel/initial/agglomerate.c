/* Greedy agglomeration (Clauset, Newman and Moore, 2004), which here goes on at a loss if need be.
 * A cluster's key is the best it could gain when last examined; it is examined again on top.
 * Around a hub that takes quadratic time, so once a budget is spent the lightest goes first. */
#include "multilevel/initial/agglomerate.h"

#include "result/result.h"

/* In arcs: enough for nearly any graph without a hub to be merged in the best order. */
enum {
    LEAST_BUDGET = 3000000,
    BUDGET_PER_ARC = 16
};

typedef struct {
    const problem_t *problem;
    double resolution;
    int32_t *parent, *next; /* `next` rings the vertices of a cluster */
    int32_t *terminal;
    double *volume;
    tally_t tally;
    heap_t lightest;
    int64_t budget;
} clusters_t;

static void consider_merge(const clusters_t *clusters, int32_t c, int32_t other, keyed_t *best)
{
    if (other == c ||
        (clusters->terminal[c] != TSCD_FREE && clusters->terminal[other] != TSCD_FREE))
        return;
    const double total = clusters->problem->total_volume;
    const double weight = tally_sum(&clusters->tally, other);
    const double expected = clusters->volume[c] * quotient_or_zero(clusters->volume[other], total);
    double gain = weight - clusters->resolution * expected;
    if (clusters->resolution == BY_TIGHTNESS)
        gain = weight > 0 ? total * quotient_or_zero(weight, expected) : weight - expected;
    *best = gain > best->key ? (keyed_t){gain, other} : *best;
}

static keyed_t best_partner(run_t *run, clusters_t *clusters, int32_t c)
{
    const graph_t *graph = &clusters->problem->graph, *links = &clusters->problem->cannot_links;
    int32_t v = c;
    do {
        FOR_ARCS (a, graph, v)
            tally_add(&clusters->tally, set_root(clusters->parent, graph->head[a]),
                      arc_weight(graph, a));
        if (has_cannot_links(clusters->problem, v)) /* dearer than any other merge */
            FOR_ARCS (a, links, v)
                tally_add(&clusters->tally, set_root(clusters->parent, links->head[a]),
                          -(2 + clusters->resolution) * clusters->problem->total_volume);
        run_checkpoint(run, degree(graph, v) + 1);
        clusters->budget -= degree(graph, v) + 8;
        v = clusters->next[v];
    } while (v != c);
    keyed_t best = {-HUGE_VAL, -1};
    for (int32_t i = 0; i < clusters->tally.count; i++)
        if (tally_at(&clusters->tally, i).sum > 0)
            consider_merge(clusters, c, tally_at(&clusters->tally, i).key, &best);
    /* A cluster with no neighbour loses least by joining the lightest. */
    for (int32_t i = 0; i < clusters->lightest.count && best.item < 0; i++)
        consider_merge(clusters, c, clusters->lightest.entries[i].item, &best);
    tally_clear(&clusters->tally);
    return best;
}

void merge_to_k(run_t *run, const problem_t *problem, double resolution, int32_t *part)
{
    const int32_t n = problem->graph.n;
    const int64_t mark = memory_mark(run);
    clusters_t clusters = {problem,
                           resolution,
                           ints_counting(run, n),
                           ints_counting(run, n),
                           CLONE(run, int32_t, problem->pin, n),
                           CLONE(run, double, problem->volume, n),
                           tally_new(run, n, n),
                           heap_new(run, n),
                           LEAST_BUDGET + BUDGET_PER_ARC * arc_count(&problem->graph)};
    heap_t gains = heap_new(run, n);
    for (int32_t v = 0; v < n; v++) {
        heap_set(&gains, v, HUGE_VAL);
        heap_set(&clusters.lightest, v, -problem->volume[v]);
    }
    while (gains.count > problem->k) {
        const bool hasty = clusters.budget < 0;
        const int32_t c = heap_top(hasty ? &clusters.lightest : &gains).item;
        const keyed_t best = best_partner(run, &clusters, c);
        heap_set(&gains, c, best.key);
        if (hasty && best.key < -(1 + resolution) * problem->total_volume &&
            heap_key(&clusters.lightest, c) > -HUGE_VAL) {
            heap_set(&clusters.lightest, c, -HUGE_VAL);
            continue;
        }
        if ((!hasty && heap_top(&gains).key > best.key) || best.item < 0)
            continue;
        const int32_t other = best.item, after = clusters.next[c];
        clusters.next[c] = clusters.next[other];
        clusters.next[other] = after;
        clusters.parent[other] = c;
        clusters.volume[c] += clusters.volume[other];
        clusters.terminal[c] = MAX(clusters.terminal[c], clusters.terminal[other]);
        heap_remove(&gains, other);
        heap_remove(&clusters.lightest, other);
        heap_set(&gains, c, HUGE_VAL);
        heap_set(&clusters.lightest, c, -clusters.volume[c]);
    }
    sets_to_labels(run, clusters.parent, n);
    COPY(part, clusters.parent, n);
    parts_put_in_order(run, part, n, problem->k, problem->pin);
    memory_release(run, mark);
}
