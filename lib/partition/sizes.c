#include "partition/sizes.h"

/* Loads of weighted vertices within this share of the mean count as equal: chasing the last digits
 * would cost cut and gain nothing. */
static const double TOLERANCE = 1e-4;

/* The mean load of the parts that are left once each oversized vertex has one to itself. */
static int64_t mean_of_the_rest(const graph_t *graph, int64_t total, int32_t k)
{
    int64_t mean = total / k;
    for (int32_t pass = 0; graph->mass && pass < 16; pass++) {
        int64_t rest = total, parts = k;
        for (int32_t v = 0; v < graph->n; v++)
            if (graph->mass[v] > mean && parts > 1) {
                rest -= graph->mass[v];
                parts--;
            }
        if (rest / parts >= mean)
            break;
        mean = rest / parts;
    }
    return mean;
}

static int64_t *pinned_masses(run_t *run, const graph_t *graph, int32_t k, const int32_t *terminals)
{
    int64_t *pinned = ZEROED(run, int64_t, k);
    for (int32_t v = 0; v < graph->n; v++)
        if (terminals[v] != TSCD_FREE)
            pinned[terminals[v]] += vertex_mass(graph, v);
    return pinned;
}

range_t *sizes_choose(run_t *run, const tscd_graph *graph, int32_t k, const int32_t *terminals,
                      double imbalance)
{
    if (!(imbalance >= 0))
        run_fail(run, TSCD_ERROR_ARGUMENT, "the imbalance is negative or NaN");
    graph_t weighed = graph->plain;
    weighed.mass = graph->vertex_weight;
    const int64_t total = graph_mass(&weighed),
                  *pinned = pinned_masses(run, &weighed, k, terminals);
    const double mean = (double)total / k;
    const int64_t leeway = weighed.mass ? (int64_t)(TOLERANCE * mean) : 0;
    const int64_t least = imbalance > 0 ? 1 : mean_of_the_rest(&weighed, total, k) - leeway;
    const int64_t most =
        (int64_t)fmin((double)total, fmax(ceil(mean), mean * (1 + imbalance) * (1 + 0x1p-51))) +
        (imbalance > 0 ? 0 : leeway);
    int64_t heaviest = 0, needed = 0;
    for (int32_t v = 0; weighed.mass && v < weighed.n; v++)
        heaviest = MAX(heaviest, weighed.mass[v]);
    range_t *range = NEW(run, range_t, k);
    for (int32_t p = 0; p < k; p++) {
        range[p] = (range_t){MAX(least, pinned[p]), MAX(most, pinned[p])};
        needed += range[p].least;
    }
    for (int32_t v = 0; v < weighed.n; v++) {
        const int64_t own = terminals[v] == TSCD_FREE ? 0 : pinned[terminals[v]];
        if (own > most + heaviest && weighed.mass)
            run_fail(run, TSCD_ERROR_INFEASIBLE,
                     "infeasible: the terminals in the part of %s weigh %" PRId64
                     "%% of a mean part; pin fewer, or allow an imbalance",
                     vertex_text(graph, v).text, (int64_t)(100 * (double)own / mean));
        if (own > most + heaviest)
            run_fail(run, TSCD_ERROR_INFEASIBLE,
                     "infeasible: %" PRId64
                     " vertices are pinned to the part of %s, but a part holds at most %" PRId64
                     "; pin fewer, or allow an imbalance",
                     own, vertex_text(graph, v).text, most);
    }
    if (needed > total && !weighed.mass)
        run_fail(run, TSCD_ERROR_INFEASIBLE,
                 "infeasible: the terminals fill %" PRId64 " parts to %" PRId64
                 " vertices, but only %" PRId64
                 " can be so large; pin fewer, or allow an imbalance",
                 needed - least * k, most, total % k);
    return range;
}

void sizes_fill(run_t *run, const graph_t *graph, int32_t k, const int32_t *terminals,
                int32_t *part)
{
    int64_t *load = pinned_masses(run, graph, k, terminals);
    const int64_t mean = graph_mass(graph) / k;
    for (int32_t v = 0, p = 0, lap = 0; v < graph->n; v++) {
        while (terminals[v] == TSCD_FREE && load[p] >= mean + lap) {
            p = (p + 1) % k;
            lap += p == 0;
        }
        part[v] = terminals[v] == TSCD_FREE ? p : terminals[v];
        load[p] += terminals[v] == TSCD_FREE ? vertex_mass(graph, v) : 0;
    }
    parts_fill_empty(run, graph->n, k, terminals, NULL, part);
}
