#ifndef TSCD_DETECT_CONSENSUS_ENSEMBLE_H
#define TSCD_DETECT_CONSENSUS_ENSEMBLE_H

#include "detect/consensus/consensus.h"

typedef enum {
    TRIALS_DIFFER,
    LITTLE_DOUBT, /* they nearly agree; or on a very large graph, the first had no torn part */
    TRIALS_AGREE
} accord_t;

/* Runs trials until they agree or the effort is spent, and cuts between what they agree on. Once
 * one has finished, a stop keeps what there is. */
INTERNAL accord_t find_by_consensus(run_t *run, const finder_t *finder, int32_t *part,
                                    float *margin);

#endif
