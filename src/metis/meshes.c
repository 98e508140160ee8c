/* The calls on meshes. */
#include <stdlib.h>

#include "divide.h"
#include "follow.h"

/* NOLINTBEGIN(readability-non-const-parameter): METIS's prototypes have no const */

typedef struct {
    idx_t elements, nodes;
    metis_lists_t nodes_of;
} mesh_t;

static void build_mesh_graph(metis_call_t *call, const mesh_t *mesh, tscd_mesh_options options)
{
    options.size = sizeof options;
    options.shared_nodes = options.shared_nodes > 0 ? options.shared_nodes : 1;
    if (call->status == METIS_OK)
        tscd_metis_check(call, tscd_graph_from_mesh(call->context, mesh->elements, mesh->nodes,
                                                    mesh->nodes_of.first, mesh->nodes_of.item,
                                                    &options, &call->graph));
}

/* Each node's elements. */
static metis_lists_t elements_of_nodes(metis_call_t *call, const mesh_t *mesh)
{
    const metis_lists_t nodes_of = mesh->nodes_of;
    const int64_t count = nodes_of.first[mesh->elements];
    int64_t *first = tscd_metis_allocate(call, (int64_t)mesh->nodes + 2, sizeof *first);
    int32_t *item = tscd_metis_allocate(call, count, sizeof *item);
    if (!first || !item)
        return (metis_lists_t){NULL, NULL};
    for (int64_t i = 0; i < count; i++)
        first[nodes_of.item[i] + 2]++;
    for (idx_t v = 0; v < mesh->nodes; v++)
        first[v + 2] += first[v + 1];
    for (idx_t e = 0; e < mesh->elements; e++)
        for (int64_t i = nodes_of.first[e]; i < nodes_of.first[e + 1]; i++) {
            int64_t *const next = &first[nodes_of.item[i] + 1];
            item[*next] = e;
            (*next)++;
        }
    return (metis_lists_t){first, item};
}

static int part_mesh(metis_call_t *call, const mesh_t *mesh, tscd_mesh_options kind,
                     metis_wishes_t wishes, idx_t *objval, idx_t *epart, idx_t *npart)
{
    wishes.vertices = kind.nodal ? mesh->nodes : mesh->elements;
    wishes.recursive = tscd_metis_option(call, METIS_OPTION_PTYPE, METIS_PTYPE_RB, METIS_PTYPE_KWAY,
                                         METIS_PTYPE_KWAY) == METIS_PTYPE_RB;
    const tscd_graph_options graph_options = tscd_metis_graph_options(call, &wishes);
    kind.graph_options = &graph_options;
    tscd_metis_require(call, (epart || mesh->elements == 0) && (npart || mesh->nodes == 0));
    build_mesh_graph(call, mesh, kind);
    tscd_metis_divide(call, &wishes, objval, kind.nodal ? npart : epart);
    if (call->status == METIS_OK && kind.nodal)
        tscd_metis_follow(call, &wishes, mesh->nodes_of, mesh->elements, npart, epart);
    else if (call->status == METIS_OK)
        tscd_metis_follow(call, &wishes, elements_of_nodes(call, mesh), mesh->nodes, epart, npart);
    return tscd_metis_end(call);
}

int METIS_PartMeshDual(idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *vwgt, idx_t *vsize,
                       idx_t *ncommon, idx_t *nparts, real_t *tpwgts, idx_t *options, idx_t *objval,
                       idx_t *epart, idx_t *npart)
{
    if (!ne || !nn || !ncommon || !nparts)
        return METIS_ERROR_INPUT;
    metis_call_t call = tscd_metis_begin(options);
    const mesh_t mesh = {*ne, *nn, tscd_metis_lists(&call, *ne, eptr, eind)};
    const metis_wishes_t wishes = {
        .ncon = 1, .nparts = *nparts, .vwgt = vwgt, .vsize = vsize, .tpwgts = tpwgts};
    return part_mesh(&call, &mesh, (tscd_mesh_options){.shared_nodes = *ncommon}, wishes, objval,
                     epart, npart);
}

int METIS_PartMeshNodal(idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *vwgt, idx_t *vsize,
                        idx_t *nparts, real_t *tpwgts, idx_t *options, idx_t *objval, idx_t *epart,
                        idx_t *npart)
{
    if (!ne || !nn || !nparts)
        return METIS_ERROR_INPUT;
    metis_call_t call = tscd_metis_begin(options);
    const mesh_t mesh = {*ne, *nn, tscd_metis_lists(&call, *ne, eptr, eind)};
    const metis_wishes_t wishes = {
        .ncon = 1, .nparts = *nparts, .vwgt = vwgt, .vsize = vsize, .tpwgts = tpwgts};
    return part_mesh(&call, &mesh, (tscd_mesh_options){.nodal = 1}, wishes, objval, epart, npart);
}

/* Fills arrays that have room for the call's graph, and whose offsets are 0. */
static void list_neighbours(const metis_call_t *call, const tscd_edge *edges, idx_t *xadj,
                            idx_t *adjncy)
{
    const tscd_edge *const end = edges + tscd_graph_edges(call->graph);
    const idx_t n = tscd_graph_vertices(call->graph);
    for (const tscd_edge *edge = edges; edge < end; edge++) {
        xadj[edge->from + 2]++;
        xadj[edge->to + 2]++;
    }
    for (idx_t v = 0; v < n; v++)
        xadj[v + 2] += xadj[v + 1];
    for (const tscd_edge *edge = edges; edge < end; edge++) {
        adjncy[xadj[edge->from + 1]] = edge->to + call->base;
        adjncy[xadj[edge->to + 1]] = edge->from + call->base;
        xadj[edge->from + 1]++;
        xadj[edge->to + 1]++;
    }
    for (idx_t v = 0; v <= n; v++)
        xadj[v] += call->base;
}

static void export_graph(metis_call_t *call, idx_t **xadj, idx_t **adjncy)
{
    const int64_t count = tscd_graph_edges(call->graph);
    tscd_metis_check(call, 2 * count < IDX_MAX ? TSCD_OK : TSCD_ERROR_LIMIT);
    tscd_edge *edges = tscd_metis_allocate(call, count, sizeof *edges);
    if (!edges || !tscd_metis_check(call, tscd_graph_copy_edges(call->context, call->graph, edges)))
        return;
    idx_t *offsets = calloc((size_t)tscd_graph_vertices(call->graph) + 2, sizeof *offsets);
    idx_t *neighbours = calloc(2 * (size_t)count + 1, sizeof *neighbours);
    if (!offsets || !neighbours) {
        free(offsets);
        free(neighbours);
        tscd_metis_check(call, TSCD_ERROR_MEMORY);
        return;
    }
    list_neighbours(call, edges, offsets, neighbours);
    *xadj = offsets;
    *adjncy = neighbours;
}

static int mesh_to_graph(const idx_t *ne, const idx_t *nn, const idx_t *eptr, const idx_t *eind,
                         tscd_mesh_options kind, const idx_t *numflag, idx_t **xadj, idx_t **adjncy)
{
    if (!ne || !nn || !numflag || !xadj || !adjncy || *numflag < 0 || *numflag > 1)
        return METIS_ERROR_INPUT;
    *xadj = NULL;
    *adjncy = NULL;
    metis_call_t call = tscd_metis_begin(NULL);
    call.base = *numflag;
    const mesh_t mesh = {*ne, *nn, tscd_metis_lists(&call, *ne, eptr, eind)};
    build_mesh_graph(&call, &mesh, kind);
    export_graph(&call, xadj, adjncy);
    return tscd_metis_end(&call);
}

int METIS_MeshToDual(idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *ncommon, idx_t *numflag,
                     idx_t **xadj, idx_t **adjncy)
{
    if (!ncommon)
        return METIS_ERROR_INPUT;
    return mesh_to_graph(ne, nn, eptr, eind, (tscd_mesh_options){.shared_nodes = *ncommon}, numflag,
                         xadj, adjncy);
}

int METIS_MeshToNodal(idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *numflag, idx_t **xadj,
                      idx_t **adjncy)
{
    return mesh_to_graph(ne, nn, eptr, eind, (tscd_mesh_options){.nodal = 1}, numflag, xadj,
                         adjncy);
}

int METIS_Free(void *array)
{
    free(array);
    return METIS_OK;
}

/* NOLINTEND(readability-non-const-parameter) */
