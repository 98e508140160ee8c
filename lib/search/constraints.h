/* The caller's constraints: compiled once into a problem, and checked plainly on every answer. */
#ifndef TSCD_SEARCH_CONSTRAINTS_H
#define TSCD_SEARCH_CONSTRAINTS_H

#include "search/problem.h"
#include "search/result.h"

#define INFEASIBLE(run, ...) run_fail(run, TSCD_ERROR_INFEASIBLE, "infeasible: " __VA_ARGS__)

/* What a search's own options ask for, and how it wants its problem. */
typedef struct {
    tscd_constraints own;
    const tscd_constraints *shared; /* the caller's struct, or NULL */
    tscd_predicate predicate;
    void *user;
    bool balanced;       /* also without shares or an imbalance */
    bool volumes;        /* for modularity */
    bool keep_terminals; /* as vertices of their own, rather than one for each part */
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
    bool labelled; /* parts differ by their number, even without terminals */

    /* The problem's ranges are those wanted. These must hold; they are wider where vertex weights
     * are balanced, which is only ever done as closely as can be. */
    const range_t *required;
    int32_t column[MAX_DIMENSIONS]; /* the vertex weight that each dimension is, or SIZE_COLUMN */

    problem_t whole;   /* on the graph's own vertices, without what must share a part */
    problem_t problem; /* with each group of vertices that must share a part merged into one */
    int32_t *group;    /* of each vertex, in order of appearance; NULL if none is merged */
    bool scattered;    /* parts must be connected, and some group is not */
} constraints_t;

/* Fails as infeasible on any contradiction that can be seen without a search. A k of 0 leaves the
 * number of parts open; balance and connected parts, which depend on it, are then left out. */
INTERNAL constraints_t constraints_compile(run_t *run, const request_t *request,
                                           const demands_t *demands);

/* The numbers of parts that open constraints leave, as far as that is plain. */
INTERNAL range_t constraints_allowed_k(run_t *run, const constraints_t *open);

static inline int32_t group_of(const int32_t *group, int32_t v)
{
    return group ? group[v] : v;
}

/* ---- check.c ---- */

/* Kinds of constraint, as bits. */
enum {
    BROKE_PARTS = 1,
    BROKE_TERMINALS = 2,
    BROKE_MUST_LINKS = 4,
    BROKE_CANNOT_LINKS = 8,
    BROKE_SIZES = 16,
    BROKE_WEIGHTS = 32,
    BROKE_CONNECTED = 64,
    BROKE_PREDICATE = 128
};

/* What a partition of the graph's vertices breaks, or 0. It never stops early. */
INTERNAL uint32_t constraints_check(run_t *run, const constraints_t *constraints,
                                    const int32_t *part);

/* Gives each vertex the part of its group, numbers the parts as a result's, and checks them. */
INTERNAL uint32_t constraints_answer(run_t *run, const constraints_t *constraints,
                                     const int32_t *group, const int32_t *group_part,
                                     int32_t *part);

/* Those of these kinds that are in force, with their numbers, as a list for a message. */
typedef struct {
    char text[320];
} constraints_text_t;
INTERNAL constraints_text_t constraints_text(const constraints_t *constraints, uint32_t kinds);

/* ---- Steps of compiling: ranges.c, links.c and connectivity.c ---- */

/* Chooses the dimensions of the whole, and their ranges. */
INTERNAL void compile_ranges(run_t *run, constraints_t *constraints);

/* Refuses groups and terminals that no part has room for. */
INTERNAL void check_groups_fit(run_t *run, const constraints_t *constraints, const int32_t *group,
                               int32_t count);

/* An amount in one dimension, such as "5 vertices" or "a weight of 2.5". */
typedef struct {
    char text[64];
} amount_text_t;
INTERNAL amount_text_t amount_text(const constraints_t *constraints, int32_t d, int64_t amount);

/* Disjoint sets of the vertices that must-links join, and with `terminals`, those of each part. */
INTERNAL int32_t *join_groups(run_t *run, const constraints_t *constraints, bool terminals);

/* Gives the whole its cannot-links, and its pins for the vertices apart. */
INTERNAL void compile_links(run_t *run, constraints_t *constraints, const int32_t *group,
                            int32_t count);

/* Refuses components that cannot be made of whole parts, and joins in the disjoint sets what can
 * only be reached through one vertex and is too light for a part. */
INTERNAL void compile_connectivity(run_t *run, const constraints_t *constraints, int32_t *parent);

#endif
