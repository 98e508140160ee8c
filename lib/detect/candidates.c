/* The trials' answer is the truest where communities are few and large, Leiden's at k where they
 * are many, and the one from the components downwards where their sizes lie far apart. Each is
 * proposed for the whole graph, and the fit decides. */
#include "detect/candidates.h"

#include "base/protect.h"
#include "detect/consensus/ensemble.h"
#include "detect/modularity/downwards.h"
#include "detect/modularity/ladder.h"
#include "detect/modularity/support.h"
#include "detect/needless.h"
#include "multilevel/balancing/connect.h"

/* Fits that differ by less than this share are alike, and the vote is then the truer. */
static const double ALIKE = 0.005;

enum {
    /* On a larger graph, trials that leave no doubt are not challenged. */
    CHALLENGED_ARCS = 100000
};

/* All but the strays that have no pin; or the whole, if that leaves too few vertices. The measure
 * is a part of the largest component, so that strays do not sway it. */
static core_t core_for_trials(run_t *run, const problem_t *whole, const components_t *components,
                              int32_t unknown)
{
    const double least = STRAY_SHARE * (double)components->arcs[components->largest];
    bool *inside = NEW(run, bool, components->count);
    for (int32_t c = 0; c < components->count; c++)
        inside[c] = (double)components->arcs[c] * unknown > least;
    for (int32_t v = 0; v < whole->graph.n; v++)
        if (is_pinned(whole, v))
            inside[components->label[v]] = true;
    int32_t free_count = 0;
    for (int32_t v = 0; v < whole->graph.n; v++)
        if (inside[components->label[v]] && !is_pinned(whole, v))
            free_count++;
    for (int32_t c = 0; c < components->count && free_count < unknown; c++)
        inside[c] = true;
    return core_new(run, whole, components, inside);
}

void contest_prepare(run_t *run, contest_t *contest, const problem_t *problem,
                     const tscd_detect_options *options, const detect_preset_t *preset)
{
    const components_t components = components_new(run, &problem->graph, false);
    const int32_t unknown = finder_new(run, problem, options, preset->trials).unknown;
    *contest = (contest_t){problem, preset, components.count,
                           core_for_trials(run, problem, &components, unknown), .connects = false};
    contest->finder = finder_new(run, &contest->core.problem, options, preset->trials);
    components_drop(run, &components);
}

typedef struct {
    const contest_t *contest;
    random_t *random;
    int32_t *part;
    float *margin;
    accord_t accord; /* of the trials */
} verdict_t;

static void connect_communities(run_t *run, void *data)
{
    const verdict_t *verdict = data;
    rejoin_strays(run, &verdict->contest->core.problem, verdict->part);
}

/* Turns the core's parts into the whole's: the strays join the largest, by a margin of 0. */
static void add_strays(run_t *run, const verdict_t *verdict)
{
    const problem_t *whole = verdict->contest->problem;
    const core_t *core = &verdict->contest->core;
    const int32_t count = core->problem.graph.n;
    int32_t *const part = verdict->part;
    int32_t *size = ZEROED(run, int32_t, whole->k), largest = 0;
    for (int32_t i = count - 1; i >= 0; i--) {
        const int32_t p = part[i], v = core->vertices[i];
        size[p]++;
        if (size[p] > size[largest])
            largest = p;
        part[v] = p;
        if (verdict->margin)
            verdict->margin[v] = verdict->margin[i];
    }
    for (int32_t i = count; i < whole->graph.n; i++) {
        part[core->vertices[i]] = largest;
        if (verdict->margin)
            verdict->margin[core->vertices[i]] = 0;
    }
    memory_drop(run, size);
}

static void run_trials_on_core(run_t *run, verdict_t *verdict, int32_t trial)
{
    const finder_t *finder = &verdict->contest->finder;
    if (verdict->margin && !finder->paper_only)
        verdict->accord = find_by_consensus(run, finder, verdict->part, verdict->margin);
    else
        find_communities(run, finder, trial, verdict->random, verdict->part, verdict->margin);
    if (!finder->paper_only)
        break_ties(run, finder->problem, verdict->part);
    if (verdict->contest->connects)
        run_until_stopped(run, connect_communities, verdict);
    add_strays(run, verdict);
}

/* An answer that had no vote is as sure as its edges, but for the pieces that lie apart from
 * their part's terminals, or else from its largest piece. */
static void take(run_t *run, const verdict_t *verdict, const int32_t *part)
{
    const problem_t *problem = verdict->contest->problem;
    const int32_t n = problem->graph.n;
    COPY(verdict->part, part, n);
    if (!verdict->margin)
        return;
    int32_t *piece = NEW(run, int32_t, n), *largest = ZEROED(run, int32_t, problem->k);
    int32_t *size = ZEROED(run, int32_t, graph_weighty_pieces(run, &problem->graph, part, piece));
    for (int32_t v = 0; v < n; v++) {
        int32_t *const own = &size[piece[v]];
        *own = is_pinned(problem, v) || *own == n ? n : *own + 1;
        largest[part[v]] = MAX(largest[part[v]], *own);
    }
    for (int32_t v = 0; v < n; v++)
        verdict->margin[v] = size[piece[v]] == largest[part[v]] ? 1 : 0;
}

static void take_if_fitter(run_t *run, const verdict_t *verdict, const int32_t *part)
{
    const problem_t *problem = verdict->contest->problem;
    const double to_beat = fit_in_pieces(run, problem, verdict->part);
    if (fit_in_pieces(run, problem, part) > to_beat + ALIKE * fabs(to_beat))
        take(run, verdict, part);
}

/* Trials can agree on leftovers too, so a part of one vertex is always in doubt. */
static bool is_settled(run_t *run, const verdict_t *verdict)
{
    const problem_t *problem = verdict->contest->problem;
    if (verdict->accord == TRIALS_DIFFER || graph_size(&problem->graph) <= CHALLENGED_ARCS)
        return false;
    holding_t *parts = holdings_new(run, problem, verdict->part, problem->k);
    int32_t smallest = INT32_MAX;
    for (int32_t p = 0; p < problem->k; p++)
        smallest = MIN(smallest, parts[p].size);
    memory_drop(run, parts);
    return smallest > 1;
}

static void challenge(run_t *run, void *data)
{
    const verdict_t *verdict = data;
    const problem_t *problem = verdict->contest->problem;
    const detect_preset_t *preset = verdict->contest->preset;
    int32_t *part = NEW(run, int32_t, problem->graph.n);
    leiden_at_k(run, problem, preset->rung_arcs, verdict->random, part);
    take_if_fitter(run, verdict, part);
    divide_downwards(run, problem, preset->anneals, verdict->random, part);
    take_if_fitter(run, verdict, part);
}

static void put_components_first(run_t *run, const verdict_t *verdict)
{
    const problem_t *problem = verdict->contest->problem;
    int32_t *part = NEW(run, int32_t, problem->graph.n);
    divide_downwards(run, problem, false, verdict->random, part);
    take(run, verdict, part);
}

static void undo_needless_cuts(run_t *run, void *data)
{
    const verdict_t *verdict = data;
    const bool agreed = verdict->accord == TRIALS_AGREE;
    if (cuts_for_nothing(run, verdict->contest->problem, verdict->part, agreed, verdict->random))
        put_components_first(run, verdict);
}

void choose_communities(run_t *run, const contest_t *contest, int32_t trial, random_t *random,
                        int32_t *part, float *margin)
{
    const problem_t *problem = contest->problem;
    const finder_t *finder = &contest->finder;
    verdict_t verdict = {contest, random, part, NULL, TRIALS_DIFFER};
    verdict.margin = margin;
    if (contest->core.components >= problem->k) {
        put_components_first(run, &verdict);
        if (graph_cut(&problem->graph, part) == 0)
            return;
    }
    run_trials_on_core(run, &verdict, trial);
    if (finder->unknown == 0)
        return;
    if (trial == 0 && !finder->paper_only && !is_settled(run, &verdict))
        run_until_stopped(run, challenge, &verdict);
    if (contest->components > 1)
        run_until_stopped(run, undo_needless_cuts, &verdict);
}
