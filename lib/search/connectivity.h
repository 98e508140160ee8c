#ifndef TSCD_SEARCH_CONNECTIVITY_H
#define TSCD_SEARCH_CONNECTIVITY_H

#include "search/constraints.h"

/* Refuses components that cannot be made of whole parts, and joins in the disjoint sets what can
 * only be reached through one vertex and is too light for a part. */
INTERNAL void compile_connectivity(run_t *run, constraints_t *constraints, int32_t *parent);

#endif
