/* Communities: the same scheme with modularity's gain, and Leiden on the coarsest graph. A coarse
 * vertex with no edge is a finished community, and is not gathered. */
#include "detect/modularity/leiden.h"
#include "detect/modularity/quality.h"
#include "mpi/moves.h"
#include "mpi/outcome.h"
#include "mpi/pyramid.h"

/* Passes over the finest graph that annealing may take on each level, and its first temperature, in
 * mean arcs. Fewer passes lose modularity where communities are faint. */
static const double MODULAR_PASSES = 16, MODULAR_WARMTH = 0.4;

typedef struct {
    const tscd_mpi_graph *graph;
    double resolution;
    int32_t *parts;
    tscd_mpi_info *info;
    double volume; /* of the whole graph */
    int32_t k;     /* of the communities that were gathered; the others follow */
} modular_t;

static int32_t leiden_alone(ranks_t *ranks, const modular_t *work, const gathered_t *whole,
                            random_t *random, int32_t *label)
{
    run_t *const run = ranks->run;
    const int32_t n = whole->graph.n;
    problem_t problem = {.graph = whole->graph,
                         .k = 1,
                         .dims = 1,
                         .volume = whole->weight,
                         .total_volume = work->volume,
                         .vertices = n};
    problem_weigh(run, &problem);
    double modularity = 0;
    if (n > 0) {
        leiden(run, &problem, (leiden_t){work->resolution, 2, 4, false}, random, label);
        modularity = modularity_of(run, &problem, label, n, work->resolution);
    }
    keep_best_labels(ranks, -modularity, label, n);
    return labels_compact(run, label, n, n);
}

static int32_t *communities_of_coarsest(ranks_t *ranks, modular_t *work, const shard_t *shard,
                                        random_t *random)
{
    run_t *const run = ranks->run;
    int32_t *part = NEW(run, int32_t, shard->numbering.count);
    const int64_t mark = memory_mark(run);
    const gathered_t whole = shard_gather(ranks, shard, false);
    int32_t *label = ints_counting(run, whole.graph.n);
    work->k = leiden_alone(ranks, work, &whole, random, label);
    double finished = 0;
    for (int32_t v = 0; v < shard->graph.n; v++)
        if (whole.place[v] < 0)
            finished++;
    if (ranks_sum(ranks, (int64_t)finished) > INT32_MAX - work->k)
        run_fail(run, TSCD_ERROR_LIMIT, "there are more than 2^31 communities");
    ranks_sum_below(ranks, &finished, 1);
    for (int32_t v = 0, next = work->k + (int32_t)finished; v < shard->graph.n; v++)
        if (whole.place[v] >= 0) {
            part[v] = label[whole.place[v]];
        } else {
            part[v] = next;
            next++;
        }
    /* A ghost may be finished too, if its edges all weighed 0; only its owner may number it. */
    ghosts_update(ranks, shard, part, sizeof *part);
    memory_release(run, mark);
    return part;
}

/* The sum of the squares of the shares of the volume that the finished communities have. */
static double finished_squares(ranks_t *ranks, const modular_t *work, const shard_t *coarsest)
{
    double squares = 0;
    for (int32_t v = 0; v < coarsest->graph.n; v++)
        if (degree(&coarsest->graph, v) == 0)
            squares += pow(quotient_or_zero(coarsest->weight[v], work->volume), 2);
    ranks_reduce(ranks, &squares, 1, MPI_DOUBLE, MPI_SUM);
    return squares;
}

/* Closes the gaps that emptied communities left, and returns how many there are. */
static int64_t renumber_communities(ranks_t *ranks, const shard_t *shard, int32_t k,
                                    const double *load, int32_t *part)
{
    int32_t *number = NEW(ranks->run, int32_t, k), kept = 0;
    for (int32_t p = 0; p < k; p++) {
        number[p] = kept;
        if (load[p] > 0)
            kept++;
    }
    int64_t count = 0;
    for (int32_t v = 0; v < shard->numbering.count; v++) {
        part[v] = part[v] < k ? number[part[v]] : part[v] - k + kept;
        count = MAX(count, (int64_t)part[v] + 1);
    }
    ranks_reduce(ranks, &count, 1, MPI_INT64_T, MPI_MAX);
    return count;
}

static void find_modules(ranks_t *ranks, void *data)
{
    run_t *const run = ranks->run;
    modular_t *work = data;
    if (!(work->resolution > 0) || isinf(work->resolution))
        run_fail(run, TSCD_ERROR_ARGUMENT, "the resolution must be above 0, and finite");
    ranks_require_alike(ranks, "the resolution", &work->resolution, sizeof work->resolution);
    shard_t finest = work->graph->shard;
    finest.weight = graph_volumes(run, &finest.graph);
    for (int32_t v = 0; v < finest.graph.n; v++)
        work->volume += finest.weight[v];
    ranks_reduce(ranks, &work->volume, 1, MPI_DOUBLE, MPI_SUM);
    const double price = work->resolution / fmax(work->volume, DBL_MIN);
    random_t random = random_stream(run->call->context->seed, ranks->rank);
    pyramid_t *pyramid = pyramid_new(ranks, finest, (shrinking_t){work->volume, price}, 0, &random);
    double squares = finished_squares(ranks, work, &pyramid->level[pyramid->depth]);
    int32_t *part = communities_of_coarsest(ranks, work, &pyramid->level[pyramid->depth], &random);
    while (pyramid->depth > 0) {
        part = pyramid_descend(ranks, pyramid, part);
        anneal_parts(ranks, &pyramid->level[pyramid->depth], (goal_t){work->k, price, NULL},
                     MODULAR_PASSES * 2 * (double)work->graph->edges, MODULAR_WARMTH, &random,
                     part);
    }

    const double *load = part_loads(ranks, &finest, work->k, part);
    for (int32_t p = 0; p < work->k; p++)
        squares += pow(load[p] / work->volume, 2);
    const int64_t count = renumber_communities(ranks, &finest, work->k, load, part);
    tscd_mpi_info outcome = outcome_of(ranks, work->graph, count, part);
    outcome.modularity =
        quotient_or_zero(work->volume - 2 * outcome.cut, work->volume) - work->resolution * squares;
    outcome_deliver(ranks, outcome, part, finest.graph.n, work->parts, work->info);
}

tscd_status tscd_mpi_detect(tscd_context *context, const tscd_mpi_graph *graph, double resolution,
                            int32_t *parts, tscd_mpi_info *info)
{
    return spread_call(
        context, graph, find_modules,
        &(modular_t){.graph = graph, .resolution = resolution, .parts = parts, .info = info});
}
