#include "multilevel/hierarchy.h"

hierarchy_t *hierarchy_new(run_t *run, const problem_t *problem)
{
    hierarchy_t *hierarchy = NEW(run, hierarchy_t, 1);
    hierarchy->level[0] = *problem;
    hierarchy->depth = 0;
    return hierarchy;
}

void hierarchy_contract(run_t *run, hierarchy_t *hierarchy, int32_t *label, int32_t count,
                        bool replace)
{
    if (hierarchy->depth > 0 && (replace || hierarchy->depth + 1 == MAX_LEVELS)) {
        problem_drop(run, &hierarchy->level[hierarchy->depth--]);
        int32_t *finer = hierarchy->label[hierarchy->depth];
        for (int32_t v = 0; v < coarsest(hierarchy)->graph.n; v++)
            finer[v] = label[finer[v]];
        memory_drop(run, label);
        label = finer;
    }
    hierarchy->label[hierarchy->depth] = label;
    hierarchy->level[hierarchy->depth + 1] =
        problem_contract(run, coarsest(hierarchy), label, count);
    hierarchy->depth++;
}

void hierarchy_project(run_t *run, hierarchy_t *hierarchy, int32_t *part)
{
    problem_drop(run, &hierarchy->level[hierarchy->depth--]);
    labels_spread(hierarchy->label[hierarchy->depth], coarsest(hierarchy)->graph.n, part);
    memory_drop(run, hierarchy->label[hierarchy->depth]);
}
