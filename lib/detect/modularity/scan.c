/* Communities that are real outlast a change of resolution; those that chance has put together or
 * torn do not. So a step scores
 *
 *     log modularity, log likeness to the steps before and after, - cost, - distance from 1,
 *
 * in a weighted sum, where the cost is what it takes to name the communities, over what they save
 * in describing the edges. A small graph gets new runs of Leiden at each step. A large one is first
 * contracted, step by step, until it is small. */
#include "detect/modularity/scan.h"

#include "base/threads.h"
#include "detect/modularity/leiden.h"
#include "detect/modularity/quality.h"
#include "graph/tails.h"
#include "measure/rand.h"
#include "multilevel/coarsening/hierarchy.h"

/* Resolutions are powers of FACTOR. */
static const double FACTOR = 1.4;
enum {
    LOWEST_POWER = -17,
    LEAST_HIGHEST_POWER = 7,
    /* The highest resolution leaves room for communities of about so many vertices. */
    FINEST_COMMUNITY = 16,
    /* A large graph takes so many powers at a step. */
    LARGE_STRIDE = 2,
    /* About the passes over its graph that a step makes, for the progress. */
    PASSES_PER_STEP = 5
};

/* The weights in a score, beside 1 for each likeness. Modularity and distance pull towards the
 * scale of USUAL_RESOLUTION; the cost pulls sparse graphs towards coarser ones. A third more or
 * less of any one does alike. */
static const double MODULARITY = 1.5, COST = 2, DISTANCE = 0.06;

/* What it is worth that communities last unchanged over so many times the resolution; and over one
 * step less, since a seed may well decide the step at a plateau's edge. */
static const double PLATEAU = 0.5, NEARLY_A_PLATEAU = 0.125, PLATEAU_WIDTH = 3.5;

/* A score moves this share of the way towards each neighbour's, by a way of at most 1. More leaves
 * less to the luck of one step's runs, and overlooks more scales that are narrow but real. */
static const double SMOOTHING = 0.25;

/* Any two partitions count as this much alike, so that one unlike step is not fatal. */
static const double LEAST_LIKENESS = 0.02;

typedef struct {
    hierarchy_t *hierarchy; /* its coarsest level is the graph that the steps divide */
    int32_t *size;          /* of each of that level's vertices */
    const int32_t *plain;
    scan_effort_t effort;
    double edges_per_vertex;
    int32_t power;
    int32_t *now, *before; /* a row of labels for each run */
    double *modularity;    /* of each run */
} scanner_t;

static int32_t runs_afforded(const scanner_t *scanner)
{
    const double size = graph_size(&coarsest(scanner->hierarchy)->graph);
    return (int32_t)fmin(scanner->effort.runs, scanner->effort.arcs / size);
}

static void run_at_power(run_t *run, void *data, int32_t task)
{
    const scanner_t *scanner = data;
    const problem_t *base = coarsest(scanner->hierarchy);
    const double resolution = pow(FACTOR, scanner->power);
    const int64_t stream = -1 - (int64_t)task * MOST_SCAN_STEPS - (scanner->power - LOWEST_POWER);
    random_t random = random_stream(run->call->context->seed, stream);
    int32_t *label = scanner->now + (int64_t)task * base->graph.n;
    const int32_t count = leiden_anew(run, base, resolution, &random, label);
    scanner->modularity[task] = modularity_of(run, base, label, count, resolution);
}

/* Partitions of a contracted graph are alike just because they share its vertices. So their
 * difference counts up to three times, as far as they are still like those. */
static double likeness_of(run_t *run, const scanner_t *scanner, int32_t n, const int32_t *label,
                          const int32_t *before)
{
    int32_t *alone = ints_counting(run, n);
    const double inherited = adjusted_rand(run, n, label, alone, scanner->size);
    const double alike = before ? adjusted_rand(run, n, label, before, scanner->size) : inherited;
    memory_drop(run, alone);
    return fmax(LEAST_LIKENESS, 1 - (1 - alike) * (1 + 2 * inherited));
}

/* The step is the best of its runs. Its likeness is their mean, each to one of the step before. */
static void divide_small(run_t *run, scanner_t *scanner, scan_step_t *step)
{
    const int64_t n = step->n;
    const int32_t runs = runs_afforded(scanner);
    if (!scanner->before) {
        scanner->now = NEW(run, int32_t, runs * n);
        scanner->before = NEW(run, int32_t, runs * n);
        for (int64_t i = 0; i < runs * n; i++)
            scanner->before[i] = (int32_t)(i % n);
    }
    parallel_for(run, runs, run_at_power, scanner);
    int32_t best = 0;
    for (int32_t i = 0; i < runs; i++) {
        step->likeness +=
            likeness_of(run, scanner, step->n, scanner->now + i * n, scanner->before + i * n) /
            runs;
        if (scanner->modularity[i] > scanner->modularity[best] + 1e-12)
            best = i;
    }
    COPY(step->label, scanner->now + best * n, n);
    COPY(scanner->before, scanner->now, runs * n);
}

/* Fine clusters stay within the communities of resolution 1: else, where those are large and
 * faint, they would be mostly noise. */
static void divide_large(run_t *run, scanner_t *scanner, scan_step_t *step)
{
    hierarchy_t *hierarchy = scanner->hierarchy;
    const int32_t n = hierarchy->level[0].graph.n;
    random_t random = random_stream(run->call->context->seed, INT64_MIN / 2 + scanner->power);
    int32_t *block = CLONE(run, int32_t, scanner->plain, n);
    if (hierarchy->depth > 0)
        labels_gather(hierarchy->label[0], n, block);
    const int32_t count =
        move_within_blocks(run, coarsest(hierarchy), step->resolution,
                           step->resolution >= 1 ? block : NULL, &random, step->label);
    memory_drop(run, block);
    step->likeness = likeness_of(run, scanner, step->n, step->label, NULL);
    step->contracted = count < step->n;
    if (!step->contracted)
        return;
    hierarchy_contract(run, hierarchy, CLONE(run, int32_t, step->label, step->n), count, true);
    CLEAR(scanner->size, count);
    for (int32_t v = 0; v < n; v++)
        scanner->size[hierarchy->label[0][v]]++;
}

/* Every contraction froze some mistakes. So the last is made again, by moves of single vertices. */
static void divide_again(run_t *run, scanner_t *scanner, scan_step_t *step)
{
    hierarchy_t *hierarchy = scanner->hierarchy;
    scan_step_t again = {step->resolution, .n = hierarchy->level[0].graph.n};
    again.label = terminals_merged(run, hierarchy->label[0], again.n, coarsest(hierarchy)->graph.n);
    problem_drop(run, coarsest(hierarchy));
    hierarchy->depth = 0;
    for (int32_t v = 0; v < again.n; v++)
        scanner->size[v] = 1;
    divide_large(run, scanner, &again);
    step->n = again.n;
    step->label = again.label;
    step->contracted = again.contracted;
}

/* Scores the step but for its likenesses, and returns its number of communities. */
static int32_t judge_step(run_t *run, const scanner_t *scanner, scan_step_t *step)
{
    const int64_t mark = memory_mark(run);
    problem_t base = *coarsest(scanner->hierarchy);
    const int32_t n = base.graph.n;
    int32_t *label = step->contracted ? ints_counting(run, n) : step->label;
    base.k = labels_compact(run, label, n, n);
    const quality_t quality = quality_of(run, &base, label);
    double *size = ZEROED(run, double, base.k);
    for (int32_t v = 0; v < n; v++)
        size[label[v]] += scanner->size[v];
    for (int32_t p = 0; p < base.k; p++)
        step->entropy -= x_log_ratio(size[p] / scanner->hierarchy->level[0].graph.n, 1);
    step->modularity = quality.modularity;
    const double saving = scanner->edges_per_vertex * quality.likelihood;
    if (base.k > 1 && quality.modularity > 0 && saving > 0)
        step->score = MODULARITY * log(quality.modularity) - COST * step->entropy / saving -
                      DISTANCE * fabs(log(step->resolution / USUAL_RESOLUTION));
    memory_release(run, mark);
    return base.k;
}

/* Rewards the runs of steps that are all the same, and have half the greatest modularity. */
static void reward_plateaus(scan_t *scan)
{
    double greatest = 0;
    for (int32_t i = 0; i < scan->count; i++)
        greatest = fmax(greatest, scan->step[i].modularity);
    for (int32_t first = 0, end = 1; end <= scan->count; end++) {
        if (end < scan->count && fabs(scan->step[end].entropy - scan->step[first].entropy) < 1e-3)
            continue;
        const double width = scan->step[first].resolution / scan->step[end - 1].resolution;
        const bool wide = width > PLATEAU_WIDTH;
        for (; first < end; first++)
            if (width * FACTOR > PLATEAU_WIDTH && scan->step[first].modularity > greatest / 2) {
                scan->step[first].plateau = wide;
                scan->step[first].score += wide ? PLATEAU : NEARLY_A_PLATEAU;
            }
    }
}

static void smooth_scores(scan_t *scan)
{
    double before = -HUGE_VAL;
    for (int32_t i = 0; i < scan->count; i++) {
        const double own = scan->step[i].score;
        const double after = i + 1 < scan->count ? scan->step[i + 1].score : -HUGE_VAL;
        if (own > -HUGE_VAL)
            scan->step[i].score +=
                SMOOTHING * (fmax(-1, fmin(1, before - own)) + fmax(-1, fmin(1, after - own)));
        before = own;
    }
}

scan_t *scan_resolutions(run_t *run, const problem_t *problem, scan_effort_t effort,
                         const int32_t *plain, double done)
{
    const int32_t n = problem->graph.n;
    const double highest = log((double)n / FINEST_COMMUNITY) / log(FACTOR);
    scan_t *scan = ZEROED(run, scan_t, 1);
    scanner_t scanner = {hierarchy_new(run, problem), ints_filled(run, n, 1), plain, effort,
                         .power = (int32_t)fmax(LEAST_HIGHEST_POWER, highest)};
    scanner.edges_per_vertex = effective_edges(&problem->graph) / n;
    scanner.modularity = NEW(run, double, effort.runs);
    const double size = graph_size(&problem->graph),
                 step_size = fmin(effort.arcs, effort.runs * size);
    run_expect(run, done,
               PASSES_PER_STEP * ((scanner.power - LOWEST_POWER) * step_size + 3 * size));
    for (int32_t k = INT32_MAX; k > 1 && scanner.power >= LOWEST_POWER;) {
        const int32_t base = coarsest(scanner.hierarchy)->graph.n;
        scan_step_t *step = &scan->step[scan->count];
        scan->count++;
        *step = (scan_step_t){pow(FACTOR, scanner.power), .score = -HUGE_VAL, .n = base,
                              .label = ints_counting(run, base)};
        const bool large = runs_afforded(&scanner) < 2;
        if (large)
            divide_large(run, &scanner, step);
        else
            divide_small(run, &scanner, step);
        run_checkpoint(run, step->n);
        k = judge_step(run, &scanner, step);
        if (large && runs_afforded(&scanner) >= 2)
            divide_again(run, &scanner, step);
        scanner.power -= large ? LARGE_STRIDE : 1;
    }
    for (int32_t i = 0; i < scan->count; i++) {
        const double after = i + 1 < scan->count ? scan->step[i + 1].likeness : LEAST_LIKENESS;
        scan->step[i].score += log(scan->step[i].likeness) + log(after);
    }
    reward_plateaus(scan);
    smooth_scores(scan);
    if (scanner.hierarchy->depth > 0)
        problem_drop(run, coarsest(scanner.hierarchy));
    return scan;
}

void scan_labels(const scan_t *scan, int32_t step, int32_t *label)
{
    int32_t n = scan->step[step].n;
    COPY(label, scan->step[step].label, n);
    for (int32_t i = step - 1; n < scan->step[0].n; i--)
        if (scan->step[i].contracted) {
            n = scan->step[i].n;
            labels_spread(scan->step[i].label, n, label);
        }
}

void scan_whole_labels(run_t *run, const scan_t *scan, int32_t step, const core_t *core,
                       int32_t *label)
{
    int32_t *own = NEW(run, int32_t, core->problem.graph.n);
    scan_labels(scan, step, own);
    core_scatter(core, own, label);
    memory_drop(run, own);
}
