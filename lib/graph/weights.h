/* The weights of a public graph's vertices. */
#ifndef TSCD_GRAPH_WEIGHTS_H
#define TSCD_GRAPH_WEIGHTS_H

#include "base/memory.h"
#include "base/scale.h"

enum {
    MAX_WEIGHTS = 32
};

/* All zero: every vertex weighs 1. */
typedef struct {
    int32_t count;  /* for each vertex */
    int64_t *units; /* a row for each vertex, in whole units that differ from column to column */
    scale_t scale[MAX_WEIGHTS]; /* of each column */
    bool uneven;                /* some two rows differ */
} weights_t;

/* From a row of `count` finite weights, none negative, for each vertex. */
INTERNAL weights_t weights_new(run_t *run, const double *weights, int32_t n, int32_t count);

static inline int64_t weight_units(const weights_t *weights, int32_t v, int32_t column)
{
    return weights->units ? weights->units[(int64_t)v * weights->count + column] : 1;
}

/* A bound on the first weight in its units: rounded up if it is a least, else down. */
INTERNAL int64_t weight_bound_units(const weights_t *weights, int32_t n, double bound, bool least);

/* So many units of the first weight, as the caller would write them. */
INTERNAL double weight_of_units(const weights_t *weights, int64_t units);

#endif
