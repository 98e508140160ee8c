/* Branch and bound over the vertices in turn. */
#include "search/exhaust.h"

#include "search/assignment.h"
#include "search/check.h"

/* The steps allowed take about a tenth of a second, and nearly always suffice for so many groups.
 */
enum {
    MOST_VERTICES = 12,
    MOST_STEPS = 20000000
};

/* Vertices below `depth` are placed, and the others wait in part k. */
typedef struct {
    const constraints_t *constraints;
    assignment_t state;
    bool alike[MOST_VERTICES]; /* parts that can trade their numbers while they are empty */
    double cut[MOST_VERTICES + 1];
} tree_t;

/* The least cost below this node; its violation is infinite if nothing there is valid. */
static cost_t bound(const tree_t *tree, int32_t depth)
{
    const assignment_t *state = &tree->state;
    const problem_t *problem = &tree->constraints->problem;
    const int32_t k = problem->k, waiting = problem->graph.n - depth;
    cost_t cost = {0, 0, tree->cut[depth]};
    int32_t empty = 0;
    for (int32_t p = 0; p < k; p++)
        if (state->size[p] == 0)
            empty++;
    for (int32_t d = 0; d < problem->dims; d++) {
        int64_t lacking = 0;
        for (int32_t p = 0; p < k; p++) {
            const range_t required = tree->constraints->required[p * problem->dims + d];
            const int64_t load = load_of(state, p, d);
            lacking += MAX(0, required.least - load);
            if (load > required.most)
                return WORST_COST;
            if (waiting == 0 || load > range_of(state, p, d).most)
                cost.violation += violation_with(state, p, d, 0);
        }
        if (lacking > load_of(state, k, d))
            return WORST_COST;
    }
    return empty > waiting ? WORST_COST : cost;
}

/* The first part after p that v could go to, or k. */
static int32_t next_part(const tree_t *tree, int32_t v, int32_t p)
{
    const problem_t *problem = &tree->constraints->problem;
    bool met_empty = false;
    for (int32_t q = 0; q < problem->k; q++) {
        const bool empty = tree->alike[q] && tree->state.size[q] == 0;
        if (q > p && !(empty && met_empty) && (!is_pinned(problem, v) || problem->pin[v] == q) &&
            conflicts_in(problem, tree->state.part, v, q) == 0)
            return q;
        met_empty = met_empty || empty;
    }
    return problem->k;
}

static void place(tree_t *tree, int32_t v, int32_t p)
{
    const problem_t *problem = &tree->constraints->problem;
    const graph_t *graph = &problem->graph;
    double cut = tree->cut[v];
    assignment_move(&tree->state, v, p);
    FOR_ARCS (a, graph, v)
        cut +=
            graph->head[a] < v && tree->state.part[graph->head[a]] != p ? arc_weight(graph, a) : 0;
    FOR_ANCHORS (a, problem, v)
        cut += problem->anchors.head[a] != p ? problem->anchors.weight[a] : 0;
    tree->cut[v + 1] = cut;
}

exhausted_t exhaust(run_t *run, const constraints_t *constraints, bool any, int32_t *part)
{
    const int32_t n = constraints->problem.graph.n, k = constraints->k;
    const graph_t *graph = &constraints->graph->plain;
    exhausted_t outcome = {false, false};
    if (n > MOST_VERTICES || constraints->brief)
        return outcome;
    const int64_t mark = memory_mark(run);
    problem_t problem = constraints->problem;
    range_t *range = ZEROED(run, range_t, (int64_t)(k + 1) * problem.dims);
    problem.range = COPY(range, problem.range, k * problem.dims);
    problem.k++;
    tree_t tree = {.constraints = constraints,
                   .state = assignment_new(run, &problem, ints_filled(run, n, k))};
    for (int32_t p = 0; p < k; p++)
        tree.alike[p] = !constraints->labelled;
    for (int32_t v = 0; v < n; v++)
        if (is_pinned(&problem, v))
            tree.alike[problem.pin[v]] = false;

    int32_t *answer = NEW(run, int32_t, graph->n), v = 0, tried = -1;
    cost_t best = WORST_COST;
    for (int64_t steps = MOST_STEPS; v >= 0 && steps > 0 && !(any && outcome.found); steps -= k) {
        const int32_t p = next_part(&tree, v, tried);
        run_checkpoint(run, 4 * (int64_t)k);
        if (p < k) {
            place(&tree, v, p);
            const cost_t cost = bound(&tree, v + 1);
            if (cost_less(cost, best) && v + 1 < n) {
                v++;
                tried = -1;
                continue;
            }
            steps -= cost_less(cost, best) ? graph->n : 0;
            if (cost_less(cost, best) && constraints_answer(run, constraints, constraints->group,
                                                            tree.state.part, answer) == 0) {
                best = cost;
                outcome.found = true;
                COPY(part, answer, graph->n);
            }
        } else {
            v--;
            if (v < 0)
                break;
        }
        tried = tree.state.part[v];
        assignment_move(&tree.state, v, k);
    }
    outcome.complete = v < 0;
    memory_release(run, mark);
    return outcome;
}
