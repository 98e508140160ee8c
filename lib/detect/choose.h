/* How many communities a graph has, if it has any. */
#ifndef TSCD_DETECT_CHOOSE_H
#define TSCD_DETECT_CHOOSE_H

#include "detect/steps.h"

enum {
    MOST_CHOICES = 4
};

/* Good numbers of communities, the best first. */
typedef struct {
    int32_t count, k[MOST_CHOICES];
} choices_t;

/* The sizes that communities may have: a smaller cluster counts against its resolution, and a
 * larger one counts as several. The problem's k is 1. A stop leaves the best of what was tried. */
INTERNAL choices_t choose_k(run_t *run, const problem_t *problem, range_t sizes, int32_t effort);

/* Whether the parts are more than chance would give a graph of these degrees. */
INTERNAL bool is_significant(run_t *run, const problem_t *problem, const int32_t *part,
                             random_t *random);

/* The number of edges, were they all of one weight, that would say as much as these. */
INTERNAL double effective_edges(const graph_t *graph);

#endif
