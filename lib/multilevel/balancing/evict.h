#ifndef TSCD_MULTILEVEL_BALANCING_EVICT_H
#define TSCD_MULTILEVEL_BALANCING_EVICT_H

#include "multilevel/refinement/split.h"

/* For one dimension: separates heavy vertices that overfill a part together. Changes nothing
 * unless the violation falls. */
INTERNAL void repair_by_evicting(split_t *split);

#endif
