#include "multilevel/coarsening/hierarchy.h"

#include "result/parts.h"

/* A level with fewer arcs is kept, whatever it buys. */
enum {
    CHEAP_LEVEL_ARCS = 1 << 18
};

hierarchy_t *hierarchy_new(run_t *run, const problem_t *problem)
{
    hierarchy_t *hierarchy = NEW(run, hierarchy_t, 1);
    hierarchy->level[0] = *problem;
    hierarchy->depth = 0;
    return hierarchy;
}

hierarchy_t *hierarchy_of_terminals(run_t *run, const problem_t *problem)
{
    const int32_t n = problem->graph.n;
    hierarchy_t *hierarchy = hierarchy_new(run, problem);
    int32_t *label = terminals_merged(run, problem->pin, n, problem->k);
    const int32_t count = labels_compact(run, label, n, n);
    if (count < n)
        hierarchy_contract(run, hierarchy, label, count, true);
    else
        memory_drop(run, label);
    return hierarchy;
}

/* Two large levels are never held at once: the new one is then made from the level below. */
static void replace_coarsest(run_t *run, hierarchy_t *hierarchy, int32_t *label, int32_t count)
{
    problem_t *top = &hierarchy->level[hierarchy->depth];
    const problem_t *below = top - 1;
    int32_t *finer = hierarchy->label[hierarchy->depth - 1];
    for (int32_t v = 0; v < below->graph.n; v++)
        finer[v] = label[finer[v]];
    const problem_t old = *top;
    if (arc_count(&old.graph) > arc_count(&below->graph) / 2) {
        problem_drop(run, &old);
        *top = problem_contract(run, below, finer, count);
    } else {
        *top = problem_contract(run, &old, label, count);
        problem_drop(run, &old);
    }
    memory_drop(run, label);
}

void hierarchy_contract(run_t *run, hierarchy_t *hierarchy, int32_t *label, int32_t count,
                        bool replace)
{
    if (hierarchy->depth > 0 && (replace || hierarchy->depth + 1 == MAX_LEVELS)) {
        replace_coarsest(run, hierarchy, label, count);
        return;
    }
    hierarchy->label[hierarchy->depth] = label;
    hierarchy->level[hierarchy->depth + 1] =
        problem_contract(run, coarsest(hierarchy), label, count);
    hierarchy->depth++;
}

/* It is not if it is much like the next, or large and not much sparser than the one below. */
bool hierarchy_can_spare(const hierarchy_t *hierarchy, int32_t next_count)
{
    if (hierarchy->depth == 0)
        return false;
    const graph_t *top = &coarsest(hierarchy)->graph;
    const graph_t *below = &hierarchy->level[hierarchy->depth - 1].graph;
    return next_count > top->n - top->n / 4 ||
           arc_count(top) > MAX(CHEAP_LEVEL_ARCS, arc_count(below) / 4);
}

void hierarchy_spread(const hierarchy_t *hierarchy, int32_t *values)
{
    for (int32_t depth = hierarchy->depth - 1; depth >= 0; depth--)
        labels_spread(hierarchy->label[depth], hierarchy->level[depth].graph.n, values);
}

void hierarchy_project(run_t *run, hierarchy_t *hierarchy, int32_t *part)
{
    problem_drop(run, coarsest(hierarchy));
    hierarchy->depth--;
    labels_spread(hierarchy->label[hierarchy->depth], coarsest(hierarchy)->graph.n, part);
    memory_drop(run, hierarchy->label[hierarchy->depth]);
}
