/* Which means suit a graph. */
#include "multilevel/shape.h"

enum {
    BALL = 8192,
    LEAST_TESTED_BY_BALL = 2000,
    /* No mesh has such a mean degree. */
    DENSE_DEGREE = 64,
    /* Among more parts than this, chains and pairs of them are too many where all parts touch. */
    MANY_PARTS = 128
};

/* Meshes stay below both: in the mean square of the degree over the square of the mean, and in the
 * share of a ball's arcs that leave it. */
static const double MESH_SPREAD = 1.3, MESH_LEAKAGE = 0.4;

/* The share of the arcs of a ball around `centre` that leave it: little in a mesh. */
static double ball_leakage(run_t *run, const graph_t *graph, int32_t centre)
{
    const int32_t size = MIN(graph->n / 8, BALL);
    int32_t *list = NEW(run, int32_t, size), *hops = ints_filled(run, graph->n, -1);
    int64_t arcs = 0, leaving = 0, distance = 0;
    const int32_t count = graph_nearest(graph, centre, size, list, hops, &distance);
    for (int32_t i = 0; i < count; i++)
        hops[list[i]] = 0;
    for (int32_t i = 0; i < count; i++)
        FOR_ARCS (a, graph, list[i]) {
            arcs++;
            if (hops[graph->head[a]] < 0)
                leaving++;
        }
    memory_drop(run, list);
    memory_drop(run, hops);
    return quotient_or_zero((double)leaving, (double)arcs);
}

/* Whether degrees are so uneven, or neighbourhoods grow so fast, that pairing vertices off would be
 * slow and blind. */
static bool is_complex_network(run_t *run, const graph_t *graph)
{
    double squares = 0;
    for (int32_t v = 0; v < graph->n; v++)
        squares += (double)degree(graph, v) * degree(graph, v);
    return squares * graph->n > MESH_SPREAD * (double)arc_count(graph) * (double)arc_count(graph) ||
           (graph->n >= LEAST_TESTED_BY_BALL &&
            ball_leakage(run, graph, graph->n / 2) > MESH_LEAKAGE);
}

void plan_for_shape(run_t *run, const problem_t *problem, double fm_steps, plan_t *plan)
{
    const graph_t *graph = &problem->graph;
    double steps = 0;
    for (int32_t v = 0; v < graph->n; v++)
        steps += (double)degree(graph, v) * MIN(degree(graph, v), MAX(problem->k, 8));
    plan->pairs = !is_complex_network(run, graph);
    plan->by_jet = problem->dims == 1 && !problem->connected &&
                   (!plan->pairs || arc_count(graph) > DENSE_DEGREE * (int64_t)graph->n) &&
                   (steps > fm_steps || problem->k > MANY_PARTS);
}
