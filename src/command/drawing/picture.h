/* Where everything in a drawing goes. A graph that has a shape, as a mesh does, is drawn in it.
 * Otherwise its parts are discs around a ring. */
#ifndef TSCD_COMMAND_PICTURE_H
#define TSCD_COMMAND_PICTURE_H

#include <math.h>

#include "input/parts.h"

#define PI 3.14159265358979323846

enum {
    MAX_DISCS = 40,
    PICTURE_WIDTH = 860,
    PICTURE_MARGIN = 44
};

typedef struct {
    double x, y;
} point_t;

typedef struct {
    int32_t part; /* -1 for the disc that stands for all the smallest parts */
    int32_t size;
    point_t centre;
    double radius;
} disc_t;

typedef struct {
    int32_t n, discs;
    int64_t edge_count;
    const tscd_edge *edges;
    int64_t *first; /* vertex v's neighbours are head[first[v] .. first[v + 1] - 1] */
    int32_t *head;
    bool shaped;      /* so the discs are only rows of the legend */
    int32_t *disc_of; /* each vertex */
    disc_t disc[MAX_DISCS];
    double between[MAX_DISCS][MAX_DISCS]; /* the weight of the edges */
    point_t *place;                       /* of each vertex; NULL if only the parts are drawn */
    double spacing;                       /* between neighbouring places */
    double height;
    uint32_t *colour; /* of each part */
    uint64_t dice;
} picture_t;

static inline double distance_between(point_t a, point_t b)
{
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/* In 0..count-1. */
static inline int32_t picture_roll(picture_t *picture, int32_t count)
{
    picture->dice = picture->dice * UINT64_C(6364136223846793005) + 1;
    return (int32_t)((picture->dice >> 32) * (uint64_t)count >> 32);
}

picture_t *picture_new(job_t *job, bool with_vertices);
void picture_arrange(job_t *job, picture_t *picture, const parts_t *parts);

#endif
