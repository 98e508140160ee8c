/* The vertices that may be centres of communities. */
#include "detect/terminals/centres.h"

#include "base/threads.h"

enum {
    CENTRALITY_TASKS = 32
};

typedef struct {
    const graph_t *graph;
    keyed_t *ranking;
    int32_t count, nearest;
} centrality_t;

/* Keys a share of the vertices by the distance to their nearest, the inverse of centrality. */
static void sum_distances(run_t *run, void *data, int32_t task)
{
    const centrality_t *work = data;
    const int32_t n = work->graph->n, size = MIN(work->nearest, n - 1) + 1;
    int32_t *list = NEW(run, int32_t, size), *hops = ints_filled(run, n, -1);
    for (int64_t i = task; i < work->count; i += CENTRALITY_TASKS) {
        int64_t distance = 0;
        const int32_t found =
            graph_nearest(work->graph, work->ranking[i].item, size, list, hops, &distance);
        work->ranking[i].key = (double)distance + (double)(size - found) * size;
        run_checkpoint(run, 4 * (int64_t)found);
    }
}

int32_t *rank_candidates(run_t *run, const problem_t *problem, int32_t count, int32_t nearest)
{
    int32_t *candidates = NEW(run, int32_t, count), free_count = 0;
    keyed_t *ranking = NEW(run, keyed_t, problem->graph.n);
    for (int32_t v = 0; v < problem->graph.n; v++)
        if (problem->pin[v] == TSCD_FREE) {
            ranking[free_count] = (keyed_t){-problem->volume[v], v};
            free_count++;
        }
    sort_keyed(run, ranking, free_count);
    if (nearest > 0) {
        parallel_for(run, CENTRALITY_TASKS, sum_distances,
                     &(centrality_t){&problem->graph, ranking, free_count, nearest});
        sort_keyed(run, ranking, free_count);
    }
    for (int32_t i = 0; i < count; i++)
        candidates[i] = ranking[i].item;
    memory_drop(run, ranking);
    return candidates;
}
