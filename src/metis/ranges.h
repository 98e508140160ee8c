/* From METIS's shares and tolerances to the least and the most that each part should weigh. */
#ifndef TSCD_METIS_RANGES_H
#define TSCD_METIS_RANGES_H

#include "wishes.h"

/* A row for each part, with a column for each of the graph's weights or else one for its vertices.
 * Floors and limits are shares of their column's total, as the library takes them. */
typedef struct {
    idx_t columns;
    double *floors, *limits;
} metis_ranges_t;

/* For the call's graph. The arrays are NULL after a failure. */
metis_ranges_t tscd_metis_ranges(metis_call_t *call, const metis_wishes_t *wishes);

/* The greatest load of a part over its limit, or over the heaviest vertex if that is more. */
double tscd_metis_overload(metis_call_t *call, const metis_wishes_t *wishes, metis_ranges_t ranges,
                           const int32_t *part);

#endif
