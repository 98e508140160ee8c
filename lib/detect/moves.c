/* Single moves that raise modularity. After the first sweep a vertex is visited again only when a
 * neighbour has moved (Traag, Waltman and van Eck, 2019). */
#include "detect/scene.h"

enum {
    SWEEPS_TO_REST = 16,
    STRETCH = 4096
};

static inline int32_t best_label(const scene_t *scene, const moving_t *moving,
                                 const holding_t *clusters, const tally_t *tally, int32_t v,
                                 int32_t own)
{
    const double share = volume_share(scene, v), price = moving->resolution * scene->volume[v];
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
    const graph_t *graph = &scene->graph;
    const int32_t n = graph->n;
    if (scene->total == 0)
        return;
    const int64_t mark = memory_mark(run);
    holding_t *clusters = holdings_new(run, scene, label, moving->labels);
    int32_t *order = NEW(run, int32_t, n), left = 0;
    bool *due = memset(NEW(run, bool, n), true, (size_t)n);
    tally_t tally = tally_new(run, moving->labels);
    for (int32_t c = 0; c < moving->labels; c++)
        left += clusters[c].size > 0;
    for (int32_t sweep = 0, count = 1; sweep < moving->sweeps && count > 0; sweep++) {
        count = 0;
        for (int32_t v = 0; v < n; v++) {
            order[count] = v;
            count += due[v] && scene->terminals[v] == TSCD_FREE;
        }
        random_shuffle_nearby(random, order, count, STRETCH);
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
            holding_remove(&clusters[own], scene, v);
            holding_add(&clusters[to], scene, v);
            left -= clusters[own].size == 0;
            FOR_ARCS (a, graph, v)
                due[graph->head[a]] |= label[graph->head[a]] != to;
        }
    }
    memory_release(run, mark);
}

void move_to_rest(run_t *run, const scene_t *scene, double resolution, random_t *random,
                  int32_t *part)
{
    move_vertices(run, scene, &(moving_t){resolution, scene->k, SWEEPS_TO_REST, NULL}, random,
                  part);
}
