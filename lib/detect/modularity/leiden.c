/* The Leiden algorithm (Traag, Waltman and van Eck, 2019). An iteration takes time near-linear in
 * the edges. Refinement is greedy, and vertices also move on each level on the way back, so an
 * iteration gains about what two of the paper's do. */
#include "detect/modularity/leiden.h"

#include "base/protect.h"
#include "detect/modularity/quality.h"
#include "multilevel/coarsening/hierarchy.h"
#include "search/start.h"

/* Sweeps on the way up are cut short, since clusters settle faster on the next level. */
enum {
    LEIDEN_SWEEPS_UP = 8,
    SWEEPS_IN_BLOCKS = 4,
    SWEEPS_DOWN = 16
};

/* An iteration that gains less than this share of the modularity is the last. */
static const double LEAST_ITERATION_GAIN = 2e-4;

typedef struct {
    const problem_t *problem;
    double resolution;
    random_t *random;
    int32_t *label;
    double at_top; /* the modularity before the way back */
} iteration_t;

static void move_labels(run_t *run, const problem_t *level, propagation_t rule, random_t *random,
                        int32_t *label)
{
    const int64_t mark = memory_mark(run);
    assignment_t state = assignment_open(run, level, label);
    propagate(run, &state, &rule, random);
    memory_release(run, mark);
}

/* Leaves the labels in order of appearance. */
static int32_t move_vertices(run_t *run, const iteration_t *work, const problem_t *level,
                             int32_t sweeps, int32_t *label)
{
    const int32_t n = level->graph.n;
    const propagation_t rule = {.resolution = work->resolution, .sweeps = sweeps, .founds = true};
    if (level->anchors.first)
        label_by_anchors(run, level, label, labels_compact(run, label, n, n + level->k));
    move_labels(run, level, rule, work->random, label);
    return labels_compact(run, label, n, n + level->k);
}

/* Within each community, a vertex that is still alone joins the cluster that gains most. */
static int32_t refine_communities(run_t *run, const iteration_t *work, problem_t level,
                                  const int32_t *label, int32_t *refined)
{
    const propagation_t rule = {work->resolution, 1, .clusters = true, .block = label,
                                .singletons = true};
    level.range = NULL;
    move_labels(run, &level, rule, work->random, refined);
    return labels_compact(run, refined, level.graph.n, level.graph.n);
}

static void iterate(run_t *run, void *data)
{
    iteration_t *work = data;
    hierarchy_t *hierarchy = hierarchy_new(run, work->problem);
    int32_t *label = CLONE(run, int32_t, work->label, work->problem->graph.n);
    for (;;) {
        const problem_t *level = coarsest(hierarchy);
        const int32_t n = level->graph.n;
        const int32_t communities = move_vertices(run, work, level, LEIDEN_SWEEPS_UP, label);
        hierarchy_spread(hierarchy, COPY(work->label, label, n)); /* in case of a stop */
        int32_t *refined = ints_counting(run, n);
        const int32_t count = refine_communities(run, work, *level, label, refined);
        if (count == n) {
            work->at_top = modularity_of(run, level, label, communities, work->resolution);
            break;
        }
        labels_gather(refined, n, label);
        hierarchy_contract(run, hierarchy, refined, count, hierarchy_can_spare(hierarchy, count));
    }
    while (hierarchy->depth > 0) {
        hierarchy_project(run, hierarchy, label);
        move_vertices(run, work, coarsest(hierarchy), SWEEPS_DOWN, label);
    }
    COPY(work->label, label, work->problem->graph.n);
}

static int32_t split_into_pieces(run_t *run, const graph_t *graph, int32_t *label)
{
    int32_t *joined = CLONE(run, int32_t, label, graph->n);
    const int32_t count = graph_pieces(run, graph, joined, label);
    memory_drop(run, joined);
    return count;
}

int32_t leiden(run_t *run, const problem_t *problem, leiden_t rule, random_t *random,
               int32_t *label)
{
    const int32_t n = problem->graph.n;
    iteration_t work = {problem, rule.resolution, random, label, 0};
    double before = HUGE_VAL;
    for (int32_t done = 1; run_until_stopped(run, iterate, &work) && done < rule.most; done++) {
        if (done < rule.least)
            continue;
        const double after = modularity_of(run, problem, label, n, rule.resolution);
        if (after - fmin(before, work.at_top) <= LEAST_ITERATION_GAIN * fabs(after))
            break;
        before = after;
    }
    if (rule.keeps_pieces)
        return labels_compact(run, label, n, n + problem->k);
    return split_into_pieces(run, &problem->graph, label);
}

int32_t leiden_anew(run_t *run, const problem_t *problem, double resolution, random_t *random,
                    int32_t *label)
{
    for (int32_t v = 0; v < problem->graph.n; v++)
        label[v] = v;
    return leiden(run, problem, (leiden_t){resolution, 1, 1, false}, random, label);
}

int32_t move_within_blocks(run_t *run, const problem_t *problem, double resolution,
                           const int32_t *block, random_t *random, int32_t *label)
{
    const propagation_t rule = {resolution, SWEEPS_IN_BLOCKS, .clusters = true, .block = block};
    move_labels(run, problem, rule, random, label);
    return split_into_pieces(run, &problem->graph, label);
}
