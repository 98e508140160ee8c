/* The trials' answer is the truest where communities are few and large, and Leiden's at k where
 * they are many or lie apart. Both are proposed for the whole graph, and the fit decides. The fit
 * gains a little from any cut, even through noise; so where whole components would do, a cut must
 * also beat chance. */
#include "detect/candidates.h"

#include "base/protect.h"
#include "detect/consensus/ensemble.h"
#include "detect/modularity/ladder.h"
#include "detect/modularity/significance.h"
#include "detect/modularity/support.h"
#include "multilevel/balancing/connect.h"

/* A stray has less than this share of the edges of one part of the largest component. With less,
 * more components count as communities; with more, the fit would tear a large one for them. */
static const double STRAY_SHARE = 0.08;

/* Fits that differ by less than this share are alike, and the vote is then the truer. */
static const double ALIKE = 0.005;

/* All but the strays that have no pin; or the whole, if that leaves too few vertices. */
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
} choice_t;

static void connect_communities(run_t *run, void *data)
{
    const choice_t *choice = data;
    rejoin_strays(run, &choice->contest->core.problem, choice->part);
}

/* Turns the core's parts into the whole's: the strays join the largest, by a margin of 0. */
static void add_strays(run_t *run, const choice_t *choice)
{
    const problem_t *whole = choice->contest->problem;
    const core_t *core = &choice->contest->core;
    const int32_t count = core->problem.graph.n;
    int32_t *const part = choice->part;
    int32_t *size = ZEROED(run, int32_t, whole->k), largest = 0;
    for (int32_t i = count - 1; i >= 0; i--) {
        const int32_t p = part[i], v = core->vertices[i];
        size[p]++;
        if (size[p] > size[largest])
            largest = p;
        part[v] = p;
        if (choice->margin)
            choice->margin[v] = choice->margin[i];
    }
    for (int32_t i = count; i < whole->graph.n; i++) {
        part[core->vertices[i]] = largest;
        if (choice->margin)
            choice->margin[core->vertices[i]] = 0;
    }
    memory_drop(run, size);
}

/* Returns whether they left no doubt. */
static bool run_trials_on_core(run_t *run, choice_t *choice, int32_t trial)
{
    const finder_t *finder = &choice->contest->finder;
    bool settled = false;
    if (choice->margin && !finder->paper_only)
        settled = find_by_consensus(run, finder, choice->part, choice->margin);
    else
        find_communities(run, finder, trial, choice->random, choice->part, choice->margin);
    if (!finder->paper_only)
        break_ties(run, finder->problem, choice->part);
    if (choice->contest->connects)
        run_until_stopped(run, connect_communities, choice);
    add_strays(run, choice);
    return settled;
}

/* An answer that had no vote is as sure as its edges, but for what lies apart from its part. */
static void take(run_t *run, const choice_t *choice, const int32_t *part)
{
    const problem_t *problem = choice->contest->problem;
    const int32_t n = problem->graph.n;
    COPY(choice->part, part, n);
    if (!choice->margin)
        return;
    int32_t *piece = NEW(run, int32_t, n), *largest = ZEROED(run, int32_t, problem->k);
    int32_t *size = ZEROED(run, int32_t, graph_pieces(run, &problem->graph, part, piece));
    for (int32_t v = 0; v < n; v++) {
        size[piece[v]]++;
        largest[part[v]] = MAX(largest[part[v]], size[piece[v]]);
    }
    for (int32_t v = 0; v < n; v++)
        choice->margin[v] = size[piece[v]] == largest[part[v]] ? 1 : 0;
}

static bool fits_better(run_t *run, const choice_t *choice, const int32_t *part)
{
    const problem_t *problem = choice->contest->problem;
    const double to_beat = quality_of(run, problem, choice->part).fit;
    return quality_of(run, problem, part).fit > to_beat + ALIKE * fabs(to_beat);
}

static void challenge_by_leiden(run_t *run, void *data)
{
    const choice_t *choice = data;
    const contest_t *contest = choice->contest;
    int32_t *part = NEW(run, int32_t, contest->problem->graph.n);
    leiden_at_k(run, contest->problem, contest->preset->rung_arcs, choice->random, part);
    if (fits_better(run, choice, part))
        take(run, choice, part);
}

/* Whether the largest component that the answer cuts has those communities beyond chance. */
static bool cut_beats_chance(run_t *run, const choice_t *choice)
{
    const problem_t *whole = choice->contest->problem;
    const int32_t n = whole->graph.n, *part = choice->part;
    const components_t components = components_new(run, &whole->graph, false);
    const groups_t members = components.members;
    int32_t cut = -1;
    for (int32_t v = 0; v < n; v++) {
        const int32_t c = components.label[v];
        const bool larger = cut < 0 || components.arcs[c] > components.arcs[cut];
        if (larger && part[v] != part[component_first(&components, c)])
            cut = c;
    }
    if (cut < 0)
        return true;
    const problem_t own = component_problem(run, whole, &components, cut, ints_filled(run, n, -1));
    int32_t *own_part = NEW(run, int32_t, own.graph.n);
    for (int32_t i = 0; i < own.graph.n; i++)
        own_part[i] = part[members.members[members.first[cut] + i]];
    problem_t even = tame_weights(run, &own, choice->random);
    even.k = labels_compact(run, own_part, own.graph.n, whole->k);
    const bool real = is_significant(run, &even, own_part, 0, choice->random);
    run_checkpoint(run, n);
    return real;
}

static void challenge_by_components(run_t *run, void *data)
{
    const choice_t *choice = data;
    int32_t *part = NEW(run, int32_t, choice->contest->problem->graph.n);
    if (deal_components(run, choice->contest->problem, choice->random, part) &&
        (fits_better(run, choice, part) || !cut_beats_chance(run, choice)))
        take(run, choice, part);
}

void choose_communities(run_t *run, const contest_t *contest, int32_t trial, random_t *random,
                        int32_t *part, float *margin)
{
    const problem_t *problem = contest->problem;
    const finder_t *finder = &contest->finder;
    choice_t choice = {contest, random, part, NULL};
    choice.margin = margin;
    if (contest->core.components >= problem->k && deal_components(run, problem, random, part)) {
        take(run, &choice, CLONE(run, int32_t, part, problem->graph.n));
        return;
    }
    const bool settled = run_trials_on_core(run, &choice, trial);
    if (settled || finder->unknown == 0)
        return;
    if (trial == 0 && !finder->paper_only)
        run_until_stopped(run, challenge_by_leiden, &choice);
    if (contest->components >= problem->k)
        run_until_stopped(run, challenge_by_components, &choice);
}
