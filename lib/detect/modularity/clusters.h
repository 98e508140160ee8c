/* The search for exactly k communities by modularity. Problems have pins that are not NULL. */
#ifndef TSCD_DETECT_MODULARITY_CLUSTERS_H
#define TSCD_DETECT_MODULARITY_CLUSTERS_H

#include "detect/modularity/quality.h"

/* How clusters grow before greedy merging takes them to k. Each way wins on some graphs. */
typedef enum {
    GROW_AT_ONCE,    /* at one resolution, drawn at random: favours even parts */
    GROW_TO_TWICE_K, /* at a falling resolution, until 2k are left */
    GROW_TO_K        /* likewise until k are: finds small tight communities */
} growth_t;

/* Fills `part`. */
INTERNAL void grow_clusters(run_t *run, const problem_t *problem, growth_t growth, random_t *random,
                            int32_t *part);

/* Moves single vertices between the parts, while that raises modularity and keeps the constraints.
 */
INTERNAL void move_to_rest(run_t *run, const problem_t *problem, double resolution,
                           random_t *random, int32_t *part);

/* Moves whole clusters between parts, then vertices; a resolution of 0 is fitted to the parts.
 * If the problem has ranges, it brings the parts within all its constraints on the way. */
INTERNAL void move_clusters(run_t *run, const problem_t *problem, double resolution,
                            random_t *random, int32_t *part);

#endif
