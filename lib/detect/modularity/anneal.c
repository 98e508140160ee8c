/* Where communities are faint and large, clusters grown from below are mostly noise. Drawing each
 * vertex's part again and again, at the temperature where noise alone just fails to freeze (Zhang
 * and Moore, 2014), dissolves that noise and lets real structure spread. */
#include "detect/modularity/anneal.h"

#include "base/protect.h"
#include "detect/modularity/leiden.h"

enum {
    MOST_SAMPLING_ROUNDS = 16
};

/* Where sampling is tried, and for how long. Structure is the modularity times the root of the mean
 * degree; in noise it reaches about 1. */
typedef struct {
    double clear;       /* above this structure, there is nothing to gain */
    double large;       /* it runs communities together unless they have so many times the degree */
    int32_t most_parts; /* more are each small enough for moves to find */
    int32_t sweeps;     /* in a round */
    double least_rise;  /* a round that raises modularity by less than this share is the last */
} schedule_t;

/* With k given, communities are known to be there, and worth waiting for. Without, most faint
 * graphs have none; and Leiden also sticks at a clearer structure, with two communities as one. */
static const schedule_t GIVEN_K = {1.35, 1.5, INT32_MAX, 10, 0.002},
                        OPEN_K = {2.1, 20, 64, 4, 0.015};

/* Far below noise, as in a star, there is room for no structure. And from this modularity up, as in
 * a mesh, the communities are plain at any degree. */
static const double NO_STRUCTURE = 0.1, PLAIN_MODULARITY = 0.6;

/* Above this structure some communities are real, and it pays to look inside them. */
static const double REAL_STRUCTURE = 1.1;

/* The inverse temperature over the one at which noise freezes: higher finds structure sooner, and
 * sticks in more of the wrong kind. */
static const double COOLING = 1.1;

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
        if (is_pinned(problem, v) || sampler->parts[part[v]].size == 1)
            continue;
        holding_remove(&sampler->parts[part[v]], problem, v);
        part[v] = draw_part(sampler, part, v, random);
        holding_add(&sampler->parts[part[v]], problem, v);
    }
}

/* Draws the parts until modularity no longer rises, and returns their quality. */
static quality_t sample_parts(run_t *run, const problem_t *problem, schedule_t schedule,
                              random_t *random, int32_t *part)
{
    sampler_t sampler = sampler_new(run, problem, part);
    quality_t now = {.modularity = -1};
    for (int32_t round = 0, rising = 1; round < MOST_SAMPLING_ROUNDS && rising; round++) {
        for (int32_t i = 0; i < schedule.sweeps; i++)
            sweep(run, &sampler, random, part);
        const double last = now.modularity;
        now = quality_of(run, problem, part);
        rising = !run->stopped && now.modularity > last + schedule.least_rise * fabs(last);
    }
    return now;
}

static double structure_of(const graph_t *graph, double modularity)
{
    return modularity * sqrt((double)arc_count(graph) / graph->n);
}

static bool may_be_faint(const graph_t *graph, double k, double modularity, schedule_t schedule)
{
    const double mean_degree = (double)arc_count(graph) / graph->n;
    const double structure = structure_of(graph, modularity);
    return structure > NO_STRUCTURE && structure < schedule.clear &&
           modularity < PLAIN_MODULARITY && k <= schedule.most_parts &&
           graph->n >= schedule.large * mean_degree * k;
}

void anneal(run_t *run, const problem_t *problem, random_t *random, int32_t *part)
{
    const int32_t n = problem->graph.n;
    const quality_t before = quality_of(run, problem, part);
    if (!may_be_faint(&problem->graph, problem->k, before.modularity, GIVEN_K))
        return;
    const int64_t mark = memory_mark(run);
    int32_t *drawn = CLONE(run, int32_t, part, n);
    const double resolution = sample_parts(run, problem, GIVEN_K, random, drawn).resolution;
    move_to_rest(run, problem, resolution, random, drawn);
    if (quality_of(run, problem, drawn).fit > before.fit)
        COPY(part, drawn, n);
    memory_release(run, mark);
}

typedef struct {
    const problem_t *problem;
    double resolution;
    random_t *random;
    int32_t *label, count; /* the best so far */
} open_annealing_t;

/* Merges those of `count` labels that are copies or pieces of one community, lets Leiden finish,
 * and keeps the outcome if it is better. */
static void settle_labels(run_t *run, open_annealing_t *work, int32_t *label, int32_t count)
{
    const problem_t *problem = work->problem;
    const double resolution = work->resolution;
    const problem_t coarse = problem_contract(run, problem, label, count);
    int32_t *merged = NEW(run, int32_t, count);
    leiden_anew(run, &coarse, resolution, work->random, merged);
    for (int32_t v = 0; v < problem->graph.n; v++)
        label[v] = merged[label[v]];
    count = leiden(run, problem, (leiden_t){resolution, 1, 1, false}, work->random, label);
    if (modularity_of(run, problem, label, count, resolution) <=
        modularity_of(run, problem, work->label, work->count, resolution))
        return;
    COPY(work->label, label, problem->graph.n);
    work->count = count;
}

/* Gives each community two labels, so that it can come apart, and draws them anew. */
static void redraw_communities(run_t *run, void *data)
{
    open_annealing_t *work = data;
    problem_t halves = *work->problem;
    int32_t *label = NEW(run, int32_t, halves.graph.n);
    for (int32_t v = 0; v < halves.graph.n; v++)
        label[v] = 2 * work->label[v] + random_below(work->random, 2);
    halves.k = labels_compact(run, label, halves.graph.n, 2 * work->count);
    sample_parts(run, &halves, OPEN_K, work->random, label);
    settle_labels(run, work, label, halves.k);
}

/* Two communities that ended as one are plain to see once the others are out of the way. */
static void look_inside_communities(run_t *run, void *data)
{
    open_annealing_t *work = data;
    int32_t *label = NEW(run, int32_t, work->problem->graph.n);
    const int64_t mark = memory_mark(run);
    const problem_t alone = problem_of_each_alone(run, work->problem, work->label, work->count);
    const int32_t count = leiden_anew(run, &alone, 1, work->random, label);
    memory_release(run, mark);
    settle_labels(run, work, label, count);
}

int32_t anneal_open(run_t *run, const problem_t *problem, double resolution, random_t *random,
                    int32_t *label, int32_t count)
{
    if (problem->range || problem->cannot_links.first || problem->anchors.first || run->stopped)
        return count;
    open_annealing_t work = {problem, resolution, random, label, count};
    problem_t parts = *problem;
    parts.k = count;
    const quality_t before = quality_of(run, &parts, label);
    const double sizeable = exp(before.size_entropy); /* the count, less the specks */
    if (!may_be_faint(&problem->graph, sizeable, before.modularity, OPEN_K))
        return count;
    run_until_stopped(run, redraw_communities, &work);
    const double modularity = modularity_of(run, problem, label, work.count, 1);
    if (structure_of(&problem->graph, modularity) > REAL_STRUCTURE)
        run_until_stopped(run, look_inside_communities, &work);
    return work.count;
}
