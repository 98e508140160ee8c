/* Community detection by terminal sets: the paper's TSECD. Small components are set aside, and the
 * communities are sought in the rest. */
#include "detect/search.h"
#include "multilevel/repair.h"
#include "search/trials.h"

typedef struct {
    tscd_detect_options options;
    constraints_t constraints;
    bool bounded;    /* by more than terminals and must-links */
    problem_t loose; /* the constraints' problem, with no ranges and no need to be connected */
    core_t core;
    problem_t inner;        /* the core of that */
    const finder_t *finder; /* NULL if whole components make the parts */
    double resolution;      /* at which moves are weighed against their cost */
} search_t;

/* Where bounds bite, one trial in so many starts from even parts. */
enum {
    EVEN_TURNS = 4
};

static void check_options(run_t *run, const tscd_detect_options *options, int32_t unknown)
{
    run_require_range(run, "the kind of candidates", options->candidates, TSCD_CANDIDATES_DEGREE,
                      TSCD_CANDIDATES_CENTRALITY);
    run_require_range(run, "the locality", options->locality, TSCD_LOCALITY_DIFFUSION,
                      TSCD_LOCALITY_HOPS);
    run_require_range(run, "the selection", options->select, TSCD_SELECT_AUTO, TSCD_SELECT_CUT);
    run_require_range(run, "the size of an area", options->area_size, 0, INT32_MAX);
    run_require_range(run, "h, the number of nearest vertices,", options->nearest, 0, INT32_MAX);
    if (options->candidate_count != 0)
        run_require_range(run, "p, the number of candidates,", options->candidate_count,
                          MAX(1, unknown), INT32_MAX);
}

static void improve(run_t *run, const void *data, const problem_t *problem, random_t *random,
                    int32_t *part)
{
    const search_t *search = data;
    problem_t pinned = *problem;
    pinned.pin = terminals_copy(run, problem->pin, problem->graph.n);
    parts_fill_empty(run, problem->graph.n, problem->k, problem->pin, NULL, part);
    if (search->options.no_refine)
        repair(run, problem, random, part);
    else
        move_clusters(run, &pinned, search->resolution, random, part);
}

static void divide(run_t *run, const void *data, const problem_t *problem, int32_t trial,
                   random_t *random, int32_t *part)
{
    const search_t *search = data;
    const int32_t n = problem->graph.n, k = problem->k;
    if (search->bounded && trial % EVEN_TURNS == 1 && !search->options.no_refine) {
        divide_evenly(run, problem, random, part);
    } else if (!search->finder) {
        core_deal(run, &search->core, n, k, search->loose.pin, part);
    } else {
        find_communities(run, search->finder, trial, random, part);
        core_extend(run, &search->core, n, k, part);
    }
    if (search->constraints.asked.shares)
        renumber_by_shares(run, problem, part);
    if (search->bounded)
        improve(run, data, problem, random, part);
}

/* A cost for moving is in units of weight, so it is set against modularity in those. */
static double objective(run_t *run, const void *data, const int32_t *part)
{
    const search_t *search = data;
    const problem_t *whole = &search->constraints.whole;
    const quality_t quality = quality_of(run, whole, part);
    if (search->options.select != TSCD_SELECT_AUTO)
        return search->options.select == TSCD_SELECT_CUT ? quality.cut : quality.conductance;
    return search->resolution > 0 ? -quality.modularity * whole->total_volume / 2 : -quality.fit;
}

static budget_t prepare(run_t *run, void *data)
{
    search_t *search = data;
    const tscd_constraints *asked = &search->constraints.asked;
    problem_t *loose = &search->loose;
    *loose = search->constraints.problem;
    const int32_t n = loose->graph.n;
    search->bounded = search->constraints.balanced || asked->min_size > 1 || asked->max_size > 0 ||
                      asked->min_weight > 0 || asked->max_weight > 0 || asked->connected ||
                      loose->cannot_links.first;
    search->resolution = asked->move_cost > 0;
    loose->range = NULL;
    loose->connected = false;
    loose->homes = (graph_t){0};
    loose->pin = loose->pin ? loose->pin : terminals_copy(run, NULL, n);
    search->core = core_find(run, &loose->graph, loose->k, loose->pin);
    int32_t trials = search->bounded ? EVEN_TURNS : 1;
    if (search->core.enough)
        return (budget_t){trials, 0, 0};
    search->inner = search->core.count == n
                        ? *loose
                        : problem_induce(run, loose, search->core.vertices, search->core.count,
                                         ints_filled(run, n, -1));
    search->finder = finder_new(run, &search->inner, &search->options, &trials);
    return (budget_t){search->bounded ? MAX(trials, 2) : trials, 0, 0};
}

static void detect(run_t *run, void *data)
{
    const request_t *request = data;
    search_t search = {0};
    const tscd_detect_options *options = &search.options;
    request_open(run, request, &search.options, sizeof search.options);
    request_check_k(run, request);
    const trials_t trials =
        trials_checked(run, options->effort, options->trials, options->first_trial);
    const demands_t demands = {{.terminals = options->terminals},
                               options->constraints,
                               .volumes = true,
                               .keep_terminals = true};
    search.constraints = constraints_compile(run, request, &demands);
    const int32_t *members =
        terminals_check(run, request->graph, search.constraints.whole.pin, request->k);
    int32_t unknown = 0;
    for (int32_t p = 0; p < request->k; p++)
        unknown += members[p] == 0;
    check_options(run, options, unknown);
    const solver_t solver = {divide, improve, objective, prepare, &search, options->no_refine};
    result_publish(run, request, search_run(run, &search.constraints, &solver, trials));
}

tscd_status tscd_detect(tscd_context *context, const tscd_graph *graph, int32_t k,
                        const tscd_detect_options *options, tscd_result **result)
{
    return run_call(context, detect, &(request_t){graph, k, NULL, options, result});
}
