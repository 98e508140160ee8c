/* What a caller of METIS asks of the parts. */
#ifndef TSCD_METIS_WISHES_H
#define TSCD_METIS_WISHES_H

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

/* Part p's share of weight c. */
double tscd_metis_share(const metis_wishes_t *wishes, idx_t p, idx_t c);

/* The most that a part may have of weight c, over its share. */
double tscd_metis_tolerance(metis_call_t *call, const metis_wishes_t *wishes, idx_t c);

/* Whether the objective is the communication volume, and not the cut. */
bool tscd_metis_by_volume(metis_call_t *call);

#endif
