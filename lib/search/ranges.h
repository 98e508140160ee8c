#ifndef TSCD_SEARCH_RANGES_H
#define TSCD_SEARCH_RANGES_H

#include "search/constraints.h"

/* An amount in one dimension, such as "5 vertices" or "a weight of 2.5". */
typedef struct {
    char text[64];
} amount_text_t;

/* The numbers of parts that open constraints leave, as far as that is plain. */
INTERNAL range_t constraints_allowed_k(run_t *run, const constraints_t *open);

/* Chooses the dimensions of the whole, and their ranges. */
INTERNAL void compile_ranges(run_t *run, constraints_t *constraints);

/* A vertex that is too heavy for any part can at best have one to itself. Makes it count as just
 * filling the largest, so that a search does not try to mend what it cannot. */
INTERNAL void cap_oversized(run_t *run, const constraints_t *constraints, problem_t *problem);

/* Refuses groups and terminals that no part has room for. */
INTERNAL void check_groups_fit(run_t *run, const constraints_t *constraints, const int32_t *group,
                               int32_t count);
INTERNAL amount_text_t amount_text(const constraints_t *constraints, int32_t d, int64_t amount);

#endif
