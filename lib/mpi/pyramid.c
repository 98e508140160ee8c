#include "mpi/pyramid.h"

enum {
    /* A level is gathered once one rank's share of the finest is so many times its size, or it has
     * no more arcs and vertices than this. Gathering early cuts a little less, and is serial. */
    GATHERED_SHARE = 12,
    ALWAYS_GATHERED = 20000,
    /* The most vertices of a level, of mean weight, in a cluster. */
    CLUSTER_GROWTH = 12,
    /* What that is multiplied by after a level that kept most of the arcs. */
    HASTE = 8,
    /* A level that is not smaller by one vertex in so many is the last. */
    LEAST_SHRINKAGE = 20
};

typedef struct {
    double vertices, size, weight;
} extent_t;

/* Communities leave out the vertices that have no edge. */
static extent_t extent_of(ranks_t *ranks, const shard_t *shard, bool whole)
{
    double sums[3] = {0, (double)arc_count(&shard->graph), 0};
    for (int32_t v = 0; v < shard->graph.n; v++)
        if (whole || degree(&shard->graph, v) > 0) {
            sums[0]++;
            sums[2] += shard->weight[v];
        }
    ranks_reduce(ranks, sums, 3, MPI_DOUBLE, MPI_SUM);
    return (extent_t){sums[0], sums[0] + sums[1], sums[2]};
}

pyramid_t *pyramid_new(ranks_t *ranks, shard_t finest, shrinking_t rule, int64_t least,
                       random_t *random)
{
    pyramid_t *pyramid = ZEROED(ranks->run, pyramid_t, 1);
    pyramid->level[0] = finest;
    const bool whole = rule.price == 0;
    extent_t extent = extent_of(ranks, &finest, whole);
    const double small = fmax(ALWAYS_GATHERED, extent.size / GATHERED_SHARE / ranks->count);
    double growth = CLUSTER_GROWTH;
    while (extent.size > small && pyramid->depth + 1 < MOST_STOREYS) {
        const int32_t depth = pyramid->depth;
        const shrinking_t step = {fmin(rule.heaviest, growth * extent.weight / extent.vertices),
                                  rule.price};
        const shard_t coarse =
            shard_shrink(ranks, &pyramid->level[depth], step, random, &pyramid->map[depth]);
        const extent_t next = extent_of(ranks, &coarse, whole);
        if (next.vertices < (double)least ||
            next.vertices > extent.vertices * (1 - 1.0 / LEAST_SHRINKAGE)) {
            shard_drop(ranks->run, &coarse);
            break;
        }
        if (next.size > extent.size / 2) /* such levels cost much and buy little */
            growth *= HASTE;
        pyramid->level[depth + 1] = coarse;
        pyramid->depth++;
        extent = next;
    }
    return pyramid;
}

int32_t *pyramid_descend(ranks_t *ranks, pyramid_t *pyramid, int32_t *part)
{
    run_t *const run = ranks->run;
    const shard_t *coarse = &pyramid->level[pyramid->depth];
    pyramid->depth--;
    const descent_map_t map = pyramid->map[pyramid->depth];
    int32_t *answers = shard_ask(ranks, coarse, part, map.coarse, map.count);
    for (int32_t v = 0; v < pyramid->level[pyramid->depth].numbering.count; v++)
        map.place[v] = answers[map.place[v]];
    shard_drop(run, coarse);
    memory_drop(run, part);
    memory_drop(run, answers);
    memory_drop(run, map.coarse);
    return map.place;
}

gathered_t shard_gather(ranks_t *ranks, const shard_t *shard, bool whole)
{
    run_t *const run = ranks->run;
    const graph_t *own = &shard->graph;
    row_t *rows = NEW(run, row_t, own->n);
    int32_t count = 0, *place = ints_filled(run, shard->numbering.count, -1);
    for (int32_t v = 0; v < own->n; v++)
        if (whole || degree(own, v) > 0) {
            rows[count] = (row_t){0, shard->weight[v], degree(own, v),
                                  shard->pin ? shard->pin[v] : TSCD_FREE};
            place[v] = count;
            count++;
        }
    const parcel_t all = ranks_gather(ranks, rows, count, sizeof *rows);
    if (all.first[ranks->count] > MAX_VERTICES)
        run_fail(run, TSCD_ERROR_LIMIT, "the graph does not shrink to fewer than 2^31 vertices");
    for (int32_t v = 0; v < own->n; v++)
        place[v] += place[v] >= 0 ? (int32_t)all.first[ranks->rank] : 0;
    ghosts_update(ranks, shard, place, sizeof *place);
    int32_t *heads = NEW(run, int32_t, arc_count(own));
    double *weights = NEW(run, double, arc_count(own));
    for (int64_t a = 0; a < arc_count(own); a++) {
        heads[a] = place[own->head[a]];
        weights[a] = arc_weight(own, a);
    }
    const int32_t n = (int32_t)all.first[ranks->count];
    gathered_t gathered = {{.n = n, .first = ZEROED(run, int64_t, (int64_t)n + 1)}, .place = place};
    gathered.graph.head = ranks_gather(ranks, heads, arc_count(own), sizeof *heads).items;
    gathered.graph.weight = ranks_gather(ranks, weights, arc_count(own), sizeof *weights).items;
    memory_drop(run, heads);
    memory_drop(run, weights);
    gathered.weight = NEW(run, double, n);
    gathered.pin = shard->pin ? NEW(run, int32_t, n) : NULL;
    for (int32_t v = 0; v < n; v++) {
        const row_t row = ((const row_t *)all.items)[v];
        gathered.graph.first[v + 1] = gathered.graph.first[v] + row.degree;
        gathered.weight[v] = row.weight;
        if (gathered.pin)
            gathered.pin[v] = row.pin;
    }
    return gathered;
}

void keep_best_labels(ranks_t *ranks, double cost, int32_t *label, int32_t count)
{
    const double *costs = ranks_gather(ranks, &cost, 1, sizeof cost).items;
    int32_t winner = 0;
    for (int32_t r = 1; r < ranks->count; r++)
        winner = costs[r] < costs[winner] ? r : winner;
    const parcel_t best =
        ranks_gather(ranks, label, ranks->rank == winner ? count : 0, sizeof *label);
    memcpy(label, best.items, (size_t)count * sizeof *label);
}
