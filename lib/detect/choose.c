/* Clusters are grown at a ladder of resolutions. A rung is worth what its clusters save in
 * describing the edges, less what it takes to name them; and less again as far as its runs
 * disagree, as they do on clusters that are put together or torn by chance. */
#include "detect/choose.h"

#include "base/threads.h"

enum {
    MOST_RUNS = 8,
    /* On either side of a resolution of 1. */
    RUNGS = 24,
    /* A graph with more arcs gets one run on each rung, and every third rung. */
    LARGE_ARCS = 1 << 21,
    /* The climb in each direction ends after so many rungs without a new best. */
    PATIENCE = 4
};

static const double STEP = 1.4, LOWEST = 0.03;

/* What naming a vertex's cluster costs, over what a code would need. Real groups are coarser than
 * the clusters that pay for themselves; 1.25 to 1.75 do alike. */
static const double NAMING = 1.5;

/* What wholly unlike runs cost, for each vertex. */
static const double DISAGREEMENT = 1;

/* What a vertex costs in a cluster that the bounds do not allow: more than any rung gains. */
static const double TOO_SMALL = 4;

/* The other choices are within this of the best, for each vertex. */
static const double NEARLY_AS_GOOD = 0.25;

typedef struct {
    const problem_t *problem;
    range_t sizes;
    double edges;
    int32_t runs, stride;
    /* The rung that is being tried: */
    int32_t rung, *label[MOST_RUNS], k[MOST_RUNS], communities[MOST_RUNS];
    double worth[MOST_RUNS];
    /* Those that have been, keyed by their negated worth, with k as the item: */
    keyed_t tried[2 * RUNGS + 1];
    int32_t count;
    double best;
    problem_t winner; /* with the k of `clusters` */
    int32_t *clusters;
    bool real;
} ladder_t;

static void run_rung(run_t *run, void *data, int32_t task)
{
    ladder_t *ladder = data;
    problem_t problem = *ladder->problem;
    random_t random =
        random_stream(run->call->context->seed, -1 - (RUNGS + ladder->rung) * MOST_RUNS - task);
    problem.k = ladder->k[task] =
        find_clusters(run, &problem, pow(STEP, ladder->rung), &random, ladder->label[task]);
    const quality_t quality = quality_of(run, &problem, ladder->label[task]);
    ladder->worth[task] =
        ladder->edges / problem.graph.n * quality.likelihood - NAMING * quality.size_entropy;
    int32_t *size = ZEROED(run, int32_t, problem.k);
    int64_t count = 0;
    for (int32_t v = 0; v < problem.graph.n; v++)
        size[ladder->label[task][v]]++;
    for (int32_t c = 0; c < problem.k; c++)
        if (size[c] < ladder->sizes.least)
            ladder->worth[task] -= TOO_SMALL * size[c] / problem.graph.n;
        else
            count += 1 + (size[c] - 1) / ladder->sizes.most;
    ladder->communities[task] = (int32_t)MAX(1, count);
}

/* Returns whether the rung is the best so far, or as good. */
static bool try_rung(run_t *run, ladder_t *ladder, int32_t rung)
{
    const int32_t n = ladder->problem->graph.n;
    ladder->rung = rung;
    parallel_for(run, ladder->runs, run_rung, ladder);
    int32_t best = 0;
    double worth = 0;
    for (int32_t i = 0; i < ladder->runs; i++) {
        const int32_t *const other = ladder->label[(i + 1) % ladder->runs];
        best = ladder->worth[i] > ladder->worth[best] ? i : best;
        worth += (ladder->worth[i] -
                  DISAGREEMENT * (1 - agreement_of(run, n, ladder->label[i], other))) /
                 ladder->runs;
    }
    if (ladder->k[best] == 1)
        return ladder->count == 0 && rung >= 0;
    ladder->tried[ladder->count++] = (keyed_t){-worth, ladder->communities[best]};
    if (worth > ladder->best) {
        ladder->best = worth;
        ladder->winner.k = ladder->k[best];
        COPY(ladder->clusters, ladder->label[best], n);
    }
    return worth >= ladder->best;
}

static void climb(run_t *run, void *data)
{
    ladder_t *ladder = data;
    for (int32_t way = 1; way >= -1; way -= 2)
        for (int32_t rung = way > 0 ? 0 : -ladder->stride, idle = 0;
             rung <= RUNGS && pow(STEP, rung) >= LOWEST && idle < PATIENCE - (ladder->stride > 1);
             rung += way * ladder->stride)
            idle = try_rung(run, ladder, rung) ? 0 : idle + ladder->stride;
    random_t random = random_stream(run->call->context->seed, INT64_MIN);
    ladder->real =
        ladder->count > 0 && is_significant(run, &ladder->winner, ladder->clusters, &random);
}

choices_t choose_k(run_t *run, const problem_t *problem, range_t sizes, int32_t effort)
{
    static const int32_t runs[] = {4, 2, MOST_RUNS}; /* by effort */
    const int32_t n = problem->graph.n;
    const int64_t mark = memory_mark(run);
    const bool large = arc_count(&problem->graph) > LARGE_ARCS && effort != TSCD_EFFORT_STRONG;
    ladder_t ladder = {problem,
                       sizes,
                       effective_edges(&problem->graph),
                       large ? 1 : runs[effort],
                       large ? 3 : 1,
                       .best = -HUGE_VAL,
                       .winner = *problem,
                       .real = true};
    ladder.clusters = NEW(run, int32_t, n);
    for (int32_t i = 0; i < ladder.runs; i++)
        ladder.label[i] = NEW(run, int32_t, n);
    run_until_stopped(run, climb, &ladder);

    choices_t choices = {0};
    sort_keyed(run, ladder.tried, ladder.count);
    for (int32_t i = 0; ladder.real && i < ladder.count && choices.count < MOST_CHOICES; i++) {
        bool fresh = -ladder.tried[i].key >= ladder.best - NEARLY_AS_GOOD;
        for (int32_t j = 0; j < choices.count; j++)
            fresh = fresh && choices.k[j] != ladder.tried[i].item;
        choices.k[choices.count] = ladder.tried[i].item;
        choices.count += fresh;
    }
    memory_release(run, mark);
    return choices.count > 0 ? choices : (choices_t){1, {1}};
}
