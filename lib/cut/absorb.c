/* Growing one set by the vertices that can send it enough flow. The flow is left in place: it
 * begins and ends in the grown set, and often spares the next vertex a long way round. */
#include "cut/absorb.h"

typedef struct {
    const graph_t *graph;
    int32_t start;
    const int32_t *parent; /* `start` for the members of the set */
    double *residual;
    int32_t *queue, *previous; /* -1 between searches */
    int64_t *arc;              /* by which a vertex was reached */
    int64_t budget;
} absorber_t;

/* Sends up to `wanted` from v along a shortest path to the set, and returns how much. */
static double augment(absorber_t *work, int32_t v, double wanted)
{
    const graph_t *graph = work->graph;
    int32_t count = 1, end = -1;
    work->queue[0] = work->previous[v] = v;
    for (int32_t i = 0; i < count && end < 0; i++) {
        work->budget -= degree(graph, work->queue[i]);
        FOR_ARCS (a, graph, work->queue[i]) {
            const int32_t u = graph->head[a];
            if (work->residual[a] > 0 && work->previous[u] < 0) {
                work->previous[u] = work->queue[i];
                work->arc[u] = a;
                work->queue[count] = u;
                count++;
                end = work->parent[u] == work->start ? u : end;
            }
        }
    }
    for (int32_t u = end; end >= 0 && u != v; u = work->previous[u])
        wanted = MIN(wanted, work->residual[work->arc[u]]);
    for (int32_t u = end; end >= 0 && u != v; u = work->previous[u]) {
        work->residual[work->arc[u]] -= wanted;
        for (int64_t a = graph->first[u]; u != end && a < graph->first[u + 1]; a++)
            work->residual[a] += graph->head[a] == work->previous[u] ? wanted : 0;
    }
    while (count > 0) {
        count--;
        work->previous[work->queue[count]] = -1;
    }
    return end >= 0 ? wanted : 0;
}

void absorb_by_flows(run_t *run, const graph_t *graph, int32_t start, double enough,
                     int32_t *parent)
{
    const int32_t n = graph->n;
    absorber_t work = {graph,
                       start,
                       parent,
                       CLONE(run, double, graph->weight, arc_count(graph)),
                       NEW(run, int32_t, n),
                       ints_filled(run, n, -1),
                       NEW(run, int64_t, n),
                       4 * arc_count(graph)};
    int32_t *members = NEW(run, int32_t, n), count = 1;
    members[0] = start;
    for (int32_t i = 0; i < count; i++)
        FOR_ARCS (a, graph, members[i]) {
            const int32_t v = graph->head[a];
            if (parent[v] == start)
                continue;
            for (double wanted = enough; wanted > 0;) {
                const int64_t before = work.budget;
                const double sent = augment(&work, v, wanted);
                if (sent == 0 || work.budget < 0)
                    return;
                wanted -= sent;
                run_checkpoint(run, before - work.budget);
            }
            parent[v] = start;
            members[count] = v;
            count++;
            work.budget += 100 * (int64_t)degree(graph, v);
        }
}
