/* Where communities are faint and large, clusters grown from below are mostly noise. Drawing each
 * vertex's part again and again, at the temperature where noise alone just fails to freeze (Zhang
 * and Moore, 2014), dissolves that noise and lets real structure spread. */
#include "detect/modularity/anneal.h"

enum {
    SWEEPS_IN_ROUND = 10,
    MOST_SAMPLING_ROUNDS = 16
};

/* The inverse temperature over the one at which noise freezes: higher finds structure sooner, and
 * sticks in more of the wrong kind. */
static const double COOLING = 1.1;

/* A round that raises modularity by less than this share is the last. */
static const double LEAST_RISE = 0.002;

/* In noise, modularity reaches about 1 over the root of the mean degree. Above this many times
 * that, the structure is plain already; and far below, as in a star, there is room for none. */
static const double CLEAR_STRUCTURE = 1.35, NO_STRUCTURE = 0.1;

/* Large communities have so many times the vertices that one has neighbours. Sampling would run
 * smaller ones together. */
static const double LARGE = 1.5;

typedef struct {
    const problem_t *problem;
    double beta; /* the inverse temperature, for weights as shares of the total */
    double *odds;
    holding_t *parts;
    tally_t tally;
} sampler_t;

/* Draws among the neighbours' parts and one more, which stands for all the others. */
static int32_t draw_part(sampler_t *sampler, const int32_t *part, int32_t v, random_t *random)
{
    const problem_t *problem = sampler->problem;
    tally_t *tally = &sampler->tally;
    tally_neighbours(tally, &problem->graph, part, v);
    const int32_t near = tally->count;
    tally_add(tally, random_below(random, problem->k), 0);
    const int32_t count = tally->count;
    double top = -HUGE_VAL, total = 0;
    for (int32_t j = 0; j < count; j++) {
        sampler->odds[j] =
            sampler->beta * ((tally_at(tally, j).sum -
                              problem->volume[v] * sampler->parts[tally_at(tally, j).key].share) /
                             problem->total_volume);
        top = MAX(top, sampler->odds[j]);
    }
    for (int32_t j = 0; j < count; j++) {
        total += (j < near ? 1.0 : problem->k) * expf((float)MAX(-80, sampler->odds[j] - top));
        sampler->odds[j] = total;
    }
    int32_t j = 0;
    for (const double ticket = total * random_unit(random);
         j + 1 < count && sampler->odds[j] < ticket;)
        j++;
    return tally_at(tally, j).key;
}

static sampler_t sampler_new(run_t *run, const problem_t *problem, const int32_t *part)
{
    const graph_t *graph = &problem->graph;
    const int32_t k = problem->k;
    sampler_t sampler = {.problem = problem,
                         .odds = NEW(run, double, (int64_t)k + 1),
                         .parts = holdings_new(run, problem, part, k),
                         .tally = tally_new(run, k, k)};
    const double arcs = (double)arc_count(graph);
    double branching = 0;
    for (int32_t v = 0; v < graph->n; v++)
        branching += degree(graph, v) * (degree(graph, v) - 1.0) / arcs;
    sampler.beta = COOLING * log(1 + k / fmax(0.1, sqrt(branching) - 1)) * arcs;
    return sampler;
}

static void sweep(run_t *run, sampler_t *sampler, random_t *random, int32_t *part)
{
    const problem_t *problem = sampler->problem;
    for (int32_t v = 0;
         v < problem->graph.n && !run_stopping(run, 3 * (int64_t)degree(&problem->graph, v) + 8);
         v++) {
        if (problem->pin[v] != TSCD_FREE || sampler->parts[part[v]].size == 1)
            continue;
        holding_remove(&sampler->parts[part[v]], problem, v);
        part[v] = draw_part(sampler, part, v, random);
        holding_add(&sampler->parts[part[v]], problem, v);
    }
}

/* Draws the parts until modularity no longer rises, and lets the vertices come to rest. */
static void sample_parts(run_t *run, const problem_t *problem, random_t *random, int32_t *part)
{
    sampler_t sampler = sampler_new(run, problem, part);
    quality_t now = {.modularity = -1};
    for (int32_t round = 0, rising = 1; round < MOST_SAMPLING_ROUNDS && rising; round++) {
        for (int32_t i = 0; i < SWEEPS_IN_ROUND; i++)
            sweep(run, &sampler, random, part);
        const double last = now.modularity;
        now = quality_of(run, problem, part);
        rising = !run->stopped && now.modularity > last + LEAST_RISE * fabs(last);
    }
    move_to_rest(run, problem, now.resolution, random, part);
}

void anneal(run_t *run, const problem_t *problem, random_t *random, int32_t *part)
{
    const int32_t n = problem->graph.n;
    const quality_t before = quality_of(run, problem, part);
    const double mean_degree = (double)arc_count(&problem->graph) / n;
    const double structure = before.modularity * sqrt(mean_degree);
    if (structure > CLEAR_STRUCTURE || structure < NO_STRUCTURE ||
        n < LARGE * mean_degree * problem->k)
        return;
    const int64_t mark = memory_mark(run);
    int32_t *drawn = CLONE(run, int32_t, part, n);
    sample_parts(run, problem, random, drawn);
    const bool better = quality_of(run, problem, drawn).fit > before.fit;
    if (better)
        COPY(part, drawn, n);
    memory_release(run, mark);
}
