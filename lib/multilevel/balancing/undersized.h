#ifndef TSCD_MULTILEVEL_BALANCING_UNDERSIZED_H
#define TSCD_MULTILEVEL_BALANCING_UNDERSIZED_H

#include "search/problem.h"

/* No vertex could leave a part of one under a least size, so a search begins without that. */
INTERNAL problem_t without_least(run_t *run, problem_t problem);

/* Whether some one of the `count` parts of an open problem is below its least. */
INTERNAL bool has_undersized(run_t *run, const problem_t *problem, int32_t *label, int32_t count);

/* Merges such parts into others, as far as the constraints allow, and returns how many are left.
 * Unless `block` is NULL, each part lies in a block and stays there; blocks are numbered from 0
 * without gaps. Labels are in order of appearance, before and after. It never stops early. */
INTERNAL int32_t merge_undersized(run_t *run, const problem_t *problem, double resolution,
                                  const int32_t *block, int32_t *label, int32_t count);

#endif
