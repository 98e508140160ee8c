/* Communities in a graph of several components. They are sought in the large ones, the core; each
 * small one is a community by itself, or else joins the largest, whole. */
#ifndef TSCD_SEARCH_COMPONENTS_H
#define TSCD_SEARCH_COMPONENTS_H

#include "search/problem.h"

typedef struct {
    const problem_t *whole;
    int32_t components, *component;
    keyed_t *by_size;  /* the components, keyed by negated size */
    int32_t *label;    /* of each: the part of its terminals, or one that it has to itself */
    bool *in_core;     /* of each */
    int32_t joined;    /* small components that have no part of their own */
    bool enough;       /* the core has a component for each of its parts: no edge need be cut */
    int32_t *vertices; /* of the core */
    int32_t *number;   /* of each of the core's parts among all */
    problem_t problem; /* the core, with the parts that are left for it */
} core_t;

/* What becomes of the small components. */
typedef enum {
    CLUSTERS_APART,   /* those that are clusters get a part each, if there are parts for them all */
    CLUSTERS_IN_CORE, /* those are in the core instead */
    ALL_APART         /* any get one, as long as there are parts */
} small_rule_t;

INTERNAL core_t core_find(run_t *run, const problem_t *whole, small_rule_t rule);

/* Where k is open, the core is what is not small beside the largest component. Lists its vertices
 * and then the others, and returns how many it has. */
INTERNAL int32_t list_core_first(run_t *run, const graph_t *graph, int32_t *vertices);

/* Deals whole components to the parts, for a core that has `enough`. */
INTERNAL void core_deal(run_t *run, const core_t *core, int32_t *part);

/* Extends a partition of the core, and its margins unless they are NULL, to the whole, in place. */
INTERNAL void core_extend(run_t *run, const core_t *core, int32_t *part, float *margin);

#endif
