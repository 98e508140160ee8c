/* The scales at which an open problem has communities. */
#ifndef TSCD_DETECT_MODULARITY_SCAN_H
#define TSCD_DETECT_MODULARITY_SCAN_H

#include "search/components.h"

enum {
    MOST_SCAN_STEPS = 80
};

/* A step has as many `runs` as the `arcs` afford. */
typedef struct {
    int32_t runs;
    double arcs;
} scan_effort_t;

typedef struct {
    double resolution, modularity;
    double score;    /* more is better; -HUGE_VAL if these are no communities */
    double entropy;  /* of the sizes */
    double likeness; /* to the step before, from 0 to 1 */
    int32_t n, *label;
    bool plateau;    /* it is the same over a wide range, as chance would not make it */
    bool contracted; /* its communities are the vertices of the later steps */
} scan_step_t;

/* From fine to coarse. */
typedef struct {
    int32_t count;
    scan_step_t step[MOST_SCAN_STEPS];
} scan_t;

/* `plain` are communities at resolution 1. The progress reaches `done`. */
INTERNAL scan_t *scan_resolutions(run_t *run, const problem_t *problem, scan_effort_t effort,
                                  const int32_t *plain, double done);

/* A step's label for each of the problem's vertices. */
INTERNAL void scan_labels(const scan_t *scan, int32_t step, int32_t *label);

/* The same from a scan of a core, as core_scatter() writes them. */
INTERNAL void scan_whole_labels(run_t *run, const scan_t *scan, int32_t step, const core_t *core,
                                int32_t *label);

#endif
