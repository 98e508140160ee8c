/* Trying every partition of a tiny problem, where constraints bite hardest. */
#ifndef TSCD_SEARCH_EXHAUST_H
#define TSCD_SEARCH_EXHAUST_H

#include "search/constraints.h"

typedef struct {
    bool found;    /* `part` is an answer that meets every constraint */
    bool complete; /* and no other is better balanced or cuts less; or there is none at all */
} exhausted_t;

/* Finds nothing, at once, unless the problem is tiny. With `any`, the first answer will do. */
INTERNAL exhausted_t exhaust(run_t *run, const constraints_t *constraints, bool any, int32_t *part);

#endif
