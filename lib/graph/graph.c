#include "graph/graph.h"

#include "base/sort.h"

void graph_drop(run_t *run, const graph_t *graph)
{
    memory_drop(run, graph->first);
    memory_drop(run, graph->head);
    memory_drop(run, graph->weight);
}

graph_t graph_with_room(run_t *run, int32_t n, int64_t arcs, bool weights)
{
    graph_t graph = {.n = n};
    graph.first = NEW(run, int64_t, (int64_t)n + 1);
    graph.head = NEW(run, int32_t, arcs + 1);
    graph.weight = weights ? NEW(run, double, arcs + 1) : NULL;
    graph.first[0] = 0;
    return graph;
}

graph_t graph_induce(run_t *run, const graph_t *graph, const int32_t *vertices, int32_t count,
                     int32_t *place)
{
    int64_t room = 0, arcs = 0;
    for (int32_t i = 0; i < count; i++) {
        place[vertices[i]] = i;
        room += degree(graph, vertices[i]);
    }
    const graph_t sub = graph_with_room(run, count, room, graph->weight);
    for (int32_t i = 0; i < count; i++) {
        FOR_ARCS (a, graph, vertices[i]) {
            sub.head[arcs] = place[graph->head[a]];
            if (graph->weight)
                sub.weight[arcs] = graph->weight[a];
            if (sub.head[arcs] >= 0)
                arcs++;
        }
        sub.first[i + 1] = arcs;
        run_checkpoint(run, degree(graph, vertices[i]) + 1);
    }
    for (int32_t i = 0; i < count; i++)
        place[vertices[i]] = -1;
    return sub;
}

/* Breadth-first search that copies the label of `start` outwards. */
static void flood(run_t *run, const graph_t *graph, bool weightless_edges, int32_t start,
                  int32_t *label, int32_t *queue)
{
    queue[0] = start;
    for (int32_t i = 0, count = 1; i < count && count < graph->n; i++) {
        const int32_t v = queue[i];
        FOR_ARCS (a, graph, v)
            if (label[graph->head[a]] < 0 && (weightless_edges || arc_weight(graph, a) > 0)) {
                label[graph->head[a]] = label[v];
                queue[count] = graph->head[a];
                count++;
            }
        run_checkpoint(run, degree(graph, v) + 1);
    }
}

int32_t graph_components(run_t *run, const graph_t *graph, bool weightless_edges, int32_t *label)
{
    int32_t *queue = NEW(run, int32_t, graph->n), count = 0;
    for (int32_t v = 0; v < graph->n; v++)
        label[v] = -1;
    for (int32_t v = 0; v < graph->n; v++)
        if (label[v] < 0) {
            label[v] = count++;
            flood(run, graph, weightless_edges, v, label, queue);
        }
    memory_drop(run, queue);
    return count;
}

static inline int32_t find_pieces(run_t *run, const graph_t *graph, bool weightless_edges,
                                  const int32_t *part, int32_t *piece)
{
    for (int32_t v = 0; v < graph->n; v++) {
        int32_t root = piece[v] = v;
        FOR_ARCS (a, graph, v) {
            const int32_t u = graph->head[a];
            if (u < v && part[u] == part[v] && (weightless_edges || arc_weight(graph, a) > 0)) {
                const int32_t other = set_root(piece, u);
                piece[MAX(root, other)] = MIN(root, other);
                root = MIN(root, other);
            }
        }
    }
    return sets_to_labels(run, piece, graph->n);
}

int32_t graph_pieces(run_t *run, const graph_t *graph, const int32_t *part, int32_t *piece)
{
    return find_pieces(run, graph, true, part, piece);
}

int32_t graph_weighty_pieces(run_t *run, const graph_t *graph, const int32_t *part, int32_t *piece)
{
    return find_pieces(run, graph, false, part, piece);
}

int32_t graph_nearest(const graph_t *graph, int32_t centre, int32_t size, int32_t *list,
                      int32_t *hops, int64_t *distance)
{
    int32_t count = 1;
    list[0] = centre;
    hops[centre] = 0;
    for (int32_t i = 0; i < count && count < size; i++) {
        const int32_t v = list[i];
        for (int64_t a = graph->first[v]; a < graph->first[v + 1] && count < size; a++)
            if (hops[graph->head[a]] < 0 && arc_weight(graph, a) > 0) {
                *distance += hops[graph->head[a]] = hops[v] + 1;
                list[count] = graph->head[a];
                count++;
            }
    }
    for (int32_t i = 0; i < count; i++)
        hops[list[i]] = -1;
    return count;
}

double *graph_volumes(run_t *run, const graph_t *graph)
{
    double *volume = NEW(run, double, graph->n);
    for (int32_t v = 0; v < graph->n; v++)
        volume[v] = vertex_volume(graph, v);
    return volume;
}

double graph_cut(const graph_t *graph, const int32_t *part)
{
    double cut = 0;
    int64_t count = 0; /* whole numbers add up several times as fast */
    for (int32_t v = 0; v < graph->n; v++)
        if (graph->weight)
            FOR_ARCS (a, graph, v)
                cut += part[v] < part[graph->head[a]] ? graph->weight[a] : 0;
        else
            FOR_ARCS (a, graph, v)
                if (part[v] < part[graph->head[a]])
                    count++;
    return cut + (double)count;
}
