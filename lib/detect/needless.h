/* Nothing is cut for nothing. */
#ifndef TSCD_DETECT_NEEDLESS_H
#define TSCD_DETECT_NEEDLESS_H

#include "search/problem.h"

/* Whether two components share one of the k parts so that another is cut, and that cut is not worth
 * it. `agreed` says that independent trials found the same parts. */
INTERNAL bool cuts_for_nothing(run_t *run, const problem_t *problem, const int32_t *part,
                               bool agreed, random_t *random);

#endif
