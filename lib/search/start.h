/* Partitions to begin from: the caller's, and one that costs nothing to make. */
#ifndef TSCD_SEARCH_START_H
#define TSCD_SEARCH_START_H

#include "search/problem.h"

/* Puts each vertex at its pin or its anchor, and those with neither beside the nearest with one. */
INTERNAL void start_at_anchors(run_t *run, const problem_t *problem, int32_t *part);

/* Renumbers parts that have equal ranges and no pins, so that as many vertices as can be stay
 * where they were. */
INTERNAL void renumber_towards_anchors(run_t *run, const problem_t *problem, int32_t *part);

/* For an open problem: puts each vertex at its pin, or at its anchor if the constraints let it, and
 * the others alone. Labels are below n + k. */
INTERNAL void start_open(run_t *run, const problem_t *problem, int32_t *label);

/* For an open problem: each of `count` parts takes its pin as its label, or else the anchor that it
 * has most of, if no other has more. The rest get labels from k up. */
INTERNAL void label_by_anchors(run_t *run, const problem_t *problem, int32_t *label, int32_t count);

/* Regions grown breadth first, one after another, as heavy as the shares, which may be NULL, and
 * the ranges ask in the first dimension. It keeps the pins, and the anchors that there is room for,
 * and never stops early. */
INTERNAL void start_by_regions(run_t *run, const problem_t *problem, const double *share,
                               int32_t *part);

#endif
