#ifndef TSCD_DETECT_MODULARITY_BLOCKS_H
#define TSCD_DETECT_MODULARITY_BLOCKS_H

#include "search/assignment.h"

/* Whether the graph is dense, and k small, enough for a rate between each two parts. */
INTERNAL bool fits_blocks(const problem_t *problem);

/* Under that model, for each unit of weight. */
INTERNAL double block_likelihood(run_t *run, const problem_t *problem, const int32_t *part);

/* Moves each vertex to the part whose members' edges are spread over the parts most like its own.
 */
INTERNAL void move_by_blocks(run_t *run, const problem_t *problem, int32_t *part);

#endif
