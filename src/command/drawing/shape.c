/* Each component is laid out by pivot MDS (Brandes and Pich, 2006), and relaxed under sparse stress
 * (Ortmann, Klimenta and Brandes, 2016). The components are then set in rows. */
#include "drawing/shape.h"

#include <stdlib.h>
#include <string.h>

#include "core/job.h"
#include "drawing/picture.h"

enum {
    PIVOTS = 40,
    POWER_STEPS = 60,
    RELAXATIONS = 40
};

/* A shape shows something if its edges are this much shorter than the distances between vertices.
 */
static const double SHORT_EDGES = 0.2;

typedef struct {
    int32_t *members, size;
    point_t low, extent;
} component_t;

typedef struct {
    picture_t *picture;
    int32_t *queue, *hops; /* PIVOTS for each vertex */
    int32_t *nearest;      /* pivot of each vertex */
    int32_t pivots, pivot[PIVOTS];
    double share[PIVOTS]; /* the vertices that each stands for */
} shaper_t;

static int32_t *hops_of(const shaper_t *shaper, int32_t v)
{
    return shaper->hops + (size_t)v * PIVOTS;
}

/* Lists the component, and sets one column of its hops. They are kept plus 1, so that 0 is unseen.
 */
static int32_t spread(const shaper_t *shaper, int32_t start, int32_t column, int32_t *queue)
{
    const picture_t *picture = shaper->picture;
    int32_t count = 1;
    hops_of(shaper, queue[0] = start)[column] = 1;
    for (int32_t i = 0; i < count; i++)
        for (int64_t a = picture->first[queue[i]]; a < picture->first[queue[i] + 1]; a++)
            if (hops_of(shaper, picture->head[a])[column] == 0) {
                hops_of(shaper, queue[count] = picture->head[a])[column] =
                    hops_of(shaper, queue[i])[column] + 1;
                count++;
            }
    return count;
}

/* The first is in place. Each next one is the farthest from those before it. */
static void choose_pivots(shaper_t *shaper, const component_t *component)
{
    shaper->pivots = component->size < PIVOTS ? component->size : PIVOTS;
    shaper->pivot[0] = component->members[0];
    for (int32_t p = 0; p < shaper->pivots; p++) {
        int32_t farthest = 0;
        if (p > 0)
            spread(shaper, shaper->pivot[p], p, shaper->queue);
        for (int32_t i = 0; i < component->size; i++) {
            const int32_t v = component->members[i], *hops = hops_of(shaper, v);
            shaper->nearest[v] = hops[p] < hops[shaper->nearest[v]] ? p : shaper->nearest[v];
            if (hops[shaper->nearest[v]] > farthest && p + 1 < PIVOTS) {
                farthest = hops[shaper->nearest[v]];
                shaper->pivot[p + 1] = v;
            }
        }
    }
    memset(shaper->share, 0, sizeof shaper->share);
    for (int32_t i = 0; i < component->size; i++)
        shaper->share[shaper->nearest[component->members[i]]]++;
}

static double square_hops(const shaper_t *shaper, int32_t v, int32_t p)
{
    return (hops_of(shaper, v)[p] - 1.0) * (hops_of(shaper, v)[p] - 1.0);
}

/* A vertex's squared distances to the pivots, centred both ways. */
static void centred_row(const shaper_t *shaper, const double *mean, int32_t v, double *row)
{
    double own = 0;
    for (int32_t p = 0; p < shaper->pivots; p++)
        own += row[p] = mean[p] - square_hops(shaper, v, p);
    for (int32_t p = 0; p < shaper->pivots; p++)
        row[p] -= own / shaper->pivots;
}

static double dot(const double *a, const double *b, int32_t count)
{
    double sum = 0;
    for (int32_t i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

/* The leading eigenvector of `gram` that is at right angles to `other`. */
static void find_axis(shaper_t *shaper, double gram[PIVOTS][PIVOTS], const double *other,
                      double *axis)
{
    const int32_t count = shaper->pivots;
    double next[PIVOTS];
    for (int32_t p = 0; p < count; p++)
        axis[p] = picture_roll(shaper->picture, 1000) + 1;
    for (int32_t step = 0; step < POWER_STEPS; step++) {
        for (int32_t p = 0; p < count; p++)
            next[p] = dot(gram[p], axis, count);
        const double along = dot(next, other, count);
        for (int32_t p = 0; p < count; p++)
            next[p] -= along * other[p];
        const double length = sqrt(dot(next, next, count));
        for (int32_t p = 0; p < count; p++)
            axis[p] = length > 0 ? next[p] / length : 0;
    }
}

static void project(shaper_t *shaper, const component_t *component)
{
    const int32_t count = shaper->pivots;
    double mean[PIVOTS] = {0}, row[PIVOTS], gram[PIVOTS][PIVOTS] = {{0}}, across[PIVOTS] = {0},
           down[PIVOTS] = {0};
    point_t *place = shaper->picture->place;
    for (int32_t i = 0; i < component->size; i++)
        for (int32_t p = 0; p < count; p++)
            mean[p] += square_hops(shaper, component->members[i], p) / component->size;
    for (int32_t i = 0; i < component->size; i++) {
        centred_row(shaper, mean, component->members[i], row);
        for (int32_t p = 0; p < count; p++)
            for (int32_t q = 0; q < count; q++)
                gram[p][q] += row[p] * row[q];
    }
    find_axis(shaper, gram, down, across);
    find_axis(shaper, gram, across, down);
    for (int32_t i = 0; i < component->size; i++) {
        centred_row(shaper, mean, component->members[i], row);
        place[component->members[i]] = (point_t){dot(row, across, count), dot(row, down, count)};
    }
    /* Scale to hops, and part the vertices that no pivot tells apart. */
    double hops = 0, drawn = 0;
    for (int32_t i = 0; i < component->size; i++) {
        hops += hops_of(shaper, component->members[i])[0] - 1;
        drawn += distance_between(place[component->members[i]], place[component->members[0]]);
    }
    for (int32_t i = 0; i < component->size; i++) {
        point_t *own = &place[component->members[i]];
        own->x =
            (drawn > 0 ? own->x * hops / drawn : 0) + picture_roll(shaper->picture, 1000) / 4e3;
        own->y =
            (drawn > 0 ? own->y * hops / drawn : 0) + picture_roll(shaper->picture, 1000) / 4e3;
    }
}

typedef struct {
    point_t sum;
    double weight;
} votes_t;

/* A vote for the point that is `length` from `other`, on the side where `own` is. */
static void vote(votes_t *votes, point_t own, point_t other, double length, double weight)
{
    const double stretch = length / (distance_between(own, other) + 1e-9);
    votes->sum.x += weight * (other.x + stretch * (own.x - other.x));
    votes->sum.y += weight * (other.y + stretch * (own.y - other.y));
    votes->weight += weight;
}

static void relax(const shaper_t *shaper, int32_t v)
{
    const picture_t *picture = shaper->picture;
    point_t *place = picture->place;
    votes_t votes = {{0, 0}, 0};
    for (int64_t a = picture->first[v]; a < picture->first[v + 1]; a++)
        vote(&votes, place[v], place[picture->head[a]], 1, 1);
    for (int32_t p = 0; p < shaper->pivots; p++) {
        const double hops = hops_of(shaper, v)[p] - 1;
        if (hops > 1) /* a near pivot speaks only for the vertices that are nearer still to it */
            vote(&votes, place[v], place[shaper->pivot[p]], hops,
                 shaper->share[p] / (hops * hops + 4 * shaper->share[p]));
    }
    if (votes.weight > 0)
        place[v] = (point_t){votes.sum.x / votes.weight, votes.sum.y / votes.weight};
}

static void measure(const picture_t *picture, component_t *component)
{
    point_t low = {HUGE_VAL, HUGE_VAL}, high = {-HUGE_VAL, -HUGE_VAL};
    for (int32_t i = 0; i < component->size; i++) {
        const point_t at = picture->place[component->members[i]];
        low = (point_t){fmin(low.x, at.x), fmin(low.y, at.y)};
        high = (point_t){fmax(high.x, at.x), fmax(high.y, at.y)};
    }
    component->low = low;
    component->extent = (point_t){high.x - low.x, high.y - low.y};
}

static bool has_short_edges(picture_t *picture, const component_t *component)
{
    double edges = 0, arcs = 0, pairs = 0;
    for (int32_t i = 0; i < component->size; i++) {
        const int32_t v = component->members[i];
        for (int64_t a = picture->first[v]; a < picture->first[v + 1]; a++)
            edges += distance_between(picture->place[v], picture->place[picture->head[a]]);
        arcs += (double)(picture->first[v + 1] - picture->first[v]);
        pairs += distance_between(
            picture->place[v],
            picture->place[component->members[picture_roll(picture, component->size)]]);
    }
    return edges * component->size < SHORT_EDGES * pairs * arcs;
}

static int by_height(const void *a, const void *b)
{
    const component_t *one = a, *other = b;
    if (one->extent.y != other->extent.y)
        return one->extent.y < other->extent.y ? 1 : -1;
    return *one->members - *other->members;
}

static void set_in_rows(picture_t *picture, component_t *components, int32_t count)
{
    const double gap = 2;
    double area = 0, width = 0, used = 1;
    qsort(components, (size_t)count, sizeof *components, by_height);
    for (const component_t *c = components; c < components + count; c++) {
        area += (c->extent.x + gap) * (c->extent.y + gap);
        width = fmax(width, c->extent.x);
    }
    width = fmax(width, sqrt(area));
    point_t corner = {0, 0};
    double bottom = 0;
    for (const component_t *c = components; c < components + count; c++) {
        if (corner.x + c->extent.x > width)
            corner = (point_t){0, bottom + gap};
        for (int32_t i = 0; i < c->size; i++) {
            picture->place[c->members[i]].x += corner.x - c->low.x;
            picture->place[c->members[i]].y += corner.y - c->low.y;
        }
        used = fmax(used, corner.x + c->extent.x);
        bottom = fmax(bottom, corner.y + c->extent.y);
        corner.x += c->extent.x + gap;
    }
    const double scale = (PICTURE_WIDTH - 2 * PICTURE_MARGIN) / fmax(used, bottom);
    for (point_t *at = picture->place; at < picture->place + picture->n; at++)
        *at = (point_t){PICTURE_MARGIN + scale * at->x, PICTURE_MARGIN + scale * at->y};
    picture->height = 2 * PICTURE_MARGIN + scale * bottom;
    picture->spacing = fmin(scale, scale * sqrt(fmax(used * bottom, used) / picture->n));
}

bool find_shape(job_t *job, picture_t *picture)
{
    const size_t n = (size_t)picture->n;
    shaper_t shaper = {.picture = picture, .queue = job_allocate(job, n, sizeof(int32_t))};
    shaper.hops = job_allocate(job, n, PIVOTS * sizeof *shaper.hops);
    shaper.nearest = job_allocate(job, n, sizeof *shaper.nearest);
    component_t *components = job_allocate(job, n, sizeof *components);
    int32_t *members = job_allocate(job, n, sizeof *members), count = 0, shapeless = 0;
    for (int32_t v = 0; v < picture->n; v++) {
        if (hops_of(&shaper, v)[0] > 0)
            continue;
        component_t *component = &components[count];
        count++;
        *component = (component_t){.members = members, .size = spread(&shaper, v, 0, members)};
        members += component->size;
        choose_pivots(&shaper, component);
        project(&shaper, component);
        for (int32_t round = 0; round < RELAXATIONS; round++)
            for (int32_t i = 0; i < component->size; i++)
                relax(&shaper, component->members[i]);
        measure(picture, component);
        /* A small component among many is plain to see, however long its edges. */
        if (component->size > picture->n / PIVOTS && !has_short_edges(picture, component))
            shapeless += component->size;
    }
    set_in_rows(picture, components, count);
    return shapeless <= picture->n / 2;
}
