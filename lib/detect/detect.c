/* Community detection by terminal sets: the paper's TSECD. Small components are set aside, and the
 * communities are sought in the rest. */
#include "detect/search.h"

typedef struct {
    tscd_detect_options options;
    const graph_t *graph;
    int32_t k;
    int32_t *terminals;
    trials_t outcome;
} job_t;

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

static void search_core(run_t *run, void *data)
{
    job_t *job = data;
    const int32_t n = job->graph->n;
    const core_t core = core_find(run, job->graph, job->k, job->terminals);
    if (core.enough) {
        core_deal(run, &core, n, job->k, job->terminals, job->outcome.part);
        job->outcome.objective = 0;
        return;
    }
    int32_t *terminals = NEW(run, int32_t, core.count);
    for (int32_t i = 0; i < core.count; i++)
        terminals[i] = job->terminals[core.vertices[i]];
    const graph_t graph = core.count == n ? *job->graph
                                          : graph_induce(run, job->graph, core.vertices, core.count,
                                                         ints_filled(run, n, -1));
    const scene_t scene = scene_new(run, graph, job->k, terminals);
    trials_t trials =
        trials_new(run, core.count, job->options.effort, job->outcome.count, job->outcome.first);
    search_scene(run, &scene, &job->options, &trials);
    if (trials.objective < HUGE_VAL)
        core_extend(run, &core, n, job->k, trials.part, job->outcome.part);
    job->outcome.objective = trials.objective;
    job->outcome.winner = trials.winner;
}

static void detect(run_t *run, void *data)
{
    const request_t *request = data;
    job_t job = {.k = request->k};
    const tscd_detect_options *options = &job.options;
    request_open(run, request, &job.options, sizeof job.options);
    request_check_k(run, request);
    job.graph = &request->graph->plain;
    const int32_t n = job.graph->n,
                  *members = terminals_check(run, request->graph, options->terminals, job.k);
    int32_t unknown = 0;
    for (int32_t p = 0; p < job.k; p++)
        unknown += members[p] == 0;
    check_options(run, options, unknown);
    job.terminals = terminals_copy(run, options->terminals, n);
    job.outcome = trials_new(run, n, options->effort, options->trials, options->first_trial);

    if (job.k < n)
        run_until_stopped(run, search_core, &job);
    if (job.outcome.objective == HUGE_VAL)
        parts_by_position(run, n, job.k, job.terminals, job.outcome.part);
    job.outcome.objective = job.k < n ? job.outcome.objective : 0;
    result_publish(run, request, trials_result(run, request, &job.outcome, job.terminals));
}

tscd_status tscd_detect(tscd_context *context, const tscd_graph *graph, int32_t k,
                        const tscd_detect_options *options, tscd_result **result)
{
    return run_call(context, detect, &(request_t){graph, k, NULL, options, result});
}
