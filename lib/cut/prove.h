#ifndef TSCD_CUT_PROVE_H
#define TSCD_CUT_PROVE_H

#include "cut/instance.h"

/* Improves a labelling and lowers `*gap`, the most by which its cost can exceed the least. Both are
 * valid at every checkpoint. */
INTERNAL void prove(run_t *run, const instance_t *instance, const proof_effort_t *effort,
                    int32_t *label, int64_t *gap);

#endif
