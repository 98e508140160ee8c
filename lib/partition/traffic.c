/* Volume changes only when a vertex gains its first neighbour in a part or loses its last, so most
 * moves change nothing. Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) crosses those
 * plateaus. A sweep takes the boundary's arcs times the parts that a vertex touches. */
#include "partition/traffic.h"

#include "measure/volume.h"
#include "multilevel/balancing/repair.h"

/* The first temperature, in mean sizes. It falls evenly to 0. */
static const double FIRST_TEMPERATURE = 0.45;

/* Vertices by which a part may leave its range meanwhile, if it has no room of its own. */
static const double STRAYING = 2;

static double size_of(const double *size, int32_t v)
{
    return size ? size[v] : 1;
}

graph_t traffic_graph(run_t *run, const graph_t *graph, const double *size)
{
    graph_t weighted = *graph;
    weighted.weight = NEW(run, double, arc_count(graph));
    for (int32_t v = 0; v < graph->n; v++)
        FOR_ARCS (a, graph, v) {
            const int32_t u = graph->head[a];
            const double shared =
                size_of(size, v) / degree(graph, v) + size_of(size, u) / degree(graph, u);
            weighted.weight[a] = fmax(shared, DBL_MIN);
        }
    return weighted;
}

static int32_t neighbours_in(const split_t *split, int32_t v, int32_t p)
{
    int32_t elsewhere = 0;
    FOR_LINKS (link, split, v) {
        if (link->part == p)
            return link->arcs;
        elsewhere += link->arcs;
    }
    return p == split->part[v] ? degree(split->graph, v) - elsewhere : 0;
}

/* What the volume falls by if v goes to a part that it has a neighbour in. */
static double volume_gain(const split_t *split, const double *size, int32_t v, int32_t to)
{
    const int32_t from = split->part[v];
    double gain = neighbours_in(split, v, from) == 0 ? size_of(size, v) : 0;
    FOR_ARCS (a, split->graph, v) {
        const int32_t u = split->graph->head[a];
        if (split->part[u] != from && neighbours_in(split, u, from) == 1)
            gain += size_of(size, u);
        if (split->part[u] != to && neighbours_in(split, u, to) == 0)
            gain -= size_of(size, u);
    }
    return gain;
}

/* The split is of the problem without its anchors, so that its links count edges alone. */
static void sweep_boundary(split_t *split, const problem_t *problem, const double *size,
                           double temperature, random_t *random)
{
    for (int32_t v = 0; v < split->graph->n; v++) {
        const ties_t ties = split->ties[v];
        if (ties.count == 0)
            continue;
        const int32_t to = split->links[ties.at + random_below(random, ties.count)].part;
        if (!has_room(&split->state, v, to) || !can_spare(&split->state, v))
            continue;
        double gain = volume_gain(split, size, v, to);
        FOR_ANCHORS (a, problem, v)
            gain +=
                tie_gain(problem->anchors.head[a], split->part[v], to, problem->anchors.weight[a]);
        if (gain >= temperature * log(1 - random_unit(random)) &&
            move_allowed(&split->state, v, to))
            split_move(split, v, to);
        if (run_stopping(split->run, 4 * (int64_t)degree(split->graph, v)))
            return;
    }
}

static cost_t traffic_cost(const split_t *split, const problem_t *problem, const double *size)
{
    cost_t cost = split_cost(split);
    cost.cut = communication_volume(split->run, split->graph, size, split->part, split->k, NULL) +
               moving_cost(problem, split->part);
    return cost;
}

void lessen_traffic(run_t *run, const problem_t *problem, const double *size, int32_t sweeps,
                    random_t *random, int32_t *part)
{
    const int32_t n = problem->graph.n;
    if (run->stopped)
        return;
    const int64_t mark = memory_mark(run);
    problem_t unanchored = *problem;
    unanchored.anchors = (graph_t){0};
    split_t split = split_new(run, &unanchored, CLONE(run, int32_t, part, n));
    const cost_t before = traffic_cost(&split, problem, size);
    double mean_size = 0;
    for (int32_t v = 0; v < n; v++)
        mean_size += size_of(size, v) / n;
    const range_t range = part_range(problem, 0, 0);
    if (range.most - range.least <= problem->dimension[0].total / n)
        split_set_slack(&split, STRAYING * problem->k / n);
    for (int32_t left = sweeps - 1; left >= 0 && !run->stopped; left--)
        sweep_boundary(&split, problem, size, FIRST_TEMPERATURE * mean_size * left / sweeps,
                       random);
    split_set_slack(&split, 0);
    if (!run->stopped)
        rebalance(&split, random);
    if (cost_less(traffic_cost(&split, problem, size), before))
        COPY(part, split.part, n);
    memory_release(run, mark);
}
