#ifndef TSCD_CUT_EXPAND_H
#define TSCD_CUT_EXPAND_H

#include "cut/instance.h"

/* Improves a labelling by expansion moves until none helps, or each label has had `rounds` turns.
 */
INTERNAL void expand(run_t *run, const instance_t *instance, int32_t *label, int32_t rounds);

#endif
