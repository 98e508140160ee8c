/* Refinement and balance in whole passes, which cost the same for every arc whatever the hubs and
 * the k, and which threads can share. For one dimension, and parts that need not be connected. */
#ifndef TSCD_MULTILEVEL_REFINEMENT_JET_H
#define TSCD_MULTILEVEL_REFINEMENT_JET_H

#include "search/assignment.h"

/* Brings the loads into range, as far as single moves can, in a few passes. */
INTERNAL void balance_in_passes(run_t *run, assignment_t *state);

/* Leaves the best partition that it met in so many rounds, and returns its cost. */
INTERNAL cost_t refine_by_jet(run_t *run, assignment_t *state, int32_t rounds);

#endif
