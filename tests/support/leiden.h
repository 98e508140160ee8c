/* The plain recipes for communities, which the library must not fall behind. */
#ifndef TSCD_TESTS_LEIDEN_H
#define TSCD_TESTS_LEIDEN_H

#include "support.h"

/* Two iterations of Leiden (Traag, Waltman and van Eck, 2019), with a greedy refinement. Fills in
 * `part`, and returns the number of communities. */
int32_t plain_leiden(const sample_t *sample, double resolution, uint64_t seed, int32_t *part);

/* Bisects the resolution until Leiden finds just k communities or more. Then, until k are left,
 * merges the two neighbours whose joining weight is most above the expected; and once there are no
 * neighbours, the two of least volume. */
void plain_leiden_at_k(const sample_t *sample, int32_t k, uint64_t seed, int32_t *part);

/* The answer's fit is at least that of Leiden at k, less 1%. The recipe depends on its luck, so the
 * answer is behind only if each of three runs is ahead. */
void check_fit_against_leiden(const sample_t *sample, const int32_t *part, int32_t k);

#endif
