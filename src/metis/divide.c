#include "divide.h"

#include <math.h>

#include "ranges.h"

/* Connected parts are given up if one weighs more than so many times its limit, for each
 * weight that there is. Under several, METIS's own connected parts are further out than that. */
static const double MOST_OVERLOAD = 1.5;

/* That overload as a bound on sizes, by which the library refuses a star or the like at once; 0 if
 * it is weights that count. */
static int32_t largest_size(const metis_call_t *call, const metis_wishes_t *wishes,
                            metis_ranges_t ranges)
{
    if (tscd_graph_weights_per_vertex(call->graph) > 0)
        return 0;
    double share = 0;
    for (idx_t p = 0; p < wishes->nparts; p++)
        share = fmax(share, ranges.limits[p]);
    return (int32_t)(wishes->vertices * fmin(1, MOST_OVERLOAD * share));
}

/* Returns whether the call has its result, or has failed for another reason than connection. */
static bool search_connected(metis_call_t *call, const metis_wishes_t *wishes,
                             metis_ranges_t ranges, tscd_partition_options options)
{
    tscd_constraints constraints = *options.constraints;
    constraints.connected = 1;
    constraints.max_size = largest_size(call, wishes, ranges);
    options.constraints = &constraints;
    const tscd_status status =
        tscd_partition(call->context, call->graph, wishes->nparts, &options, &call->result);
    if (status == TSCD_ERROR_INFEASIBLE || status == TSCD_ERROR_NOT_FOUND)
        return false;
    if (!tscd_metis_check(call, status) ||
        tscd_metis_overload(call, wishes, ranges, tscd_result_parts(call->result)) <=
            MOST_OVERLOAD * wishes->ncon)
        return true;
    tscd_result_free(call->result);
    call->result = NULL;
    return false;
}

static void search(metis_call_t *call, const metis_wishes_t *wishes, tscd_partition_options options,
                   bool connected)
{
    const metis_ranges_t ranges = tscd_metis_ranges(call, wishes);
    double *shares =
        wishes->tpwgts ? tscd_metis_allocate(call, wishes->nparts, sizeof *shares) : NULL;
    if (call->status != METIS_OK)
        return;
    for (idx_t p = 0; shares && p < wishes->nparts; p++)
        shares[p] = tscd_metis_share(wishes, p, 0);
    const tscd_constraints constraints = {.size = sizeof constraints,
                                          .shares = shares,
                                          .limits = ranges.limits,
                                          .floors = ranges.floors};
    options.constraints = &constraints;
    if (connected && search_connected(call, wishes, ranges, options))
        return;
    tscd_metis_check(
        call, tscd_partition(call->context, call->graph, wishes->nparts, &options, &call->result));
}

void tscd_metis_divide(metis_call_t *call, const metis_wishes_t *wishes, idx_t *objval, idx_t *part)
{
    const idx_t n = wishes->vertices, k = wishes->nparts < n ? wishes->nparts : n;
    const bool by_volume = tscd_metis_by_volume(call);
    const bool connected = tscd_metis_option(call, METIS_OPTION_CONTIG, 0, 1, 0) == 1;
    const tscd_partition_options options = {
        .size = sizeof options,
        .effort = TSCD_EFFORT_FAST,
        .trials = tscd_metis_option(call, METIS_OPTION_NCUTS, 1, IDX_MAX, 1),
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
