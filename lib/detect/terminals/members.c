/* Communities around known members. A far-reaching diffusion from the members is close to Poisson
 * learning (Calder, Cook, Thorpe and Slepcev, 2020), and gets the outlines right. Short diffusions
 * from whole parts then clean them; left alone they would drift to whichever cuts are lightest, so
 * a vertex changes part only for a margin that outweighs its first. */
#include "detect/terminals/members.h"

#include "cut/multiway.h"
#include "detect/modularity/anneal.h"
#include "multilevel/coarsening/hierarchy.h"

enum {
    MEMBER_ROUNDS = 2,
    /* The hops that the far diffusion spans. A graph with vertices further from every member is
     * coarsened first, by so many vertices to a cluster at each level. */
    REACH_HOPS = 20,
    GROWTH = 4
};

/* Below this conductance, fit hardly tells one border from another, and prefers the more even. A
 * bottleneck has at most this share of the conductance that it replaces. */
static const double THIN = 0.05, BOTTLENECK = 0.7;

/* Nearness is for each unit of volume, so this gives every member the same say. */
static float *weigh_members(run_t *run, const walk_t *walk)
{
    const problem_t *problem = walk->problem;
    float *source = NEW(run, float, problem->graph.n);
    for (int32_t v = 0; v < problem->graph.n; v++)
        source[v] = (float)fmin(1e30, quotient_or_zero(1, walk->share[v]));
    return source;
}

static void diffuse_members(run_t *run, diffuser_t *diffuser, int32_t *part, float *margin)
{
    const problem_t *problem = diffuser->walk->problem;
    const int32_t n = problem->graph.n;
    const int64_t mark = memory_mark(run);
    const reach_t far = {0.004, 50, false, weigh_members(run, diffuser->walk)},
                  near = {0.1, 8, false, NULL};
    int32_t *first = NEW(run, int32_t, n), *next = NEW(run, int32_t, n);
    float *gain = NEW(run, float, n);
    const double unit =
        assign_nearest(run, diffuser, far, problem->pin, (nearest_t){first, margin, NULL});
    COPY(part, first, n);
    for (int32_t round = 0; round < MEMBER_ROUNDS; round++) {
        const double price = quotient_or_zero(
            assign_nearest(run, diffuser, near, part, (nearest_t){next, gain, first}), unit);
        for (int32_t v = 0; v < n; v++)
            part[v] = gain[v] > price * margin[v] ? next[v] : first[v];
    }
    parts_fill_empty(run, n, problem->k, problem->pin, first, part);
    double mean = 0;
    for (int32_t v = 0; v < n; v++)
        mean += is_pinned(problem, v) ? 0 : (double)margin[v] / n;
    for (int32_t v = 0; v < n; v++)
        margin[v] = part[v] == first[v] ? (float)quotient_or_zero(margin[v], margin[v] + mean) : 0;
    memory_release(run, mark);
}

/* Each vertex's hops from the nearest member, within its part unless `part` is NULL; or -1. */
static int32_t *hops_from_members(run_t *run, const problem_t *problem, const int32_t *part,
                                  int32_t *most)
{
    const graph_t *graph = &problem->graph;
    int32_t *hops = ints_filled(run, graph->n, -1), *queue = NEW(run, int32_t, graph->n), count = 0;
    for (int32_t v = 0; v < graph->n; v++)
        if (is_pinned(problem, v)) {
            queue[count] = v;
            hops[v] = 0;
            count++;
        }
    *most = 0;
    for (int32_t i = 0; i < count; i++) {
        const int32_t v = queue[i];
        *most = hops[v];
        FOR_ARCS (a, graph, v) {
            const int32_t u = graph->head[a];
            if (hops[u] < 0 && arc_weight(graph, a) > 0 && (!part || part[u] == part[v])) {
                queue[count] = u;
                hops[u] = hops[v] + 1;
                count++;
            }
        }
        run_checkpoint(run, degree(graph, v) + 1);
    }
    memory_drop(run, queue);
    return hops;
}

void spread_members(run_t *run, diffuser_t *diffuser, random_t *random, int32_t *part,
                    float *margin)
{
    const int64_t mark = memory_mark(run);
    problem_t counted = *diffuser->walk->problem;
    counted.dims = 1;
    counted.weight = NULL;
    hierarchy_t *hierarchy = hierarchy_new(run, &counted);
    for (int32_t radius;;) {
        const int32_t n = coarsest(hierarchy)->graph.n;
        int32_t *label = hops_from_members(run, coarsest(hierarchy), NULL, &radius);
        const int64_t heaviest = GROWTH * ((int64_t)counted.graph.n / n + 1);
        const int32_t count =
            radius <= REACH_HOPS
                ? n
                : cluster(run, coarsest(hierarchy),
                          &(clustering_t){.sweeps = 3, .heaviest = &heaviest}, random, label);
        if (count == n)
            break;
        hierarchy_contract(run, hierarchy, label, count, true);
    }
    if (hierarchy->depth == 0) {
        diffuse_members(run, diffuser, part, margin);
    } else {
        problem_t coarse = *coarsest(hierarchy);
        problem_add_volumes(run,
                            &coarse); /* without the inner edges, on which a walk would linger */
        const walk_t walk = walk_new(run, &coarse);
        diffuser_t own = diffuser_new(run, &walk);
        diffuse_members(run, &own, part, margin);
        for (int32_t v = counted.graph.n - 1; v >= 0; v--)
            margin[v] = margin[hierarchy->label[0][v]];
        hierarchy_project(run, hierarchy, part);
    }
    memory_release(run, mark);
}

/* The areas are ever smaller shares of each part, nearest to its members, and at last those alone.
 */
void cut_at_bottlenecks(run_t *run, const problem_t *problem, const scale_t *scale, int32_t *part)
{
    static const double shares[] = {0.5, 0.15, 0.03, 0};
    const int32_t n = problem->graph.n;
    double least = quality_of(run, problem, part).conductance;
    if (least > THIN * problem->k)
        return;
    const int64_t mark = memory_mark(run);
    int32_t radius, *area = NEW(run, int32_t, n), *cut = NEW(run, int32_t, n);
    const int32_t *hops = hops_from_members(run, problem, part, &radius),
                  *first = CLONE(run, int32_t, part, n);
    float *nearness = NEW(run, float, n);
    for (int32_t v = 0; v < n; v++)
        nearness[v] = (float)(hops[v] < 0 ? -1 : radius - hops[v]);
    for (int32_t i = 0; i < LENGTH(shares); i++) {
        keep_clearest(run, problem, first, nearness, shares[i], 0, area);
        multiway_expand(run, &problem->graph, scale, problem->k, area, COPY(cut, first, n));
        const double conductance = quality_of(run, problem, cut).conductance;
        if (conductance < BOTTLENECK * least) {
            least = conductance;
            COPY(part, cut, n);
        }
    }
    memory_release(run, mark);
}

/* The gains in likelihood from which single moves are kept, and from which clusters move too. */
static const double WORTH_MOVING = 1.02, WORTH_REGROWING = 1.25;

/* Moves trade the members' evidence for the graph's. That pays only as far as the diffusion was
 * noise, which shows in how much single moves gain. */
void refine_gently(run_t *run, const problem_t *problem, random_t *random, int32_t *part)
{
    const quality_t before = quality_of(run, problem, part);
    int32_t *moved = CLONE(run, int32_t, part, problem->graph.n);
    move_to_rest(run, problem, before.resolution, random, moved);
    const double after = quality_of(run, problem, moved).likelihood;
    if (after > WORTH_MOVING * before.likelihood)
        COPY(part, moved, problem->graph.n);
    if (after > WORTH_REGROWING * before.likelihood) {
        anneal(run, problem, random, part);
        move_clusters(run, problem, 0, random, part);
    }
}
