/* What a graph can prove about its communities. */
#ifndef TSCD_DETECT_MODULARITY_SIGNIFICANCE_H
#define TSCD_DETECT_MODULARITY_SIGNIFICANCE_H

#include "detect/modularity/quality.h"

/* The problem, with its weights compressed if they are so uneven that they would hide communities.
 */
INTERNAL problem_t tame_weights(run_t *run, const problem_t *problem, random_t *random);

/* Whether the problem's k parts are more than chance would give a graph of these degrees.
 * `plain` is the modularity that one iteration of Leiden reaches, or 0 if that is not known. */
INTERNAL bool is_significant(run_t *run, const problem_t *problem, const int32_t *part,
                             double plain, random_t *random);

/* The same of the communities that Leiden finds at resolution 1. */
INTERNAL bool has_communities(run_t *run, const problem_t *problem, random_t *random);

#endif
