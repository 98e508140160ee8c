/* In annealing, two communities often freeze into one part and leave another almost empty. No
 * single move can mend that, but annealing the two parts on their own does. */
#include "detect/scene.h"

enum {
    MOST_ROUNDS = 6
};

/* A part below this share of the mean volume is taken to have lost its community. */
static const double STARVED = 0.2;

typedef struct {
    const scene_t *scene;
    double resolution;
    groups_t parts;
    int32_t *place; /* for graph_induce() */
} feeder_t;

/* What the whole scene's modularity gains, in units of weight, by having `pair` in two parts. */
static double worth_of_split(const feeder_t *feeder, const graph_t *pair, const int32_t *members,
                             const int32_t *side)
{
    double volume[2] = {0, 0};
    for (int32_t i = 0; i < pair->n; i++)
        volume[side[i]] += feeder->scene->volume[members[i]];
    return feeder->resolution * volume[0] * (volume[1] / feeder->scene->total) -
           graph_cut(pair, side);
}

/* A few terminals hardly sway which half takes which side. Turns the halves to suit their edges. */
static void face_terminals(const scene_t *pair, int32_t *side)
{
    const graph_t *graph = &pair->graph;
    double accord = 0;
    for (int32_t v = 0; v < graph->n; v++)
        if (pair->terminals[v] != TSCD_FREE)
            FOR_ARCS (a, graph, v)
                if (pair->terminals[graph->head[a]] == TSCD_FREE)
                    accord += (side[graph->head[a]] == side[v] ? 1 : -1) * arc_weight(graph, a);
    for (int32_t v = 0; accord < 0 && v < graph->n; v++)
        side[v] = pair->terminals[v] == TSCD_FREE ? 1 - side[v] : side[v];
}

/* Divides the vertices of two parts between them anew. Returns whether that was a gain. */
static bool redraw_pair(run_t *run, const feeder_t *feeder, const int32_t parts[2],
                        random_t *random, int32_t *part)
{
    const groups_t groups = feeder->parts;
    const int32_t first = group_size(groups, parts[0]), n = first + group_size(groups, parts[1]);
    const int64_t mark = memory_mark(run);
    int32_t *members = NEW(run, int32_t, n), *terminals = NEW(run, int32_t, n),
            *before = NEW(run, int32_t, n), *side = NEW(run, int32_t, n);
    COPY(members, groups.members + groups.first[parts[0]], first);
    COPY(members + first, groups.members + groups.first[parts[1]], n - first);
    for (int32_t i = 0; i < n; i++) {
        const bool pinned = feeder->scene->terminals[members[i]] != TSCD_FREE;
        before[i] = i >= first;
        terminals[i] = pinned ? before[i] : TSCD_FREE;
        side[i] = pinned ? before[i] : random_below(random, 2);
    }
    const graph_t graph = graph_induce(run, &feeder->scene->graph, members, n, feeder->place);
    const scene_t pair = scene_new(run, graph, 2, terminals);
    if (pair.total > 0)
        melt(run, &pair, random, side);
    face_terminals(&pair, side);
    parts_fill_empty(run, n, 2, terminals, NULL, side);
    const bool gains = worth_of_split(feeder, &graph, members, side) >
                       worth_of_split(feeder, &graph, members, before);
    for (int32_t i = 0; gains && i < n; i++)
        part[members[i]] = parts[side[i]];
    memory_release(run, mark);
    return gains;
}

/* Offers the parts above the mean, largest first, to the starved. Returns whether any was fed. */
static bool feed_once(run_t *run, const scene_t *scene, double resolution, random_t *random,
                      int32_t *part)
{
    const int32_t n = scene->graph.n, k = scene->k;
    const int64_t mark = memory_mark(run);
    const holding_t *holdings = holdings_new(run, scene, part, k);
    keyed_t *order = NEW(run, keyed_t, k);
    for (int32_t p = 0; p < k; p++)
        order[p] = (keyed_t){holdings[p].share * k, p};
    sort_keyed(run, order, k);
    const feeder_t feeder = {scene, resolution, groups_new(run, part, n, k),
                             ints_filled(run, n, -1)};
    int32_t fed = 0;
    for (int32_t large = k - 1; order[fed].key < STARVED && order[large].key > 1; large--)
        fed += redraw_pair(run, &feeder, (int32_t[]){order[fed].item, order[large].item}, random,
                           part);
    memory_release(run, mark);
    return fed > 0;
}

quality_t feed_starved(run_t *run, const scene_t *scene, random_t *random, int32_t *part)
{
    int32_t *tried = CLONE(run, int32_t, part, scene->graph.n);
    quality_t best = quality_of(run, scene, part);
    for (int32_t round = 0; round < MOST_ROUNDS && !run->stopped; round++) {
        if (!feed_once(run, scene, best.resolution, random, tried))
            break;
        move_to_rest(run, scene, best.resolution, random, tried);
        const quality_t now = quality_of(run, scene, tried);
        if (now.fit <= best.fit)
            break;
        best = now;
        COPY(part, tried, scene->graph.n);
    }
    memory_drop(run, tried);
    return best;
}
