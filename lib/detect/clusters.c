/* Communities grown from below. Single moves form clusters, which become the vertices of a coarser
 * scene (Blondel, Guillaume, Lambiotte and Lefebvre, 2008); the last few are merged greedily. */
#include "detect/scene.h"

enum {
    MAX_FLOORS = 48,
    SWEEPS_UP = 4,
    MANY_ARCS = 1 << 18
};

/* Ever coarser scenes. */
typedef struct {
    scene_t floor[MAX_FLOORS];
    int32_t *label[MAX_FLOORS]; /* of each vertex on the next floor */
    int32_t top;
} tower_t;

static tower_t *tower_new(run_t *run, const scene_t *ground)
{
    tower_t *tower = ZEROED(run, tower_t, 1);
    tower->floor[0] = *ground;
    return tower;
}

static const graph_t *top_graph(const tower_t *tower)
{
    return &tower->floor[tower->top].graph;
}

/* A floor that is much like the next, or large and not much sparser than the one below, is not
 * worth its memory. */
static bool is_dispensable(const tower_t *tower, int32_t next_count)
{
    const graph_t *top = top_graph(tower);
    return tower->top > 0 &&
           (next_count > top->n - top->n / 4 || tower->top + 1 == MAX_FLOORS ||
            arc_count(top) > MAX(MANY_ARCS, arc_count(&tower->floor[tower->top - 1].graph) / 4));
}

static void add_floor(run_t *run, tower_t *tower, int32_t *label, int32_t count)
{
    if (is_dispensable(tower, count)) {
        graph_drop(run, &tower->floor[tower->top--].graph);
        int32_t *below = tower->label[tower->top];
        for (int32_t v = 0; v < top_graph(tower)->n; v++)
            below[v] = label[below[v]];
        memory_drop(run, label);
        label = below;
    }
    const scene_t *fine = &tower->floor[tower->top];
    double *volume = ZEROED(run, double, count);
    int32_t *terminals = ints_filled(run, count, TSCD_FREE);
    for (int32_t v = 0; v < fine->graph.n; v++) {
        volume[label[v]] += fine->volume[v];
        terminals[label[v]] = MAX(terminals[label[v]], fine->terminals[v]);
    }
    tower->label[tower->top++] = label;
    tower->floor[tower->top] = (scene_t){graph_contract(run, &fine->graph, label, count), volume,
                                         fine->total, fine->k, terminals};
}

/* Adds a floor if moves at this resolution merge enough. With `part`, clusters stay within the
 * parts, and `part` is carried up. */
static bool climb(run_t *run, tower_t *tower, double resolution, random_t *random, int32_t *part)
{
    const scene_t *scene = &tower->floor[tower->top];
    const int32_t n = scene->graph.n;
    int32_t *label = terminals_merged(run, scene->terminals, n, scene->k);
    move_vertices(run, scene, &(moving_t){resolution, n, part ? 2 : SWEEPS_UP, part}, random,
                  label);
    run_checkpoint(run, n);
    const int32_t count = labels_compact(run, label, n, n);
    if (count >= n - n / 64 && tower->top > 0)
        return false;
    if (part)
        labels_gather(label, n, part);
    add_floor(run, tower, label, count);
    return true;
}

static void ascend(run_t *run, tower_t *tower, double resolution, random_t *random, int32_t *part)
{
    while (climb(run, tower, resolution, random, part))
        continue;
}

/* Lowers the resolution whenever climbing stalls, until `enough` clusters are left, and returns the
 * last. A large graph that hardly thins out has no small communities, and a high resolution would
 * only freeze noise: there it falls from the start, but not below 1, where clusters so faint would
 * all run together. */
static double ascend_falling(run_t *run, tower_t *tower, int64_t enough, random_t *random)
{
    const double highest = 2 * sqrt(tower->floor[0].k), fall = 0.7;
    double resolution = highest, lowest = 0.007;
    for (;;) {
        int64_t before = arc_count(top_graph(tower));
        while (climb(run, tower, resolution, random, NULL)) {
            const int64_t after = arc_count(top_graph(tower));
            const bool faint = before > MANY_ARCS && after > before - before / 7;
            if (faint)
                lowest = 1;
            if (faint && resolution > 0.4 * highest && fall * resolution > lowest)
                resolution *= fall;
            before = after;
        }
        if (top_graph(tower)->n <= enough || fall * resolution <= lowest)
            return resolution;
        resolution *= fall;
    }
}

/* Takes a partition of the top floor to the ground, with moves on every floor: at the resolution
 * given, or if that is 0 at the one that fits the partition. */
static void descend(run_t *run, tower_t *tower, double resolution, random_t *random, int32_t *part)
{
    for (;; tower->top--) {
        const scene_t *scene = &tower->floor[tower->top];
        move_to_rest(run, scene,
                     resolution > 0 ? resolution : quality_of(run, scene, part).resolution, random,
                     part);
        if (tower->top == 0)
            return;
        graph_drop(run, &scene->graph);
        labels_spread(tower->label[tower->top - 1], tower->floor[tower->top - 1].graph.n, part);
    }
}

double grow_clusters(run_t *run, const scene_t *scene, growth_t growth, random_t *random,
                     int32_t *part)
{
    const int64_t mark = memory_mark(run),
                  enough = (int64_t)scene->k * (growth == GROW_TO_K ? 1 : 2);
    tower_t *tower = tower_new(run, scene);
    double resolution;
    if (growth == GROW_AT_ONCE) {
        resolution = sqrt(scene->k) * pow(4, random_unit(random) - 1);
        ascend(run, tower, 1.5 * resolution, random, NULL);
    } else {
        resolution = ascend_falling(run, tower, enough, random);
    }
    merge_to_k(run, &tower->floor[tower->top], resolution, part);
    descend(run, tower, resolution, random, part);
    memory_release(run, mark);
    return resolution;
}

void move_clusters(run_t *run, const scene_t *scene, double resolution, random_t *random,
                   int32_t *part)
{
    const int64_t mark = memory_mark(run);
    tower_t *tower = tower_new(run, scene);
    ascend(run, tower, quality_of(run, scene, part).resolution, random, part);
    descend(run, tower, resolution, random, part);
    memory_release(run, mark);
}
