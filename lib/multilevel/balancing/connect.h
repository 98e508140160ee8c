#ifndef TSCD_MULTILEVEL_BALANCING_CONNECT_H
#define TSCD_MULTILEVEL_BALANCING_CONNECT_H

#include "search/assignment.h"

/* Leaves each part one piece, and hands the others to their neighbours. */
INTERNAL void connect_parts(run_t *run, const problem_t *problem, random_t *random, int32_t *part);

/* The same, but that no part moves to another component: one with no part's heaviest piece stays as
 * it is. */
INTERNAL void rejoin_strays(run_t *run, const problem_t *problem, int32_t *part);

#endif
