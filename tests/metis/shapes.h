/* Graphs of many shapes and weights, for properties that must hold on all. */
#ifndef TSCD_TESTS_METIS_SHAPES_H
#define TSCD_TESTS_METIS_SHAPES_H

#include "support/support.h"

typedef enum {
    GRID,
    PLANTED,
    NOISE,
    TREE,
    STAR,
    CLIQUES,
    DUST,  /* components of one to four vertices */
    UNION, /* a grid, a star, a tree, cliques and dust */
    SHAPE_COUNT
} shape_t;

typedef enum {
    UNIT,
    RANDOM,
    MOSTLY_ZERO,
    HEAVY_TAILED,
    WEIGHTING_COUNT
} weighting_t;

/* Of about n vertices, without loops or repeated edges, and not yet built. The first five shapes
 * are connected. */
sample_t shape_draw(shape_t shape, int32_t n, uint64_t *seed);

/* The caller frees them. */
int32_t *weights_draw(weighting_t weighting, int32_t count, uint64_t *seed);

/* A grid, and after it so many vertices without edges. */
sample_t grid_with_strays(int32_t side, int32_t strays);

#endif
