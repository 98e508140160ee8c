#include "search/components.h"

components_t components_new(run_t *run, const graph_t *graph, bool weightless_edges)
{
    components_t components = {.label = NEW(run, int32_t, graph->n)};
    components.count = graph_components(run, graph, weightless_edges, components.label);
    components.members = groups_new(run, components.label, graph->n, components.count);
    components.arcs = ZEROED(run, int64_t, components.count);
    for (int32_t v = 0; v < graph->n; v++)
        components.arcs[components.label[v]] += degree(graph, v);
    for (int32_t c = 0; c < components.count; c++)
        if (components.arcs[c] > components.arcs[components.largest])
            components.largest = c;
    return components;
}

void components_drop(run_t *run, const components_t *components)
{
    memory_drop(run, components->label);
    groups_drop(run, components->members);
    memory_drop(run, components->arcs);
}

problem_t component_problem(run_t *run, const problem_t *whole, const components_t *components,
                            int32_t c, int32_t *place)
{
    const groups_t members = components->members;
    return problem_induce(run, whole, members.members + members.first[c], group_size(members, c),
                          place);
}

core_t core_new(run_t *run, const problem_t *whole, const components_t *components,
                const bool *inside)
{
    const int32_t n = whole->graph.n;
    core_t core = {.vertices = NEW(run, int32_t, n)};
    for (int32_t c = 0; c < components->count; c++)
        if (inside[c])
            core.components++;
    for (int32_t v = 0; v < n; v++)
        core.vertices[v] = inside[components->label[v]] ? 0 : 1;
    const groups_t sides = groups_new(run, core.vertices, n, 2);
    const int32_t count = group_size(sides, 0);
    COPY(core.vertices, sides.members, n);
    groups_drop(run, sides);
    core.problem = problem_of_components(run, whole, core.vertices, count);
    return core;
}

void core_scatter(const core_t *core, const int32_t *own, int32_t *label)
{
    for (int32_t i = 0; i < core->problem.graph.n; i++)
        label[core->vertices[i]] = core->vertices[own[i]];
}
