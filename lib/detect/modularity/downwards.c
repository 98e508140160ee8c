/* One resolution for a whole graph shatters a large clique before it parts two small ones. So here
 * the components are divided, and then their communities, each as if it were the whole graph, until
 * there are k or more. The last round's weakest divisions are then undone. */
#include "detect/modularity/downwards.h"

#include "detect/modularity/anneal.h"
#include "detect/modularity/leiden.h"
#include "multilevel/coarsening/hierarchy.h"
#include "multilevel/initial/agglomerate.h"

enum {
    /* A round that adds less than one in so many of the parts that are there, and of those that are
     * lacking, has run out of communities; the next has a higher resolution. */
    STALLED = 8,
    MOST_DIVIDING_ROUNDS = 60
};

static const double RESOLUTION_RISE = 1.5;

/* From single vertices, Leiden runs faint communities together at the usual resolution. So it
 * starts at 1, and goes on from there; `boost` multiplies both. */
static int32_t divide_each(run_t *run, const problem_t *alone, double boost, bool anneals,
                           random_t *random, int32_t *label)
{
    const double resolution = boost * USUAL_RESOLUTION;
    int32_t count = leiden_anew(run, alone, boost, random, label);
    if (anneals)
        anneal_open(run, alone, resolution, random, label, count);
    count = leiden(run, alone, (leiden_t){resolution, 1, 1, false}, random, label);
    run_checkpoint(run, alone->graph.n);
    return count;
}

void divide_downwards(run_t *run, const problem_t *problem, bool anneals, random_t *random,
                      int32_t *part)
{
    const int64_t mark = memory_mark(run);
    const hierarchy_t *hierarchy = hierarchy_of_terminals(run, problem);
    const problem_t *base = coarsest(hierarchy);
    const int32_t n = base->graph.n, k = base->k;
    int32_t *label = NEW(run, int32_t, n);
    int32_t count = leiden_anew(run, base, NO_RESOLUTION, random, label);
    run_checkpoint(run, n);
    const int64_t rounds_mark = memory_mark(run);
    problem_t last = *base;
    double boost = 1;
    for (int32_t round = 0; count < k && round < MOST_DIVIDING_ROUNDS; round++) {
        const int32_t before = count;
        memory_release(run, rounds_mark);
        last = problem_of_each_alone(run, base, label, count);
        count = divide_each(run, &last, boost, anneals && round == 0, random, label);
        if ((int64_t)(count - before) * STALLED < MIN(before, k - before))
            boost *= RESOLUTION_RISE;
    }
    if (count < k) { /* weights so uneven that no resolution parts some vertices */
        label = ints_counting(run, n);
        count = n;
    }
    const problem_t clusters = problem_contract(run, &last, label, count);
    merge_to_k(run, &clusters, BY_TIGHTNESS, part);
    labels_spread(label, n, part);
    hierarchy_spread(hierarchy, part);
    memory_release(run, mark);
}
