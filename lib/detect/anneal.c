/* Where communities are faint and large, clusters grown from below are mostly noise. Drawing each
 * vertex's part again and again, at the temperature where noise alone just fails to freeze (Zhang
 * and Moore, 2014), melts that noise and lets real structure spread. */
#include "detect/scene.h"

enum {
    SWEEPS_IN_ROUND = 10,
    MOST_ROUNDS = 16
};

/* In noise, modularity reaches about 1 over the root of the mean degree. Above this many times
 * that, the structure is plain already. */
static const double CLEAR_STRUCTURE = 1.35;

typedef struct {
    const scene_t *scene;
    double beta; /* the inverse temperature, for weights as shares of the total */
    double *odds;
    holding_t *parts;
    tally_t tally;
} bath_t;

/* Draws among the neighbours' parts and one more, which stands for all the others. */
static int32_t draw_part(bath_t *bath, const int32_t *part, int32_t v, random_t *random)
{
    const scene_t *scene = bath->scene;
    tally_t *tally = &bath->tally;
    tally_neighbours(tally, &scene->graph, part, v);
    const int32_t other = tally->keys[tally->count] = random_below(random, scene->k),
                  count = tally->count + (tally->sum[other] == 0);
    double top = -HUGE_VAL, total = 0;
    for (int32_t j = 0; j < count; j++) {
        bath->odds[j] =
            bath->beta *
            ((tally->sum[tally->keys[j]] - scene->volume[v] * bath->parts[tally->keys[j]].share) /
             scene->total);
        top = MAX(top, bath->odds[j]);
    }
    for (int32_t j = 0; j < count; j++) {
        total += (j < tally->count ? 1.0 : scene->k) * expf((float)MAX(-80, bath->odds[j] - top));
        bath->odds[j] = total;
    }
    int32_t j = 0;
    for (const double ticket = total * random_unit(random);
         j + 1 < count && bath->odds[j] < ticket;)
        j++;
    return tally->keys[j];
}

static bath_t bath_new(run_t *run, const scene_t *scene, const int32_t *part)
{
    const graph_t *graph = &scene->graph;
    const int32_t k = scene->k;
    bath_t bath = {.scene = scene,
                   .odds = NEW(run, double, (int64_t)k + 1),
                   .parts = holdings_new(run, scene, part, k),
                   .tally = tally_new(run, k)};
    const double arcs = (double)arc_count(graph);
    double branching = 0;
    for (int32_t v = 0; v < graph->n; v++)
        branching += degree(graph, v) * (degree(graph, v) - 1.0) / arcs;
    bath.beta = 1.1 * log(1 + k / fmax(0.1, sqrt(branching) - 1)) * arcs;
    return bath;
}

static void sweep(run_t *run, bath_t *bath, random_t *random, int32_t *part)
{
    const scene_t *scene = bath->scene;
    for (int32_t v = 0; v < scene->graph.n && !run_stopping(run, degree(&scene->graph, v) + 8);
         v++) {
        if (scene->terminals[v] != TSCD_FREE || bath->parts[part[v]].size == 1)
            continue;
        holding_remove(&bath->parts[part[v]], scene, v);
        part[v] = draw_part(bath, part, v, random);
        holding_add(&bath->parts[part[v]], scene, v);
    }
}

void melt(run_t *run, const scene_t *scene, random_t *random, int32_t *part)
{
    bath_t bath = bath_new(run, scene, part);
    quality_t now = {.modularity = -1};
    for (int32_t round = 0, rising = 1; round < MOST_ROUNDS && rising; round++) {
        for (int32_t i = 0; i < SWEEPS_IN_ROUND; i++)
            sweep(run, &bath, random, part);
        const double last = now.modularity;
        now = quality_of(run, scene, part);
        rising = !run->stopped && now.modularity > last + 0.002 * fabs(last);
    }
    move_to_rest(run, scene, now.resolution, random, part);
}

bool anneal(run_t *run, const scene_t *scene, random_t *random, int32_t *part)
{
    const int32_t n = scene->graph.n;
    const quality_t before = quality_of(run, scene, part);
    if (scene->total == 0 ||
        before.modularity * sqrt((double)arc_count(&scene->graph) / n) > CLEAR_STRUCTURE)
        return false;
    const int64_t mark = memory_mark(run);
    int32_t *drawn = CLONE(run, int32_t, part, n);
    melt(run, scene, random, drawn);
    const bool better = feed_starved(run, scene, random, drawn).fit > before.fit;
    if (better)
        COPY(part, drawn, n);
    memory_release(run, mark);
    return better;
}
