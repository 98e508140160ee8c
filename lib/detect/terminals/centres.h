#ifndef TSCD_DETECT_TERMINALS_CENTRES_H
#define TSCD_DETECT_TERMINALS_CENTRES_H

#include "detect/terminals/areas.h"

/* The `count` free vertices that rank highest: by volume if `nearest` is 0, else by centrality. */
INTERNAL int32_t *rank_candidates(run_t *run, const problem_t *problem, int32_t count,
                                  int32_t nearest);

#endif
