/* The graphs of the generated sweeps. Each depends on its parameters alone, and neither on the
 * card's seed nor on the library's random numbers. */
#ifndef TSCD_TESTS_SCORECARD_GRAPHS_H
#define TSCD_TESTS_SCORECARD_GRAPHS_H

#include "support/support.h"

/* A graph that grows by whole components, with the true community of each vertex. */
typedef struct {
    sample_t sample;
    int32_t k, *truth;
    uint64_t luck;
} labelled_t;

/* With room for so many vertices and edges. */
labelled_t labelled_new(int32_t vertices, int64_t edges);
void labelled_free(labelled_t *labelled);

typedef struct {
    int32_t n, k, degree;
    double mixing; /* the share of the edges that join two communities */
    double spread; /* the largest community over the smallest; 0 is 1 */
    bool hubs;     /* degrees have a heavy tail */
} blocks_t;

/* Planted communities. One alone is a random graph. */
void add_blocks(labelled_t *labelled, blocks_t blocks);
void add_cliques(labelled_t *labelled, int32_t count, int32_t size);

/* Records of `count` things, mostly few of each. Nearly all of a thing's records match, and so many
 * wrong matches join things that are near in the list. */
void add_records(labelled_t *labelled, int32_t count, int32_t wrong);

typedef struct {
    int32_t n, k, dimensions;
    double gap;    /* between two centres, in standard deviations */
    double spread; /* as above */
} clouds_t;

/* Each point of some Gaussian clouds, joined to its ten nearest. */
void add_clouds(labelled_t *labelled, clouds_t clouds);

/* Graphs to divide, of about n vertices. Near vertices have near numbers, but for the network. */
typedef enum {
    SQUARE_GRID,
    TRIANGLES, /* the dual of a mesh */
    CUBIC_GRID,
    GEOMETRIC,
    ROADS,
    SCALE_FREE,
    TERRAINS
} terrain_t;

extern const char *const TERRAIN_NAMES[];
sample_t terrain_new(terrain_t terrain, int32_t n);

/* Up to three whole weights for each vertex: one at random, one of 1, 8 or 64 by region, and one
 * that is zero outside a region. The caller frees them. */
double *terrain_weights(int32_t n, int32_t count);

#endif
