/* Where everything in a drawing goes. Parts are discs around a ring. */
#ifndef TSCD_PICTURE_H
#define TSCD_PICTURE_H

#include "job.h"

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
    int32_t *disc_of; /* each vertex */
    disc_t disc[MAX_DISCS];
    double between[MAX_DISCS][MAX_DISCS]; /* the weight of the edges */
    point_t *place;                       /* of each vertex; NULL if only the parts are drawn */
    double spacing;                       /* between neighbouring places */
    double height;
} picture_t;

picture_t *picture_new(job_t *job, const parts_t *parts, bool with_vertices);

#endif
