#ifndef TSCD_DETECT_MODULARITY_SUPPORT_H
#define TSCD_DETECT_MODULARITY_SUPPORT_H

#include "detect/modularity/quality.h"

/* For each vertex, how far its edges favour its own part over any other: from 0 to 1, and a half
 * where they are tied. It never stops early. */
INTERNAL double *edge_support(run_t *run, const problem_t *problem, const int32_t *part);

/* Places the tied vertices again, by how well supported their neighbours are. */
INTERNAL void break_ties(run_t *run, const problem_t *problem, int32_t *part);

#endif
