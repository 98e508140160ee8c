/* Label propagation with a bound on a cluster's weight (Meyerhenke, Sanders and Schulz, 2017). A
 * label is a vertex, and a rank uses only those that it owns or has ghosts of, so the ghosts'
 * exchange carries the clusters' weights too. */
#include "mpi/shrink.h"

#include "graph/contraction.h"

/* More batches see fresher labels, and exchange more. */
enum {
    SHRINK_SWEEPS = 3,
    SHRINK_BATCHES = 2,
    SHUFFLED_STRETCH = 2048
};

typedef struct {
    ranks_t *ranks;
    const shard_t *shard;
    shrinking_t rule;
    int32_t unknown; /* the label of a ghost whose own is not known here; after all places */
    int32_t *label, *pin;
    int64_t *leader; /* the label's number, as last exchanged */
    double *load;
    tally_t tally;
} clusterer_t;

static void exchange_labels(clusterer_t *work)
{
    const shard_t *shard = work->shard;
    const int64_t *number = shard->numbering.number;
    CLEAR(work->load, work->unknown);
    for (int32_t v = 0; v < shard->graph.n; v++) {
        work->leader[v] = number[work->label[v]];
        work->load[work->label[v]] += shard->weight[v];
    }
    ghosts_sum(work->ranks, shard, work->load);
    ghosts_update(work->ranks, shard, work->leader, sizeof *work->leader);
    for (int32_t v = shard->graph.n; v < work->unknown; v++) {
        if (work->label[v] != work->unknown && number[work->label[v]] == work->leader[v])
            continue;
        const int32_t place = numbering_find(&shard->numbering, work->leader[v]);
        work->label[v] = place >= 0 ? place : work->unknown;
    }
}

static bool may_enter(const clusterer_t *work, int32_t v, int32_t label)
{
    return work->load[label] + work->shard->weight[v] <= work->rule.heaviest &&
           (!work->pin || work->pin[label] == work->pin[v]);
}

static void relabel(clusterer_t *work, int32_t v, int32_t label)
{
    work->load[work->label[v]] -= work->shard->weight[v];
    work->load[label] += work->shard->weight[v];
    work->label[v] = label;
}

static void take_best_label(clusterer_t *work, int32_t v, random_t *random)
{
    const double weight = work->shard->weight[v], price = work->rule.price * weight;
    const int32_t own = work->label[v];
    tally_neighbours(&work->tally, &work->shard->graph, work->label, v);
    sum_t best = {tally_sum(&work->tally, own) - price * (work->load[own] - weight), own};
    const int32_t count = work->tally.count;
    for (int32_t i = 0, at = random_below(random, count); i < count; i++) {
        const sum_t tie = tally_at(&work->tally, at);
        at = at + 1 < count ? at + 1 : 0;
        if (tie.sum <= best.sum || !may_enter(work, v, tie.key))
            continue;
        const double value = tie.sum - price * work->load[tie.key];
        if (value > best.sum)
            best = (sum_t){value, tie.key};
    }
    if (best.key != own)
        relabel(work, v, best.key);
}

/* The leaves of a full hub, and isolated vertices, would never merge: merges them with their like.
 */
static void merge_leftovers(clusterer_t *work)
{
    const shard_t *shard = work->shard;
    const graph_t *graph = &shard->graph;
    int32_t *open = ints_filled(work->ranks->run, (int64_t)work->unknown + 1, -1), alone = 0;
    for (int32_t v = 0; v < graph->n; v++)
        if (work->label[v] == v && work->load[v] == shard->weight[v])
            alone++;
    for (int32_t v = 0; v < graph->n && alone > graph->n / 3; v++) {
        if (work->label[v] != v || work->load[v] != shard->weight[v])
            continue;
        const int32_t beside =
            degree(graph, v) > 0 ? work->label[graph->head[graph->first[v]]] : work->unknown;
        if (open[beside] >= 0 && may_enter(work, v, open[beside]))
            relabel(work, v, open[beside]);
        else
            open[beside] = v;
    }
    exchange_labels(work);
}

/* Fills in each place's cluster, as the number of its label. */
static void find_clusters(ranks_t *ranks, const shard_t *shard, shrinking_t rule, random_t *random,
                          int64_t *leader)
{
    run_t *const run = ranks->run;
    const int64_t mark = memory_mark(run);
    const graph_t *graph = &shard->graph;
    const int32_t n = graph->n, places = shard->numbering.count;
    clusterer_t work = {ranks, shard, rule, places, .label = ints_counting(run, places)};
    work.leader = leader;
    work.load = NEW(run, double, (int64_t)places + 1);
    work.load[places] = HUGE_VAL;
    int32_t widest = 0, *order = ints_counting(run, n);
    for (int32_t v = 0; v < n; v++)
        widest = MAX(widest, degree(graph, v));
    work.tally = tally_new(run, places + 1, widest);
    if (shard->pin) {
        work.pin = NEW(run, int32_t, places);
        COPY(work.pin, shard->pin, n);
        ghosts_update(ranks, shard, work.pin, sizeof *work.pin);
    }
    random_shuffle_nearby(random, order, n, SHUFFLED_STRETCH);
    exchange_labels(&work);
    for (int32_t batch = 0; batch < SHRINK_SWEEPS * SHRINK_BATCHES; batch++) {
        const int64_t turn = batch % SHRINK_BATCHES;
        for (int64_t i = n * turn / SHRINK_BATCHES; i < n * (turn + 1) / SHRINK_BATCHES; i++) {
            if (i + LOOK_AHEAD < n)
                prefetch_visits(graph, order + i, work.label);
            take_best_label(&work, order[i], random);
            run_checkpoint(run, degree(graph, order[i]) + 1);
        }
        exchange_labels(&work);
    }
    if (rule.price == 0)
        merge_leftovers(&work);
    memory_release(run, mark);
}

shard_t shard_shrink(ranks_t *ranks, const shard_t *fine, shrinking_t rule, random_t *random,
                     descent_map_t *map)
{
    run_t *const run = ranks->run;
    const int32_t n = fine->graph.n, places = fine->numbering.count;
    int64_t *leader = NEW(run, int64_t, places);
    find_clusters(ranks, fine, rule, random, leader);
    numbering_t met = {0};
    int32_t *label = NEW(run, int32_t, places);
    for (int32_t v = 0; v < places; v++)
        label[v] = numbering_place(run, &met, leader[v]);
    memory_drop(run, leader);
    int32_t *moved = numbering_sort(run, &met, 0);
    for (int32_t v = 0; v < places; v++)
        label[v] = moved[label[v]];
    memory_drop(run, moved);
    memory_drop(run, met.slots);
    double *weight = NEW(run, double, met.count);
    int32_t *pin = fine->pin ? NEW(run, int32_t, met.count) : NULL;
    for (int32_t c = 0; c < met.count; c++)
        weight[c] = -1;
    for (int32_t v = 0; v < n; v++) {
        weight[label[v]] = fmax(0, weight[label[v]]) + fine->weight[v];
        if (pin)
            pin[label[v]] = fine->pin[v];
    }
    const shard_t coarse = shard_by_sending(
        ranks, graph_contract(run, &fine->graph, label, met.count), met.number, weight, pin);
    memory_drop(run, weight);
    memory_drop(run, pin);
    *map = (descent_map_t){met.number, met.count, label};
    return coarse;
}
