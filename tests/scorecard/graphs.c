#include "graphs.h"

enum {
    NEAREST = 10,
    LINKS_OF_A_NEWCOMER = 4
};

static double uniform(uint64_t *luck)
{
    return (dice(luck, 1 << 30) + 0.5) / (1 << 30);
}

/* Near enough to a standard normal, and the same with any libm. */
static double bell(uint64_t *luck)
{
    double sum = -6;
    for (int32_t i = 0; i < 12; i++)
        sum += uniform(luck);
    return sum;
}

labelled_t labelled_new(int32_t vertices, int64_t edges)
{
    return (labelled_t){sample_new(0, edges), 0, ARRAY(int32_t, vertices), (uint64_t)edges};
}

void labelled_free(labelled_t *labelled)
{
    sample_free(&labelled->sample);
    free(labelled->truth);
}

/* Adds n vertices in k communities whose sizes rise evenly, and returns where each starts. */
static int32_t *add_communities(labelled_t *labelled, int32_t n, int32_t k, double spread)
{
    const double rise = k > 1 ? (fmax(1, spread) - 1) / (k - 1) : 0;
    int32_t *first = ARRAY(int32_t, k + 1);
    for (int32_t p = 0; p <= k; p++)
        first[p] = labelled->sample.n +
                   (int32_t)lround(n * (p + rise * p * (p - 1) / 2) / (k + rise * k * (k - 1) / 2));
    for (int32_t p = 0; p < k; p++)
        for (int32_t v = first[p]; v < first[p + 1]; v++)
            labelled->truth[v] = labelled->k + p;
    labelled->sample.n += n;
    labelled->k += k;
    return first;
}

static int32_t draw_member(labelled_t *labelled, const int32_t *first, int32_t p, bool hubs)
{
    const double place = uniform(&labelled->luck);
    return first[p] + (int32_t)((hubs ? place * place : place) * (first[p + 1] - first[p]));
}

void add_blocks(labelled_t *labelled, blocks_t blocks)
{
    const int32_t base = labelled->k;
    int32_t *first = add_communities(labelled, blocks.n, blocks.k, blocks.spread);
    for (int64_t i = 0; i < (int64_t)blocks.n * blocks.degree / 2; i++) {
        const int32_t p = labelled->truth[first[0] + dice(&labelled->luck, blocks.n)] - base;
        const bool leaves = uniform(&labelled->luck) < blocks.mixing;
        int32_t q = p;
        while (leaves && q == p)
            q = labelled->truth[first[0] + dice(&labelled->luck, blocks.n)] - base;
        const int32_t u = draw_member(labelled, first, p, blocks.hubs);
        const int32_t v = draw_member(labelled, first, q, blocks.hubs);
        if (u != v)
            sample_add(&labelled->sample, u, v, 1);
    }
    free(first);
}

void add_cliques(labelled_t *labelled, int32_t count, int32_t size)
{
    for (int32_t i = 0; i < count; i++) {
        for (int32_t v = 0; v < size; v++)
            labelled->truth[labelled->sample.n + v] = labelled->k;
        sample_add_clique(&labelled->sample, size);
        labelled->k++;
    }
}

void add_records(labelled_t *labelled, int32_t count, int32_t wrong)
{
    sample_t *sample = &labelled->sample;
    const int32_t start = sample->n;
    for (int32_t i = 0; i < count; i++) {
        const int32_t most = 2 + dice(&labelled->luck, 9);
        const int64_t before = sample->m;
        add_cliques(labelled, 1, 2 + dice(&labelled->luck, most));
        for (int64_t e = before; e < sample->m; e++)
            sample->weight[e] = 0.6 + 0.4 * uniform(&labelled->luck);
    }
    for (int32_t i = 0; i < wrong; i++) {
        const int32_t u = start + dice(&labelled->luck, sample->n - start - 40);
        sample_add(sample, u, u + 1 + dice(&labelled->luck, 40), 0.5);
    }
}

/* Lists the nearest of n points to point u. */
static void find_nearest(const double *points, int32_t n, int32_t dimensions, int32_t u,
                         int32_t *nearest)
{
    double distances[NEAREST + 1];
    int32_t count = 0;
    for (int32_t v = 0; v < n; v++) {
        double distance = 0;
        for (int64_t d = 0; d < dimensions; d++) {
            const double gap =
                points[(int64_t)u * dimensions + d] - points[(int64_t)v * dimensions + d];
            distance += gap * gap;
        }
        if (v == u)
            continue;
        int32_t at = count;
        for (; at > 0 && distances[at - 1] > distance; at--) {
            distances[at] = distances[at - 1];
            nearest[at] = nearest[at - 1];
        }
        distances[at] = distance;
        nearest[at] = v;
        if (count < NEAREST)
            count++;
    }
}

/* The centres lie on a grid in the first two dimensions, three to a row. */
void add_clouds(labelled_t *labelled, clouds_t clouds)
{
    const int32_t base = labelled->k, start = labelled->sample.n;
    free(add_communities(labelled, clouds.n, clouds.k, clouds.spread));
    double *points = ARRAY(double, (int64_t)clouds.n *clouds.dimensions);
    for (int32_t v = 0; v < clouds.n; v++) {
        double *const point = points + (int64_t)v * clouds.dimensions;
        const div_t centre = div(labelled->truth[start + v] - base, 3);
        for (int32_t d = 0; d < clouds.dimensions; d++)
            point[d] = bell(&labelled->luck);
        point[0] += clouds.gap * centre.rem;
        point[1] += clouds.gap * centre.quot;
    }
    for (int32_t u = 0; u < clouds.n; u++) {
        int32_t nearest[NEAREST + 1] = {0};
        find_nearest(points, clouds.n, clouds.dimensions, u, nearest);
        for (int32_t i = 0; i < NEAREST; i++)
            sample_add(&labelled->sample, start + u, start + nearest[i], 1);
    }
    free(points);
}

const char *const TERRAIN_NAMES[] = {"grid",      "triangles", "cubes",
                                     "geometric", "roads",     "scale-free"};

/* A square grid that has all its rows, and some of the rungs between them. */
static void lay_rows(sample_t *sample, int32_t side, int32_t rung_every)
{
    for (int32_t v = 0; v < side * side; v++) {
        if (v % side > 0)
            sample_add(sample, v - 1, v, 1);
        if (v >= side && (v / side + v % side) % rung_every == 0)
            sample_add(sample, v - side, v, 1);
    }
}

static void lay_cubes(sample_t *sample, int32_t side)
{
    for (int32_t v = 0; v < sample->n; v++)
        for (int32_t step = 1; step < sample->n; step *= side)
            if (v / step % side > 0)
                sample_add(sample, v - step, v, 1);
}

/* A point at random in each cell of a grid, joined to those within 1.7 cells. */
static void lay_points(sample_t *sample, int32_t side, uint64_t *luck)
{
    double *x = ARRAY(double, sample->n), *y = ARRAY(double, sample->n);
    for (int32_t v = 0; v < sample->n; v++) {
        const div_t cell = div(v, side);
        x[v] = cell.rem + 2 * uniform(luck);
        y[v] = cell.quot + 2 * uniform(luck);
        for (int32_t row = 0; row <= 3; row++)
            for (int32_t u = v - row * side - 3; u <= v - row * side + 3 && u < v; u++)
                if (u >= 0 && (x[u] - x[v]) * (x[u] - x[v]) + (y[u] - y[v]) * (y[u] - y[v]) < 2.89)
                    sample_add(sample, u, v, 1);
    }
    free(x);
    free(y);
}

/* Each vertex of a grid goes left or up, which makes a tree; one in three goes both ways. */
static void lay_roads(sample_t *sample, int32_t side, uint64_t *luck)
{
    for (int32_t v = 1; v < sample->n; v++) {
        const int32_t way = dice(luck, 3);
        if (v % side > 0 && (v < side || way != 0))
            sample_add(sample, v - 1, v, 1);
        if (v >= side && (v % side == 0 || way != 1))
            sample_add(sample, v - side, v, 1);
    }
}

/* Each newcomer joins the ends of random edges, and so prefers the well joined. */
static void lay_network(sample_t *sample, uint64_t *luck)
{
    sample_add(sample, 0, 1, 1);
    for (int32_t v = 2; v < sample->n; v++) {
        const int32_t older = (int32_t)sample->m;
        for (int32_t i = 0; i < LINKS_OF_A_NEWCOMER; i++) {
            const int32_t *const ends = dice(luck, 2) ? sample->from : sample->to;
            sample_add(sample, ends[dice(luck, older)], v, 1);
        }
    }
}

sample_t terrain_new(terrain_t terrain, int32_t n)
{
    const bool cubic = terrain == CUBIC_GRID;
    const int32_t side = (int32_t)lround(cubic ? cbrt(n) : sqrt(n));
    const int32_t count = cubic ? side * side * side : side * side;
    sample_t sample = sample_new(count, 24 * (int64_t)count);
    uint64_t luck = (uint64_t)n;
    if (terrain == SQUARE_GRID || terrain == TRIANGLES)
        lay_rows(&sample, side, terrain == TRIANGLES ? 2 : 1);
    else if (cubic)
        lay_cubes(&sample, side);
    else if (terrain == GEOMETRIC)
        lay_points(&sample, side, &luck);
    else if (terrain == ROADS)
        lay_roads(&sample, side, &luck);
    else
        lay_network(&sample, &luck);
    sample_build(&sample, NULL);
    return sample;
}

double *terrain_weights(int32_t n, int32_t count)
{
    double *weights = ARRAY(double, (int64_t)n *count);
    uint64_t luck = (uint64_t)n;
    for (int32_t v = 0; v < n; v++) {
        const int32_t region = (int32_t)(12 * (int64_t)v / n);
        const double own[] = {1 + dice(&luck, 20), 1 << 3 * (region % 3), region / 3 == 1};
        memcpy(weights + (int64_t)v * count, own, (size_t)count * sizeof *own);
    }
    return weights;
}
