/* Many trials as one answer. */
#ifndef TSCD_DETECT_CONSENSUS_CONSENSUS_H
#define TSCD_DETECT_CONSENSUS_CONSENSUS_H

#include "detect/terminals/trial.h"

/* Partitions of one problem, the best first, and the weight that each has. Those add up to 1. */
typedef struct {
    int32_t count;
    int32_t **part;
    double *weight;
} votes_t;

/* The partition nearest to them all. `margin` is by how much of the vote each vertex's part beat
 * the next, from 0 to 1; and `cell` is alike for the vertices that no vote tells apart. Returns
 * the number of cells. */
INTERNAL int32_t consensus(run_t *run, const problem_t *problem, const votes_t *votes,
                           int32_t *part, float *margin, int32_t *cell);

/* The edges' support, times the margin in a vote unless it is NULL; and 1 for terminals, which may
 * be NULL. */
INTERNAL double *confidence_of(run_t *run, const problem_t *problem, const int32_t *terminals,
                               const int32_t *part, const float *margin);

#endif
