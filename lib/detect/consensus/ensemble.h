#ifndef TSCD_DETECT_CONSENSUS_ENSEMBLE_H
#define TSCD_DETECT_CONSENSUS_ENSEMBLE_H

#include "detect/consensus/consensus.h"

/* Runs trials until they agree or the effort is spent, and cuts between what they agree on. Once
 * one has finished, a stop keeps what there is. Returns whether the graph is large and its first
 * trials left no doubt, so that no other answer is worth its time. */
INTERNAL bool find_by_consensus(run_t *run, const finder_t *finder, int32_t *part, float *margin);

#endif
