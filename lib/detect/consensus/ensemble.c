/* The default search. No single trial can be trusted, nor any score to pick the truest; but their
 * mistakes differ, and what they agree on is a terminal set for the paper's cut. */
#include "detect/consensus/ensemble.h"

#include "base/threads.h"
#include "cut/multiway.h"
#include "detect/modularity/support.h"
#include "measure/rand.h"

enum {
    /* Small graphs get this many arcs' worth of trials before any stop: few agree by chance. */
    LEAST_ARCS = 200000,
    /* On a larger graph threads share each trial, rather than hold one each. */
    LARGE_ENSEMBLE_ARCS = 1 << 21,
    /* The arcs, times k, that the cut may take on single vertices rather than on cells. */
    CUT_ARCS = 1 << 24
};

/* Two partitions agree from this adjusted Rand index up. Where communities are faint, two that have
 * found them all only come near it. */
static const double AGREEMENT = 0.985, NEAR_AGREEMENT = 0.95;

/* A vertex is a terminal if its part won by this margin. Less leaves the cut nothing to decide, and
 * more lets it shrink the communities. */
static const double AGREED = 0.5;

/* How fast a trial loses its say: at 0 all count alike, and far above 2 only the best does. */
static const double SELECTIVITY = 1.5;

/* The mean support of a part that is plainly whole. Half of a community has about 0.6. */
static const double PLAIN_SUPPORT = 0.75;

typedef struct {
    finder_t *finder;
    int32_t most, begun;
    accord_t accord;
    int32_t **part;
    double *fit; /* -HUGE_VAL until the trial has finished */
} ensemble_t;

static void run_member(run_t *run, void *data, int32_t task)
{
    const ensemble_t *ensemble = data;
    const int32_t trial = ensemble->begun + task;
    random_t random = random_stream(run->call->context->seed, trial);
    run_checkpoint(run, ensemble->finder->problem->graph.n);
    find_communities(run, ensemble->finder, trial, &random, ensemble->part[trial], NULL);
    ensemble->fit[trial] = quality_of(run, ensemble->finder->problem, ensemble->part[trial]).fit;
    run_set_progress(run, (trial + 1.0) / ensemble->most);
}

/* Whether at least two trials, and half of them, are so like the best. */
static bool trials_agree(run_t *run, const ensemble_t *ensemble, double likeness)
{
    const problem_t *problem = ensemble->finder->problem;
    int32_t best = 0, alike = 1;
    for (int32_t t = 0; t < ensemble->begun; t++)
        best = ensemble->fit[t] > ensemble->fit[best] ? t : best;
    for (int32_t t = 0; t < ensemble->begun; t++)
        if (t != best && adjusted_rand(run, problem->graph.n, ensemble->part[best],
                                       ensemble->part[t], NULL) >= likeness)
            alike++;
    return alike >= 2 && 2 * alike >= ensemble->begun;
}

/* Whether the first trial leaves no doubt that a second could settle: no part has a torn community,
 * whose vertices would have nearly as many edges to the other half. */
static bool is_plain(run_t *run, const ensemble_t *ensemble)
{
    const problem_t *problem = ensemble->finder->problem;
    const int64_t mark = memory_mark(run);
    const double *support = edge_support(run, problem, ensemble->part[0]);
    double *surplus = ZEROED(run, double, problem->k), least = 0;
    for (int32_t v = 0; v < problem->graph.n; v++)
        surplus[ensemble->part[0][v]] += support[v] - PLAIN_SUPPORT;
    for (int32_t p = 0; p < problem->k; p++)
        least = fmin(least, surplus[p]);
    memory_release(run, mark);
    return least == 0;
}

static void run_members(run_t *run, void *data)
{
    ensemble_t *ensemble = data;
    const graph_t *graph = &ensemble->finder->problem->graph;
    const int64_t size = arc_count(graph) + graph->n;
    const int32_t least = (int32_t)MAX(2, LEAST_ARCS / size);
    const int64_t before = run_work(run);
    bool prepared = false;
    while (ensemble->begun < ensemble->most && ensemble->accord == TRIALS_DIFFER) {
        const double spent = 1 + (double)(run_work(run) - before),
                     affordable =
                         ensemble->begun < 2
                             ? 2
                             : ensemble->begun * (ensemble->finder->effort.work / spent - 1);
        const int32_t wanted = MIN(size > LARGE_ENSEMBLE_ARCS ? 1 : MAX(2, ensemble->begun),
                                   ensemble->most - ensemble->begun),
                      wave = (int32_t)fmin(wanted, fmax(0, affordable));
        if (wave == 0)
            break;
        if (!prepared && ensemble->begun + wave > FIRST_CUT_TRIAL) {
            finder_prepare_cuts(run, ensemble->finder);
            prepared = true;
        }
        parallel_for(run, wave, run_member, ensemble);
        ensemble->begun += wave;
        if (ensemble->begun == 1 && ensemble->most <= 2 && is_plain(run, ensemble))
            ensemble->accord = LITTLE_DOUBT;
        if (ensemble->begun >= least && trials_agree(run, ensemble, AGREEMENT))
            ensemble->accord = TRIALS_AGREE;
    }
    if (ensemble->accord == TRIALS_DIFFER && trials_agree(run, ensemble, NEAR_AGREEMENT))
        ensemble->accord = LITTLE_DOUBT;
}

/* A trial's say falls with each standard deviation that it fits worse than the best. */
static votes_t weigh_trials(run_t *run, const ensemble_t *ensemble)
{
    keyed_t *order = NEW(run, keyed_t, ensemble->most);
    votes_t votes = {.part = NEW(run, int32_t *, ensemble->most)};
    votes.weight = NEW(run, double, ensemble->most);
    double mean = 0, variance = 0, total = 0;
    for (int32_t t = 0; t < ensemble->most; t++)
        if (ensemble->fit[t] > -HUGE_VAL) {
            order[votes.count] = (keyed_t){-ensemble->fit[t], t};
            votes.count++;
        }
    sort_keyed(run, order, votes.count);
    for (int32_t i = 0; i < votes.count; i++)
        mean += order[i].key / votes.count;
    for (int32_t i = 0; i < votes.count; i++)
        variance += (order[i].key - mean) * (order[i].key - mean) / votes.count;
    for (int32_t i = 0; i < votes.count; i++) {
        votes.part[i] = ensemble->part[order[i].item];
        total += votes.weight[i] =
            exp(-SELECTIVITY * quotient_or_zero(order[i].key - order[0].key, sqrt(variance)));
    }
    for (int32_t i = 0; i < votes.count; i++)
        votes.weight[i] /= total;
    return votes;
}

typedef struct {
    const problem_t *problem;
    const float *margin;
    int32_t *part, *cell, cells;
} cutting_t;

/* Each part's agreed vertices become one terminal, and on a large graph each other cell one vertex.
 */
static void cut_between_agreed(run_t *run, void *data)
{
    const cutting_t *work = data;
    const problem_t *problem = work->problem;
    const int32_t n = problem->graph.n, k = problem->k;
    float *needed = ZEROED(run, float, k);
    for (int32_t v = 0; v < n; v++)
        needed[work->part[v]] = fmaxf(needed[work->part[v]], fminf(work->margin[v], (float)AGREED));
    int32_t *label = NEW(run, int32_t, n), *number = ints_filled(run, work->cells, -1), count = k;
    int64_t arcs = 0;
    for (int32_t v = 0; v < n; v++) {
        const bool agreed = is_pinned(problem, v) || work->margin[v] >= needed[work->part[v]];
        label[v] = agreed ? work->part[v] : -1;
        arcs += agreed ? 0 : degree(&problem->graph, v);
    }
    for (int32_t v = 0; v < n; v++) {
        int32_t *const shared = &number[work->cell[v]];
        if (label[v] >= 0)
            continue;
        if (*shared < 0 || arcs <= CUT_ARCS / k) {
            *shared = count;
            count++;
        }
        label[v] = *shared;
    }
    if (count == k)
        return;
    const problem_t coarse = problem_contract(run, problem, label, count);
    int32_t *cut = NEW(run, int32_t, count), *terminals = terminals_copy(run, NULL, count);
    for (int32_t v = 0; v < n; v++)
        cut[label[v]] = work->part[v];
    COPY(terminals, cut, k);
    const double before = quality_of(run, &coarse, cut).fit;
    const scale_t scale = multiway_scale(&coarse.graph);
    multiway_expand(run, &coarse.graph, &scale, k, terminals, cut);
    if (quality_of(run, &coarse, cut).fit > before)
        for (int32_t v = 0; v < n; v++)
            work->part[v] = cut[label[v]];
}

accord_t find_by_consensus(run_t *run, const finder_t *finder, int32_t *part, float *margin)
{
    const problem_t *problem = finder->problem;
    const int32_t n = problem->graph.n;
    const int64_t mark = memory_mark(run);
    finder_t own = *finder; /* what it prepares does not outlast the trials */
    ensemble_t ensemble = {&own, finder_trials(finder), .begun = 0};
    ensemble.part = NEW(run, int32_t *, ensemble.most);
    ensemble.fit = NEW(run, double, ensemble.most);
    for (int32_t t = 0; t < ensemble.most; t++) {
        ensemble.part[t] = NEW(run, int32_t, n);
        ensemble.fit[t] = -HUGE_VAL;
    }
    run_until_stopped(run, run_members, &ensemble);
    const votes_t votes = weigh_trials(run, &ensemble);
    if (votes.count == 0)
        run_escape(run);
    cutting_t cutting = {problem, margin, part, NEW(run, int32_t, n), 0};
    cutting.cells = consensus(run, problem, &votes, part, margin, cutting.cell);
    run_until_stopped(run, cut_between_agreed, &cutting);
    memory_release(run, mark);
    return ensemble.accord;
}
