/* Communities around known members. A far-reaching diffusion from the members is close to Poisson
 * learning (Calder, Cook, Thorpe and Slepcev, 2020), and gets the outlines right. Short diffusions
 * from whole parts then clean them; left alone they would drift to whichever cuts are lightest, so
 * a vertex changes part only for a margin that outweighs its first. */
#include "detect/areas.h"

enum {
    ROUNDS = 2
};

/* Nearness is for each unit of volume, so this gives every member the same say. */
static float *weigh_members(run_t *run, const walk_t *walk)
{
    const problem_t *problem = walk->problem;
    float *source = NEW(run, float, problem->graph.n);
    for (int32_t v = 0; v < problem->graph.n; v++)
        source[v] = (float)fmin(1e30, quotient_or_zero(1, walk->share[v]));
    return source;
}

void spread_members(run_t *run, diffuser_t *diffuser, int32_t *part, float *margin)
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
    for (int32_t round = 0; round < ROUNDS; round++) {
        const double price = quotient_or_zero(
            assign_nearest(run, diffuser, near, part, (nearest_t){next, gain, first}), unit);
        for (int32_t v = 0; v < n; v++)
            part[v] = gain[v] > price * margin[v] ? next[v] : first[v];
    }
    parts_fill_empty(run, n, problem->k, problem->pin, first, part);
    for (int32_t v = 0; v < n; v++)
        margin[v] = part[v] == first[v] ? margin[v] : 0;
    memory_release(run, mark);
}

/* Moves trade the members' evidence for the graph's. That pays only as far as the diffusion was
 * noise, which shows in how much single moves gain. */
void refine_gently(run_t *run, const problem_t *problem, random_t *random, int32_t *part)
{
    const quality_t before = quality_of(run, problem, part);
    int32_t *moved = CLONE(run, int32_t, part, problem->graph.n);
    move_to_rest(run, problem, before.resolution, random, moved);
    const double after = quality_of(run, problem, moved).likelihood;
    if (after > 1.02 * before.likelihood)
        COPY(part, moved, problem->graph.n);
    if (after > 1.1 * before.likelihood) {
        anneal(run, problem, random, part);
        move_clusters(run, problem, 0, random, part);
    }
}
