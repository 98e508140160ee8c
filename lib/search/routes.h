/* Where parts must be connected, vertices that must share one need a path between them. */
#ifndef TSCD_SEARCH_ROUTES_H
#define TSCD_SEARCH_ROUTES_H

#include "search/problem.h"

/* Grows the groups, labelled below `count`, along paths until each is connected. The paths keep to
 * their group's part in `guide` as far as they can. Returns the new number of groups, or 0 if it
 * found no paths that keep the pins and cannot-links. */
INTERNAL int32_t route_groups(run_t *run, const problem_t *problem, const int32_t *guide,
                              random_t *random, int32_t *group, int32_t count);

#endif
