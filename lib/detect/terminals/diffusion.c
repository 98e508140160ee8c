#include "detect/terminals/diffusion.h"

#include "base/threads.h"

enum {
    ROWS_PER_TASK = 8192
};

walk_t walk_new(run_t *run, const problem_t *problem)
{
    const graph_t *graph = &problem->graph;
    walk_t walk = {.problem = problem,
                   .chance = graph->weight ? NEW(run, float, arc_count(graph)) : NULL};
    walk.share = NEW(run, float, graph->n);
    walk.stay = NEW(run, float, graph->n);
    for (int32_t v = 0; v < graph->n; v++) {
        double leaving = graph->weight ? 0 : degree(graph, v) > 0;
        if (graph->weight)
            FOR_ARCS (a, graph, v) {
                const double chance = quotient_or_zero(graph->weight[a], problem->volume[v]);
                walk.chance[a] = (float)chance;
                leaving += chance;
            }
        walk.share[v] = (float)volume_share(problem, v);
        walk.stay[v] = leaving < 1 - 1e-6 ? (float)(1 - leaving) : 0;
        run_checkpoint(run, degree(graph, v) + 1);
    }
    return walk;
}

diffuser_t diffuser_new(run_t *run, const walk_t *walk)
{
    lanes_t *now = NEW(run, lanes_t, walk->problem->graph.n);
    return (diffuser_t){walk, now, NEW(run, lanes_t, walk->problem->graph.n)};
}

/* One step: before = keep * before + spread * (the neighbours' mean of now) + inject * source. */
typedef struct {
    const diffuser_t *diffuser;
    const int32_t *set;
    const float *source;
    int32_t first;
    float keep, spread, inject;
} step_t;

static inline lanes_t neighbour_mean(const walk_t *walk, const lanes_t *rows, int32_t v)
{
    const graph_t *graph = &walk->problem->graph;
    const int32_t *const head = graph->head;
    lanes_t sum = {{0}};
    float scale = 1;
    if (walk->chance) {
        FOR_ARCS (a, graph, v)
            sum = blend(1, sum, walk->chance[a], rows[head[a]]);
    } else {
        FOR_ARCS (a, graph, v)
            sum = blend(1, sum, 1, rows[head[a]]);
        scale = 1 / (float)MAX(1, degree(graph, v));
    }
    return blend(scale, sum, walk->stay[v], rows[v]);
}

static void step_rows(run_t *run, void *data, int32_t task)
{
    const step_t step = *(const step_t *)data;
    const walk_t *walk = step.diffuser->walk;
    const graph_t *graph = &walk->problem->graph;
    lanes_t *const out = step.diffuser->before;
    const int32_t start = task * ROWS_PER_TASK, end = start + MIN(ROWS_PER_TASK, graph->n - start);
    for (int32_t v = start; v < end; v++) {
        const lanes_t mean = neighbour_mean(walk, step.diffuser->now, v);
        out[v] = blend(step.keep, out[v], step.spread, mean);
        const int32_t lane = step.set[v] - step.first;
        if (lane >= 0 && lane < LANES)
            out[v].lane[lane] += step.source ? step.inject * step.source[v] : step.inject;
    }
    run_checkpoint(run, graph->first[end] - graph->first[start] + end - start);
}

static void take_step(run_t *run, diffuser_t *diffuser, step_t step)
{
    parallel_for(run, (diffuser->walk->problem->graph.n - 1) / ROWS_PER_TASK + 1, step_rows, &step);
    lanes_t *const written = diffuser->before;
    diffuser->before = diffuser->now;
    diffuser->now = written;
}

static double standardise(const diffuser_t *diffuser, bool unit_length)
{
    const int32_t n = diffuser->walk->problem->graph.n;
    const float *share = diffuser->walk->share;
    lanes_t *const rows = diffuser->now, centre, scale;
    double sum[LANES] = {0}, squares[LANES] = {0}, total = 0;
    for (int32_t v = 0; v < n; v++)
        for (int32_t i = 0; i < LANES; i++) {
            sum[i] += (double)share[v] * rows[v].lane[i];
            squares[i] += (double)share[v] * rows[v].lane[i] * rows[v].lane[i];
        }
    for (int32_t i = 0; i < LANES; i++) {
        const double variance = squares[i] - sum[i] * sum[i];
        centre.lane[i] = (float)sum[i];
        scale.lane[i] = 1;
        if (unit_length)
            scale.lane[i] = variance > 1e-60 ? (float)(1 / sqrt(variance)) : 0;
        total += fmax(0, variance);
    }
    for (int32_t v = 0; v < n; v++)
        for (int32_t i = 0; i < LANES; i++)
            rows[v].lane[i] = (rows[v].lane[i] - centre.lane[i]) * scale.lane[i];
    return total;
}

/* Chebyshev's acceleration of x = source + (1 - restart) * mean(x) needs about the square root of
 * the steps that plain iteration does. */
double diffuse(run_t *run, diffuser_t *diffuser, reach_t reach, const int32_t *set, int32_t first)
{
    const int32_t n = diffuser->walk->problem->graph.n;
    const double damping = 1 - reach.restart;
    CLEAR(diffuser->before, n);
    for (int32_t v = 0; v < n; v++) {
        const float supply = reach.source ? reach.source[v] : 1;
        for (int32_t i = 0; i < LANES; i++)
            diffuser->now[v].lane[i] = set[v] - first == i ? supply : 0;
    }
    double omega = 2;
    for (int32_t i = 0; i < reach.steps; i++) {
        omega = 1 / (1 - damping * damping * omega / 4);
        take_step(run, diffuser,
                  (step_t){diffuser, set, reach.source, first, (float)(1 - omega),
                           (float)(omega * damping), (float)omega});
    }
    take_step(run, diffuser, (step_t){diffuser, set, NULL, first, 0, 1, 0});
    return standardise(diffuser, reach.unit_length);
}
