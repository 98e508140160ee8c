/* The predicate gives no hint of what it wants. So wander by moves and swaps that keep the other
 * constraints until it is content, and from then on keep only those that please it and cut no more.
 */
#include "search/predicate.h"

#include "search/assignment.h"
#include "search/check.h"

/* A question reads every vertex, so large graphs get few. */
enum {
    QUESTIONS_PER_VERTEX = 16,
    LEAST_QUESTIONS = 256,
    VERTICES_READ = 20000000,
    STEPS_PER_VERTEX = 64
};

/* Moves v, and adds what that does to the violation and the cut. */
static void step(assignment_t *state, int32_t v, int32_t to, cost_t *rise)
{
    const problem_t *problem = state->problem;
    const int32_t from = state->part[v];
    FOR_ARCS (a, &problem->graph, v) {
        const int32_t p = state->part[problem->graph.head[a]];
        rise->cut -= tie_gain(p, from, to, arc_weight(&problem->graph, a));
    }
    FOR_ANCHORS (a, problem, v)
        rise->cut -= tie_gain(problem->anchors.head[a], from, to, problem->anchors.weight[a]);
    rise->violation += move_rise(state, v, to);
    assignment_move(state, v, to);
}

bool please_predicate(run_t *run, const constraints_t *constraints, const problem_t *problem,
                      const int32_t *group, random_t *random, int32_t *group_part, int32_t *part)
{
    const graph_t *graph = &problem->graph;
    const int32_t n = constraints->graph->plain.n;
    assignment_t state = assignment_new(run, problem, group_part);
    bool content = false;
    int64_t questions =
        MIN(QUESTIONS_PER_VERTEX * (int64_t)graph->n, LEAST_QUESTIONS + VERTICES_READ / n);
    for (int64_t steps = STEPS_PER_VERTEX * (int64_t)graph->n;
         questions > 0 && steps > 0 && !run_stopping(run, 64); steps--) {
        const int32_t v = random_below(random, graph->n), from = group_part[v];
        const bool near = degree(graph, v) > 0 && random_below(random, graph->n) > 4;
        const int32_t u = near
                              ? graph
                                    ->head[graph->first[v] + random_below(random, degree(graph, v))]
                              : random_below(random, graph->n),
                      to = group_part[u];
        if (to == from || !move_allowed(&state, v, to))
            continue;
        cost_t rise = {0, 0, 0};
        step(&state, v, to, &rise);
        const bool swap =
            (rise.violation > 0 || random_below(random, 2)) && move_allowed(&state, u, from);
        if (swap)
            step(&state, u, from, &rise);
        if (rise.violation <= 0 && (!content || rise.cut <= 0)) {
            questions--;
            run_stopping(run, n);
            const bool pleased = constraints_answer(run, constraints, group, group_part, part) == 0;
            content = content || pleased;
            if (pleased || !content)
                continue;
        }
        if (swap)
            assignment_move(&state, u, to);
        assignment_move(&state, v, from);
    }
    return content && constraints_answer(run, constraints, group, group_part, part) == 0;
}
