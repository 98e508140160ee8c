/* The multilevel scheme: coarsen, divide the coarsest graph, and refine on the way back up. */
#ifndef TSCD_MULTILEVEL_CYCLE_H
#define TSCD_MULTILEVEL_CYCLE_H

#include "multilevel/split.h"

/* How hard each level is refined. */
typedef struct {
    int32_t pair_rounds, kway_rounds, flow_rounds, patience;
    int32_t starts;   /* on the coarsest graph, of which the best goes on */
    int32_t halvings; /* tries at each bisection, in a start that bisects */
    int32_t polish;   /* times to loosen the sizes on the finest graph and restore them */
    double slack;     /* on coarse levels, as a share of the mean part */
} style_t;

typedef struct plan plan_t;

/* Fills `part` with start number `attempt`. Pins must hold; sizes and foes are repaired later. */
typedef void (*start_body)(run_t *run, const level_t *level, const plan_t *plan, int32_t attempt,
                           random_t *random, int32_t *part);

struct plan {
    int32_t k;
    const range_t *range;
    style_t style;
    int32_t coarsest; /* coarsening stops at about this many vertices */
    int64_t heaviest; /* the mass of a coarse vertex; 0: what suits `coarsest` */
    bool pairs;       /* coarsen by matching */
    start_body start;
    const void *data; /* for `start` */
};

/* Fills `part`. The misfit includes the foes that share a part. */
cost_t cycle_from_scratch(run_t *run, const level_t *level, const plan_t *plan, random_t *random,
                          int32_t *part);

/* Coarsens within the parts of both `part` and `other`, then refines `part`. The outcome may be
 * worse, since the sizes are loosened on the way. */
cost_t cycle_again(run_t *run, const level_t *level, const plan_t *plan, const int32_t *other,
                   random_t *random, int32_t *part);

/* Brings a partition within the constraints, if it can, and does no more. */
cost_t cycle_repair(run_t *run, const level_t *level, const plan_t *plan, random_t *random,
                    int32_t *part);

/* A start by recursive bisection, each by a cycle of its own. It ignores foes. */
void start_by_bisection(run_t *run, const level_t *level, const plan_t *plan, int32_t attempt,
                        random_t *random, int32_t *part);

/* Moves vertices until no foes share a part, if it can. Returns the pairs that still do. */
int64_t separate_foes(run_t *run, const level_t *level, int32_t k, random_t *random, int32_t *part);

#endif
