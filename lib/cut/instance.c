#include "cut/instance.h"

scale_t instance_scale(const graph_t *graph, const weight_survey_t *survey, double bound)
{
    const double ceiling = bound > 0 ? 2 * bound : survey->largest;
    double total = survey->total;
    if (graph->weight && ceiling < survey->largest) {
        total = 0;
        for (int64_t a = 0; a < arc_count(graph); a++)
            total += MIN(graph->weight[a], ceiling);
    }
    return scale_choose(survey, ceiling, 8 * total);
}

instance_t instance_of_graph(run_t *run, const graph_t *graph, int32_t k, const scale_t *scale)
{
    if (graph->n > INT32_MAX - k)
        run_fail(run, TSCD_ERROR_LIMIT, "vertices and parts together are limited to 2^31");
    const instance_t instance = {
        graph->n, k, graph->first, graph->head, NEW(run, int64_t, arc_count(graph)), false};
    for (int64_t a = 0; a < arc_count(graph); a++)
        instance.weight[a] = scale_units(scale, arc_weight(graph, a));
    return instance;
}

instance_t instance_gather(run_t *run, const instance_t *instance, groups_t groups, int32_t n,
                           int32_t k, const int32_t *map)
{
    int64_t room = 0, arcs = 0;
    for (int32_t i = groups.first[0]; i < groups.first[n]; i++)
        room += instance->first[groups.members[i] + 1] - instance->first[groups.members[i]];
    instance_t made = {.n = n, .k = k, .has_costs = instance->has_costs};
    made.first = NEW(run, int64_t, n + 1);
    made.head = NEW(run, int32_t, room);
    made.weight = NEW(run, int64_t, room);
    int64_t *arc_to = ZEROED(run, int64_t, n + k); /* plus 1; stale if before this vertex's arcs */
    made.first[0] = 0;
    for (int32_t c = 0; c < n; c++) {
        for (int32_t i = groups.first[c]; i < groups.first[c + 1]; i++)
            FOR_ARCS (a, instance, groups.members[i]) {
                if (instance->weight[a] == 0 || map[instance->head[a]] == c)
                    continue;
                const int32_t head = map[instance->head[a]];
                if (arc_to[head] <= made.first[c]) {
                    made.head[arcs] = head;
                    made.weight[arcs] = 0;
                    arc_to[head] = ++arcs;
                }
                made.weight[arc_to[head] - 1] += instance->weight[a];
            }
        made.first[c + 1] = arcs;
        run_checkpoint(run, arcs - made.first[c] + 1);
    }
    memory_drop(run, arc_to);
    return made;
}

instance_t instance_merge(run_t *run, const instance_t *instance, int32_t *target)
{
    const int32_t old = instance->n;
    int32_t *group = ints_filled(run, old, -1), *number = ints_filled(run, old, -1), n = 0;
    for (int32_t v = 0; v < old; v++)
        if (target[v] < old) {
            if (number[target[v]] < 0) {
                number[target[v]] = n;
                n++;
            }
            group[v] = number[target[v]];
        }
    for (int32_t v = 0; v < old; v++)
        target[v] = group[v] >= 0 ? group[v] : target[v] - old + n;
    for (int32_t p = 0; p < instance->k; p++)
        target[old + p] = n + p;
    const groups_t groups = groups_new(run, group, old, n);
    memory_drop(run, group);
    memory_drop(run, number);
    const instance_t merged = instance_gather(run, instance, groups, n, instance->k, target);
    groups_drop(run, groups);
    return merged;
}

void instance_drop(run_t *run, const instance_t *instance)
{
    memory_drop(run, instance->first);
    memory_drop(run, instance->head);
    memory_drop(run, instance->weight);
}

int32_t *labelling_new(run_t *run, const instance_t *instance, int32_t label)
{
    int32_t *labelling = ints_filled(run, instance->n + instance->k, label);
    for (int32_t l = 0; l < instance->k; l++)
        labelling[instance->n + l] = l;
    return labelling;
}

int64_t labelling_cost(const instance_t *instance, const int32_t *label)
{
    int64_t cost = 0;
    for (int32_t v = 0; v < instance->n; v++)
        FOR_ARCS (a, instance, v)
            cost += ((v < instance->head[a]) & (label[v] != label[instance->head[a]])) *
                    instance->weight[a];
    return cost;
}
