/* The scan chooses a resolution by the large components alone, so that small ones do not sway it.
 * The answer is then that of the whole graph at that resolution, and the result's notes say
 * whatever else was done. */
#include "detect/scales.h"

#include "base/protect.h"
#include "detect/modularity/anneal.h"
#include "detect/modularity/leiden.h"
#include "detect/modularity/levels.h"
#include "detect/modularity/significance.h"
#include "detect/resolution.h"
#include "detect/survey.h"
#include "measure/rand.h"
#include "multilevel/balancing/undersized.h"
#include "search/start.h"

/* The weight of a step's likeness to the start. More keeps its scale, and notices fewer splits. */
static const double FIDELITY = 4;

/* Moves are slow to split a large community, so a start is cut along a step that is this steady. */
static const double CLEAR_LIKENESS = 0.99;

typedef struct {
    const constraints_t *constraints;
    modularity_search_t whole;
    levels_t levels;
    /* While the scale is chosen: */
    random_t random;
    component_survey_t survey;
    scan_t *scan;
    double plain_modularity; /* of the core, after one iteration of Leiden at resolution 1 */
} open_search_t;

static problem_t without_start(problem_t problem)
{
    problem.anchors = (graph_t){0};
    return problem;
}

/* Adds to each step's score its likeness to the start, on the vertices that the start has. */
static void favour_start(run_t *run, const problem_t *core, scan_t *scan)
{
    const int32_t n = core->graph.n;
    int32_t *start = NEW(run, int32_t, n), *label = NEW(run, int32_t, n);
    int32_t *counts = NEW(run, int32_t, n);
    start_open(run, core, start);
    labels_compact(run, start, n, n + core->k);
    for (int32_t v = 0; v < n; v++)
        counts[v] = degree(&core->anchors, v);
    for (int32_t i = 0; i < scan->count; i++) {
        scan_labels(scan, i, label);
        scan->step[i].score +=
            FIDELITY * log(fmax(0.01, adjusted_rand(run, n, start, label, counts)));
        run_checkpoint(run, n);
    }
}

/* As a summary shows it. */
static double to_three_digits(double resolution)
{
    const double unit = pow(10, 2 - floor(log10(resolution)));
    return unit >= 1 ? round(resolution * unit) / unit : round(resolution * unit) * round(1 / unit);
}

/* Until the scan has ended, the answer is the start, or else the communities at resolution 1. Its
 * resolutions are then turned into the whole graph's. */
static void scan_core(run_t *run, open_search_t *search)
{
    const core_t *core = &search->survey.core;
    const problem_t loose = without_least(run, without_start(core->problem));
    const int32_t n = loose.graph.n;
    run_expect(run, 0.3, PASSES_PER_ITERATION * graph_size(&loose.graph));
    int32_t *plain = NEW(run, int32_t, n);
    const int32_t count = leiden_anew(run, &loose, 1, &search->random, plain);
    search->plain_modularity = modularity_of(run, &loose, plain, count, 1);
    if (search->whole.preset->anneals)
        anneal_open(run, &loose, USUAL_RESOLUTION, &search->random, plain, count);
    if (!core->problem.anchors.first) {
        int32_t *const answer = search->levels.level[0].label;
        for (int32_t v = 0; v < search->whole.problem->graph.n; v++)
            answer[v] = v;
        core_scatter(core, plain, answer);
    }
    search->scan = scan_resolutions(run, &loose, search->whole.preset->scan, plain, 0.7);
    if (core->problem.anchors.first)
        favour_start(run, &core->problem, search->scan);
    memory_drop(run, plain);
    const double scale =
        fmax(1, quotient_or_zero(search->whole.problem->total_volume, loose.total_volume));
    for (int32_t i = 0; i < search->scan->count; i++)
        search->scan->step[i].resolution =
            to_three_digits(scale * search->scan->step[i].resolution);
}

/* The coarsest, if none has communities. */
static int32_t best_step(const scan_t *scan)
{
    int32_t best = scan->count - 1;
    for (int32_t i = 0; i < scan->count; i++)
        if (scan->step[i].score > scan->step[best].score)
            best = i;
    return best;
}

/* Makes the answer of a step's communities, or of the start's, at the step's resolution. */
static void go_on_from_step(run_t *run, open_search_t *search, int32_t chosen)
{
    const problem_t *whole = search->whole.problem;
    const scan_step_t *step = &search->scan->step[chosen];
    const int32_t n = whole->graph.n;
    level_t *answer = &search->levels.level[0];
    if (!whole->anchors.first) {
        scan_whole_labels(run, search->scan, chosen, &search->survey.core, answer->label);
    } else if (step->likeness > CLEAR_LIKENESS) {
        int32_t *label = ZEROED(run, int32_t, n);
        scan_whole_labels(run, search->scan, chosen, &search->survey.core, label);
        labels_overlay(run, answer->label, label, n, n + whole->k, n);
    }
    answer->resolution = step->resolution;
    search->whole.resolution = step->resolution;
    run_expect(run, 0.8, PASSES_PER_ITERATION * graph_size(&whole->graph) / 2);
    answer->k = improve_at_resolution(run, &search->whole, &search->random, answer->label);
}

/* A start is not tested. */
static bool answer_beats_chance(run_t *run, open_search_t *search, const scan_step_t *step)
{
    const core_t *core = &search->survey.core;
    const level_t *answer = &search->levels.level[0];
    if (core->problem.anchors.first || (step->score > -HUGE_VAL && step->plateau))
        return true;
    if (step->score == -HUGE_VAL)
        return false;
    problem_t divided = core->problem;
    int32_t *part = NEW(run, int32_t, divided.graph.n);
    for (int32_t i = 0; i < divided.graph.n; i++)
        part[i] = answer->label[core->vertices[i]];
    divided.k = labels_compact(run, part, divided.graph.n, answer->k);
    run_expect(run, 0.9, 2 * PASSES_PER_ITERATION * graph_size(&divided.graph));
    const bool real =
        is_significant(run, &divided, part, search->plain_modularity, &search->random);
    run_checkpoint(run, divided.graph.n);
    memory_drop(run, part);
    return real;
}

/* Each component is one part, as far as the constraints allow. A random graph is one together with
 * its strays. */
static void give_up_communities(run_t *run, open_search_t *search)
{
    const problem_t *whole = search->whole.problem;
    const problem_t loose = without_least(run, *whole);
    level_t *answer = &search->levels.level[0];
    answer->resolution = NO_RESOLUTION;
    merge_level(run, &loose, answer, &search->random, answer);
    const bool unconstrained = !whole->range && !whole->pin && !whole->cannot_links.first &&
                               !search->constraints->asked.connected;
    if (unconstrained && answer->k == search->survey.components.count &&
        is_giant_with_strays(&search->survey))
        CLEAR(answer->label, whole->graph.n);
}

/* Where that is cheap, the answer is found anew, just as if its resolution had been given. */
static void repeat_at_resolution(run_t *run, open_search_t *search)
{
    const problem_t *whole = search->whole.problem;
    const int32_t n = whole->graph.n;
    level_t *answer = &search->levels.level[0];
    if (whole->anchors.first || search->scan->step[0].contracted) {
        search->levels.notes |= NOTE_FROM_SCAN;
        return;
    }
    search->levels.trial = divide_at_resolution(run, &search->whole, (trials_t){0}, answer->label);
    answer->k = labels_compact(run, answer->label, n, n + whole->k);
}

static void divide_by_scan(run_t *run, void *data)
{
    open_search_t *search = data;
    const problem_t *given = &search->constraints->problem;
    level_t *answer = &search->levels.level[0];
    search->random = random_stream(run->call->context->seed, 0);
    problem_t whole = tame_weights(run, given, &search->random);
    search->whole.problem = &whole;
    if (whole.graph.weight != given->graph.weight)
        search->levels.notes |= NOTE_WEIGHTS_TAMED;
    search->survey = survey_components(run, &whole, !whole.anchors.first, &search->random);
    scan_core(run, search);
    const int32_t chosen = best_step(search->scan);
    go_on_from_step(run, search, chosen);
    if (!answer_beats_chance(run, search, &search->scan->step[chosen])) {
        give_up_communities(run, search);
        return;
    }
    repeat_at_resolution(run, search);
    whole = with_plain_components_whole(run, &search->survey, whole);
    if (divides_plain_component(&search->survey, answer->label, whole.graph.n)) {
        search->levels.notes |= NOTE_COMPONENTS_WHOLE;
        answer->k = improve_at_resolution(run, &search->whole, &search->random, answer->label);
    }
    answer->k = merge_undersized(run, &whole, answer->resolution, NULL, answer->label, answer->k);
    run_checkpoint(run, whole.graph.n);
    const problem_t anew = without_start(whole);
    add_levels(run, &anew, search->scan, chosen, &search->survey.core, &search->random,
               &search->levels);
}

levels_t find_levels(run_t *run, const constraints_t *constraints, double resolution,
                     trials_t trials)
{
    const problem_t *whole = &constraints->problem;
    const int32_t n = whole->graph.n;
    open_search_t search = {
        constraints,
        {whole, detect_preset(trials.effort), resolution, constraints->asked.move_cost > 0},
        .levels = {.count = 1, .trial = trials.first}};
    for (int32_t i = 0; i < (resolution > 0 ? 1 : MOST_LEVELS); i++)
        search.levels.level[i].label = NEW(run, int32_t, n);
    level_t *answer = &search.levels.level[0];
    answer->resolution = resolution > 0 ? resolution : 1;
    start_open(run, whole, answer->label);
    if (resolution > 0)
        search.levels.trial = divide_at_resolution(run, &search.whole, trials, answer->label);
    else
        run_until_stopped(run, divide_by_scan, &search);
    answer->k = labels_compact(run, answer->label, n, n + whole->k);
    answer->k = merge_undersized(run, whole, answer->resolution, NULL, answer->label, answer->k);
    if (answer->resolution == NO_RESOLUTION) {
        answer->resolution = 0;
        search.levels.notes = 0;
    }
    return search.levels;
}
