/* From parts whose number was left open to a result. */
#ifndef TSCD_SEARCH_OPEN_H
#define TSCD_SEARCH_OPEN_H

#include "search/constraints.h"

typedef struct {
    double resolution, score;
    int32_t *label; /* in order of appearance */
    int32_t k;
} level_t;

/* The answer comes first. Each has room for labels. */
typedef struct {
    int32_t count;
    level_t level[MOST_LEVELS];
    int32_t trial;  /* that found the answer */
    uint32_t notes; /* for the result */
} levels_t;

typedef struct {
    int32_t *part;   /* of each of the graph's vertices; TSCD_FREE in a part that found no number */
    int32_t *origin; /* of each number: as tscd_result_origins() has it */
} numbering_t;

/* Numbers the level's parts below k. Each keeps the number of its terminals or its
 * start if it can. */
INTERNAL numbering_t number_parts(run_t *run, const constraints_t *open, const level_t *level,
                                  int32_t k);

/* Gives the result the origins, and the number of vertices that left their start. */
INTERNAL void give_origins(const constraints_t *open, const numbering_t *numbering,
                           tscd_result *result);

/* Gives the result its own parts as a level, and the next `count` - 1; all but their modularity. */
INTERNAL void give_levels(run_t *run, const constraints_t *open, const levels_t *levels,
                          int32_t count, tscd_result *result);

/* Runs `attempt` with `*k` as near to `wanted` as the constraints allow, until it finds an answer.
 */
INTERNAL void attempt_near_k(run_t *run, const constraints_t *open, int32_t wanted, int32_t *k,
                             run_body attempt, void *data);

#endif
