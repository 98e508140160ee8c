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

/* Clear clusters are merged from pieces of about so many vertices. If one then holds this share of
 * the volume, the others are only its twigs. */
static const double CLEAR_CLUSTER = 120, GIANT = 0.55;

/* Adds a level if moves at this resolution merge enough. With `part`, clusters stay within the
 * parts, and `part` is carried up. */
static bool coarsen_once(run_t *run, hierarchy_t *hierarchy, double resolution, random_t *random,
                         int32_t *part)
{
    const problem_t *level = coarsest(hierarchy);
    const int32_t n = level->graph.n;
    int64_t heaviest[MAX_DIMENSIONS];
    for (int32_t d = 0; level->range && d < level->dims; d++)
        heaviest[d] = problem_envelope(level, d).most / CLUSTERS_PER_PART;
    const clustering_t rule = {resolution, part ? SWEEPS_WITHIN_PARTS : SWEEPS_UP,
                               level->range ? heaviest : NULL, part, false};
    int32_t *label = NEW(run, int32_t, n);
    const int32_t count = cluster(run, level, &rule, random, label);
    if (count >= n - n / 64 && hierarchy->depth > 0) {
        memory_drop(run, label);
        return false;
    }
    if (part)
        labels_gather(label, n, part);
    hierarchy_contract(run, hierarchy, label, count, hierarchy_can_spare(hierarchy, count));
    return true;
}

static void coarsen_clusters(run_t *run, hierarchy_t *hierarchy, double resolution,
                             random_t *random, int32_t *part)
{
    while (coarsen_once(run, hierarchy, resolution, random, part))
        continue;
}

/* Lowers the resolution whenever coarsening stalls, until `enough` clusters are left, and returns
 * the last. A large graph that hardly thins out has no small communities, and a high resolution
 * would only freeze noise: there it falls from the start, but not below 1, where clusters so faint
 * would all run together. */
static double coarsen_falling(run_t *run, hierarchy_t *hierarchy, int64_t enough, random_t *random)
{
    const double highest = 2 * sqrt(coarsest(hierarchy)->k);
    double resolution = highest, lowest = LOWEST_RESOLUTION;
    for (;;) {
        int64_t before = arc_count(&coarsest(hierarchy)->graph);
        while (coarsen_once(run, hierarchy, resolution, random, NULL)) {
            const int64_t after = arc_count(&coarsest(hierarchy)->graph);
            const bool faint = before > MANY_ARCS && after > before - before / 7;
            if (faint)
                lowest = 1;
            if (faint && resolution > 0.4 * highest && FALL * resolution > lowest)
                resolution *= FALL;
            before = after;
        }
        if (coarsest(hierarchy)->graph.n <= enough || FALL * resolution <= lowest)
            return resolution;
        resolution *= FALL;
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

void grow_clusters(run_t *run, const problem_t *problem, growth_t growth, random_t *random,
                   int32_t *part)
{
    const int64_t mark = memory_mark(run),
                  enough = (int64_t)problem->k * (growth == GROW_TO_K ? 1 : 2);
    hierarchy_t *hierarchy = hierarchy_new(run, problem);
    double resolution;
    if (growth == GROW_AT_ONCE) {
        resolution = sqrt(problem->k) * pow(4, random_unit(random) - 1);
        coarsen_clusters(run, hierarchy, 1.5 * resolution, random, NULL);
    } else {
        resolution = coarsen_falling(run, hierarchy, enough, random);
    }
    merge_to_k(run, coarsest(hierarchy), resolution, part);
    uncoarsen_clusters(run, hierarchy, resolution, random, part);
    memory_release(run, mark);
}

bool find_clear_clusters(run_t *run, const problem_t *problem, random_t *random, int32_t *part)
{
    const int32_t n = problem->graph.n;
    hierarchy_t *hierarchy = hierarchy_new(run, problem);
    coarsen_clusters(run, hierarchy, fmax(2 * sqrt(problem->k), n / CLEAR_CLUSTER), random, NULL);
    merge_to_k(run, coarsest(hierarchy), 0, part);
    const holding_t *parts = holdings_new(run, coarsest(hierarchy), part, problem->k);
    for (int32_t p = 0; p < problem->k; p++)
        if (parts[p].share > GIANT)
            return false;
    uncoarsen_clusters(run, hierarchy, LOWEST_RESOLUTION, random, part);
    return true;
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
