/* Single moves that raise modularity. After the first sweep a vertex is visited again only when a
 * neighbour has moved (Traag, Waltman and van Eck, 2019). */
#include "detect/scene.h"

typedef struct {
    double share; /* of the volume */
    int32_t size;
} cluster_t;

static inline int32_t best_label(const scene_t *scene, const moving_t *moving,
                                 const cluster_t *clusters, const tally_t *tally, int32_t v,
                                 int32_t own)
{
    const double share = scene->volume[v] / scene->total,
                 price = moving->resolution * scene->volume[v];
    double best =
        tally->sum[own] - price * (clusters[own].share - share) + 1e-12 * scene->volume[v];
    int32_t chosen = own;
    for (int32_t j = 0; j < tally->count; j++) {
        const int32_t c = tally->keys[j];
        if (tally->sum[c] <= best)
            continue;
        const double value = tally->sum[c] - price * clusters[c].share;
        if (value > best && (!moving->block || moving->block[c] == moving->block[v])) {
            best = value;
            chosen = c;
        }
    }
    return chosen;
}

void move_vertices(run_t *run, const scene_t *scene, const moving_t *moving, random_t *random,
                   int32_t *label)
{
    enum {
        STRETCH = 4096
    }; /* shuffling only so far keeps the graph's lists in the cache */
    const graph_t *graph = &scene->graph;
    const int32_t n = graph->n;
    if (scene->total == 0)
        return;
    const int64_t mark = memory_mark(run);
    cluster_t *clusters = ZEROED(run, cluster_t, moving->labels);
    int32_t *order = NEW(run, int32_t, n), left = 0;
    bool *due = memset(NEW(run, bool, n), true, (size_t)n);
    tally_t tally = tally_new(run, moving->labels);
    for (int32_t v = 0; v < n; v++) {
        clusters[label[v]].share += scene->volume[v] / scene->total;
        left += clusters[label[v]].size++ == 0;
    }
    for (int32_t sweep = 0, count = 1; sweep < moving->sweeps && count > 0; sweep++) {
        count = 0;
        for (int32_t v = 0; v < n; v++) {
            order[count] = v;
            count += due[v] && scene->terminals[v] == TSCD_FREE;
        }
        for (int64_t i = 0; i < count; i += STRETCH)
            random_shuffle(random, order + i, (int32_t)MIN(STRETCH, count - i));
        for (int32_t i = 0; i < count && !run_stopping(run, degree(graph, order[i]) + 1); i++) {
            const int32_t v = order[i], own = label[v];
            if (i + LOOK_AHEAD < count)
                prefetch_visits(graph, order + i, label);
            due[v] = false;
            if (clusters[own].size == 1 && left <= scene->k)
                continue;
            tally_neighbours(&tally, graph, label, v);
            const int32_t to = label[v] = best_label(scene, moving, clusters, &tally, v, own);
            if (to == own)
                continue;
            clusters[own].share -= scene->volume[v] / scene->total;
            clusters[to].share += scene->volume[v] / scene->total;
            left -= --clusters[own].size == 0;
            clusters[to].size++;
            FOR_ARCS (a, graph, v)
                due[graph->head[a]] |= label[graph->head[a]] != to;
        }
    }
    memory_release(run, mark);
}
