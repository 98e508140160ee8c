#ifndef TSCD_SEARCH_LINKS_H
#define TSCD_SEARCH_LINKS_H

#include "search/constraints.h"

/* Disjoint sets of the vertices that must-links join, and with `terminals`, those of each part. */
INTERNAL int32_t *join_groups(run_t *run, const constraints_t *constraints, bool terminals);

/* Gives the whole its cannot-links, and its pins for the vertices apart. */
INTERNAL void compile_links(run_t *run, constraints_t *constraints, const int32_t *group,
                            int32_t count);

#endif
