#include "multilevel/initial/grow.h"

/* Whether what is still wanted would be less with v, by the sum of its squares. */
static bool brings_nearer(const problem_t *problem, int32_t v, const int64_t *wanted)
{
    double rise = 0;
    for (int32_t d = 0; d < problem->dims; d++) {
        const double unit = problem->dimension[d].unit,
                     weight = (double)vertex_weight(problem, v, d);
        rise += unit * unit * weight * (weight - 2 * (double)wanted[d]);
    }
    return rise <= 0;
}

void grow_side(run_t *run, const problem_t *problem, int32_t side, random_t *random, int32_t *part)
{
    const graph_t *graph = &problem->graph;
    const double *volume = graph_volumes(run, graph), fullness = random_unit(random);
    heap_t frontier = heap_new(run, graph->n);
    int64_t wanted[MAX_DIMENSIONS];
    for (int32_t d = 0; d < problem->dims; d++) {
        const range_t range = part_range(problem, side, d);
        wanted[d] = range.least + (int64_t)(fullness * (double)(range.most - range.least));
    }
    for (int32_t v = 0; v < graph->n; v++) {
        part[v] = !side;
        if (problem->pin && problem->pin[v] == side)
            heap_set(&frontier, v, HUGE_VAL);
    }
    for (int32_t next = random_below(random, graph->n), tried = 0; tried < graph->n;) {
        int32_t v = (int32_t)(((int64_t)next + tried) % graph->n);
        if (frontier.count > 0)
            v = heap_pop(&frontier);
        else
            tried++;
        if (part[v] == side ||
            (is_pinned(problem, v) ? problem->pin[v] != side : !brings_nearer(problem, v, wanted)))
            continue;
        part[v] = side;
        for (int32_t d = 0; d < problem->dims; d++)
            wanted[d] -= vertex_weight(problem, v, d);
        FOR_ARCS (a, graph, v) {
            const int32_t u = graph->head[a];
            if (part[u] != side)
                heap_set(&frontier, u,
                         (heap_has(&frontier, u) ? heap_key(&frontier, u) : -volume[u]) +
                             2 * arc_weight(graph, a));
        }
        run_checkpoint(run, degree(graph, v) + 8);
    }
}
