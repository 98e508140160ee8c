/* Communities grown from below. Single moves form clusters, which become the vertices of a coarser
 * problem (Blondel, Guillaume, Lambiotte and Lefebvre, 2008); the last few are merged greedily. */
#include "detect/modularity/clusters.h"
#include "multilevel/coarsening/hierarchy.h"
#include "multilevel/conform.h"
#include "multilevel/initial/agglomerate.h"

enum {
    SWEEPS_UP = 4,
    SWEEPS_WITHIN_PARTS = 2,
    SWEEPS_TO_REST = 16,
    MANY_ARCS = 1 << 18,
    /* Under bounds a part is at least so many clusters, so that some can move. */
    CLUSTERS_PER_PART = 4
};

/* A falling resolution is multiplied by FALL at each step, and ends at LOWEST_RESOLUTION, where
 * hardly anything but components is left apart. Slower falls take more levels. */
static const double FALL = 0.7, LOWEST_RESOLUTION = 0.007;

typedef enum {
    GROWN,
    SETTLED,
    TOO_FEW /* the resolution is too low for k communities */
} progress_t;

/* Adds a level if moves at this resolution merge enough, and leave k. With `part`, clusters stay
 * within the parts, and `part` is carried up. */
static progress_t coarsen_once(run_t *run, hierarchy_t *hierarchy, double resolution,
                               random_t *random, int32_t *part)
{
    const problem_t *level = coarsest(hierarchy);
    const int32_t n = level->graph.n;
    int64_t heaviest[MAX_DIMENSIONS];
    for (int32_t d = 0; level->range && d < level->dims; d++)
        heaviest[d] = problem_envelope(level, d).most / CLUSTERS_PER_PART;
    const clustering_t rule = {resolution, part ? SWEEPS_WITHIN_PARTS : SWEEPS_UP,
                               level->range ? heaviest : NULL, part, .below_k = !part};
    int32_t *label = NEW(run, int32_t, n);
    const int32_t count = cluster(run, level, &rule, random, label);
    if (count < level->k || (count >= n - n / 64 && hierarchy->depth > 0)) {
        memory_drop(run, label);
        return count < level->k ? TOO_FEW : SETTLED;
    }
    if (part)
        labels_gather(label, n, part);
    hierarchy_contract(run, hierarchy, label, count, hierarchy_can_spare(hierarchy, count));
    return GROWN;
}

static progress_t coarsen_clusters(run_t *run, hierarchy_t *hierarchy, double resolution,
                                   random_t *random, int32_t *part)
{
    progress_t progress = GROWN;
    while (progress == GROWN)
        progress = coarsen_once(run, hierarchy, resolution, random, part);
    return progress;
}

/* Lowers the resolution whenever coarsening stalls, until `enough` clusters are left, and returns
 * the last; or 0 if the highest was too low already. A large graph that hardly thins out has no
 * small communities, and a high resolution would only freeze noise: there it falls from the start,
 * but not below 1, where clusters so faint would all run together. */
static double coarsen_falling(run_t *run, hierarchy_t *hierarchy, double highest, int64_t enough,
                              random_t *random)
{
    double resolution = highest, lowest = LOWEST_RESOLUTION;
    for (;;) {
        const int64_t before = arc_count(&coarsest(hierarchy)->graph);
        const progress_t progress = coarsen_once(run, hierarchy, resolution, random, NULL);
        const int64_t after = arc_count(&coarsest(hierarchy)->graph);
        if (progress == TOO_FEW)
            return resolution == highest ? 0 : resolution;
        if (progress == SETTLED) {
            if (coarsest(hierarchy)->graph.n <= enough || FALL * resolution <= lowest)
                return resolution;
            resolution *= FALL;
        } else if (before > MANY_ARCS && after > before - before / 7) {
            lowest = 1;
            if (resolution > 0.4 * highest && FALL * resolution > lowest)
                resolution *= FALL;
        }
    }
}

void move_to_rest(run_t *run, const problem_t *problem, double resolution, random_t *random,
                  int32_t *part)
{
    const int64_t mark = memory_mark(run);
    assignment_t state = assignment_new(run, problem, part);
    propagate(run, &state, &(propagation_t){.resolution = resolution, .sweeps = SWEEPS_TO_REST},
              random);
    memory_release(run, mark);
}

/* Takes a partition of the coarsest level to the finest, with repairs and moves on each: at the
 * resolution given, or if that is 0 at the one that fits the partition. */
static void uncoarsen_clusters(run_t *run, hierarchy_t *hierarchy, double resolution,
                               random_t *random, int32_t *part)
{
    for (;; hierarchy_project(run, hierarchy, part)) {
        const problem_t *level = coarsest(hierarchy);
        if (level->range)
            conform(run, level, hierarchy->depth == 0, random, part);
        move_to_rest(run, level,
                     resolution > 0 ? resolution : quality_of(run, level, part).resolution, random,
                     part);
        if (hierarchy->depth == 0)
            return;
    }
}

/* Returns the resolution at which the clusters are to be merged; 0 if they ran together. `boost`
 * multiplies the one that they start at. */
static double coarsen_by(run_t *run, hierarchy_t *hierarchy, growth_t growth, double boost,
                         random_t *random)
{
    const int64_t k = coarsest(hierarchy)->k;
    const double usual = boost * sqrt((double)k);
    if (growth != GROW_AT_ONCE)
        return coarsen_falling(run, hierarchy, 2 * usual, growth == GROW_TO_K ? k : 2 * k, random);
    const double resolution = usual * pow(4, random_unit(random) - 1);
    const progress_t progress = coarsen_clusters(run, hierarchy, 1.5 * resolution, random, NULL);
    return progress == TOO_FEW ? 0 : resolution;
}

/* At too low a resolution, k parts would be a few giants and the vertices that came last. So it is
 * doubled until k clusters stay apart by themselves, or until no edge of mean weight would hold. */
void grow_clusters(run_t *run, const problem_t *problem, growth_t growth, random_t *random,
                   int32_t *part)
{
    const int64_t mark = memory_mark(run);
    hierarchy_t *hierarchy = hierarchy_new(run, problem);
    double boost = 1, resolution = coarsen_by(run, hierarchy, growth, boost, random);
    while (resolution == 0 && boost <= (double)arc_count(&problem->graph)) {
        memory_release(run, mark);
        hierarchy = hierarchy_new(run, problem);
        boost *= 2;
        resolution = coarsen_by(run, hierarchy, growth, boost, random);
    }
    if (resolution == 0)
        resolution = boost;
    merge_to_k(run, coarsest(hierarchy), resolution, part);
    uncoarsen_clusters(run, hierarchy, resolution, random, part);
    memory_release(run, mark);
}

void move_clusters(run_t *run, const problem_t *problem, double resolution, random_t *random,
                   int32_t *part)
{
    const int64_t mark = memory_mark(run);
    hierarchy_t *hierarchy = hierarchy_new(run, problem);
    coarsen_clusters(run, hierarchy, quality_of(run, problem, part).resolution, random, part);
    uncoarsen_clusters(run, hierarchy, resolution, random, part);
    memory_release(run, mark);
}
