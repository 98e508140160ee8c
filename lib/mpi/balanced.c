/* Balanced parts: coarsen in place, let every rank try the coarsest graph, and anneal on the way
 * back. Each level takes time linear in the rank's share. */
#include "mpi/interior.h"
#include "mpi/outcome.h"
#include "mpi/pyramid.h"

enum {
    /* A part is at least so many clusters. More balance better, and leave more to gather. */
    LEAST_CLUSTERS_PER_PART = 24,
    /* A gathered graph with fewer arcs is divided at default effort, and not fast. */
    CAREFUL_ARCS = 100000,
    /* Vertices, for each rank, by which a part with no room may stray above its most meanwhile. */
    STRAY_VERTICES = 2
};

/* Passes over the finest graph that annealing may take on each level, and its first temperature, in
 * mean arcs. More passes cut less. */
static const double ANNEALED_PASSES = 10, ANNEALING_WARMTH = 1;

typedef struct {
    const tscd_mpi_graph *graph;
    int32_t k;
    const tscd_mpi_partition_options *given;
    int32_t *parts;
    tscd_mpi_info *info;
    tscd_mpi_partition_options options;
    double total, *target, *most; /* weights: of the graph, and of each part */
} balanced_t;

static void check_request(ranks_t *ranks, balanced_t *work)
{
    run_t *const run = ranks->run;
    const tscd_mpi_partition_options *options = &work->options;
    struct_import(run, &work->options, sizeof work->options, work->given);
    run_require_range(run, "k", work->k, 1, work->graph->vertices);
    if (!(options->imbalance >= 0))
        run_fail(run, TSCD_ERROR_ARGUMENT, "the imbalance is negative or NaN");
    for (int32_t p = 0; options->shares && p < work->k; p++)
        if (!(options->shares[p] > 0 && options->shares[p] <= 1e290))
            run_fail(run, TSCD_ERROR_ARGUMENT,
                     "the share of part %" PRId32 " must be above 0, and at most 1e290", p);
    ranks_require_alike(ranks, "k", &work->k, sizeof work->k);
    ranks_require_alike(ranks, "the imbalance", &options->imbalance, sizeof options->imbalance);
    ranks_require_alike(ranks, "the shares", options->shares,
                        options->shares ? (size_t)work->k * sizeof(double) : 0);
}

static void set_targets(ranks_t *ranks, balanced_t *work, const shard_t *shard)
{
    const double *shares = work->options.shares;
    double all_shares = 0;
    for (int32_t v = 0; v < shard->graph.n; v++)
        work->total += shard->weight[v];
    ranks_reduce(ranks, &work->total, 1, MPI_DOUBLE, MPI_SUM);
    if (work->total > 0x1p50)
        run_fail(ranks->run, TSCD_ERROR_LIMIT, "the vertex weights add up to more than 2^50");
    for (int32_t p = 0; p < work->k; p++)
        all_shares += shares ? shares[p] : 1;
    work->target = NEW(ranks->run, double, work->k);
    work->most = NEW(ranks->run, double, work->k);
    for (int32_t p = 0; p < work->k; p++) {
        const double target = work->total * (shares ? shares[p] : 1) / all_shares;
        const double allowed = floor(target * (1 + work->options.imbalance) * (1 + 0x1p-51));
        work->target[p] = target;
        work->most[p] = fmin(work->total, fmax(ceil(target * (1 - 0x1p-51)), allowed));
    }
}

/* NULL if no rank has a terminal. */
static int32_t *checked_pins(ranks_t *ranks, const balanced_t *work, const shard_t *shard)
{
    run_t *const run = ranks->run;
    const int32_t *terminals = work->options.terminals;
    if (ranks_sum(ranks, terminals ? 1 : 0) == 0)
        return NULL;
    int32_t *pin = ints_filled(run, shard->graph.n, TSCD_FREE);
    double *pinned = ZEROED(run, double, work->k);
    for (int32_t v = 0; terminals && v < shard->graph.n; v++) {
        pin[v] = terminals[v];
        if (pin[v] < TSCD_FREE || pin[v] >= work->k)
            run_fail(run, TSCD_ERROR_ARGUMENT,
                     "vertex %" PRId64 " is pinned to part %" PRId32
                     ", but the parts are 0 to %" PRId32,
                     shard->numbering.number[v], pin[v], work->k - 1);
        if (pin[v] != TSCD_FREE)
            pinned[pin[v]] += shard->weight[v];
    }
    ranks_reduce(ranks, pinned, work->k, MPI_DOUBLE, MPI_SUM);
    for (int32_t p = 0; p < work->k; p++)
        if (pinned[p] > work->most[p])
            run_fail(run, TSCD_ERROR_INFEASIBLE,
                     "infeasible: the terminals of part %" PRId32
                     " weigh %s, but it holds at most %s; pin fewer, or allow more imbalance",
                     p, real_text(pinned[p]).text, real_text(work->most[p]).text);
    return pin;
}

/* Returns the objective. */
static double divide_alone(ranks_t *ranks, const balanced_t *work, const gathered_t *whole,
                           int32_t *label)
{
    const graph_t *arrays = &whole->graph;
    tscd_context context = *ranks->run->call->context;
    context.progress = NULL;
    const tscd_graph_options weights = {.size = sizeof weights, .vertex_weights = whole->weight};
    const tscd_constraints constraints = {.size = sizeof constraints,
                                          .terminals = whole->pin,
                                          .shares = work->options.shares,
                                          .imbalance = work->options.imbalance};
    const tscd_partition_options options = {
        .size = sizeof options,
        .effort = arc_count(arrays) < CAREFUL_ARCS ? TSCD_EFFORT_DEFAULT : TSCD_EFFORT_FAST,
        .trials = 1,
        .first_trial = ranks->rank,
        .constraints = &constraints};
    tscd_graph *graph = NULL;
    tscd_result *result = NULL;
    tscd_result_info info = {.size = sizeof info};
    tscd_status status = tscd_graph_from_csr(&context, arrays->n, arrays->first, arrays->head,
                                             arrays->weight, &weights, &graph);
    if (status == TSCD_OK)
        status = tscd_partition(&context, graph, work->k, &options, &result);
    if (status == TSCD_OK) {
        COPY(label, tscd_result_parts(result), arrays->n);
        status = tscd_result_describe(&context, result, &info);
    }
    tscd_result_free(result);
    tscd_graph_free(graph);
    if (status != TSCD_OK)
        run_fail(ranks->run, status, "%s", context.error);
    return info.objective;
}

/* Sums of weights that different ranks added up may differ in their last bits, and the serial graph
 * would then count both directions. */
static void keep_one_direction(gathered_t *whole)
{
    graph_t *graph = &whole->graph;
    int64_t kept = 0;
    for (int64_t v = 0, a = 0; v < graph->n; v++) {
        for (; a < graph->first[v + 1]; a++)
            if (graph->head[a] > v) {
                graph->head[kept] = graph->head[a];
                graph->weight[kept] = graph->weight[a];
                kept++;
            }
        graph->first[v + 1] = kept;
    }
}

static int32_t *divide_coarsest(ranks_t *ranks, const balanced_t *work, const shard_t *shard)
{
    int32_t *part = NEW(ranks->run, int32_t, shard->numbering.count);
    const int64_t mark = memory_mark(ranks->run);
    gathered_t whole = shard_gather(ranks, shard, true);
    keep_one_direction(&whole);
    int32_t *label = NEW(ranks->run, int32_t, whole.graph.n);
    keep_best_labels(ranks, divide_alone(ranks, work, &whole, label), label, whole.graph.n);
    for (int32_t v = 0; v < shard->numbering.count; v++)
        part[v] = label[whole.place[v]];
    memory_release(ranks->run, mark);
    return part;
}

static void refine_shard(ranks_t *ranks, const balanced_t *work, const shard_t *shard,
                         random_t *random, int32_t *part)
{
    const double vertex = work->total / (double)ranks_sum(ranks, shard->graph.n);
    double *most = NEW(ranks->run, double, work->k);
    for (int32_t p = 0; p < work->k; p++) {
        const double stray = fmin(STRAY_VERTICES * vertex * ranks->count, 0.03 * work->target[p]);
        most[p] = fmax(work->most[p], floor(work->target[p] + stray));
    }
    anneal_parts(ranks, shard, (goal_t){work->k, 0, most},
                 ANNEALED_PASSES * 2 * (double)work->graph->edges, ANNEALING_WARMTH, random, part);
    refine_interior(ranks, shard, (goal_t){work->k, 0, most}, random, part);
    memory_drop(ranks->run, most);
}

static void find_parts(ranks_t *ranks, void *data)
{
    balanced_t *work = data;
    shard_t finest = work->graph->shard;
    check_request(ranks, work);
    set_targets(ranks, work, &finest);
    finest.pin = checked_pins(ranks, work, &finest);
    random_t random = random_stream(ranks->run->call->context->seed, ranks->rank);
    double lightest = work->total;
    for (int32_t p = 0; p < work->k; p++)
        lightest = fmin(lightest, work->target[p]);
    const shrinking_t rule = {.heaviest = fmax(lightest, work->total / work->k / 4) /
                                          LEAST_CLUSTERS_PER_PART};
    pyramid_t *pyramid = pyramid_new(ranks, finest, rule, 2 * (int64_t)work->k, &random);
    int32_t *part = divide_coarsest(ranks, work, &pyramid->level[pyramid->depth]);
    while (pyramid->depth > 0) {
        part = pyramid_descend(ranks, pyramid, part);
        refine_shard(ranks, work, &pyramid->level[pyramid->depth], &random, part);
    }
    shed_excess(ranks, &finest, (goal_t){work->k, 0, work->most}, part);

    tscd_mpi_info outcome = outcome_of(ranks, work->graph, work->k, part);
    const double *load = part_loads(ranks, &finest, work->k, part);
    for (int32_t p = 0; p < work->k; p++)
        outcome.imbalance = fmax(outcome.imbalance, quotient_or_zero(load[p], work->target[p]) - 1);
    outcome_deliver(ranks, outcome, part, finest.graph.n, work->parts, work->info);
}

tscd_status tscd_mpi_partition(tscd_context *context, const tscd_mpi_graph *graph, int32_t k,
                               const tscd_mpi_partition_options *options, int32_t *parts,
                               tscd_mpi_info *info)
{
    return spread_call(
        context, graph, find_parts,
        &(balanced_t){.graph = graph, .k = k, .given = options, .parts = parts, .info = info});
}
