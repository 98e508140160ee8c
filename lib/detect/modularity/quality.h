/* What makes communities good. Problems here have volumes. */
#ifndef TSCD_DETECT_MODULARITY_QUALITY_H
#define TSCD_DETECT_MODULARITY_QUALITY_H

#include "result/result.h"
#include "search/assignment.h"

typedef struct {
    double conductance, cut, modularity;
    double likelihood;   /* under a model of communities, for each unit of weight */
    double size_entropy; /* of the parts' shares of the vertices */
    double fit;          /* to a model of communities; more is better */
    double resolution;   /* at which modularity follows that model */
} quality_t;

INTERNAL quality_t quality_of(run_t *run, const problem_t *problem, const int32_t *part);

/* A stray has less than this share of a mean part. With less, more components count as communities
 * of their own; with more, the fit would tear a large one rather than keep them apart. */
#define STRAY_SHARE 0.08

/* The fit, less what it costs that parts are in several pieces: a bundle of strays, which cuts
 * nothing, is no community, and nor are two communities that nothing joins. */
INTERNAL double fit_in_pieces(run_t *run, const problem_t *problem, const int32_t *part);

/* Of labels that are below `count`. */
INTERNAL double modularity_of(run_t *run, const problem_t *problem, const int32_t *label,
                              int32_t count, double resolution);

#endif
