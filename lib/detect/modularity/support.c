/* How far a vertex's own edges speak for its part. */
#include "detect/modularity/support.h"

#include "base/threads.h"

enum {
    VERTICES_PER_TASK = 16384
};

typedef struct {
    const problem_t *problem;
    const int32_t *part;
    double *support;
} supporting_t;

/* A vertex has one edge of mean weight more, which is for no part; so few edges prove little. */
static void support_some(run_t *run, void *data, int32_t task)
{
    const supporting_t *work = data;
    const graph_t *graph = &work->problem->graph;
    const double doubt = quotient_or_zero(work->problem->total_volume, (double)arc_count(graph));
    const int32_t start = task * VERTICES_PER_TASK,
                  end = start + MIN(VERTICES_PER_TASK, graph->n - start);
    tally_t tally = tally_new(run, work->problem->k, graph->first[end] - graph->first[start]);
    for (int32_t v = start; v < end; v++) {
        double rival = 0;
        tally_neighbours(&tally, graph, work->part, v);
        for (int32_t i = 0; i < tally.count; i++)
            if (tally_at(&tally, i).key != work->part[v])
                rival = MAX(rival, tally_at(&tally, i).sum);
        const double own = tally_sum(&tally, work->part[v]);
        work->support[v] = (1 + quotient_or_zero(own - rival, own + rival + doubt)) / 2;
    }
}

double *edge_support(run_t *run, const problem_t *problem, const int32_t *part)
{
    supporting_t work = {problem, part, NEW(run, double, problem->graph.n)};
    parallel_for(run, (problem->graph.n - 1) / VERTICES_PER_TASK + 1, support_some, &work);
    return work.support;
}

void break_ties(run_t *run, const problem_t *problem, int32_t *part)
{
    const graph_t *graph = &problem->graph;
    const int64_t mark = memory_mark(run);
    const double *support = edge_support(run, problem, part);
    holding_t *parts = holdings_new(run, problem, part, problem->k);
    tally_t tally = tally_new(run, problem->k, problem->k);
    for (int32_t v = 0; v < graph->n; v++) {
        if (support[v] != 0.5 || is_pinned(problem, v) || parts[part[v]].size == 1)
            continue;
        tally_clear(&tally);
        FOR_ARCS (a, graph, v)
            tally_add(&tally, part[graph->head[a]], arc_weight(graph, a) * support[graph->head[a]]);
        holding_remove(&parts[part[v]], problem, v);
        double best = -HUGE_VAL;
        for (int32_t i = 0; i < tally.count; i++) {
            const sum_t tie = tally_at(&tally, i);
            const double value = tie.sum - problem->volume[v] * parts[tie.key].share;
            part[v] = value > best ? tie.key : part[v];
            best = fmax(best, value);
        }
        holding_add(&parts[part[v]], problem, v);
    }
    memory_release(run, mark);
}
