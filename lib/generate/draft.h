/* A random graph while it is being drawn. */
#ifndef TSCD_GENERATE_DRAFT_H
#define TSCD_GENERATE_DRAFT_H

#include "base/random.h"
#include "base/sort.h"
#include "graph/edges.h"

typedef struct {
    run_t *run;
    tscd_generate_options options;
    random_t random;
    int32_t *part;
    edges_t edges;
    uint64_t *pairs; /* a hash table of those joined, with twice the room they need */
    int64_t slots;
} draft_t;

INTERNAL void draft_expect(draft_t *draft, int64_t edges);

/* Adds the edge, unless it is a loop or is there already. */
INTERNAL bool draft_join(draft_t *draft, int32_t u, int32_t v);

#endif
