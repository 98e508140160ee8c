/* A graph to be divided under constraints, and coarser versions of it. */
#ifndef TSCD_MULTILEVEL_LEVEL_H
#define TSCD_MULTILEVEL_LEVEL_H

#include "base/random.h"
#include "base/sort.h"
#include "graph/graph.h"

typedef struct {
    graph_t graph;
    int32_t *pin; /* the part that each vertex must be in, or TSCD_FREE; NULL: all are free */
    graph_t foes; /* pairs that may not share a part; all zero if there are none */
} level_t;

static inline bool is_pinned(const level_t *level, int32_t v)
{
    return level->pin && level->pin[v] != TSCD_FREE;
}

static inline bool has_foe_in(const level_t *level, const int32_t *label, int32_t v, int32_t wanted)
{
    if (level->foes.first)
        FOR_ARCS (a, &level->foes, v)
            if (label[level->foes.head[a]] == wanted)
                return true;
    return false;
}

/* Merges the vertices of each label, among which there are no foes and no differing pins. */
level_t level_contract(run_t *run, const level_t *level, const int32_t *label, int32_t count);
void level_drop(run_t *run, const level_t *level);

/* Whether degrees are so uneven, or neighbourhoods grow so fast, that pairing vertices off would be
 * slow and blind. */
bool is_complex_network(run_t *run, const graph_t *graph);

typedef struct {
    int64_t heaviest;     /* the mass that no cluster may exceed */
    const int32_t *block; /* only vertices of one block may merge; NULL: any */
    bool pairs;           /* a matching, rather than clusters of any number */
} merging_t;

/* Labels clusters of well-connected vertices from 0, and returns how many there are. */
int32_t level_cluster(run_t *run, const level_t *level, const merging_t *merging, random_t *random,
                      int32_t *label);

#endif
