#ifndef TSCD_SEARCH_PREDICATE_H
#define TSCD_SEARCH_PREDICATE_H

#include "search/constraints.h"

/* From a partition of the groups that breaks only the caller's predicate, seeks one that does not.
 * Returns whether it found one, which is then in `part` as constraints_answer() leaves it. */
INTERNAL bool please_predicate(run_t *run, const constraints_t *constraints,
                               const problem_t *problem, const int32_t *group, random_t *random,
                               int32_t *group_part, int32_t *part);

#endif
