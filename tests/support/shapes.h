/* Simple graphs that are put together from ingredients and a seed, and that keep their recipe. */
#ifndef TSCD_TESTS_SHAPES_H
#define TSCD_TESTS_SHAPES_H

#include "support.h"

/* Vertices are numbered as they are added, until shape_build() shuffles them. */
typedef struct {
    uint64_t seed, luck;
    char recipe[1024]; /* in words, for the report of a failure */
    int32_t n, k;
    int32_t *truth; /* each vertex's planted community, below k */
    int32_t *place; /* once built: where the vertex that was added as v has gone */
    tscd_edge *edges;
    int64_t m, room;
    sample_t sample; /* once built */
} shape_t;

typedef enum {
    UNIT_WEIGHTS,
    EQUAL_WEIGHTS, /* all the same power of ten, far from 1 */
    MILD_WEIGHTS,  /* from 1 to 1.5 */
    ZERO_WEIGHTS,  /* a third are 0, and the others 1 */
    HEAVY_WEIGHTS, /* by a power law, from 1 to 10,000 */
    WEIGHT_KINDS
} weights_t;

shape_t shape_new(uint64_t seed);
void shape_free(shape_t *shape);

/* Adds to the recipe. */
void shape_note(shape_t *shape, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* From `least` to `most`: each number alike, or each order of magnitude alike. */
int32_t shape_between(shape_t *shape, int32_t least, int32_t most);
int32_t shape_magnitude(shape_t *shape, int32_t least, int32_t most);
bool shape_one_in(shape_t *shape, int32_t count);

/* New vertices with no edge, which are one community of the truth. Returns the first. */
int32_t shape_add_community(shape_t *shape, int32_t size);

/* An edge of weight 1. Loops and repeats come to nothing. */
void shape_join(shape_t *shape, int32_t u, int32_t v);

/* Each of these components is one community of the truth. Noise is a connected random graph. */
void shape_add_cliques(shape_t *shape, int32_t count, int32_t least_size, int32_t most_size);
void shape_add_star(shape_t *shape, int32_t size);
void shape_add_tree(shape_t *shape, int32_t size);
void shape_add_noise(shape_t *shape, int32_t size, int32_t degree);

/* Of the edges, `percent` join any two vertices of these communities, and the others stay inside.
 */
void shape_add_planted(shape_t *shape, int32_t k, int32_t size, int32_t degree, int32_t percent);

/* Every vertex has at least 8 neighbours in its own community, and at most 2 outside it. */
void shape_add_clear(shape_t *shape, int32_t k, int32_t least_size, int32_t most_size);

/* Communities at three scales: cliques, in families that are joined well, in clans that are joined
 * weakly. */
void shape_add_clans(shape_t *shape, int32_t clans, int32_t families, int32_t cliques);

/* One to four ingredients of any kind, with roughly so many vertices in all. */
void shape_add_any(shape_t *shape, int32_t vertices);

/* Shuffles the vertices, weighs the edges, and fills in the sample. */
void shape_build(shape_t *shape, weights_t weights);

/* Half of the time unit weights, and else any kind. */
weights_t shape_any_weights(shape_t *shape);

#endif
