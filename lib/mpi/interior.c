/* Vertices that have no ghost beside them are no other rank's concern, so the serial searches of
 * Fiduccia and Mattheyses can move them with no exchange. */
#include "mpi/interior.h"

#include "multilevel/refinement/kway.h"
#include "multilevel/refinement/pairs.h"

enum {
    INTERIOR_ROUNDS = 3,
    INTERIOR_PATIENCE = 36,
    /* Where more vertices than one in so many are on a border, the searches are slow and gain
     * little. */
    THIN_BORDER = 2
};

/* The shard with its ghosts as weightless vertices, which like their neighbours are pinned. Counts
 * the vertices on any border. */
static problem_t interior_problem(run_t *run, const shard_t *shard, int32_t k, const int32_t *part,
                                  int32_t *on_border)
{
    problem_t problem = {.graph = shard->graph, .k = k, .dims = 1};
    problem.graph.n = shard->numbering.count;
    problem.weight = ZEROED(run, int64_t, problem.graph.n);
    problem.pin = CLONE(run, int32_t, part, problem.graph.n);
    for (int32_t v = 0; v < shard->graph.n; v++) {
        const bool held = (shard->pin && shard->pin[v] != TSCD_FREE) || has_ghost(&shard->graph, v);
        bool cut = false;
        FOR_ARCS (a, &shard->graph, v)
            cut = cut || part[shard->graph.head[a]] != part[v];
        problem.weight[v] = (int64_t)shard->weight[v];
        if (!held)
            problem.pin[v] = TSCD_FREE;
        if (cut)
            (*on_border)++;
    }
    problem_weigh(run, &problem);
    return problem;
}

/* A part's room is shared among the ranks in proportion to what they hold of it. */
static range_t *own_ranges(run_t *run, const shard_t *shard, goal_t goal, const double *load,
                           const int32_t *part)
{
    range_t *range = ZEROED(run, range_t, goal.k);
    for (int32_t v = 0; v < shard->graph.n; v++)
        range[part[v]].most += (int64_t)shard->weight[v];
    for (int32_t p = 0; p < goal.k; p++) {
        const int64_t own = range[p].most;
        const double room =
            fmax(0, goal.most[p] - load[p]) * quotient_or_zero((double)own, load[p]);
        range[p] = (range_t){(own + 1) / 2, own + (int64_t)room};
    }
    return range;
}

void refine_interior(ranks_t *ranks, const shard_t *shard, goal_t goal, random_t *random,
                     int32_t *part)
{
    run_t *const run = ranks->run;
    const int64_t mark = memory_mark(run);
    const double *load = part_loads(ranks, shard, goal.k, part);
    int32_t on_border = 0;
    problem_t problem = interior_problem(run, shard, goal.k, part, &on_border);
    if (on_border > 0 && on_border < shard->graph.n / THIN_BORDER) {
        problem.range = own_ranges(run, shard, goal, load, part);
        split_t split = split_new(run, &problem, part);
        refine_pairs(&split, INTERIOR_ROUNDS, INTERIOR_PATIENCE, random);
        refine_kway(&split, INTERIOR_ROUNDS, INTERIOR_PATIENCE, random);
    }
    memory_release(run, mark);
}
