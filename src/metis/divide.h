/* From METIS's wishes to one search. */
#ifndef TSCD_METIS_DIVIDE_H
#define TSCD_METIS_DIVIDE_H

#include "wishes.h"

/* Divides the call's graph into parts that are numbered from its base. */
void tscd_metis_divide(metis_call_t *call, const metis_wishes_t *wishes, idx_t *objval,
                       idx_t *part);

#endif
