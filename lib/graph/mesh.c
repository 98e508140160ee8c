/* An element that must share t nodes with another shares one of any t fewer than it has, plus one.
 * So it looks for neighbours without its t - 1 busiest nodes (prefix filtering: Chaudhuri, Ganti
 * and Kaushik, 2006), and a node that is in very many elements costs nothing unless it makes edges.
 */
#include "graph/mesh.h"

/* Lists in both directions, without repeats. */
typedef struct {
    graph_t nodes_of, elements_of;
} incidence_t;

static incidence_t incidence_of(run_t *run, const mesh_t *mesh)
{
    const int64_t room = mesh->first[mesh->elements];
    const graph_t nodes_of = graph_with_room(run, mesh->elements, room, false);
    const graph_t elements_of = graph_with_room(run, mesh->nodes, room, false);
    int32_t *last_element = ints_filled(run, mesh->nodes, -1);
    int64_t *cursor = ZEROED(run, int64_t, mesh->nodes), count = 0;
    for (int32_t e = 0; e < mesh->elements; e++) {
        for (int64_t i = mesh->first[e]; i < mesh->first[e + 1]; i++) {
            const int32_t v = mesh->node[i];
            if (last_element[v] == e)
                continue;
            last_element[v] = e;
            cursor[v]++;
            nodes_of.head[count] = v;
            count++;
        }
        nodes_of.first[e + 1] = count;
        run_checkpoint(run, degree(&nodes_of, e) + 1);
    }
    for (int32_t v = 0; v < mesh->nodes; v++) {
        elements_of.first[v + 1] = elements_of.first[v] + cursor[v];
        cursor[v] = elements_of.first[v];
    }
    for (int32_t e = 0; e < mesh->elements; e++)
        FOR_ARCS (a, &nodes_of, e) {
            const int32_t v = nodes_of.head[a];
            elements_of.head[cursor[v]] = e;
            cursor[v]++;
        }
    memory_drop(run, last_element);
    memory_drop(run, cursor);
    return (incidence_t){nodes_of, elements_of};
}

static void incidence_drop(run_t *run, const incidence_t *incidence)
{
    graph_drop(run, &incidence->nodes_of);
    graph_drop(run, &incidence->elements_of);
}

/* Moves the element's busiest nodes to the front of its list. */
static void busiest_first(const incidence_t *incidence, int32_t e, int32_t count)
{
    int32_t *const nodes = incidence->nodes_of.head + incidence->nodes_of.first[e];
    for (int32_t i = 0; i < count; i++)
        for (int32_t j = i + 1; j < degree(&incidence->nodes_of, e); j++)
            if (degree(&incidence->elements_of, nodes[j]) >
                degree(&incidence->elements_of, nodes[i])) {
                const int32_t busier = nodes[j];
                nodes[j] = nodes[i];
                nodes[i] = busier;
            }
}

/* Of two elements, the one with fewer nodes has the lower threshold, and so finds their edge. */
static bool finds_edge(const graph_t *nodes_of, int32_t e, int32_t other)
{
    if (degree(nodes_of, e) != degree(nodes_of, other))
        return degree(nodes_of, e) < degree(nodes_of, other);
    return e < other;
}

static int32_t count_held(const graph_t *nodes_of, int32_t element, const int32_t *holder,
                          int32_t e)
{
    int32_t count = 0;
    FOR_ARCS (a, nodes_of, element)
        if (holder[nodes_of->head[a]] == e)
            count++;
    return count;
}

void mesh_dual_edges(run_t *run, const mesh_t *mesh, int32_t shared, edges_t *edges)
{
    const incidence_t incidence = incidence_of(run, mesh);
    const graph_t *nodes_of = &incidence.nodes_of, *elements_of = &incidence.elements_of;
    int32_t *holder = ints_filled(run, mesh->nodes, -1); /* the last element in hand to have it */
    int32_t *met_by = ints_filled(run, mesh->elements, -1); /* and the last to have met it */
    for (int32_t e = 0; e < mesh->elements; e++) {
        const int32_t needed = MAX(1, MIN(shared, degree(nodes_of, e) - 1));
        busiest_first(&incidence, e, needed - 1);
        FOR_ARCS (a, nodes_of, e)
            holder[nodes_of->head[a]] = e;
        for (int64_t a = nodes_of->first[e] + needed - 1; a < nodes_of->first[e + 1]; a++) {
            FOR_ARCS (b, elements_of, nodes_of->head[a]) {
                const int32_t other = elements_of->head[b];
                if (met_by[other] == e || !finds_edge(nodes_of, e, other))
                    continue;
                met_by[other] = e;
                if (needed == 1 || count_held(nodes_of, other, holder, e) >= needed)
                    edges_add(run, edges, e, other, 1);
            }
            run_checkpoint(run, 4 * (int64_t)degree(elements_of, nodes_of->head[a]));
        }
    }
    memory_drop(run, holder);
    memory_drop(run, met_by);
    incidence_drop(run, &incidence);
}

void mesh_nodal_edges(run_t *run, const mesh_t *mesh, edges_t *edges)
{
    const incidence_t incidence = incidence_of(run, mesh);
    int32_t *met_by = ints_filled(run, mesh->nodes, -1);
    for (int32_t v = 0; v < mesh->nodes; v++)
        FOR_ARCS (a, &incidence.elements_of, v) {
            const int32_t e = incidence.elements_of.head[a];
            FOR_ARCS (b, &incidence.nodes_of, e) {
                const int32_t u = incidence.nodes_of.head[b];
                if (u > v && met_by[u] != v)
                    edges_add(run, edges, v, u, 1);
                met_by[u] = v;
            }
            run_checkpoint(run, degree(&incidence.nodes_of, e));
        }
    memory_drop(run, met_by);
    incidence_drop(run, &incidence);
}
