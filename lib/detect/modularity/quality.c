/* What makes one partition better than another.
 *
 * The model is a planted partition that respects degrees, with a rate of edges inside each part and
 * one between parts (Zhang and Peixoto, 2020). Its likelihood alone prefers even parts, and would
 * split a large community before it found a small one; divided by the entropy of the parts' volumes
 * it prefers tight twigs, as conductance does. A power of the entropy steers between the two;
 * 0.25 to 0.6 do alike. A part whose edges all leave it is no community, and costs its share of
 * the fit. */
#include "detect/modularity/quality.h"

#include "detect/modularity/blocks.h"

static const double ENTROPY_POWER = 0.5;

quality_t quality_of(run_t *run, const problem_t *problem, const int32_t *part)
{
    const graph_t *graph = &problem->graph;
    double *volume = ZEROED(run, double, 3 * (int64_t)problem->k), *boundary = volume + problem->k,
           *size = boundary + problem->k;
    for (int32_t v = 0; v < graph->n; v++) {
        double leaving = 0;
        FOR_ARCS (a, graph, v)
            leaving += part[graph->head[a]] != part[v] ? arc_weight(graph, a) : 0;
        size[part[v]]++;
        volume[part[v]] += problem->volume[v];
        boundary[part[v]] += leaving;
    }
    quality_t quality = {.resolution = 1};
    double expected = 0, likelihood = 0, entropy = 0, wasted = 0;
    for (int32_t p = 0; p < problem->k; p++) {
        const double share = quotient_or_zero(volume[p], problem->total_volume);
        quality.cut += boundary[p] / 2;
        quality.conductance += quotient_or_zero(boundary[p], volume[p]);
        expected += share * share;
        likelihood += x_log_ratio(quotient_or_zero(volume[p] - boundary[p], problem->total_volume),
                                  share * share);
        entropy -= x_log_ratio(share, 1);
        quality.size_entropy -= x_log_ratio(size[p] / graph->n, 1);
        if (volume[p] > 0 && volume[p] - boundary[p] <= 1e-9 * volume[p])
            wasted++;
    }
    const double outside = quotient_or_zero(2 * quality.cut, problem->total_volume),
                 inside = 1 - outside;
    quality.modularity = inside - expected;
    likelihood += x_log_ratio(outside, 1 - expected);
    quality.likelihood = inside > expected ? likelihood : -likelihood;
    quality.fit = fits_blocks(problem) && quality.likelihood > 0
                      ? block_likelihood(run, problem, part)
                      : quotient_or_zero(quality.likelihood, pow(fmax(0, entropy), ENTROPY_POWER));
    quality.fit *= 1 - wasted / problem->k;
    /* Newman (2016): at this resolution, modularity is the likelihood with one rate inside. */
    const double within = quotient_or_zero(inside, expected),
                 between = quotient_or_zero(outside, 1 - expected);
    if (within > 1.001 * between && between > 0)
        quality.resolution = (within - between) / log(within / between);
    memory_drop(run, volume);
    return quality;
}

/* A piece beside its part's main one wastes its share of the part, and a whole part unless it is a
 * stray. */
double fit_in_pieces(run_t *run, const problem_t *problem, const int32_t *part)
{
    const int32_t n = problem->graph.n, k = problem->k;
    const int64_t mark = memory_mark(run);
    int32_t *piece = NEW(run, int32_t, n);
    const int32_t count = graph_weighty_pieces(run, &problem->graph, part, piece);
    const holding_t *pieces = holdings_new(run, problem, piece, count);
    const holding_t *parts = holdings_new(run, problem, part, k);
    int32_t *owner = NEW(run, int32_t, count), *main_piece = ints_filled(run, k, -1);
    for (int32_t v = 0; v < n; v++) {
        int32_t *const largest = &main_piece[part[v]];
        owner[piece[v]] = part[v];
        if (*largest < 0 || pieces[piece[v]].share > pieces[*largest].share)
            *largest = piece[v];
    }
    double wasted = 0;
    for (int32_t i = 0; i < count; i++) {
        const double bulk = pieces[i].share * k / STRAY_SHARE;
        if (i != main_piece[owner[i]])
            wasted +=
                fmin(1, quotient_or_zero(pieces[i].share, parts[owner[i]].share) + bulk * bulk);
    }
    memory_release(run, mark);
    return quality_of(run, problem, part).fit * pow(1 - 1.0 / k, wasted);
}

double modularity_of(run_t *run, const problem_t *problem, const int32_t *label, int32_t count,
                     double resolution)
{
    holding_t *parts = holdings_new(run, problem, label, count);
    double modularity =
        -quotient_or_zero(2 * graph_cut(&problem->graph, label), problem->total_volume);
    for (int32_t p = 0; p < count; p++)
        modularity += parts[p].share * (1 - resolution * parts[p].share);
    memory_drop(run, parts);
    return modularity;
}
