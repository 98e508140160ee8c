/* The caller's constraints: compiled once into a problem, and checked plainly on every answer. */
#ifndef TSCD_SEARCH_CONSTRAINTS_H
#define TSCD_SEARCH_CONSTRAINTS_H

#include "result/result.h"
#include "search/problem.h"

#define INFEASIBLE(run, ...) run_fail(run, TSCD_ERROR_INFEASIBLE, "infeasible: " __VA_ARGS__)

/* What a search's own options ask for, and how it wants its problem. */
typedef struct {
    tscd_constraints own;
    const tscd_constraints *shared; /* the caller's struct, or NULL */
    tscd_predicate predicate;
    void *user;
    bool balanced;         /* also without shares or an imbalance */
    bool volumes;          /* for modularity */
    bool keep_terminals;   /* as vertices of their own, rather than one for each part */
    bool brief_for_floors; /* given floors, time counts for more than the last of the balance */
} demands_t;

enum {
    SIZE_COLUMN = -1
};

typedef struct {
    const tscd_graph *graph;
    int32_t k;
    tscd_constraints asked; /* both sources together; the shares add up to 1, `apart` is whole */
    tscd_predicate predicate;
    void *user;
    bool open; /* the number of parts is free, so the problems are open */
    bool balanced;
    bool brief;    /* time is short: there is no exact search, and every problem is brief */
    bool labelled; /* parts differ by their number, even without terminals */

    /* The problem's ranges are those wanted. These must hold; they are wider where the balance
     * is an aim. */
    const range_t *required;
    int32_t column[MAX_DIMENSIONS]; /* the vertex weight that each dimension is, or SIZE_COLUMN */

    problem_t whole;   /* on the graph's own vertices, without what must share a part */
    problem_t problem; /* with each group of vertices that must share a part merged into one */
    int32_t *group;    /* of each vertex, in order of appearance; NULL if none is merged */
    bool scattered;    /* parts must be connected, and some group is not */
} constraints_t;

static inline bool allows_imbalance(const tscd_constraints *asked)
{
    return asked->imbalance > 0 || asked->limits;
}

/* Whether the balance is only kept as closely as the search can, so that a miss is no failure. */
static inline bool balance_is_an_aim(const constraints_t *constraints)
{
    return constraints->balanced &&
           (constraints->graph->weights.uneven || constraints->asked.floors);
}

static inline int32_t group_of(const int32_t *group, int32_t v)
{
    return group ? group[v] : v;
}

#endif
