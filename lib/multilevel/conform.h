/* Communities under bounds on their loads. */
#ifndef TSCD_MULTILEVEL_CONFORM_H
#define TSCD_MULTILEVEL_CONFORM_H

#include "search/problem.h"

/* Repairs the parts: `exactly`, or to within about a vertex of their ranges. */
INTERNAL void conform(run_t *run, const problem_t *problem, bool exactly, random_t *random,
                      int32_t *part);

/* A light cut into parts that are about as even as their ranges are. */
INTERNAL void divide_evenly(run_t *run, const problem_t *problem, random_t *random, int32_t *part);

/* Renumbers the parts without pins, so that the heavier have the larger shares. */
INTERNAL void renumber_by_shares(run_t *run, const problem_t *problem, int32_t *part);

#endif
