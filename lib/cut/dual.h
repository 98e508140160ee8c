/* A lower bound by sequential tree-reweighted message passing (Kolmogorov's TRW-S, 2006).
 *
 * Messages shift cost between an edge and its ends without changing any labelling's total, so the
 * sum of the least costs that a sweep meets is a bound whatever the messages are. All of it is in
 * integers, a fixed number of bits finer than the instance's units: rounding cannot break it. */
#ifndef TSCD_CUT_DUAL_H
#define TSCD_CUT_DUAL_H

#include "cut/instance.h"

typedef struct {
    const instance_t *instance;
    int32_t shift;       /* the extra bits */
    int64_t *message_of; /* each arc between free vertices: where its edge's k numbers are */
    int64_t *messages;
    int64_t *belief, *spare; /* k numbers each */
    bool *forbidden;         /* n rows of k; NULL while nothing is */
    int32_t *label;          /* the labelling that the last sweep suggests */
    double *doubt;           /* and how near each vertex came to taking another label */
} dual_t;

/* The memory that a dual, with `forbidden`, needs. */
INTERNAL double dual_bytes(const instance_t *instance);
INTERNAL dual_t dual_new(run_t *run, const instance_t *instance);

/* Sweeps there and back, and returns the bound in the finer units. */
INTERNAL int64_t dual_sweep(run_t *run, dual_t *dual);

/* The least whole cost that a sweep's value allows. */
static inline int64_t dual_bound(const dual_t *dual, int64_t value)
{
    return value <= 0 ? 0 : ((value - 1) >> dual->shift) + 1;
}

#endif
