/* Nested communities at several scales. */
#ifndef TSCD_DETECT_MODULARITY_LEVELS_H
#define TSCD_DETECT_MODULARITY_LEVELS_H

#include "detect/modularity/scan.h"
#include "search/open.h"

/* Merges the communities of one level into those of a coarser, which may be the same. */
INTERNAL void merge_level(run_t *run, const problem_t *problem, const level_t *finer,
                          random_t *random, level_t *coarser);

/* Adds to the answer, which is from step `chosen` of a scan of the core, the best scales that are
 * unlike it. */
INTERNAL void add_levels(run_t *run, const problem_t *problem, const scan_t *scan, int32_t chosen,
                         const core_t *core, random_t *random, levels_t *levels);

#endif
