#include "wishes.h"

#include <math.h>

/* Whether all vertices weigh the same, so that it is their number that is balanced. */
static bool is_even(const metis_wishes_t *wishes)
{
    for (int64_t i = wishes->ncon; wishes->vwgt && i < (int64_t)wishes->vertices * wishes->ncon;
         i++)
        if (wishes->vwgt[i] != wishes->vwgt[i % wishes->ncon])
            return false;
    return true;
}

double tscd_metis_share(const metis_wishes_t *wishes, idx_t p, idx_t c)
{
    return wishes->tpwgts ? (double)wishes->tpwgts[(int64_t)p * wishes->ncon + c]
                          : 1.0 / wishes->nparts;
}

static void check_wishes(metis_call_t *call, const metis_wishes_t *wishes)
{
    if (!tscd_metis_require(call,
                            wishes->vertices >= 0 && wishes->ncon >= 1 && wishes->nparts >= 1))
        return;
    for (idx_t c = 0; c < wishes->ncon; c++) {
        double sum = 0;
        for (idx_t p = 0; wishes->tpwgts && p < wishes->nparts; p++) {
            tscd_metis_require(call, tscd_metis_share(wishes, p, c) > 0);
            sum += tscd_metis_share(wishes, p, c);
        }
        tscd_metis_require(call, !wishes->tpwgts || fabs(sum - 1) <= 0.0101);
        tscd_metis_require(call, !wishes->ubvec || wishes->ubvec[c] >= 1);
    }
    for (int64_t i = 0; wishes->vwgt && i < (int64_t)wishes->vertices * wishes->ncon; i++)
        tscd_metis_require(call, wishes->vwgt[i] >= 0);
}

tscd_graph_options tscd_metis_graph_options(metis_call_t *call, const metis_wishes_t *wishes)
{
    tscd_graph_options options = {.size = sizeof options};
    check_wishes(call, wishes);
    if (call->status == METIS_OK && !is_even(wishes)) {
        options.vertex_weights =
            tscd_metis_reals(call, wishes->vwgt, (int64_t)wishes->vertices * wishes->ncon);
        options.weights_per_vertex = (size_t)wishes->ncon;
    }
    options.vertex_sizes = tscd_metis_reals(call, wishes->vsize, wishes->vertices);
    return options;
}

double tscd_metis_tolerance(metis_call_t *call, const metis_wishes_t *wishes, idx_t c)
{
    if (wishes->ubvec)
        return wishes->ubvec[c];
    const idx_t bisecting = wishes->ncon == 1 ? 1 : 10;
    return 1 + tscd_metis_option(call, METIS_OPTION_UFACTOR, 0, IDX_MAX,
                                 wishes->recursive ? bisecting : 30) /
                   1000.0;
}

bool tscd_metis_by_volume(metis_call_t *call)
{
    return tscd_metis_option(call, METIS_OPTION_OBJTYPE, METIS_OBJTYPE_CUT, METIS_OBJTYPE_VOL,
                             METIS_OBJTYPE_CUT) == METIS_OBJTYPE_VOL;
}
