#ifndef TSCD_CUT_PIECES_H
#define TSCD_CUT_PIECES_H

#include "cut/instance.h"

/* Shrinks the instance and splits it into independent pieces, then expands and proves each, as far
 * as a stop allows. Returns the gap that is left. */
INTERNAL int64_t solve_in_pieces(run_t *run, const instance_t *instance,
                                 const proof_effort_t *effort, int32_t *label);

#endif
