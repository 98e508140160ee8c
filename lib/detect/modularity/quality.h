/* What makes communities good. Problems here have volumes. */
#ifndef TSCD_DETECT_MODULARITY_QUALITY_H
#define TSCD_DETECT_MODULARITY_QUALITY_H

#include "search/assignment.h"
#include "search/result.h"

static inline double x_log_ratio(double x, double expected)
{
    return x > 0 && expected > 0 ? x * log(x / expected) : 0;
}

typedef struct {
    double conductance, cut, modularity;
    double likelihood;   /* under a model of communities, for each unit of weight */
    double size_entropy; /* of the parts' shares of the vertices */
    double fit;          /* to a model of communities; more is better */
    double resolution;   /* at which modularity follows that model */
} quality_t;

INTERNAL quality_t quality_of(run_t *run, const problem_t *problem, const int32_t *part);

/* Of labels that are below `count`. */
INTERNAL double modularity_of(run_t *run, const problem_t *problem, const int32_t *label,
                              int32_t count, double resolution);

/* Whether the graph is dense, and k small, enough for a rate between each two parts. */
INTERNAL bool fits_blocks(const problem_t *problem);

/* Under that model, for each unit of weight. */
INTERNAL double block_likelihood(run_t *run, const problem_t *problem, const int32_t *part);

/* Moves each vertex to the part whose members' edges are spread over the parts most like its own.
 */
INTERNAL void move_by_blocks(run_t *run, const problem_t *problem, int32_t *part);

/* For each vertex, how far its edges favour its own part over any other: from 0 to 1, and a half
 * where they are tied. It never stops early. */
INTERNAL double *edge_support(run_t *run, const problem_t *problem, const int32_t *part);

/* Places the tied vertices again, by how well supported their neighbours are. */
INTERNAL void settle_doubts(run_t *run, const problem_t *problem, int32_t *part);

#endif
