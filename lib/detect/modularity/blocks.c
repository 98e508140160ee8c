/* Where most pairs are joined, the weights are similarities, and some communities are much nearer
 * than others. Modularity, with its one rate between them all, merges those and leaves other parts
 * empty. So there each two parts get a rate of their own (Karrer and Newman, 2011). */
#include "detect/modularity/blocks.h"

enum {
    SWEEPS = 20,
    /* A sweep takes k * k steps for each vertex: up to this many times its edges. */
    STEPS_PER_ARC = 8
};

static const double DENSE = 0.5;

bool fits_blocks(const problem_t *problem)
{
    return problem->density > DENSE && problem->total_volume > 0 &&
           (double)problem->k * problem->k <= STEPS_PER_ARC * (double)problem->vertices;
}

/* The share of all weight between each two parts, and in a last row, each part's own. */
static void sum_blocks(const problem_t *problem, const int32_t *part, double *block)
{
    const graph_t *graph = &problem->graph;
    const int64_t k = problem->k;
    CLEAR(block, (k + 1) * k);
    for (int32_t v = 0; v < graph->n; v++) {
        double *const row = block + part[v] * k, inner = volume_share(problem, v);
        block[k * k + part[v]] += inner;
        FOR_ARCS (a, graph, v) {
            const double share = arc_weight(graph, a) / problem->total_volume;
            row[part[graph->head[a]]] += share;
            inner -= share;
        }
        row[part[v]] += fmax(0, inner);
    }
}

double block_likelihood(run_t *run, const problem_t *problem, const int32_t *part)
{
    const int64_t k = problem->k;
    double *block = NEW(run, double, (k + 1) * k), sum = 0;
    sum_blocks(problem, part, block);
    for (int64_t i = 0; i < k * k; i++)
        sum += x_log_ratio(block[i], block[k * k + i / k] * block[k * k + i % k]);
    memory_drop(run, block);
    return sum;
}

void move_by_blocks(run_t *run, const problem_t *problem, int32_t *part)
{
    const int32_t n = problem->graph.n, k = problem->k;
    const int64_t mark = memory_mark(run), cells = (int64_t)k * k;
    double *block = NEW(run, double, cells + k);
    int32_t *before = NEW(run, int32_t, n);
    assignment_t state = assignment_new(run, problem, part);
    tally_t tally = tally_new(run, k, k);
    for (int32_t sweep = 0, moved = 1; sweep < SWEEPS && moved > 0; sweep++) {
        sum_blocks(problem, COPY(before, part, n), block);
        for (int64_t i = 0; i < cells; i++)
            block[i] = log(quotient_or_zero(block[i], block[cells + i / k]) + 1e-12);
        moved = 0;
        for (int32_t v = 0; v < n && !run_stopping(run, cells + degree(&problem->graph, v)); v++) {
            tally_neighbours(&tally, &problem->graph, before, v);
            keyed_t best = {-HUGE_VAL, part[v]};
            for (int32_t p = 0; p < k; p++) {
                double value = 0;
                for (int32_t i = 0; i < tally.count; i++)
                    value +=
                        tally_at(&tally, i).sum * block[(int64_t)p * k + tally_at(&tally, i).key];
                if (value > best.key || (value == best.key && p == part[v]))
                    best = (keyed_t){value, p};
            }
            if (best.item != part[v] && move_allowed(&state, v, best.item)) {
                assignment_move(&state, v, best.item);
                moved++;
            }
        }
    }
    memory_release(run, mark);
}
