#include "shapes.h"

enum {
    CLASSES = 5,
    LARGEST_CLIQUE = 24
};

static void add_grid(sample_t *sample, int32_t side)
{
    for (int32_t i = 0; i < side * side; i++) {
        if (i % side > 0)
            sample_add(sample, sample->n + i - 1, sample->n + i, 1);
        if (i >= side)
            sample_add(sample, sample->n + i - side, sample->n + i, 1);
    }
    sample->n += side * side;
}

/* Each vertex hangs on an earlier one, of the first `hubs`. */
static void add_tree(sample_t *sample, int32_t size, int32_t hubs, uint64_t *seed)
{
    for (int32_t i = 1; i < size; i++)
        sample_add(sample, sample->n + dice(seed, i < hubs ? i : hubs), sample->n + i, 1);
    sample->n += size;
}

/* A path, and from each vertex edges to three others, which are multiples of `step` before it. */
static void add_network(sample_t *sample, int32_t size, int32_t step, uint64_t *seed)
{
    for (int32_t i = 1; i < size; i++) {
        const int32_t v = sample->n + i, third = (i - 1) / step / 3;
        sample_add(sample, v - 1, v, 1);
        for (int32_t j = 0; j < 3 && third > 0; j++)
            sample_add(sample, v - 1 - step * (1 + j * third + dice(seed, third)) + (step > 1), v,
                       1);
    }
    sample->n += size;
}

static void add_cliques(sample_t *sample, int32_t total, int32_t largest, uint64_t *seed)
{
    for (const int32_t end = sample->n + total; sample->n < end;)
        sample_add_clique(sample, 1 + dice(seed, largest));
}

static void add_shape(sample_t *sample, shape_t shape, int32_t n, uint64_t *seed)
{
    if (shape == GRID)
        add_grid(sample, (int32_t)sqrt(n));
    else if (shape == PLANTED || shape == NOISE)
        add_network(sample, n, shape == PLANTED ? CLASSES : 1, seed);
    else if (shape == TREE || shape == STAR)
        add_tree(sample, n, shape == TREE ? n : 1, seed);
    else
        add_cliques(sample, n, shape == CLIQUES ? LARGEST_CLIQUE : 4, seed);
}

sample_t shape_draw(shape_t shape, int32_t n, uint64_t *seed)
{
    const shape_t united[] = {GRID, STAR, TREE, CLIQUES, DUST};
    sample_t sample = sample_new(0, (int64_t)LARGEST_CLIQUE * (n + LARGEST_CLIQUE));
    for (int32_t i = 0; shape == UNION && i < COUNT(united); i++)
        add_shape(&sample, united[i], n / COUNT(united), seed);
    if (shape != UNION)
        add_shape(&sample, shape, n, seed);
    return sample;
}

static int32_t draw_weight(weighting_t weighting, uint64_t *seed)
{
    switch (weighting) {
    case RANDOM:
        return 1 + dice(seed, 3);
    case MOSTLY_ZERO:
        return dice(seed, 4) == 0;
    case HEAVY_TAILED:
        return 2000 / (1 + dice(seed, 2000));
    default:
        return 1;
    }
}

int32_t *weights_draw(weighting_t weighting, int32_t count, uint64_t *seed)
{
    int32_t *weights = ARRAY(int32_t, count);
    for (int32_t i = 0; i < count; i++)
        weights[i] = draw_weight(weighting, seed);
    return weights;
}

sample_t grid_with_strays(int32_t side, int32_t strays)
{
    sample_t sample = sample_new(0, 2 * (int64_t)side * side);
    add_grid(&sample, side);
    sample.n += strays;
    return sample;
}
