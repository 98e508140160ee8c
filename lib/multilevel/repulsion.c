/* A cannot-link that is mended after the cut has been drawn costs an island: one vertex, cut off
 * from all its neighbours. As an edge of negative weight, it instead steers the cut from the
 * coarsest level on, as in correlation clustering (Bansal, Blum and Chawla, 2004). */
#include "multilevel/repulsion.h"

#include "base/protect.h"
#include "multilevel/bisect.h"

/* Cycles that start from the last one's result, and coarsen to a few vertices a part. */
enum {
    FURTHER_CYCLES = 3,
    FEW_PER_PART = 6
};

/* Of the weight of an island: more makes the landscape rugged. A whole one cuts 3% more. */
static const double REPULSION = 0.5;

typedef struct {
    const problem_t *problem;
    plan_t plan;
    random_t *random;
    cost_t cost;
    int32_t *part;
} repulsion_t;

static graph_t signed_graph(run_t *run, const problem_t *problem)
{
    const graph_t *graph = &problem->graph, *links = &problem->cannot_links;
    const double *volume = graph_volumes(run, graph);
    graph_t both = graph_with_room(run, graph->n, arc_count(graph) + arc_count(links), true);
    int64_t at = 0;
    for (int32_t v = 0; v < graph->n; v++) {
        FOR_ARCS (a, graph, v) {
            both.head[at] = graph->head[a];
            both.weight[at] = arc_weight(graph, a);
            at++;
        }
        FOR_ARCS (a, links, v) {
            both.head[at] = links->head[a];
            both.weight[at] = -REPULSION * fmin(volume[v], volume[links->head[a]]);
            at++;
        }
        both.first[v + 1] = at;
    }
    return both;
}

static void divide_signed(run_t *run, void *data)
{
    repulsion_t *work = data;
    const problem_t *problem = work->problem;
    problem_t softened = *problem;
    softened.graph = signed_graph(run, problem);
    softened.cannot_links = (graph_t){0};
    plan_t plan = work->plan;
    plan.start = start_by_bisection;
    plan.approximate = true;
    int32_t *part = NEW(run, int32_t, problem->graph.n);
    cost_t best = cycle_from_scratch(run, &softened, &plan, work->random, part);
    int32_t *tried = NEW(run, int32_t, problem->graph.n);
    plan.coarsest = (int32_t)MIN(plan.coarsest, FEW_PER_PART * (int64_t)problem->k);
    for (int32_t i = 0; i < FURTHER_CYCLES; i++) {
        COPY(tried, part, problem->graph.n);
        const cost_t cost = cycle_again(run, &softened, &plan, part, work->random, tried);
        if (cost_less(cost, best)) {
            best = cost;
            COPY(part, tried, problem->graph.n);
        }
    }
    const cost_t cost = cycle_finish(run, problem, &work->plan, work->random, part);
    if (cost_less(cost, work->cost)) {
        work->cost = cost;
        COPY(work->part, part, problem->graph.n);
    }
}

cost_t cycle_with_repulsion(run_t *run, const problem_t *problem, const plan_t *plan, cost_t cost,
                            random_t *random, int32_t *part)
{
    /* A negative edge would count as a connection. */
    if (!problem->cannot_links.first || problem->connected)
        return cost;
    repulsion_t work = {problem, *plan, random, cost, NULL};
    work.part = part;
    run_until_stopped(run, divide_signed, &work);
    return work.cost;
}
