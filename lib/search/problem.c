#include "search/problem.h"

#include "graph/contraction.h"
#include "graph/tails.h"
#include "result/result.h"

void problem_weigh(run_t *run, problem_t *problem)
{
    dimension_t *dimension = ZEROED(run, dimension_t, problem->dims);
    int64_t largest = 1;
    for (int32_t d = 0; d < problem->dims; d++) {
        for (int32_t v = 0; v < problem->graph.n; v++)
            dimension[d].total += vertex_weight(problem, v, d);
        largest = MAX(largest, dimension[d].total);
    }
    for (int32_t d = 0; d < problem->dims; d++)
        dimension[d].unit = (double)largest / (double)MAX(1, dimension[d].total);
    problem->dimension = dimension;
}

static double density_of(const graph_t *graph)
{
    return quotient_or_zero((double)arc_count(graph), graph->n * (graph->n - 1.0));
}

void problem_add_volumes(run_t *run, problem_t *problem)
{
    problem->volume = graph_volumes(run, &problem->graph);
    problem->total_volume = 0;
    problem->vertices = problem->graph.n;
    problem->density = density_of(&problem->graph);
    for (int32_t v = 0; v < problem->graph.n; v++)
        problem->total_volume += problem->volume[v];
}

problem_t problem_compress_weights(run_t *run, const problem_t *problem, double share)
{
    problem_t even = *problem;
    even.graph = graph_compress_weights(run, &problem->graph, share);
    if (even.graph.weight == problem->graph.weight)
        return even;
    even.volume = graph_volumes(run, &even.graph);
    for (int32_t v = 0; v < even.graph.n; v++) /* the edges inside a merged vertex stay */
        even.volume[v] += fmax(0, problem->volume[v] - vertex_volume(&problem->graph, v));
    return even;
}

problem_t problem_of_each_alone(run_t *run, const problem_t *problem, const int32_t *label,
                                int32_t count)
{
    const graph_t *graph = &problem->graph;
    problem_t alone = *problem;
    alone.graph.weight = NEW(run, double, arc_count(graph));
    for (int32_t v = 0; v < graph->n; v++) {
        FOR_ARCS (a, graph, v)
            alone.graph.weight[a] = label[graph->head[a]] == label[v] ? arc_weight(graph, a) : 0;
        run_checkpoint(run, degree(graph, v) + 1);
    }
    alone.volume = graph_volumes(run, &alone.graph);
    double *total = ZEROED(run, double, count);
    for (int32_t v = 0; v < graph->n; v++)
        total[label[v]] += alone.volume[v];
    for (int32_t v = 0; v < graph->n; v++)
        alone.volume[v] =
            quotient_or_zero(alone.volume[v], sqrt(total[label[v]])) * sqrt(problem->total_volume);
    return alone;
}

range_t problem_envelope(const problem_t *problem, int32_t d)
{
    range_t envelope = part_range(problem, 0, d);
    for (int32_t p = 1; p < problem->k; p++) {
        const range_t range = part_range(problem, p, d);
        envelope = (range_t){MIN(envelope.least, range.least), MAX(envelope.most, range.most)};
    }
    return envelope;
}

graph_t contract_anchors(run_t *run, const problem_t *problem, const int32_t *label, int32_t count)
{
    const graph_t *fine = &problem->anchors,
                  coarse = graph_with_room(run, count, arc_count(fine), true);
    const int64_t mark = memory_mark(run);
    const groups_t groups = groups_new(run, label, fine->n, count);
    const int32_t *itself = ints_counting(run, problem->k);
    tally_t tally = tally_new(run, problem->k, problem->k);
    for (int32_t c = 0; c < count; c++) {
        for (int32_t i = groups.first[c]; i < groups.first[c + 1]; i++)
            tally_arcs(&tally, fine, itself, groups.members[i]);
        for (int32_t i = 0; i < tally.count; i++) {
            coarse.head[coarse.first[c] + i] = tally_at(&tally, i).key;
            coarse.weight[coarse.first[c] + i] = tally_at(&tally, i).sum;
        }
        coarse.first[c + 1] = coarse.first[c] + tally.count;
        tally_clear(&tally);
    }
    memory_release(run, mark);
    return coarse;
}

problem_t problem_contract(run_t *run, const problem_t *problem, const int32_t *label,
                           int32_t count)
{
    const int32_t n = problem->graph.n, dims = problem->dims;
    problem_t coarse = *problem;
    coarse.graph = graph_contract(run, &problem->graph, label, count);
    if (problem->cannot_links.first)
        coarse.cannot_links = graph_contract(run, &problem->cannot_links, label, count);
    if (problem->anchors.first)
        coarse.anchors = contract_anchors(run, problem, label, count);
    coarse.weight = ZEROED(run, int64_t, (int64_t)count * dims);
    for (int32_t d = 0; d < dims; d++)
        for (int32_t v = 0; v < n; v++)
            coarse.weight[(int64_t)label[v] * dims + d] += vertex_weight(problem, v, d);
    coarse.pin = problem->pin ? terminals_copy(run, NULL, count) : NULL;
    for (int32_t v = 0; coarse.pin && v < n; v++)
        coarse.pin[label[v]] = MAX(coarse.pin[label[v]], problem->pin[v]);
    coarse.volume = problem->volume ? ZEROED(run, double, count) : NULL;
    for (int32_t v = 0; coarse.volume && v < n; v++)
        coarse.volume[label[v]] += problem->volume[v];
    return coarse;
}

problem_t problem_induce(run_t *run, const problem_t *problem, const int32_t *vertices,
                         int32_t count, int32_t *place)
{
    const int32_t dims = problem->dims;
    problem_t sub = {.graph = graph_induce(run, &problem->graph, vertices, count, place),
                     .k = problem->k,
                     .dims = dims,
                     .vertices = count};
    sub.density = density_of(&sub.graph);
    sub.weight = problem->weight ? NEW(run, int64_t, (int64_t)count * dims) : NULL;
    for (int32_t i = 0; sub.weight && i < count; i++)
        for (int32_t d = 0; d < dims; d++)
            sub.weight[(int64_t)i * dims + d] = vertex_weight(problem, vertices[i], d);
    sub.pin = problem->pin ? NEW(run, int32_t, count) : NULL;
    for (int32_t i = 0; sub.pin && i < count; i++)
        sub.pin[i] = problem->pin[vertices[i]];
    sub.volume = problem->volume ? NEW(run, double, count) : NULL;
    for (int32_t i = 0; sub.volume && i < count; i++)
        sub.total_volume += sub.volume[i] = problem->volume[vertices[i]];
    problem_weigh(run, &sub);
    return sub;
}

problem_t problem_of_components(run_t *run, const problem_t *problem, const int32_t *vertices,
                                int32_t count)
{
    if (count == problem->graph.n)
        return *problem;
    int32_t *place = ints_filled(run, problem->graph.n, -1);
    problem_t sub = problem_induce(run, problem, vertices, count, place);
    sub.range = problem->range;
    if (problem->cannot_links.first)
        sub.cannot_links = graph_induce(run, &problem->cannot_links, vertices, count, place);
    for (int32_t i = 0; i < count; i++)
        place[vertices[i]] = i;
    if (problem->anchors.first)
        sub.anchors = contract_anchors(run, problem, place, count);
    memory_drop(run, place);
    return sub;
}

void problem_drop(run_t *run, const problem_t *problem)
{
    graph_drop(run, &problem->graph);
    graph_drop(run, &problem->cannot_links);
    graph_drop(run, &problem->anchors);
    memory_drop(run, problem->weight);
    memory_drop(run, problem->pin);
    memory_drop(run, problem->volume);
}

int64_t count_conflicts(const problem_t *problem, const int32_t *part)
{
    int64_t count = 0;
    for (int32_t v = 0; v < problem->cannot_links.n; v++)
        count += conflicts_in(problem, part, v, part[v]);
    return count / 2;
}

double moving_cost(const problem_t *problem, const int32_t *part)
{
    const graph_t *anchors = &problem->anchors;
    double cost = 0;
    for (int32_t v = 0; v < anchors->n; v++)
        FOR_ARCS (a, anchors, v)
            cost += anchors->head[a] != part[v] ? anchors->weight[a] : 0;
    return cost;
}
