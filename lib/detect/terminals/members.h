#ifndef TSCD_DETECT_TERMINALS_MEMBERS_H
#define TSCD_DETECT_TERMINALS_MEMBERS_H

#include "detect/terminals/areas.h"

/* Gives every vertex a part, and how clear that is from 0 to 1, when each part has terminals. */
INTERNAL void spread_members(run_t *run, diffuser_t *diffuser, random_t *random, int32_t *part,
                             float *margin);

/* Refines such a partition as far as the members' evidence can bear. */
INTERNAL void refine_gently(run_t *run, const problem_t *problem, random_t *random, int32_t *part);

/* Where borders are thin, moves them to any much thinner place between the members. */
INTERNAL void cut_at_bottlenecks(run_t *run, const problem_t *problem, const scale_t *scale,
                                 int32_t *part);

#endif
