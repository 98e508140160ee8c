/* The large components are the core, and they alone are judged, so that adding small ones changes
 * nothing. Those are then divided at the core's resolution, which leaves nearly all of them whole.
 */
#include "detect/scales.h"

#include "base/threads.h"
#include "detect/modularity/leiden.h"
#include "detect/modularity/levels.h"
#include "detect/modularity/significance.h"
#include "detect/presets.h"
#include "measure/rand.h"
#include "multilevel/balancing/undersized.h"
#include "search/components.h"
#include "search/start.h"

enum {
    /* What the effort affords goes first to iterations, and then to trials. */
    ITERATIONS = 4,
    MOST_ITERATIONS_PER_LEAST = 3,
    MOST_TRIALS = 16,
    /* Stray trees have at most one in so many of the edges. */
    STRAY_EDGES = 10,
    /* About the passes over the graph that an iteration makes, for the progress. */
    PASSES_PER_ITERATION = 12
};

/* The weight of a step's likeness to the start. More keeps its scale, and notices fewer splits. */
static const double FIDELITY = 4;

/* Moves are slow to split a large community, so a start is cut along a step that is this steady. */
static const double CLEAR_LIKENESS = 0.99;

typedef struct {
    const constraints_t *constraints;
    const detect_preset_t *preset;
    double resolution; /* 0 if it is to be chosen */
    trials_t trials;
    problem_t core;
    levels_t levels; /* of the core, until they are extended */
    keyed_t best;    /* trial, by its modularity */
} open_search_t;

static double iterations_afforded(const open_search_t *search)
{
    return search->preset->leiden_arcs / graph_size(&search->core.graph);
}

/* Leiden under all the constraints. Returns the number of communities. */
static int32_t optimise(run_t *run, const open_search_t *search, const problem_t *problem,
                        double resolution, random_t *random, int32_t *label)
{
    const int32_t least = (int32_t)fmax(1, fmin(ITERATIONS, iterations_afforded(search)));
    const leiden_t rule = {resolution, least,
                           search->resolution > 0 ? MOST_ITERATIONS_PER_LEAST * least : least,
                           search->constraints->asked.move_cost > 0};
    const problem_t loose = without_least(run, *problem);
    const int32_t count = leiden(run, &loose, rule, random, label);
    if (!has_undersized(run, problem, label, count))
        return count;
    merge_undersized(run, problem, resolution, label, count);
    return leiden(run, problem, rule, random, label);
}

static void run_leiden_trial(run_t *run, void *data, int32_t task)
{
    open_search_t *search = data;
    const problem_t *core = &search->core;
    const int32_t trial = search->trials.first + task;
    random_t random = random_stream(run->call->context->seed, trial);
    run_checkpoint(run, core->graph.n);
    int32_t *label = NEW(run, int32_t, core->graph.n);
    start_open(run, core, label);
    const int32_t k = optimise(run, search, core, search->resolution, &random, label);
    label_by_anchors(run, core, label, k);
    const double value = modularity_of(run, core, label, k + core->k, search->resolution) -
                         quotient_or_zero(2 * moving_cost(core, label), core->total_volume);
    call_lock(run->call);
    if (value > search->best.key || (value == search->best.key && trial < search->best.item)) {
        search->best = (keyed_t){value, trial};
        COPY(search->levels.level[0].label, label, core->graph.n);
    }
    call_unlock(run->call);
}

static void divide_at_resolution(run_t *run, void *data)
{
    open_search_t *search = data;
    int32_t count = search->trials.count;
    if (count == 0)
        count = (int32_t)fmax(1, fmin(MOST_TRIALS, iterations_afforded(search) / ITERATIONS));
    count = MIN(count, INT32_MAX - search->trials.first);
    const double arcs =
        fmax(count * graph_size(&search->core.graph), search->preset->leiden_arcs / 4);
    run_expect(run, 1, PASSES_PER_ITERATION * arcs);
    parallel_for(run, count, run_leiden_trial, search);
}

/* Adds to each step's score its likeness to the start, on the vertices that the start has. */
static void favour_start(run_t *run, const problem_t *core, const int32_t *start, scan_t *scan)
{
    const int32_t n = core->graph.n;
    int32_t *label = NEW(run, int32_t, n), *counts = NEW(run, int32_t, n);
    for (int32_t v = 0; v < n; v++)
        counts[v] = degree(&core->anchors, v);
    for (int32_t i = 0; i < scan->count; i++) {
        scan_labels(scan, i, label);
        scan->step[i].score +=
            FIDELITY * log(fmax(0.01, adjusted_rand(run, n, start, label, counts)));
        run_checkpoint(run, n);
    }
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

/* Until the scan has ended, the answer is the start, or else the communities at resolution 1. */
static void divide_by_scan(run_t *run, void *data)
{
    open_search_t *search = data;
    random_t random = random_stream(run->call->context->seed, 0);
    const problem_t core = tame_weights(run, &search->core, &random);
    const int32_t n = core.graph.n;
    const double iteration = PASSES_PER_ITERATION * graph_size(&core.graph);
    level_t *answer = &search->levels.level[0];
    problem_t anew = core;
    anew.anchors = (graph_t){0};
    const problem_t loose = without_least(run, anew);

    run_expect(run, 0.3, iteration);
    int32_t *plain = core.anchors.first ? ints_counting(run, n) : answer->label;
    const int32_t count = leiden(run, &loose, (leiden_t){1, 1, 1, false}, &random, plain);
    const double modularity = modularity_of(run, &core, plain, count, 1);
    scan_t *scan = scan_resolutions(run, &loose, search->preset->scan, plain, 0.8);
    if (core.anchors.first)
        favour_start(run, &core, answer->label, scan);
    const int32_t chosen = best_step(scan);

    run_expect(run, 0.9, iteration / 2);
    scan_labels(scan, chosen, plain);
    if (core.anchors.first && scan->step[chosen].likeness > CLEAR_LIKENESS)
        labels_overlay(run, answer->label, plain, n, n, n);
    answer->resolution = scan->step[chosen].resolution;
    answer->k = optimise(run, search, &core, answer->resolution, &random, answer->label);
    run_expect(run, 1, 2 * iteration);
    problem_t divided = core;
    divided.k = answer->k;
    const bool real =
        core.anchors.first || (scan->step[chosen].score > -HUGE_VAL &&
                               (scan->step[chosen].plateau ||
                                is_significant(run, &divided, answer->label, modularity, &random)));
    run_checkpoint(run, n);
    if (real) {
        add_levels(run, &anew, scan, chosen, &random, &search->levels);
    } else {
        answer->resolution = NO_RESOLUTION;
        merge_level(run, &loose, answer, &random, answer);
    }
}

/* A random graph is one community, together with the few stray trees that chance leaves beside it.
 */
static bool is_all_chance(const open_search_t *search, const problem_t *rest, int32_t components)
{
    const level_t *answer = &search->levels.level[0];
    const int64_t arcs = arc_count(&rest->graph);
    return answer->resolution == NO_RESOLUTION && answer->k == 1 &&
           arcs / 2 == rest->graph.n - components &&
           arcs <= arc_count(&search->core.graph) / STRAY_EDGES && !rest->range && !rest->pin &&
           !rest->cannot_links.first && !search->constraints->asked.connected;
}

static int32_t list_core_first(run_t *run, const graph_t *graph, int32_t *vertices)
{
    const int64_t mark = memory_mark(run);
    int32_t *component = NEW(run, int32_t, graph->n), largest = 0;
    int32_t *size = ZEROED(run, int32_t, graph_components(run, graph, true, component));
    for (int32_t v = 0; v < graph->n; v++) {
        size[component[v]]++;
        largest = MAX(largest, size[component[v]]);
    }
    const int32_t least = MIN(largest, MAX(3, largest / 4 + 1));
    for (int32_t v = 0; v < graph->n; v++)
        component[v] = size[component[v]] >= least ? 0 : 1;
    const groups_t sides = groups_new(run, component, graph->n, 2);
    const int32_t count = group_size(sides, 0);
    COPY(vertices, sides.members, graph->n);
    memory_release(run, mark);
    return count;
}

static void divide_components(run_t *run, void *data)
{
    open_search_t *search = data;
    const problem_t *whole = &search->constraints->problem;
    const int32_t n = whole->graph.n;
    int32_t *vertices = NEW(run, int32_t, n), *label = NEW(run, int32_t, n);
    const int32_t count = list_core_first(run, &whole->graph, vertices);
    search->core = problem_of_components(run, whole, vertices, count);
    problem_t rest = problem_of_components(run, whole, vertices + count, n - count);
    rest = without_least(run, rest);
    if (search->resolution > 0)
        search->core.total_volume = whole->total_volume;
    rest.total_volume = search->core.total_volume;

    level_t *answer = &search->levels.level[0];
    start_open(run, &search->core, answer->label);
    labels_compact(run, answer->label, count, count + whole->k);
    run_until_stopped(run, search->resolution > 0 ? divide_at_resolution : divide_by_scan, search);
    random_t random = random_stream(run->call->context->seed, INT64_MIN);
    start_open(run, &rest, label + count);
    const int32_t others =
        count < n ? optimise(run, search, &rest, answer->resolution, &random, label + count) : 0;
    if (is_all_chance(search, &rest, others)) {
        CLEAR(answer->label, n);
        return;
    }
    for (int32_t i = 0; i < search->levels.count; i++) {
        level_t *level = &search->levels.level[i];
        COPY(label, level->label, count);
        const int32_t k = labels_compact(run, label, count, count + whole->k);
        for (int32_t j = 0; j < n; j++)
            level->label[vertices[j]] = j < count ? label[j] : k + label[j];
    }
}

levels_t find_levels(run_t *run, const constraints_t *constraints, double resolution,
                     trials_t trials)
{
    const problem_t *whole = &constraints->problem;
    const int32_t n = whole->graph.n;
    open_search_t search = {constraints,       detect_preset(trials.effort),     resolution, trials,
                            .levels.count = 1, .best = {-HUGE_VAL, trials.first}};
    level_t *level = search.levels.level;
    for (int32_t i = 0; i < (resolution > 0 ? 1 : MOST_LEVELS); i++)
        level[i].label = NEW(run, int32_t, n);
    level[0].resolution = resolution > 0 ? resolution : 1;
    if (!run_until_stopped(run, divide_components, &search))
        start_open(run, whole, level[0].label);
    for (int32_t i = 0; i < search.levels.count; i++) {
        level[i].k = labels_compact(run, level[i].label, n, n + whole->k);
        level[i].k = merge_undersized(run, whole, level[i].resolution, level[i].label, level[i].k);
    }
    if (level[0].resolution == NO_RESOLUTION)
        level[0].resolution = 0;
    search.levels.trial = search.best.item;
    return search.levels;
}
