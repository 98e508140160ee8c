#ifndef TSCD_MULTILEVEL_BALANCING_COLOUR_H
#define TSCD_MULTILEVEL_BALANCING_COLOUR_H

#include "search/assignment.h"

/* Moves vertices until no cannot-link lies within a part, if it can. */
INTERNAL void colour_conflicts(run_t *run, const problem_t *problem, random_t *random,
                               int32_t *part);

#endif
