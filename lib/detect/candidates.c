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

void contest_prepare(run_t *run, contest_t *contest, const problem_t *problem, int32_t unknown,
                     const tscd_detect_options *options, const detect_preset_t *preset)
{
    const components_t components = components_new(run, &problem->graph, false);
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
} decision_t;

static void connect_communities(run_t *run, void *data)
{
    const decision_t *decision = data;
    rejoin_strays(run, &decision->contest->core.problem, decision->part);
}

/* Turns the core's parts into the whole's: the strays join the largest, by a margin of 0. */
static void add_strays(run_t *run, const decision_t *decision)
{
    const problem_t *whole = decision->contest->problem;
    const core_t *core = &decision->contest->core;
    const int32_t count = core->problem.graph.n;
    int32_t *const part = decision->part;
    int32_t *size = ZEROED(run, int32_t, whole->k), largest = 0;
    for (int32_t i = count - 1; i >= 0; i--) {
        const int32_t p = part[i], v = core->vertices[i];
        size[p]++;
        if (size[p] > size[largest])
            largest = p;
        part[v] = p;
        if (decision->margin)
            decision->margin[v] = decision->margin[i];
    }
    for (int32_t i = count; i < whole->graph.n; i++) {
        part[core->vertices[i]] = largest;
        if (decision->margin)
            decision->margin[core->vertices[i]] = 0;
    }
    memory_drop(run, size);
}

static void run_trials_on_core(run_t *run, decision_t *decision, int32_t trial)
{
    const finder_t *finder = &decision->contest->finder;
    if (decision->margin && !finder->paper_only)
        decision->accord = find_by_consensus(run, finder, decision->part, decision->margin);
    else
        find_communities(run, finder, trial, decision->random, decision->part, decision->margin);
    if (!finder->paper_only)
        break_ties(run, finder->problem, decision->part);
    if (decision->contest->connects)
        run_until_stopped(run, connect_communities, decision);
    add_strays(run, decision);
}

/* An answer that had no vote is as sure as its edges, but for the pieces that lie apart from
 * their part's terminals, or else from its largest piece. */
static void take(run_t *run, const decision_t *decision, const int32_t *part)
{
    const problem_t *problem = decision->contest->problem;
    const int32_t n = problem->graph.n;
    COPY(decision->part, part, n);
    if (!decision->margin)
        return;
    int32_t *piece = NEW(run, int32_t, n), *largest = ZEROED(run, int32_t, problem->k);
    int32_t *size = ZEROED(run, int32_t, graph_weighty_pieces(run, &problem->graph, part, piece));
    for (int32_t v = 0; v < n; v++) {
        int32_t *const own = &size[piece[v]];
        *own = is_pinned(problem, v) || *own == n ? n : *own + 1;
        largest[part[v]] = MAX(largest[part[v]], *own);
    }
    for (int32_t v = 0; v < n; v++)
        decision->margin[v] = size[piece[v]] == largest[part[v]] ? 1 : 0;
}

static void take_if_fitter(run_t *run, const decision_t *decision, const int32_t *part)
{
    const problem_t *problem = decision->contest->problem;
    const double to_beat = fit_in_pieces(run, problem, decision->part);
    if (fit_in_pieces(run, problem, part) > to_beat + ALIKE * fabs(to_beat))
        take(run, decision, part);
}

/* Trials can agree on leftovers too, so a part of one vertex is always in doubt. */
static bool is_settled(run_t *run, const decision_t *decision)
{
    const problem_t *problem = decision->contest->problem;
    if (decision->accord == TRIALS_DIFFER || graph_size(&problem->graph) <= CHALLENGED_ARCS)
        return false;
    holding_t *parts = holdings_new(run, problem, decision->part, problem->k);
    int32_t smallest = INT32_MAX;
    for (int32_t p = 0; p < problem->k; p++)
        smallest = MIN(smallest, parts[p].size);
    memory_drop(run, parts);
    return smallest > 1;
}

static void challenge(run_t *run, void *data)
{
    const decision_t *decision = data;
    const problem_t *problem = decision->contest->problem;
    const detect_preset_t *preset = decision->contest->preset;
    int32_t *part = NEW(run, int32_t, problem->graph.n);
    leiden_at_k(run, problem, preset->rung_arcs, decision->random, part);
    take_if_fitter(run, decision, part);
    divide_downwards(run, problem, preset->anneals, decision->random, part);
    take_if_fitter(run, decision, part);
}

static void put_components_first(run_t *run, const decision_t *decision)
{
    const problem_t *problem = decision->contest->problem;
    int32_t *part = NEW(run, int32_t, problem->graph.n);
    divide_downwards(run, problem, false, decision->random, part);
    take(run, decision, part);
}

static void undo_needless_cuts(run_t *run, void *data)
{
    const decision_t *decision = data;
    const bool agreed = decision->accord == TRIALS_AGREE;
    if (cuts_for_nothing(run, decision->contest->problem, decision->part, agreed, decision->random))
        put_components_first(run, decision);
}

void choose_communities(run_t *run, const contest_t *contest, int32_t trial, random_t *random,
                        int32_t *part, float *margin)
{
    const problem_t *problem = contest->problem;
    const finder_t *finder = &contest->finder;
    decision_t decision = {contest, random, part, NULL, TRIALS_DIFFER};
    decision.margin = margin;
    if (contest->core.components >= problem->k) {
        put_components_first(run, &decision);
        if (graph_cut(&problem->graph, part) == 0)
            return;
    }
    run_trials_on_core(run, &decision, trial);
    if (finder->unknown == 0)
        return;
    if (trial == 0 && !finder->paper_only && !is_settled(run, &decision))
        run_until_stopped(run, challenge, &decision);
    if (contest->components > 1)
        run_until_stopped(run, undo_needless_cuts, &decision);
}
