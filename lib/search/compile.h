#ifndef TSCD_SEARCH_COMPILE_H
#define TSCD_SEARCH_COMPILE_H

#include "search/constraints.h"

/* Fails as infeasible on any contradiction that can be seen without a search. A k of 0 leaves the
 * number of parts open; balance and connected parts, which depend on it, are then left out. */
INTERNAL constraints_t constraints_compile(run_t *run, const request_t *request,
                                           const demands_t *demands);

#endif
