/* The multilevel scheme for a light cut: coarsen, divide the coarsest graph, and refine on the way
 * back. */
#ifndef TSCD_MULTILEVEL_CYCLE_H
#define TSCD_MULTILEVEL_CYCLE_H

#include "multilevel/refinement/split.h"

/* How hard each level is refined. */
typedef struct {
    int32_t kway_rounds; /* of FM among all parts: more lower the cut, until a round gains little */
    int32_t pair_rounds; /* of FM on each border: the same, and they work without slack */
    int32_t patience;    /* fruitless moves before FM gives up: more climb out of deeper minima */
    int32_t jet_rounds;  /* in the place of those three, if Jet refines */
    int32_t starts;      /* on the coarsest graph: the best goes on, and each costs a division */
    int32_t halvings;    /* tries at each bisection: the same, within a start */
    int32_t polish;      /* times to loosen the ranges on the finest graph and restore them */
    double slack; /* on coarse levels, as a share of the mean part: more lets the cut fall, and is
                     dearer to take back */
} style_t;

typedef struct plan plan_t;

/* Fills `part` with start number `attempt`. Pins must hold; all else is repaired later. */
typedef void (*start_body)(run_t *run, const problem_t *problem, const plan_t *plan,
                           int32_t attempt, random_t *random, int32_t *part);

struct plan {
    style_t style;
    int32_t coarsest;  /* coarsening stops at about this many vertices */
    double heaviest;   /* a coarse vertex's share of all weight; 0: what suits `coarsest` */
    bool pairs;        /* coarsen by matching */
    bool repairs_only; /* for cycle_improve(): the paper's algorithms have no refinement */
    bool by_jet;       /* refine by Jet in the place of FM */
    bool approximate;  /* a step on the way to an answer, whose ranges need only be nearly met */
    start_body start;
    const void *data; /* for `start` */
};

/* Fills `part`. Once the coarsest graph is divided, a stop leaves that division, balanced. */
INTERNAL cost_t cycle_from_scratch(run_t *run, const problem_t *problem, const plan_t *plan,
                                   random_t *random, int32_t *part);

/* Coarsens within the parts of both `part` and `other`, then refines `part`. The outcome may be
 * worse, since the ranges are loosened on the way. */
INTERNAL cost_t cycle_again(run_t *run, const problem_t *problem, const plan_t *plan,
                            const int32_t *other, random_t *random, int32_t *part);

/* Repairs and refines a partition on the finest level alone. */
INTERNAL cost_t cycle_finish(run_t *run, const problem_t *problem, const plan_t *plan,
                             random_t *random, int32_t *part);

/* Repairs and refines any partition that keeps the pins, and never makes a valid one worse. */
INTERNAL cost_t cycle_improve(run_t *run, const problem_t *problem, const plan_t *plan,
                              random_t *random, int32_t *part);

#endif
