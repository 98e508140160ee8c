/* What makes one partition better than another, and single moves that make it so. */
#include "detect/scene.h"

enum {
    MAX_SWEEPS = 32
};

static double x_log_ratio(double x, double expected)
{
    return x > 0 && expected > 0 ? x * log(x / expected) : 0;
}

quality_t quality_of(run_t *run, const scene_t *scene, const int32_t *part)
{
    const graph_t *graph = &scene->graph;
    double *volume = ZEROED(run, double, 2 * (int64_t)scene->k), *boundary = volume + scene->k;
    for (int32_t v = 0; v < graph->n; v++) {
        double leaving = 0;
        FOR_ARCS (a, graph, v)
            leaving += (part[graph->head[a]] != part[v]) * arc_weight(graph, a);
        volume[part[v]] += scene->volume[v];
        boundary[part[v]] += leaving;
    }
    quality_t quality = {.resolution = 1};
    double expected = 0;
    for (int32_t p = 0; p < scene->k; p++) {
        quality.cut += boundary[p] / 2;
        quality.conductance += quotient_or_zero(boundary[p], volume[p]);
        expected += pow(quotient_or_zero(volume[p], scene->total), 2);
    }
    const double outside = quotient_or_zero(2 * quality.cut, scene->total), inside = 1 - outside;
    quality.likelihood = (inside > expected ? 1 : -1) *
                         (x_log_ratio(inside, expected) + x_log_ratio(outside, 1 - expected));
    if (inside > expected && outside > 0) {
        const double within = inside / expected, between = outside / (1 - expected);
        quality.resolution = (within - between) / log(within / between);
    }
    memory_drop(run, volume);
    return quality;
}

void move_vertices(run_t *run, const scene_t *scene, double resolution, random_t *random,
                   int32_t *part)
{
    const graph_t *graph = &scene->graph;
    const int64_t mark = memory_mark(run);
    double *share = ZEROED(run, double, scene->k);
    int32_t *size = ZEROED(run, int32_t, scene->k), *order = ints_counting(run, graph->n);
    tally_t tally = tally_new(run, scene->k);
    for (int32_t v = 0; v < graph->n; v++) {
        share[part[v]] += scene->volume[v] / scene->total;
        size[part[v]]++;
    }
    random_shuffle(random, order, graph->n);
    for (int32_t sweep = 0, moved = 1; sweep < MAX_SWEEPS && moved > 0; sweep++) {
        moved = 0;
        for (int32_t i = 0; i < graph->n && !run_stopping(run, degree(graph, order[i])); i++) {
            const int32_t v = order[i], own = part[v];
            if (scene->terminals[v] != TSCD_FREE || size[own] == 1)
                continue;
            tally_neighbours(&tally, graph, part, v);
            const double price = resolution * scene->volume[v],
                         own_share = scene->volume[v] / scene->total;
            double best = tally.sum[own] - price * (share[own] - own_share);
            for (int32_t j = 0; j < tally.count; j++) {
                const int32_t p = tally.keys[j];
                if (p != own && tally.sum[p] - price * share[p] > best) {
                    best = tally.sum[p] - price * share[p];
                    part[v] = p;
                }
            }
            if (part[v] != own) {
                share[own] -= own_share;
                share[part[v]] += own_share;
                size[own]--;
                size[part[v]]++;
                moved++;
            }
        }
    }
    memory_release(run, mark);
}
