/* The plain recipe for k communities: find the lowest resolution at which Leiden leaves k or more,
 * and merge those that are most tightly joined until k are left. That gives every component a part
 * before it divides any, and so lets a few strays use up the parts. So each resolution on the way
 * down is a rung with two answers, merged in that way and by modularity, and the best fit wins. */
#include "detect/modularity/ladder.h"

#include "detect/modularity/clusters.h"
#include "detect/modularity/leiden.h"
#include "multilevel/balancing/connect.h"
#include "multilevel/coarsening/hierarchy.h"
#include "multilevel/initial/agglomerate.h"

enum {
    /* Rungs are twice the resolution apart, until two hold k between them. That gap is then halved
     * so many times. */
    BISECTIONS = 6,
    MOST_RUNGS = 60
};

typedef struct {
    hierarchy_t *hierarchy; /* Leiden runs on its coarsest level */
    random_t *random;
    int32_t *best;
    double fit, resolution; /* of the best */
} ladder_t;

/* Merges k or more clusters in both ways, and keeps an answer that fits better. */
static void propose(run_t *run, ladder_t *ladder, double resolution, const int32_t *label,
                    int32_t count)
{
    const problem_t *base = coarsest(ladder->hierarchy);
    const int64_t mark = memory_mark(run);
    const problem_t clusters = problem_contract(run, base, label, count);
    const double ways[] = {BY_TIGHTNESS, resolution};
    int32_t *merged = NEW(run, int32_t, count);
    for (int32_t i = 0; i < LENGTH(ways); i++) {
        merge_to_k(run, &clusters, ways[i], merged);
        const double fit = fit_in_pieces(run, &clusters, merged);
        if (fit <= ladder->fit)
            continue;
        ladder->fit = fit;
        ladder->resolution = resolution;
        labels_spread(label, base->graph.n, COPY(ladder->best, merged, count));
        hierarchy_spread(ladder->hierarchy, ladder->best);
    }
    memory_release(run, mark);
}

static void descend(run_t *run, ladder_t *ladder, double arcs)
{
    const int32_t k = coarsest(ladder->hierarchy)->k;
    /* The lowest resolution that left k or more, and the highest that left fewer; 0: none yet. */
    double enough = 0, too_low = 0, resolution = 2 * sqrt(k);
    for (int32_t rung = 0, bisections = 0; rung < MOST_RUNGS && bisections <= BISECTIONS; rung++) {
        const graph_t *graph = &coarsest(ladder->hierarchy)->graph;
        int32_t *label = NEW(run, int32_t, graph->n);
        const int32_t count =
            leiden_anew(run, coarsest(ladder->hierarchy), resolution, ladder->random, label);
        run_checkpoint(run, graph->n);
        if (count >= k) {
            propose(run, ladder, resolution, label, count);
            if (graph_cut(graph, label) == 0)
                return;
            enough = resolution;
        } else {
            too_low = resolution;
        }
        if (count >= k && graph_size(graph) > arcs)
            hierarchy_contract(run, ladder->hierarchy, label, count, true);
        else
            memory_drop(run, label);
        if (enough == 0) {
            resolution *= 2;
        } else if (too_low == 0) {
            resolution /= 2;
        } else {
            resolution = sqrt(enough * too_low);
            bisections++;
        }
    }
}

void leiden_at_k(run_t *run, const problem_t *problem, double arcs, random_t *random, int32_t *part)
{
    const int32_t n = problem->graph.n;
    const int64_t mark = memory_mark(run);
    ladder_t ladder = {hierarchy_of_terminals(run, problem), random, part, -HUGE_VAL, 1};
    descend(run, &ladder, arcs);
    if (ladder.fit == -HUGE_VAL) { /* some vertices are too light for any resolution to part them */
        const int32_t count = coarsest(ladder.hierarchy)->graph.n;
        propose(run, &ladder, 1, ints_counting(run, count), count);
    }
    memory_release(run, mark);
    int32_t *moved = CLONE(run, int32_t, part, n);
    move_clusters(run, problem, ladder.resolution, random, moved);
    rejoin_strays(run, problem, moved);
    if (fit_in_pieces(run, problem, moved) > ladder.fit)
        COPY(part, moved, n);
    memory_release(run, mark);
}
