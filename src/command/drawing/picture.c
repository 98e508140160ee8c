#include "drawing/picture.h"

#include "core/job.h"
#include "core/options.h"
#include "input/parts.h"

enum {
    SWAPS_PER_VERTEX = 3000,
    SWAP_WORK = 30000000 /* in edges looked at, which may allow fewer */
};

/* Gives the largest parts a disc each, in the order of their numbers. */
static void choose_discs(job_t *job, picture_t *picture, const parts_t *parts)
{
    int32_t *size = job_allocate(job, (size_t)parts->k, sizeof *size);
    int32_t *disc = job_allocate(job, (size_t)parts->k, sizeof *disc);
    bool *shown = job_allocate(job, (size_t)parts->k, sizeof *shown);
    const int32_t own = parts->k <= MAX_DISCS ? parts->k : MAX_DISCS - 1;
    for (int32_t v = 0; v < picture->n; v++)
        size[parts->part[v]]++;
    for (int32_t i = 0; i < own; i++) {
        int32_t largest = -1;
        for (int32_t p = 0; p < parts->k; p++)
            largest = !shown[p] && (largest < 0 || size[p] > size[largest]) ? p : largest;
        shown[largest] = true;
    }
    for (int32_t p = 0, next = 0; p < parts->k; p++) {
        disc[p] = shown[p] ? next : own;
        if (shown[p])
            next++;
        picture->disc[disc[p]].part = shown[p] ? p : -1;
        picture->disc[disc[p]].size += size[p];
    }
    picture->discs = own < parts->k ? own + 1 : own;
    for (int32_t v = 0; v < picture->n; v++)
        picture->disc_of[v] = disc[parts->part[v]];
    for (int64_t i = 0; i < picture->edge_count; i++) {
        const int32_t a = picture->disc_of[picture->edges[i].from],
                      b = picture->disc_of[picture->edges[i].to];
        picture->between[b][a] = picture->between[a][b] += picture->edges[i].weight;
    }
}

/* The angle that a disc and its gap take up, seen from the middle of the ring. */
static double wedge(const disc_t *disc, double gap, double ring)
{
    return disc->radius + gap < ring ? 2 * asin((disc->radius + gap) / ring) : HUGE_VAL;
}

/* Each disc is followed by the one that it is most heavily joined to. */
static void place_discs(picture_t *picture, double gap)
{
    double ring = gap, needed = HUGE_VAL;
    while (needed > 2 * PI) {
        ring *= 1.02;
        needed = 0;
        for (int32_t d = 0; d < picture->discs; d++)
            needed += wedge(&picture->disc[d], gap, ring);
    }
    bool placed[MAX_DISCS] = {false};
    double angle = PI - PI * wedge(&picture->disc[0], gap, ring) / needed;
    for (int32_t d = 0, next = 0; next >= 0; d = next) {
        const double share = 2 * PI * wedge(&picture->disc[d], gap, ring) / needed;
        picture->disc[d].centre =
            (point_t){ring * cos(angle + share / 2), ring * sin(angle + share / 2)};
        angle += share;
        placed[d] = true;
        next = -1;
        for (int32_t e = 0; e < picture->discs; e++)
            if (!placed[e] && (next < 0 || picture->between[d][e] > picture->between[d][next]))
                next = e;
    }
}

/* Returns the scale. */
static double fit_to_page(picture_t *picture)
{
    point_t low = {HUGE_VAL, HUGE_VAL}, high = {-HUGE_VAL, -HUGE_VAL};
    for (const disc_t *disc = picture->disc; disc < picture->disc + picture->discs; disc++) {
        low = (point_t){fmin(low.x, disc->centre.x - disc->radius),
                        fmin(low.y, disc->centre.y - disc->radius)};
        high = (point_t){fmax(high.x, disc->centre.x + disc->radius),
                         fmax(high.y, disc->centre.y + disc->radius)};
    }
    const double scale =
        (PICTURE_WIDTH - 2 * PICTURE_MARGIN) / fmax(high.x - low.x, high.y - low.y);
    for (disc_t *disc = picture->disc; disc < picture->disc + picture->discs; disc++) {
        disc->centre = (point_t){PICTURE_MARGIN + scale * (disc->centre.x - low.x),
                                 PICTURE_MARGIN + scale * (disc->centre.y - low.y)};
        disc->radius *= scale;
    }
    picture->height = 2 * PICTURE_MARGIN + scale * (high.y - low.y);
    return scale;
}

/* A disc's places are spread evenly, like the seeds of a sunflower. */
static void seed_places(picture_t *picture, double scale)
{
    const double golden_angle = PI * (3 - sqrt(5));
    int32_t seeded[MAX_DISCS] = {0};
    for (int32_t v = 0; v < picture->n; v++) {
        const disc_t *disc = &picture->disc[picture->disc_of[v]];
        const int32_t i = seeded[picture->disc_of[v]]++;
        const double distance = disc->size > 1 ? scale * sqrt(i + 0.5) : 0;
        picture->place[v] = (point_t){disc->centre.x + distance * cos(i * golden_angle),
                                      disc->centre.y + distance * sin(i * golden_angle)};
    }
    picture->spacing = 1.6 * scale;
}

/* How much longer v's edges would be in the other's place. */
static double lengthening(const picture_t *picture, int32_t v, int32_t other)
{
    double sum = 0;
    for (int64_t a = picture->first[v]; a < picture->first[v + 1]; a++) {
        const point_t at = picture->place[picture->head[a]];
        if (picture->head[a] != other)
            sum += distance_between(at, picture->place[other]) -
                   distance_between(at, picture->place[v]);
    }
    return sum;
}

/* Swaps vertices within their discs to shorten the edges, at first also if that costs a little. */
static void untangle(picture_t *picture)
{
    const int32_t n = picture->n;
    const int32_t rounds =
        (int32_t)fmin(SWAPS_PER_VERTEX, (double)SWAP_WORK / (double)(picture->edge_count + n));
    for (int32_t round = rounds - 1; round >= 0; round--) {
        const double tolerance = 4 * picture->spacing * pow((double)round / rounds, 2);
        for (int32_t v = 0; v < n; v++) {
            const int32_t u = picture_roll(picture, n);
            if (picture->disc_of[u] == picture->disc_of[v] &&
                lengthening(picture, v, u) + lengthening(picture, u, v) < tolerance) {
                const point_t place = picture->place[v];
                picture->place[v] = picture->place[u];
                picture->place[u] = place;
            }
        }
    }
}

static void list_neighbours(job_t *job, picture_t *picture)
{
    const tscd_edge *const end = picture->edges + picture->edge_count;
    int64_t *first = picture->first = job_allocate(job, (size_t)picture->n + 2, sizeof *first);
    picture->head = job_allocate(job, (size_t)picture->edge_count, 2 * sizeof *picture->head);
    for (const tscd_edge *edge = picture->edges; edge < end; edge++) {
        first[edge->from + 2]++;
        first[edge->to + 2]++;
    }
    for (int32_t v = 0; v < picture->n; v++)
        first[v + 2] += first[v + 1];
    for (const tscd_edge *edge = picture->edges; edge < end; edge++) {
        picture->head[first[edge->from + 1]] = edge->to;
        first[edge->from + 1]++;
        picture->head[first[edge->to + 1]] = edge->from;
        first[edge->to + 1]++;
    }
}

picture_t *picture_new(job_t *job, bool with_vertices)
{
    picture_t *picture = job_allocate(job, 1, sizeof *picture);
    picture->n = tscd_graph_vertices(job->graph);
    picture->edge_count = tscd_graph_edges(job->graph);
    picture->edges = job_edges(job);
    picture->dice = option_uint64(job, "--seed");
    list_neighbours(job, picture);
    if (with_vertices)
        picture->place = job_allocate(job, (size_t)picture->n, sizeof *picture->place);
    return picture;
}

void picture_arrange(job_t *job, picture_t *picture, const parts_t *parts)
{
    const bool with_vertices = picture->place;
    picture->disc_of = job_allocate(job, (size_t)picture->n, sizeof *picture->disc_of);
    choose_discs(job, picture, parts);
    if (picture->shaped)
        return;

    /* A vertex takes up an area of pi. */
    const double mean_radius = sqrt((double)picture->n / picture->discs);
    for (disc_t *disc = picture->disc; disc < picture->disc + picture->discs; disc++)
        disc->radius = with_vertices
                           ? sqrt(disc->size) + 0.7
                           : fmin(3 * mean_radius, fmax(sqrt(disc->size), mean_radius / 2));
    place_discs(picture, mean_radius * (!with_vertices && picture->discs <= 12 ? 1 : 0.2));
    const double scale = fit_to_page(picture);
    if (with_vertices) {
        seed_places(picture, scale);
        untangle(picture);
    }
}
