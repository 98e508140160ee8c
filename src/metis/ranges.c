#include "ranges.h"

#include <math.h>

/* Keeps a whole weight on its side of the library's rounding. */
static const double MARGIN = 0x1p-10;

typedef struct {
    double least, most;
} bounds_t;

/* A graph without weights of its own has its vertices counted. */
static double weight_of(const metis_call_t *call, const metis_wishes_t *wishes, idx_t v, idx_t c)
{
    const bool counted = tscd_graph_weights_per_vertex(call->graph) == 0;
    return counted ? 1 : wishes->vwgt[(int64_t)v * wishes->ncon + c];
}

static double total_of(const metis_call_t *call, const metis_wishes_t *wishes, idx_t c)
{
    double total = 0;
    for (idx_t v = 0; v < wishes->vertices; v++)
        total += weight_of(call, wishes, v, c);
    return total;
}

/* Narrows each part's bounds to its share of `total` in weight c, over and times the tolerance. */
static void narrow(metis_call_t *call, const metis_wishes_t *wishes, idx_t c, double total,
                   bounds_t *bounds)
{
    const double tolerance = tscd_metis_tolerance(call, wishes, c);
    double shares = 0;
    for (idx_t p = 0; p < wishes->nparts; p++)
        shares += tscd_metis_share(wishes, p, c);
    for (idx_t p = 0; p < wishes->nparts; p++) {
        const double target = total * tscd_metis_share(wishes, p, c) / shares;
        bounds[p].least = fmax(bounds[p].least, target / tolerance);
        bounds[p].most = fmin(bounds[p].most, target * tolerance);
    }
}

static bounds_t sum_of(const bounds_t *bounds, idx_t count)
{
    bounds_t sum = {0, 0};
    for (idx_t p = 0; p < count; p++) {
        sum.least += bounds[p].least;
        sum.most += bounds[p].most;
    }
    return sum;
}

/* Shares that contradict each other all give way by one factor, until the parts hold the total. */
static void reconcile(bounds_t *bounds, idx_t count, double total)
{
    const bounds_t sum = sum_of(bounds, count);
    for (idx_t p = 0; p < count; p++) {
        if (sum.most < total)
            bounds[p].most *= total / sum.most;
        if (sum.least > total)
            bounds[p].least *= total / sum.least;
    }
}

/* Rounds to whole weights: inwards, unless the parts could not then add up to the total. No part is
 * empty, so each needs room for one. */
static void make_whole(bounds_t *bounds, idx_t count, double total)
{
    bounds_t inner = {0, 0};
    for (idx_t p = 0; p < count; p++) {
        inner.least += ceil(bounds[p].least);
        inner.most += floor(bounds[p].most);
    }
    for (idx_t p = 0; p < count; p++) {
        const bounds_t own = bounds[p];
        const double least = inner.least <= total ? ceil(own.least) : floor(own.least);
        const double most = inner.most >= total ? floor(own.most) : ceil(own.most);
        bounds[p] = (bounds_t){fmin(least, most), fmax(1, most)};
    }
}

metis_ranges_t tscd_metis_ranges(metis_call_t *call, const metis_wishes_t *wishes)
{
    const idx_t k = wishes->nparts, weights = tscd_graph_weights_per_vertex(call->graph);
    metis_ranges_t ranges = {.columns = weights > 0 ? weights : 1};
    bounds_t *bounds = tscd_metis_allocate(call, k, sizeof *bounds);
    ranges.floors = tscd_metis_allocate(call, (int64_t)k * ranges.columns, sizeof(double));
    ranges.limits = tscd_metis_allocate(call, (int64_t)k * ranges.columns, sizeof(double));
    if (!bounds || !ranges.floors || !ranges.limits)
        return (metis_ranges_t){0};
    for (idx_t column = 0; column < ranges.columns; column++) {
        const double total = total_of(call, wishes, column);
        for (idx_t p = 0; p < k; p++)
            bounds[p] = (bounds_t){0, total};
        /* Where all vertices are alike, every weight bounds their number. */
        for (idx_t c = 0; c < wishes->ncon; c++)
            if (c == column || weights == 0)
                narrow(call, wishes, c, total, bounds);
        reconcile(bounds, k, total);
        make_whole(bounds, k, total);
        for (idx_t p = 0; p < k; p++) {
            const int64_t i = (int64_t)p * ranges.columns + column;
            ranges.floors[i] = fmax(0, bounds[p].least - MARGIN) / fmax(1, total);
            ranges.limits[i] = fmin(1, (bounds[p].most + MARGIN) / fmax(1, total));
        }
    }
    return ranges;
}

double tscd_metis_overload(metis_call_t *call, const metis_wishes_t *wishes, metis_ranges_t ranges,
                           const int32_t *part)
{
    double *load = tscd_metis_allocate(call, wishes->nparts, sizeof *load);
    double overload = 0;
    for (idx_t c = 0; load && c < ranges.columns; c++) {
        const double total = total_of(call, wishes, c);
        double heaviest = 1;
        for (idx_t v = 0; v < wishes->vertices; v++) {
            const double weight = weight_of(call, wishes, v, c);
            load[part[v]] += weight;
            heaviest = fmax(heaviest, weight);
        }
        for (idx_t p = 0; p < wishes->nparts; p++) {
            const double most = total * ranges.limits[(int64_t)p * ranges.columns + c];
            overload = fmax(overload, load[p] / fmax(most, heaviest));
            load[p] = 0;
        }
    }
    return overload;
}
