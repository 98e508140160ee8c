/* Random graphs with known communities. */
#ifndef TSCD_GENERATE_MODELS_H
#define TSCD_GENERATE_MODELS_H

#include "base/random.h"
#include "base/sort.h"
#include "graph/edges.h"

/* A graph being drawn. */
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

/* Fills in the parts and edges, and sets k. */
INTERNAL void draw_lfr(draft_t *draft);

#endif
