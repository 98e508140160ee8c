/* Community detection, for a number of communities that is given or open. */
#include "base/call.h"
#include "base/protect.h"
#include "detect/communities.h"
#include "detect/consensus/consensus.h"
#include "detect/scales.h"
#include "search/check.h"
#include "search/compile.h"

static void check_options(run_t *run, int32_t k, const tscd_detect_options *options)
{
    run_require_range(run, "the kind of candidates", options->candidates, TSCD_CANDIDATES_DEGREE,
                      TSCD_CANDIDATES_CENTRALITY);
    run_require_range(run, "the locality", options->locality, TSCD_LOCALITY_DIFFUSION,
                      TSCD_LOCALITY_HOPS);
    run_require_range(run, "the selection", options->select, TSCD_SELECT_AUTO, TSCD_SELECT_CUT);
    run_require_range(run, "the size of an area", options->area_size, 0, INT32_MAX);
    run_require_range(run, "h, the number of nearest vertices,", options->nearest, 0, INT32_MAX);
    if (!(options->resolution >= 0 && options->resolution <= 1e15))
        run_fail(run, TSCD_ERROR_ARGUMENT, "the resolution must be above 0, and at most 1e15");
    if (options->resolution > 0 && (k != 0 || asks_for_paper(options)))
        run_fail(run, TSCD_ERROR_ARGUMENT,
                 "a resolution decides the number of communities, so it goes with neither k nor "
                 "the paper's parameters");
}

typedef struct {
    request_t request; /* with the k that is being tried */
    tscd_detect_options options;
    trials_t trials;
    /* Where k is open: */
    constraints_t open;
    levels_t levels;
    bool valid;
} attempt_t;

static constraints_t compile_for(run_t *run, const attempt_t *attempt)
{
    const demands_t demands = {
        {.terminals = attempt->options.terminals}, attempt->options.constraints, .volumes = true};
    return constraints_compile(run, &attempt->request, &demands);
}

static void check_start(run_t *run, void *data)
{
    attempt_t *attempt = data;
    const constraints_t constraints = compile_for(run, attempt);
    attempt->valid = constraints_check(run, &constraints, constraints.asked.start) == 0;
}

static tscd_result *result_of_answer(run_t *run, const attempt_t *attempt, int32_t *part)
{
    problem_t whole = attempt->open.whole;
    whole.k = attempt->request.k;
    tscd_result *result = result_new(run, attempt->request.graph, whole.k, part);
    result->cut = graph_cut(&attempt->request.graph->plain, part);
    result->confidence = confidence_of(run, &whole, attempt->open.asked.terminals, part, NULL);
    result->info.trial = attempt->levels.trial;
    return result;
}

/* The answer stands if it meets the constraints, and is else the start of a search for k parts.
 * That search also takes over if the caller asks for its trials. */
static void conclude_with_k(run_t *run, void *data)
{
    attempt_t attempt = *(const attempt_t *)data;
    const constraints_t *open = &attempt.open;
    const level_t *answer = &attempt.levels.level[0];
    const bool chosen = attempt.options.resolution == 0;
    const bool by_trials = chosen && (asks_for_paper(&attempt.options) ||
                                      attempt.trials.count > 0 || attempt.trials.first > 0);
    const numbering_t numbering = number_parts(run, open, answer, attempt.request.k);
    tscd_constraints asked = open->asked;
    asked.size = sizeof asked;
    asked.start = by_trials && !asked.start ? NULL : numbering.part;
    if (!by_trials) /* a repair may move what it must, but trials are held by the answer */
        asked.move_cost = 0;
    attempt.options.constraints = &asked;
    attempt.options.resolution = by_trials ? 0 : answer->resolution;
    if (answer->k == attempt.request.k && !by_trials)
        run_regardless(run, check_start, &attempt);
    tscd_result *result =
        attempt.valid ? result_of_answer(run, &attempt, numbering.part)
                      : search_communities(run, &attempt.request, &attempt.options, attempt.trials);

    /* The other levels were found without regard to balance, or to paths between linked vertices.
     */
    const bool all_hold =
        attempt.valid && asked.imbalance == 0 && !(asked.connected && open->group);
    give_levels(run, open, &attempt.levels, all_hold ? attempt.levels.count : 1, result);
    give_origins(open, &numbering, result);
    result_note(result, attempt.levels.notes | (attempt.valid ? 0 : NOTE_SEARCHED_FOR_K));
    for (tscd_level *level = result->levels; level < result->levels + result->level_count; level++)
        level->modularity = modularity_of(run, &open->whole, level->parts, level->k, 1);
    if (!chosen)
        result->choice_count = 0;
    if (!by_trials)
        result->info.objective =
            open->asked.move_cost * (double)result->info.moved -
            modularity_of(run, &open->whole, result->part, result->info.k, answer->resolution) *
                open->whole.total_volume / 2;
    result_publish(run, &attempt.request, result);
}

static void detect(run_t *run, void *data)
{
    attempt_t attempt = {.request = *(const request_t *)data};
    request_t *request = &attempt.request;
    const tscd_detect_options *options = &attempt.options;
    request_open(run, request, &attempt.options, sizeof attempt.options);
    check_options(run, request->k, options);
    attempt.trials = trials_checked(run, options->effort, options->trials, options->first_trial);
    if (request->k != 0) {
        request_check_k(run, request);
        result_publish(run, request, search_communities(run, request, options, attempt.trials));
        return;
    }
    if (request->graph->plain.n == 0)
        run_fail(run, TSCD_ERROR_ARGUMENT, "the graph has no vertices");
    attempt.open = compile_for(run, &attempt);
    attempt.levels = find_levels(run, &attempt.open, options->resolution, attempt.trials);
    attempt_near_k(run, &attempt.open, attempt.levels.level[0].k, &request->k, conclude_with_k,
                   &attempt);
}

tscd_status tscd_detect(tscd_context *context, const tscd_graph *graph, int32_t k,
                        const tscd_detect_options *options, tscd_result **result)
{
    return run_call(context, detect, &(request_t){graph, k, NULL, options, result});
}
