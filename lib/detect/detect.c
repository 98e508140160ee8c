/* Community detection by terminal sets: the paper's TSECD.
 *
 * A trial picks k centres among the candidates, grows an area around each, cuts between the areas
 * and refines the cut. */
#include "detect/areas.h"
#include "graph/trials.h"
#include "multiway/multiway.h"

static const reach_t REACH = {0.1, 10};
enum {
    ROUNDS = 6
};

typedef struct {
    tscd_detect_options options;
    scene_t scene;
    scale_t scale;
    walk_t walk;
    int32_t unknown, *unknown_parts; /* those without terminals */
    int32_t candidate_count, *candidates;
    int32_t sets; /* of centres, if each is to be tried; else 0 */
    likeness_t likeness;
    trials_t trials;
} search_t;

static void choose_centres(run_t *run, const search_t *search, int32_t trial, random_t *random,
                           int32_t *area)
{
    int32_t *chosen = ints_counting(run, search->candidate_count);
    if (search->sets > 0)
        nth_subset(search->candidate_count, search->unknown, trial % search->sets, chosen);
    else if (search->likeness.cosine)
        draw_unlike(run, &search->likeness, search->candidate_count, search->unknown, random,
                    chosen);
    else
        random_shuffle(random, chosen, search->candidate_count);
    for (int32_t i = 0; i < search->unknown; i++)
        area[search->candidates[chosen[i]]] = search->unknown_parts[i];
}

static void areas_by_diffusion(run_t *run, const search_t *search, int32_t *area, int32_t *part)
{
    const scene_t *scene = &search->scene;
    diffuser_t diffuser = diffuser_new(run, &search->walk);
    float *margin = NEW(run, float, scene->graph.n);
    for (int32_t round = 0; round <= ROUNDS; round++) {
        assign_nearest(run, &diffuser, REACH, area, part, margin);
        const bool whole = round >= ROUNDS / 2 && round < ROUNDS;
        keep_clearest(run, scene, part, margin, whole ? 1 : 0.5,
                      whole ? 0 : search->options.area_size, area);
    }
}

static double detect_trial(run_t *run, const void *data, int32_t trial, random_t *random,
                           int32_t *part)
{
    const search_t *search = data;
    const tscd_detect_options *options = &search->options;
    const scene_t *scene = &search->scene;
    const int32_t n = scene->graph.n;
    const bool by_hops = options->locality == TSCD_LOCALITY_HOPS;
    int32_t *area = CLONE(run, int32_t, scene->terminals, n);
    choose_centres(run, search, trial, random, area);
    if (by_hops)
        areas_by_hops(run, scene,
                      options->area_size > 0 ? options->area_size : n / scene->k / 2 + 1, area);
    else
        areas_by_diffusion(run, search, area, part);
    if (by_hops || options->no_refine)
        multiway_isolate(run, &scene->graph, &search->scale, scene->k, area, part);
    if (!options->no_refine)
        multiway_expand(run, &scene->graph, &search->scale, scene->k, area, part);
    if (!options->no_refine && options->select != TSCD_SELECT_CUT)
        move_vertices(run, scene, quality_of(run, scene, part).resolution, random, part);
    const quality_t quality = quality_of(run, scene, part);
    return options->select == TSCD_SELECT_CUT           ? quality.cut
           : options->select == TSCD_SELECT_CONDUCTANCE ? quality.conductance
                                                        : -quality.likelihood;
}

static void search_scene(run_t *run, void *data)
{
    search_t *search = data;
    const tscd_detect_options *options = &search->options;
    const scene_t *scene = &search->scene;
    const int32_t n = scene->graph.n, k = scene->k;
    int32_t free_count = 0;
    for (int32_t v = 0; v < n; v++)
        free_count += scene->terminals[v] == TSCD_FREE;
    const int64_t wanted =
        options->candidate_count > 0 ? options->candidate_count : 10 * (int64_t)k;
    const int32_t nearest = options->nearest > 0 ? options->nearest : MIN(n / k, 256);
    search->candidate_count = (int32_t)MIN(wanted, free_count);
    search->candidates =
        candidates_rank(run, scene, search->candidate_count,
                        options->candidates == TSCD_CANDIDATES_CENTRALITY ? nearest : 0);
    search->scale = multiway_scale(&scene->graph);
    search->walk = walk_new(run, scene);
    const double affordable = 1 + 2e5 / (double)(arc_count(&scene->graph) + n);
    const double sets = count_subsets(search->candidate_count, search->unknown, affordable);
    search->sets = sets <= affordable ? (int32_t)sets : 0;
    if (search->sets == 0 && search->candidate_count <= 2048)
        search->likeness =
            likeness_new(run, &search->walk, REACH, search->candidates, search->candidate_count);
    if (search->trials.count == 0)
        search->trials.count = search->sets > 0 ? search->sets : 12;
    trials_run(run, &search->trials, detect_trial, search);
}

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

typedef struct {
    const graph_t *graph;
    int32_t *terminals;
    search_t search;
    trials_t whole; /* the search's outcome on the whole graph */
} job_t;

static void search_core(run_t *run, void *data)
{
    job_t *job = data;
    search_t *search = &job->search;
    scene_t *scene = &search->scene;
    const int32_t n = job->graph->n;
    const core_t core = core_find(run, job->graph, scene->k, job->terminals);
    if (core.enough) {
        core_deal(run, &core, n, scene->k, job->terminals, job->whole.part);
        job->whole.objective = 0;
        return;
    }
    scene->graph = core.count == n ? *job->graph
                                   : graph_induce(run, job->graph, core.vertices, core.count,
                                                  ints_filled(run, n, -1));
    int32_t *terminals = NEW(run, int32_t, core.count);
    scene->terminals = terminals;
    scene->volume = graph_volumes(run, &scene->graph);
    for (int32_t i = 0; i < core.count; i++) {
        terminals[i] = job->terminals[core.vertices[i]];
        scene->total += scene->volume[i];
    }
    search->trials =
        trials_new(run, core.count, search->options.effort, job->whole.count, job->whole.first);
    search_scene(run, search);
    job->whole.objective = search->trials.objective;
    job->whole.winner = search->trials.winner;
    if (search->trials.objective < HUGE_VAL)
        core_extend(run, &core, n, scene->k, search->trials.part, job->whole.part);
}

static void detect(run_t *run, void *data)
{
    const request_t *request = data;
    job_t job = {0};
    search_t *search = &job.search;
    const tscd_detect_options *options = &search->options;
    request_open(run, request, &search->options, sizeof search->options);
    request_check_k(run, request);
    job.graph = &request->graph->plain;
    const int32_t n = job.graph->n, k = search->scene.k = request->k;
    const int32_t *members = terminals_check(run, request->graph, options->terminals, k);
    search->unknown_parts = NEW(run, int32_t, k);
    for (int32_t p = 0; p < k; p++)
        if (members[p] == 0)
            search->unknown_parts[search->unknown++] = p;
    check_options(run, options, search->unknown);
    job.terminals = terminals_copy(run, options->terminals, n);
    job.whole = trials_new(run, n, options->effort, options->trials, options->first_trial);

    run_until_stopped(run, search_core, &job);
    if (job.whole.objective == HUGE_VAL)
        parts_by_position(run, n, k, job.terminals, job.whole.part);
    result_publish(run, request, trials_result(run, request, &job.whole, job.terminals));
}

tscd_status tscd_detect(tscd_context *context, const tscd_graph *graph, int32_t k,
                        const tscd_detect_options *options, tscd_result **result)
{
    return run_call(context, detect, &(request_t){graph, k, NULL, options, result});
}
