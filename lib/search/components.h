/* A search may run on some of a graph's components alone, its core. Then a few strays beside those
 * change nothing about them. */
#ifndef TSCD_SEARCH_COMPONENTS_H
#define TSCD_SEARCH_COMPONENTS_H

#include "search/problem.h"

typedef struct {
    int32_t count;
    int32_t *label;   /* of each vertex */
    groups_t members; /* of each component */
    int64_t *arcs;    /* likewise */
    int32_t largest;  /* the first with most arcs */
} components_t;

/* Edges of no weight connect only if `weightless_edges` is set. */
INTERNAL components_t components_new(run_t *run, const graph_t *graph, bool weightless_edges);
INTERNAL void components_drop(run_t *run, const components_t *components);

static inline int32_t component_first(const components_t *components, int32_t c)
{
    return components->members.members[components->members.first[c]];
}

/* One component, as problem_induce() makes it. */
INTERNAL problem_t component_problem(run_t *run, const problem_t *whole,
                                     const components_t *components, int32_t c, int32_t *place);

typedef struct {
    problem_t problem;
    int32_t components;
    int32_t *vertices; /* its own, which rise, and then all the others */
} core_t;

/* The components that `inside` marks. */
INTERNAL core_t core_new(run_t *run, const problem_t *whole, const components_t *components,
                         const bool *inside);

/* Writes the core's labels, which are below its number of vertices, among those of the whole. Each
 * becomes the number of one of its vertices. */
INTERNAL void core_scatter(const core_t *core, const int32_t *own, int32_t *label);

#endif
