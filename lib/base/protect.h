/* Steps whose failure or stop is caught, and whose memory is then freed. */
#ifndef TSCD_BASE_PROTECT_H
#define TSCD_BASE_PROTECT_H

#include "base/memory.h"

/* Runs `body`, frees the memory it took, and returns its status instead of failing. */
INTERNAL tscd_status run_protected(run_t *run, run_body body, void *data);

/* Runs `body`, frees the memory it took, and returns false if run_checkpoint() ended it. */
INTERNAL bool run_until_stopped(run_t *run, run_body body, void *data);

/* Runs `body` to its end even if the call must stop: for the little that makes an answer usable. */
INTERNAL void run_regardless(run_t *run, run_body body, void *data);

#endif
