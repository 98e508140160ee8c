#include "shapes.h"

enum {
    CLEAR_INSIDE = 8,
    CLEAR_OUTSIDE = 2,
    CLAN_CLIQUE = 6
};

shape_t shape_new(uint64_t seed)
{
    return (shape_t){.seed = seed, .luck = (seed + 1) * 0x9E3779B97F4A7C15U};
}

void shape_free(shape_t *shape)
{
    sample_free(&shape->sample);
    free(shape->truth);
    free(shape->place);
    free(shape->edges);
}

void shape_note(shape_t *shape, const char *format, ...)
{
    char note[sizeof shape->recipe];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(note, sizeof note, format, values);
    va_end(values);
    const size_t used = strlen(shape->recipe);
    (void)snprintf(shape->recipe + used, sizeof note - used, "%s%s", used > 0 ? "; " : "", note);
}

int32_t shape_between(shape_t *shape, int32_t least, int32_t most)
{
    return least + dice(&shape->luck, most - least + 1);
}

int32_t shape_magnitude(shape_t *shape, int32_t least, int32_t most)
{
    const double way = dice(&shape->luck, 10000) / 10000.0;
    return (int32_t)(least * pow((most + 1.0) / least, way));
}

bool shape_one_in(shape_t *shape, int32_t count)
{
    return dice(&shape->luck, count) == 0;
}

static void *resized(void *block, int64_t count, size_t size)
{
    void *larger = realloc(block, (size_t)count * size);
    if (!larger)
        abort();
    return larger;
}

/* The numbers below `count` in any order; the caller frees them. */
static int32_t *shuffled(shape_t *shape, int32_t count)
{
    int32_t *order = ARRAY(int32_t, count);
    for (int32_t i = 0; i < count; i++) {
        const int32_t other = shape_between(shape, 0, i);
        order[i] = order[other];
        order[other] = i;
    }
    return order;
}

/* One of the `count` vertices from `first` on. */
static int32_t any_of(shape_t *shape, int32_t first, int32_t count)
{
    return first + dice(&shape->luck, count);
}

int32_t shape_add_community(shape_t *shape, int32_t size)
{
    const int32_t first = shape->n;
    shape->n += size;
    shape->truth = resized(shape->truth, shape->n, sizeof *shape->truth);
    for (int32_t v = first; v < shape->n; v++)
        shape->truth[v] = shape->k;
    shape->k++;
    return first;
}

void shape_join(shape_t *shape, int32_t u, int32_t v)
{
    if (u == v)
        return;
    if (shape->m == shape->room) {
        shape->room = 2 * shape->room + 64;
        shape->edges = resized(shape->edges, shape->room, sizeof *shape->edges);
    }
    shape->edges[shape->m] = (tscd_edge){u, v, 1};
    shape->m++;
}

/* Edges at random among the last `size` vertices. */
static void sprinkle(shape_t *shape, int32_t size, int32_t edges)
{
    for (int32_t i = 0; i < edges; i++) {
        const int32_t u = any_of(shape, shape->n - size, size);
        const int32_t v = any_of(shape, shape->n - size, size);
        shape_join(shape, u, v);
    }
}

static void add_clique(shape_t *shape, int32_t size)
{
    const int32_t first = shape_add_community(shape, size);
    for (int32_t u = first; u < shape->n; u++)
        for (int32_t v = first; v < u; v++)
            shape_join(shape, u, v);
}

static void add_tree(shape_t *shape, int32_t size)
{
    const int32_t first = shape_add_community(shape, size);
    for (int32_t i = 1; i < size; i++)
        shape_join(shape, first + i, any_of(shape, first, i));
}

void shape_add_cliques(shape_t *shape, int32_t count, int32_t least_size, int32_t most_size)
{
    shape_note(shape, "%d cliques of %d to %d", count, least_size, most_size);
    for (int32_t i = 0; i < count; i++)
        add_clique(shape, shape_magnitude(shape, least_size, most_size));
}

void shape_add_star(shape_t *shape, int32_t size)
{
    shape_note(shape, "a star of %d", size);
    const int32_t hub = shape_add_community(shape, size);
    for (int32_t v = hub + 1; v < shape->n; v++)
        shape_join(shape, hub, v);
}

void shape_add_tree(shape_t *shape, int32_t size)
{
    shape_note(shape, "a tree of %d", size);
    add_tree(shape, size);
}

void shape_add_noise(shape_t *shape, int32_t size, int32_t degree)
{
    shape_note(shape, "noise of %d, degree %d", size, degree);
    add_tree(shape, size);
    sprinkle(shape, size, size * (degree - 2) / 2);
}

void shape_add_planted(shape_t *shape, int32_t k, int32_t size, int32_t degree, int32_t percent)
{
    shape_note(shape, "%d planted of %d, degree %d, %d%% anywhere", k, size, degree, percent);
    for (int32_t c = 0; c < k; c++) {
        shape_add_community(shape, size);
        sprinkle(shape, size, size * degree * (100 - percent) / 200);
    }
    sprinkle(shape, k * size, k * size * degree * percent / 200);
}

static void add_clear_community(shape_t *shape, int32_t size)
{
    assert_true(size > CLEAR_INSIDE);
    const int32_t first = shape_add_community(shape, size);
    for (int32_t v = 0; v < size; v++) {
        int32_t *step = shuffled(shape, size - 1);
        for (int32_t i = 0; i < CLEAR_INSIDE; i++)
            shape_join(shape, first + v, first + (v + 1 + step[i]) % size);
        free(step);
    }
}

/* Pairs off the last `size` vertices, so that each gains at most one neighbour. */
static void add_matching(shape_t *shape, int32_t size)
{
    const int32_t first = shape->n - size;
    int32_t *order = shuffled(shape, size);
    for (int32_t i = 1; i < size; i += 2)
        shape_join(shape, first + order[i - 1], first + order[i]);
    free(order);
}

void shape_add_clear(shape_t *shape, int32_t k, int32_t least_size, int32_t most_size)
{
    shape_note(shape, "%d clear of %d to %d", k, least_size, most_size);
    const int32_t first = shape->n;
    for (int32_t c = 0; c < k; c++)
        add_clear_community(shape, shape_between(shape, least_size, most_size));
    for (int32_t left = shape_between(shape, 1, CLEAR_OUTSIDE); left > 0; left--)
        add_matching(shape, shape->n - first);
}

void shape_add_clans(shape_t *shape, int32_t clans, int32_t families, int32_t cliques)
{
    shape_note(shape, "%d clans of %d families of %d cliques", clans, families, cliques);
    const int32_t family = cliques * CLAN_CLIQUE, clan = families * family;
    for (int32_t c = 0; c < clans; c++) {
        for (int32_t f = 0; f < families; f++) {
            for (int32_t i = 0; i < cliques; i++)
                add_clique(shape, CLAN_CLIQUE);
            sprinkle(shape, family, family);
        }
        sprinkle(shape, clan, clan / 4);
    }
    sprinkle(shape, clans * clan, clans * clan / 16);
}

typedef enum {
    ONE_CLIQUE,
    SMALL_CLIQUES,
    DUST,
    STAR,
    TREE,
    NOISE,
    PLANTED,
    CLEAR,
    CLANS,
    INGREDIENTS
} ingredient_t;

static void add_ingredient(shape_t *shape, int32_t size)
{
    const int32_t k = shape_magnitude(shape, 2, 2 + size / 30);
    const int32_t degree = shape_between(shape, 3, 10);
    switch (shape_between(shape, 0, INGREDIENTS - 1)) {
    case ONE_CLIQUE:
        shape_add_cliques(shape, 1, 3 * (int32_t)sqrt(size), 3 * (int32_t)sqrt(size));
        break;
    case SMALL_CLIQUES:
        shape_add_cliques(shape, 1 + size / 6, 2, 12);
        break;
    case DUST:
        shape_add_cliques(shape, size * 2 / 3, 1, 3);
        break;
    case STAR:
        shape_add_star(shape, size);
        break;
    case TREE:
        shape_add_tree(shape, size);
        break;
    case NOISE:
        shape_add_noise(shape, size, degree);
        break;
    case PLANTED:
        shape_add_planted(shape, k, size / k, degree + 3, shape_between(shape, 5, 50));
        break;
    case CLEAR:
        shape_add_clear(shape, k, 10 + size / k / 2, 10 + size / k);
        break;
    default:
        shape_add_clans(shape, 1 + size / 72, 3, 4);
    }
}

void shape_add_any(shape_t *shape, int32_t vertices)
{
    const int32_t count = shape_magnitude(shape, 1, 4);
    for (int32_t i = 0; i < count; i++)
        add_ingredient(shape, 10 + vertices / count);
}

weights_t shape_any_weights(shape_t *shape)
{
    if (shape_one_in(shape, 2))
        return UNIT_WEIGHTS;
    return (weights_t)shape_between(shape, EQUAL_WEIGHTS, WEIGHT_KINDS - 1);
}

static double draw_weight(shape_t *shape, weights_t weights)
{
    switch (weights) {
    case EQUAL_WEIGHTS:
        return shape->seed % 2 == 0 ? 1e-7 : 1e7;
    case MILD_WEIGHTS:
        return shape_between(shape, 100, 150) / 100.0;
    case ZERO_WEIGHTS:
        return shape_one_in(shape, 3) ? 0 : 1;
    case HEAVY_WEIGHTS:
        return 10000.0 / shape_between(shape, 1, 10000);
    default:
        return 1;
    }
}

static int by_ends(const void *left, const void *right)
{
    const tscd_edge *a = left, *b = right;
    return a->from != b->from ? a->from - b->from : a->to - b->to;
}

/* Leaves the edges sorted, each from its lower end. */
static void shuffle_vertices(shape_t *shape)
{
    shape->place = shuffled(shape, shape->n);
    int32_t *truth = ARRAY(int32_t, shape->n);
    for (int32_t v = 0; v < shape->n; v++)
        truth[shape->place[v]] = shape->truth[v];
    free(shape->truth);
    shape->truth = truth;
    for (int64_t i = 0; i < shape->m; i++) {
        const int32_t u = shape->place[shape->edges[i].from], v = shape->place[shape->edges[i].to];
        shape->edges[i] = u < v ? (tscd_edge){u, v, 1} : (tscd_edge){v, u, 1};
    }
    if (shape->m > 0)
        qsort(shape->edges, (size_t)shape->m, sizeof *shape->edges, by_ends);
}

void shape_build(shape_t *shape, weights_t weights)
{
    const char *const kinds[WEIGHT_KINDS] = {"unit", "equal", "mild", "some zero", "heavy-tailed"};
    shuffle_vertices(shape);
    shape->sample = sample_new(shape->n, shape->m);
    for (int64_t i = 0; i < shape->m; i++) {
        const tscd_edge *edge = &shape->edges[i];
        if (i == 0 || by_ends(edge - 1, edge) != 0)
            sample_add(&shape->sample, edge->from, edge->to, draw_weight(shape, weights));
    }
    sample_build(&shape->sample, NULL);
    shape_note(shape, "%d vertices, %d edges, %s weights", shape->n, (int32_t)shape->sample.m,
               kinds[weights]);
}
