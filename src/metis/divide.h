/* From METIS's wishes to one search. */
#ifndef TSCD_METIS_DIVIDE_H
#define TSCD_METIS_DIVIDE_H

#include "call.h"

/* The arguments that graphs and meshes share. */
typedef struct {
    idx_t vertices, ncon, nparts;
    const idx_t *vwgt, *vsize;
    const real_t *tpwgts, *ubvec;
    bool recursive;
} metis_wishes_t;

/* Checks the wishes, and gives the vertices their weights and sizes. */
tscd_graph_options tscd_metis_graph_options(metis_call_t *call, const metis_wishes_t *wishes);

/* Divides the call's graph into parts that are numbered from its base. */
void tscd_metis_divide(metis_call_t *call, const metis_wishes_t *wishes, idx_t *objval,
                       idx_t *part);

#endif
