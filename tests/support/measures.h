/* Measures of a partition, in plain code. Labels are below the number of vertices. */
#ifndef TSCD_TESTS_MEASURES_H
#define TSCD_TESTS_MEASURES_H

#include "support.h"

double plain_total_weight(const sample_t *sample);
double plain_modularity(const sample_t *sample, const int32_t *part, double resolution);

/* Over the vertices, the number of other parts among their neighbours. */
double plain_communication(const sample_t *sample, const int32_t *part);

/* What a search for k communities of a sparse graph seeks the most of. */
double plain_fit(const sample_t *sample, const int32_t *part, int32_t k);

/* The labels are 0 to k - 1, and each of them is used. */
void check_labels(const int32_t *part, int32_t n, int32_t k);

/* The vertices whose coarse label is not that of the first in their fine part. If there are none,
 * `fine` divides `coarse`. Vertices that are free in either are left out. */
int32_t plain_straddlers(const int32_t *fine, const int32_t *coarse, int32_t n);

/* The two differ only in their numbering, on the vertices that are free in neither. */
void check_same_parts(const int32_t *found, const int32_t *wanted, int32_t n);

/* The least vertex of each vertex's connected piece of its part; for NULL parts, of its component.
 * Edges of no weight connect only if `weightless_edges` is set. The caller frees them. */
int32_t *plain_piece_of_each(const sample_t *sample, const int32_t *part, bool weightless_edges);

#endif
