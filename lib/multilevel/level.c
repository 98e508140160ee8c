#include "multilevel/level.h"

level_t level_contract(run_t *run, const level_t *level, const int32_t *label, int32_t count)
{
    level_t coarse = {.graph = graph_contract(run, &level->graph, label, count)};
    if (level->foes.first)
        coarse.foes = graph_contract(run, &level->foes, label, count);
    coarse.pin = level->pin ? ints_filled(run, count, TSCD_FREE) : NULL;
    for (int32_t v = 0; level->pin && v < level->graph.n; v++)
        coarse.pin[label[v]] = MAX(coarse.pin[label[v]], level->pin[v]);
    return coarse;
}

void level_drop(run_t *run, const level_t *level)
{
    graph_drop(run, &level->graph);
    graph_drop(run, &level->foes);
    memory_drop(run, level->pin);
}

/* The share of the arcs of a ball around `centre` that leave it: little in a mesh. */
static double ball_leakage(run_t *run, const graph_t *graph, int32_t centre)
{
    const int32_t size = MIN(graph->n / 8, 8192);
    int32_t *list = NEW(run, int32_t, size), *hops = ints_filled(run, graph->n, -1);
    int64_t arcs = 0, leaving = 0, distance = 0;
    const int32_t count = graph_nearest(graph, centre, size, list, hops, &distance);
    for (int32_t i = 0; i < count; i++)
        hops[list[i]] = 0;
    for (int32_t i = 0; i < count; i++)
        FOR_ARCS (a, graph, list[i]) {
            arcs++;
            leaving += hops[graph->head[a]] < 0;
        }
    memory_drop(run, list);
    memory_drop(run, hops);
    return quotient_or_zero((double)leaving, (double)arcs);
}

bool is_complex_network(run_t *run, const graph_t *graph)
{
    double squares = 0;
    for (int32_t v = 0; v < graph->n; v++)
        squares += (double)degree(graph, v) * degree(graph, v);
    return squares * graph->n > 1.3 * (double)arc_count(graph) * (double)arc_count(graph) ||
           (graph->n >= 2000 && ball_leakage(run, graph, graph->n / 2) > 0.4);
}

typedef struct {
    const level_t *level;
    merging_t rule;
    int32_t *label;     /* some vertex's number */
    int32_t *favourite; /* the cluster that a vertex would have joined, had there been room */
    int64_t *mass;      /* of each cluster */
} clusters_t;

static inline bool may_join(const clusters_t *clusters, int32_t v, int32_t c)
{
    const level_t *level = clusters->level;
    const int32_t *block = clusters->rule.block;
    return clusters->mass[c] + vertex_mass(&level->graph, v) <= clusters->rule.heaviest &&
           (!block || block[c] == block[v]) && !is_pinned(level, c) &&
           !has_foe_in(level, clusters->label, v, c);
}

static inline void join(clusters_t *clusters, int32_t v, int32_t c)
{
    clusters->mass[clusters->label[v]] -= vertex_mass(&clusters->level->graph, v);
    clusters->mass[c] += vertex_mass(&clusters->level->graph, v);
    clusters->label[v] = c;
}

/* Pairs each vertex with the free neighbour that has most weight for its mass. */
static void match(run_t *run, clusters_t *clusters, const int32_t *order, random_t *random)
{
    const graph_t *graph = &clusters->level->graph;
    float *appeal = NEW(run, float, graph->n); /* 0 once taken */
    for (int32_t v = 0; v < graph->n; v++)
        appeal[v] = is_pinned(clusters->level, v)
                        ? 0
                        : (float)((1 + 0.1 * random_unit(random)) /
                                  sqrt((double)MAX(1, vertex_mass(graph, v))));
    for (int32_t i = 0; i < graph->n; i++) {
        const int32_t v = order[i];
        if (appeal[v] == 0)
            continue;
        int32_t mate = -1;
        double best = 0;
        FOR_ARCS (a, graph, v) {
            const int32_t u = graph->head[a];
            const double rating = arc_weight(graph, a) * appeal[u];
            if (rating > best && may_join(clusters, v, u)) {
                best = rating;
                mate = u;
            }
        }
        if (mate >= 0) {
            join(clusters, v, mate);
            appeal[v] = appeal[mate] = 0;
        } else if (degree(graph, v) > 0) {
            clusters->favourite[v] = graph->head[graph->first[v]];
        }
        run_checkpoint(run, degree(graph, v) + 1);
    }
}

/* Label propagation (Meyerhenke, Sanders and Schulz, 2014): each vertex joins the cluster that it
 * is most tied to and that has room. */
static void propagate(run_t *run, clusters_t *clusters, const int32_t *order, random_t *random)
{
    const graph_t *graph = &clusters->level->graph;
    tally_t tally = tally_new(run, graph->n);
    for (int32_t round = 0, moved = graph->n; round < 3 && moved > graph->n / 20; round++) {
        moved = 0;
        for (int32_t i = 0; i < graph->n; i++) {
            const int32_t v = order[i], own = clusters->label[v];
            if (i + LOOK_AHEAD < graph->n)
                prefetch_visits(graph, order + i, clusters->label);
            if (is_pinned(clusters->level, v))
                continue;
            tally_neighbours(&tally, graph, clusters->label, v);
            int32_t chosen = own;
            double best = tally.sum[own], most = 0;
            for (int32_t j = 0, at = random_below(random, tally.count); j < tally.count; j++) {
                const int32_t c = tally.keys[at];
                at = at + 1 < tally.count ? at + 1 : 0;
                if (tally.sum[c] > most) {
                    most = tally.sum[c];
                    clusters->favourite[v] = c;
                }
                if (tally.sum[c] > best && may_join(clusters, v, c)) {
                    best = tally.sum[c];
                    chosen = c;
                }
            }
            moved += chosen != own;
            join(clusters, v, chosen);
            run_checkpoint(run, degree(graph, v) + 1);
        }
    }
}

/* The leaves of a full hub, and isolated vertices, would never merge: merge them with their like.
 */
static void gather_leftovers(run_t *run, clusters_t *clusters)
{
    const graph_t *graph = &clusters->level->graph;
    int32_t *members = ZEROED(run, int32_t, graph->n), *open = ints_filled(run, graph->n + 1, -1),
            count = 0;
    for (int32_t v = 0; v < graph->n; v++)
        count += members[clusters->label[v]]++ == 0;
    const int32_t enough = graph->n - graph->n / (clusters->rule.pairs ? 3 : 2);
    for (int32_t v = 0; v < graph->n && count > enough; v++) {
        if (clusters->label[v] != v || members[v] > 1 || is_pinned(clusters->level, v))
            continue;
        int32_t *const waiting = &open[clusters->favourite[v] + 1];
        if (*waiting >= 0 && may_join(clusters, v, *waiting)) {
            join(clusters, v, *waiting);
            *waiting = clusters->rule.pairs ? -1 : *waiting;
            count--;
        } else {
            *waiting = v;
        }
    }
}

/* Random within stretches that stay in the cache; for clusters, low degrees first. */
static int32_t *visiting_order(run_t *run, const graph_t *graph, bool by_degree, random_t *random)
{
    enum {
        RANKS = 32,
        STRETCH = 2048
    };
    int32_t *rank = ZEROED(run, int32_t, graph->n);
    for (int32_t v = 0; by_degree && v < graph->n; v++)
        for (int32_t d = degree(graph, v); d > 1; d /= 2)
            rank[v]++;
    const groups_t ranks = groups_new(run, rank, graph->n, RANKS);
    for (int32_t r = 0; r < RANKS; r++)
        random_shuffle_nearby(random, ranks.members + ranks.first[r], group_size(ranks, r),
                              STRETCH);
    memory_drop(run, rank);
    return ranks.members;
}

int32_t level_cluster(run_t *run, const level_t *level, const merging_t *merging, random_t *random,
                      int32_t *label)
{
    const graph_t *graph = &level->graph;
    const int64_t mark = memory_mark(run);
    const int32_t *order = visiting_order(run, graph, !merging->pairs, random);
    clusters_t clusters = {level, *merging, label, ints_filled(run, graph->n, -1),
                           NEW(run, int64_t, graph->n)};
    for (int32_t v = 0; v < graph->n; v++) {
        label[v] = v;
        clusters.mass[v] = vertex_mass(graph, v);
    }
    (merging->pairs ? match : propagate)(run, &clusters, order, random);
    gather_leftovers(run, &clusters);
    memory_release(run, mark);
    return labels_compact(run, label, graph->n, graph->n);
}
