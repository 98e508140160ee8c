#include "detect/communities.h"

#include "detect/candidates.h"
#include "detect/consensus/consensus.h"
#include "detect/modularity/clusters.h"
#include "multilevel/balancing/repair.h"
#include "multilevel/conform.h"
#include "search/compile.h"

typedef struct {
    const tscd_detect_options *options;
    const detect_preset_t *preset;
    constraints_t constraints;
    int32_t unknown; /* parts that have no terminal */
    bool bounded;    /* by more than terminals and must-links */
    bool votes;      /* trial 0 is the consensus, or the members' diffusion, and runs alone */
    problem_t loose; /* the constraints' problem, with no ranges and no need to be connected */
    contest_t contest;
    double resolution; /* of the modularity that is the objective; 0 if that is the fit */
    struct vote {
        int32_t *part;
        float *margin;
        bool cast, valid; /* that trial has ended; it needed no repair */
    } * vote;
} community_search_t;

enum {
    /* Where bounds bite, there are this many trials by default, and one in so many starts from even
     * parts. */
    BOUNDED_TRIALS = 4
};

static void communities_improve(run_t *run, const void *data, const problem_t *problem,
                                random_t *random, int32_t *part)
{
    const community_search_t *search = data;
    problem_t pinned = *problem;
    pinned.pin = terminals_copy(run, problem->pin, problem->graph.n);
    parts_fill_empty(run, problem->graph.n, problem->k, problem->pin, NULL, part);
    if (search->options->no_refine) {
        repair(run, problem, random, part);
        return;
    }
    move_clusters(run, &pinned, search->resolution, random, part);
    pinned.connected = true;
    if (!search->contest.connects || search->contest.components > 1 ||
        parts_are_valid(run, &pinned, part))
        return;
    int32_t *connected = CLONE(run, int32_t, part, problem->graph.n);
    move_clusters(run, &pinned, search->resolution, random, connected);
    if (parts_are_valid(run, &pinned, connected))
        COPY(part, connected, problem->graph.n);
}

static void communities_divide(run_t *run, const void *data, const problem_t *problem,
                               int32_t trial, random_t *random, int32_t *part)
{
    const community_search_t *search = data;
    struct vote *const vote = search->votes && trial == 0 ? search->vote : NULL;
    if (search->bounded && trial % BOUNDED_TRIALS == 1 && !search->options->no_refine)
        divide_evenly(run, problem, random, part);
    else
        choose_communities(run, &search->contest, trial, random, part, vote ? vote->margin : NULL);
    if (search->constraints.asked.shares)
        renumber_by_shares(run, problem, part);
    const bool valid = !search->bounded || parts_are_valid(run, problem, part);
    if (vote) {
        COPY(vote->part, part, problem->graph.n);
        vote->cast = true;
        vote->valid = valid && !search->constraints.scattered;
    }
    if (!valid)
        communities_improve(run, data, problem, random, part);
}

/* A cost for moving is in units of weight, so it is set against modularity in those. */
static double objective(run_t *run, const void *data, const int32_t *part)
{
    const community_search_t *search = data;
    const problem_t *whole = &search->constraints.whole;
    if (search->options->select == TSCD_SELECT_CUT)
        return graph_cut(&whole->graph, part);
    if (search->options->select == TSCD_SELECT_CONDUCTANCE)
        return quality_of(run, whole, part).conductance;
    if (search->resolution == 0)
        return -fit_in_pieces(run, whole, part);
    return -modularity_of(run, whole, part, whole->k, search->resolution) * whole->total_volume / 2;
}

static budget_t communities_prepare(run_t *run, void *data)
{
    community_search_t *search = data;
    const tscd_detect_options *options = search->options;
    const tscd_constraints *asked = &search->constraints.asked;
    problem_t *loose = &search->loose;
    *loose = search->constraints.problem;
    loose->range = NULL;
    loose->connected = false;
    loose->anchors = (graph_t){0};
    loose->pin = loose->pin ? loose->pin : terminals_copy(run, NULL, loose->graph.n);
    search->bounded = search->constraints.balanced || asked->min_size > 1 || asked->max_size > 0 ||
                      asked->min_weight > 0 || asked->max_weight > 0 || asked->connected ||
                      loose->cannot_links.first;
    search->resolution = options->resolution;
    if (asked->move_cost > 0 && search->resolution == 0)
        search->resolution = 1;
    contest_t *contest = &search->contest;
    contest_prepare(run, contest, loose, search->unknown, options, search->preset);
    finder_t *finder = &contest->finder;
    contest->connects = !finder->paper_only && finder->unknown == loose->k &&
                        asked->must_link_count == 0 && !loose->cannot_links.first;
    search->votes = options->trials == 0 && options->first_trial == 0 &&
                    (!finder->paper_only || finder->unknown == 0);
    if (finder->paper_only || !search->votes)
        finder_prepare_cuts(run, finder);
    if (!search->votes)
        return (budget_t){finder_trials(finder), 0, 0, NULL};
    return (budget_t){1, BOUNDED_TRIALS, HUGE_VAL, &search->vote->valid};
}

/* The vote counts for a vertex that is still with most of those it was voted in with. */
static float *margins_kept(run_t *run, const community_search_t *search, const int32_t *part)
{
    const constraints_t *constraints = &search->constraints;
    const struct vote *vote = search->vote;
    const int32_t n = constraints->whole.graph.n;
    int32_t *image = ZEROED(run, int32_t, constraints->k),
            *lead = ZEROED(run, int32_t, constraints->k);
    for (int32_t v = 0; v < n; v++) { /* Boyer and Moore's majority */
        const int32_t p = vote->part[group_of(constraints->group, v)];
        image[p] = lead[p] == 0 ? part[v] : image[p];
        lead[p] += image[p] == part[v] ? 1 : -1;
    }
    float *margin = NEW(run, float, n);
    for (int32_t v = 0; v < n; v++) {
        const int32_t g = group_of(constraints->group, v);
        margin[v] = image[vote->part[g]] == part[v] ? vote->margin[g] : 0;
    }
    return margin;
}

tscd_result *search_communities(run_t *run, const request_t *request,
                                const tscd_detect_options *options, trials_t trials)
{
    const demands_t demands = {{.terminals = options->terminals},
                               options->constraints,
                               .volumes = true,
                               .keep_terminals = true};
    community_search_t search = {options, detect_preset(trials.effort),
                                 constraints_compile(run, request, &demands), .unknown = 0};
    const int32_t n = request->graph->plain.n,
                  *members = terminals_check(run, request->graph, search.constraints.whole.pin,
                                             request->k);
    for (int32_t p = 0; p < request->k; p++)
        if (members[p] == 0)
            search.unknown++;
    if (options->candidate_count != 0)
        run_require_range(run, "p, the number of candidates,", options->candidate_count,
                          MAX(1, search.unknown), INT32_MAX);
    struct vote vote = {.part = NEW(run, int32_t, n)};
    vote.margin = NEW(run, float, n);
    search.vote = &vote;
    const solver_t solver = {
        communities_divide,         communities_improve, objective, communities_prepare, &search,
        .plain = options->no_refine};
    tscd_result *result = search_run(run, &search.constraints, &solver, trials);
    result->confidence =
        confidence_of(run, &search.constraints.whole, search.constraints.asked.terminals,
                      result->part, vote.cast ? margins_kept(run, &search, result->part) : NULL);
    return result;
}
