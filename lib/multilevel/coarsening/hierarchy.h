/* Ever coarser versions of a problem, and the way back. */
#ifndef TSCD_MULTILEVEL_COARSENING_HIERARCHY_H
#define TSCD_MULTILEVEL_COARSENING_HIERARCHY_H

#include "multilevel/coarsening/cluster.h"

enum {
    MAX_LEVELS = 64
};

typedef struct {
    problem_t level[MAX_LEVELS];
    int32_t *label[MAX_LEVELS]; /* of each vertex on the next level */
    int32_t depth;              /* of the coarsest */
} hierarchy_t;

/* The problem itself is level 0. */
INTERNAL hierarchy_t *hierarchy_new(run_t *run, const problem_t *problem);

/* The same, with a level on which each part's terminals are one vertex, if they are not yet. */
INTERNAL hierarchy_t *hierarchy_of_terminals(run_t *run, const problem_t *problem);

static inline const problem_t *coarsest(const hierarchy_t *hierarchy)
{
    return &hierarchy->level[hierarchy->depth];
}

/* Adds a level of the coarsest one's clusters, and takes over their labels, which are in order of
 * appearance. With `replace`, or when there is no room, it takes the place of that level, unless
 * that is the problem itself. */
INTERNAL void hierarchy_contract(run_t *run, hierarchy_t *hierarchy, int32_t *label, int32_t count,
                                 bool replace);

/* Whether the coarsest level is not worth its memory, beside a next one of so many vertices. */
INTERNAL bool hierarchy_can_spare(const hierarchy_t *hierarchy, int32_t next_count);

/* Turns a value for each vertex of the coarsest level into one for each of the problem's. */
INTERNAL void hierarchy_spread(const hierarchy_t *hierarchy, int32_t *values);

/* Drops the coarsest level, and turns a partition of it into one of the next, in place. */
INTERNAL void hierarchy_project(run_t *run, hierarchy_t *hierarchy, int32_t *part);

#endif
