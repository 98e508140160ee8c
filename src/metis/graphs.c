/* The calls on graphs. */
#include "divide.h"

/* NOLINTBEGIN(readability-non-const-parameter): METIS's prototypes have no const */

typedef struct {
    const idx_t *xadj, *adjncy, *adjwgt;
} adjacency_t;

static void build_graph(metis_call_t *call, const metis_wishes_t *wishes, adjacency_t adjacency)
{
    const tscd_graph_options options = tscd_metis_graph_options(call, wishes);
    const metis_lists_t lists =
        tscd_metis_lists(call, wishes->vertices, adjacency.xadj, adjacency.adjncy);
    if (!lists.first)
        return;
    const int64_t arcs = lists.first[wishes->vertices];
    const double *weights = tscd_metis_reals(call, adjacency.adjwgt, arcs);
    if (call->status == METIS_OK)
        tscd_metis_check(call, tscd_graph_from_csr(call->context, wishes->vertices, lists.first,
                                                   lists.item, weights, &options, &call->graph));
    /* There are more if some edge is listed at only one end. */
    tscd_metis_require(call, 2 * tscd_graph_edges(call->graph) <= arcs);
}

/* Half the weight that the caller lists between parts. The library's own cut would be twice that if
 * the two ends of any edge disagreed, since it then adds both up. */
static idx_t listed_cut(const metis_call_t *call, idx_t n, adjacency_t adjacency, const idx_t *part)
{
    const idx_t base = call->base;
    int64_t twice = 0;
    for (idx_t v = 0; v < n; v++)
        for (idx_t a = adjacency.xadj[v] - base; a < adjacency.xadj[v + 1] - base; a++)
            if (part[adjacency.adjncy[a] - base] != part[v])
                twice += adjacency.adjwgt ? adjacency.adjwgt[a] : 1;
    return twice / 2 < IDX_MAX ? (idx_t)(twice / 2) : IDX_MAX;
}

static int part_graph(const metis_wishes_t *wishes, adjacency_t adjacency, const idx_t *options,
                      idx_t *objval, idx_t *part)
{
    metis_call_t call = tscd_metis_begin(options);
    build_graph(&call, wishes, adjacency);
    tscd_metis_divide(&call, wishes, objval, part);
    if (call.status == METIS_OK && !tscd_metis_by_volume(&call))
        *objval = listed_cut(&call, wishes->vertices, adjacency, part);
    return tscd_metis_end(&call);
}

int METIS_PartGraphKway(idx_t *nvtxs, idx_t *ncon, idx_t *xadj, idx_t *adjncy, idx_t *vwgt,
                        idx_t *vsize, idx_t *adjwgt, idx_t *nparts, real_t *tpwgts, real_t *ubvec,
                        idx_t *options, idx_t *objval, idx_t *part)
{
    if (!nvtxs || !ncon || !nparts)
        return METIS_ERROR_INPUT;
    const metis_wishes_t wishes = {*nvtxs, *ncon, *nparts, vwgt, vsize, tpwgts, ubvec, false};
    return part_graph(&wishes, (adjacency_t){xadj, adjncy, adjwgt}, options, objval, part);
}

int METIS_PartGraphRecursive(idx_t *nvtxs, idx_t *ncon, idx_t *xadj, idx_t *adjncy, idx_t *vwgt,
                             idx_t *vsize, idx_t *adjwgt, idx_t *nparts, real_t *tpwgts,
                             real_t *ubvec, idx_t *options, idx_t *objval, idx_t *part)
{
    if (!nvtxs || !ncon || !nparts)
        return METIS_ERROR_INPUT;
    const metis_wishes_t wishes = {*nvtxs, *ncon, *nparts, vwgt, vsize, tpwgts, ubvec, true};
    return part_graph(&wishes, (adjacency_t){xadj, adjncy, adjwgt}, options, objval, part);
}

int METIS_SetDefaultOptions(idx_t *options)
{
    if (!options)
        return METIS_ERROR_INPUT;
    for (int32_t i = 0; i < METIS_NOPTIONS; i++)
        options[i] = -1;
    return METIS_OK;
}

/* NOLINTEND(readability-non-const-parameter) */
