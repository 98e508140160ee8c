#include "divide.h"

#include <math.h>

enum {
    /* A smaller graph takes milliseconds at any effort, so it gets the default and not fast. */
    SMALL_EDGES = 100000,
    /* Times that the balance is loosened for connected parts, before those are given up. */
    LOOSENINGS = 5
};

/* What the first loosening adds to ubvec. Each later one adds four times as much. */
static const double FIRST_LOOSENING = 0.02;

/* Whether all vertices weigh the same, so that it is their number that is balanced. */
static bool is_even(const metis_wishes_t *wishes)
{
    for (int64_t i = wishes->ncon; wishes->vwgt && i < (int64_t)wishes->vertices * wishes->ncon;
         i++)
        if (wishes->vwgt[i] != wishes->vwgt[i % wishes->ncon])
            return false;
    return true;
}

static double share_of(const metis_wishes_t *wishes, idx_t p, idx_t c)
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
            tscd_metis_require(call, share_of(wishes, p, c) > 0);
            sum += share_of(wishes, p, c);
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

/* The most that a part may weigh in weight c, over its share. */
static double tolerance_of(metis_call_t *call, const metis_wishes_t *wishes, idx_t c)
{
    if (wishes->ubvec)
        return wishes->ubvec[c];
    const idx_t bisecting = wishes->ncon == 1 ? 1 : 10;
    return 1 + tscd_metis_option(call, METIS_OPTION_UFACTOR, 0, IDX_MAX,
                                 wishes->recursive ? bisecting : 30) /
                   1000.0;
}

/* Fills column c of the limits. They are whole weights, rounded up only if the parts could not
 * otherwise hold all. */
static void set_limits(const metis_wishes_t *wishes, idx_t c, idx_t columns, double total,
                       double tolerance, double *limits)
{
    double room = 0, shares = 0;
    for (idx_t p = 0; p < wishes->nparts; p++)
        shares += share_of(wishes, p, c);
    for (idx_t p = 0; p < wishes->nparts; p++)
        room += floor(total * tolerance * share_of(wishes, p, c) / shares);
    for (idx_t p = 0; p < wishes->nparts; p++) {
        const double most = total * tolerance * share_of(wishes, p, c) / shares;
        const double whole = fmax(1, room >= total ? floor(most) : ceil(most));
        limits[(int64_t)p * columns + c] = fmin(1, (whole + 0x1p-10) / fmax(1, total));
    }
}

static void set_all_limits(metis_call_t *call, const metis_wishes_t *wishes, double loosening,
                           double *limits)
{
    const idx_t columns = tscd_graph_weights_per_vertex(call->graph);
    double strictest = HUGE_VAL;
    for (idx_t c = 0; c < wishes->ncon; c++)
        strictest = fmin(strictest, tolerance_of(call, wishes, c));
    if (columns == 0)
        set_limits(wishes, 0, 1, wishes->vertices, strictest + loosening, limits);
    for (idx_t c = 0; c < columns; c++) {
        double total = 0;
        for (idx_t v = 0; v < wishes->vertices; v++)
            total += wishes->vwgt[(int64_t)v * columns + c];
        set_limits(wishes, c, columns, total, tolerance_of(call, wishes, c) + loosening, limits);
    }
}

/* METIS gives an answer whatever it can keep, and keeps parts connected before it balances them. */
static void search(metis_call_t *call, const metis_wishes_t *wishes, tscd_partition_options options,
                   bool connected)
{
    double *limits =
        tscd_metis_allocate(call, (int64_t)wishes->nparts * wishes->ncon, sizeof *limits);
    double *shares =
        wishes->tpwgts ? tscd_metis_allocate(call, wishes->nparts, sizeof *shares) : NULL;
    if (!limits || call->status != METIS_OK)
        return;
    for (idx_t p = 0; shares && p < wishes->nparts; p++)
        shares[p] = share_of(wishes, p, 0);
    tscd_constraints constraints = {.size = sizeof constraints, .shares = shares, .limits = limits};
    options.constraints = &constraints;
    tscd_status status = TSCD_ERROR_NOT_FOUND;
    for (int32_t attempt = 0; status == TSCD_ERROR_NOT_FOUND || status == TSCD_ERROR_INFEASIBLE;
         attempt++) {
        constraints.connected = connected && attempt <= LOOSENINGS;
        set_all_limits(call, wishes,
                       constraints.connected && attempt > 0 ? FIRST_LOOSENING * pow(4, attempt - 1)
                                                            : 0,
                       limits);
        status =
            tscd_partition(call->context, call->graph, wishes->nparts, &options, &call->result);
        if (!constraints.connected)
            break;
    }
    tscd_metis_check(call, status);
}

void tscd_metis_divide(metis_call_t *call, const metis_wishes_t *wishes, idx_t *objval, idx_t *part)
{
    const idx_t n = wishes->vertices, k = wishes->nparts < n ? wishes->nparts : n;
    const bool by_volume =
        tscd_metis_option(call, METIS_OPTION_OBJTYPE, METIS_OBJTYPE_CUT, METIS_OBJTYPE_VOL,
                          METIS_OBJTYPE_CUT) == METIS_OBJTYPE_VOL;
    const bool connected = tscd_metis_option(call, METIS_OPTION_CONTIG, 0, 1, 0) == 1;
    const tscd_partition_options options = {
        .size = sizeof options,
        .effort =
            tscd_graph_edges(call->graph) < SMALL_EDGES ? TSCD_EFFORT_DEFAULT : TSCD_EFFORT_FAST,
        .trials = tscd_metis_option(call, METIS_OPTION_NCUTS, 1, IDX_MAX, 0),
        .objective = by_volume ? TSCD_OBJECTIVE_VOLUME : TSCD_OBJECTIVE_CUT};
    if (!tscd_metis_require(call, objval && (part || n == 0)) || !objval)
        return;
    if (k > 1 && k < n)
        search(call, wishes, options, connected);
    if (call->status != METIS_OK)
        return;
    for (idx_t v = 0; part && v < n; v++)
        part[v] = call->result ? tscd_result_parts(call->result)[v] : v % k;
    double value = call->result ? tscd_result_cut(call->result) : 0;
    if (k > 1 && (by_volume || !call->result))
        tscd_metis_check(call, tscd_score(call->context, call->graph, k, part,
                                          by_volume ? TSCD_MEASURE_VOLUME : TSCD_MEASURE_CUT,
                                          &value, NULL));
    *objval = (idx_t)fmin(value, IDX_MAX);
    for (idx_t v = 0; part && v < n; v++)
        part[v] += call->base;
}
