/* From elements and their nodes to edges. */
#ifndef TSCD_GRAPH_MESH_H
#define TSCD_GRAPH_MESH_H

#include "graph/edges.h"

/* Element e has node[first[e] .. first[e + 1] - 1], each below `nodes`, perhaps with repeats. */
typedef struct {
    int32_t elements, nodes;
    const int64_t *first;
    const int32_t *node;
} mesh_t;

/* Joins elements that share so many nodes, or at least one and all but one of either's. */
INTERNAL void mesh_dual_edges(run_t *run, const mesh_t *mesh, int32_t shared, edges_t *edges);

/* Joins nodes that are in one element. */
INTERNAL void mesh_nodal_edges(run_t *run, const mesh_t *mesh, edges_t *edges);

#endif
