/* Clusters are grown at a range of resolutions. Each is worth what its clusters save in
 * describing the edges, less what it takes to name them; and less again as far as its runs
 * disagree, as they do on clusters that are put together or torn by chance. */
#include "detect/choose.h"

#include "base/threads.h"

enum {
    MOST_RUNS = 8,
    /* On either side of a resolution of 1. */
    STEPS = 24,
    /* A graph with more arcs gets one run on each step, and every third step. */
    LARGE_ARCS = 1 << 21,
    /* The scan in each direction ends after so many steps without a new best. */
    PATIENCE = 4
};

static const double FACTOR = 1.4, LOWEST = 0.03;

/* What naming a vertex's cluster costs, over what a code would need. Real groups are coarser than
 * the clusters that pay for themselves; 1.25 to 1.75 do alike. */
static const double NAMING = 1.5;

/* What wholly unlike runs cost, for each vertex. */
static const double DISAGREEMENT = 1;

/* What a vertex costs in a cluster that the bounds do not allow: more than any step gains. */
static const double TOO_SMALL = 4;

/* The other choices are within this of the best, for each vertex. */
static const double NEARLY_AS_GOOD = 0.25;

typedef struct {
    const problem_t *problem;
    range_t sizes;
    double edges;
    int32_t runs, stride;
    /* The step that is being tried: */
    int32_t step, *label[MOST_RUNS], k[MOST_RUNS], communities[MOST_RUNS];
    double worth[MOST_RUNS];
    /* Those that have been, keyed by their negated worth, with k as the item: */
    keyed_t tried[2 * STEPS + 1];
    int32_t count;
    double best;
    problem_t winner; /* with the k of `clusters` */
    int32_t *clusters;
    bool real;
} scan_t;

static void run_step(run_t *run, void *data, int32_t task)
{
    scan_t *scan = data;
    problem_t problem = *scan->problem;
    random_t random =
        random_stream(run->call->context->seed, -1 - (STEPS + scan->step) * MOST_RUNS - task);
    problem.k = scan->k[task] =
        find_clusters(run, &problem, pow(FACTOR, scan->step), &random, scan->label[task]);
    const quality_t quality = quality_of(run, &problem, scan->label[task]);
    scan->worth[task] =
        scan->edges / problem.graph.n * quality.likelihood - NAMING * quality.size_entropy;
    int32_t *size = ZEROED(run, int32_t, problem.k);
    int64_t count = 0;
    for (int32_t v = 0; v < problem.graph.n; v++)
        size[scan->label[task][v]]++;
    for (int32_t c = 0; c < problem.k; c++)
        if (size[c] < scan->sizes.least)
            scan->worth[task] -= TOO_SMALL * size[c] / problem.graph.n;
        else
            count += 1 + (size[c] - 1) / scan->sizes.most;
    scan->communities[task] = (int32_t)MAX(1, count);
}

/* Returns whether the step is the best so far, or as good. */
static bool try_step(run_t *run, scan_t *scan, int32_t step)
{
    const int32_t n = scan->problem->graph.n;
    scan->step = step;
    parallel_for(run, scan->runs, run_step, scan);
    int32_t best = 0;
    double worth = 0;
    for (int32_t i = 0; i < scan->runs; i++) {
        const int32_t *const other = scan->label[(i + 1) % scan->runs];
        best = scan->worth[i] > scan->worth[best] ? i : best;
        worth +=
            (scan->worth[i] - DISAGREEMENT * (1 - agreement_of(run, n, scan->label[i], other))) /
            scan->runs;
    }
    if (scan->k[best] == 1)
        return scan->count == 0 && step >= 0;
    scan->tried[scan->count++] = (keyed_t){-worth, scan->communities[best]};
    if (worth > scan->best) {
        scan->best = worth;
        scan->winner.k = scan->k[best];
        COPY(scan->clusters, scan->label[best], n);
    }
    return worth >= scan->best;
}

static void scan_both_ways(run_t *run, void *data)
{
    scan_t *scan = data;
    for (int32_t way = 1; way >= -1; way -= 2)
        for (int32_t step = way > 0 ? 0 : -scan->stride, idle = 0;
             step <= STEPS && pow(FACTOR, step) >= LOWEST && idle < PATIENCE - (scan->stride > 1);
             step += way * scan->stride)
            idle = try_step(run, scan, step) ? 0 : idle + scan->stride;
    random_t random = random_stream(run->call->context->seed, INT64_MIN);
    scan->real = scan->count > 0 && is_significant(run, &scan->winner, scan->clusters, &random);
}

choices_t choose_k(run_t *run, const problem_t *problem, range_t sizes, int32_t effort)
{
    static const int32_t runs[] = {4, 2, MOST_RUNS}; /* by effort */
    const int32_t n = problem->graph.n;
    const int64_t mark = memory_mark(run);
    const bool large = arc_count(&problem->graph) > LARGE_ARCS && effort != TSCD_EFFORT_STRONG;
    scan_t scan = {problem,
                   sizes,
                   effective_edges(&problem->graph),
                   large ? 1 : runs[effort],
                   large ? 3 : 1,
                   .best = -HUGE_VAL,
                   .winner = *problem,
                   .real = true};
    scan.clusters = NEW(run, int32_t, n);
    for (int32_t i = 0; i < scan.runs; i++)
        scan.label[i] = NEW(run, int32_t, n);
    run_until_stopped(run, scan_both_ways, &scan);

    choices_t choices = {0};
    sort_keyed(run, scan.tried, scan.count);
    for (int32_t i = 0; scan.real && i < scan.count && choices.count < MOST_CHOICES; i++) {
        bool fresh = -scan.tried[i].key >= scan.best - NEARLY_AS_GOOD;
        for (int32_t j = 0; j < choices.count; j++)
            fresh = fresh && choices.k[j] != scan.tried[i].item;
        choices.k[choices.count] = scan.tried[i].item;
        choices.count += fresh;
    }
    memory_release(run, mark);
    return choices.count > 0 ? choices : (choices_t){1, {1}};
}
