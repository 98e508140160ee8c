/* No one resolution both divides a component that has communities and spares one that has none. So
 * where there are several, the largest are each set against chance by themselves. */
#include "detect/survey.h"

#include "detect/modularity/significance.h"

enum {
    /* More find noise beside more components, and take longer on a graph of thousands. */
    MOST_JUDGED = 32,
    /* Two triangles and an edge: nothing smaller has communities. */
    LEAST_JUDGED_ARCS = 14,
    /* A component is large unless the largest has so many times its vertices. */
    SMALL_BESIDE_LARGEST = 4,
    LEAST_LARGE = 3,
    /* Stray trees have at most one in so many of the edges. */
    STRAY_EDGES = 10
};

static bool is_plain_component(run_t *run, const problem_t *whole, const components_t *components,
                               int32_t c, int32_t *place, random_t *random)
{
    const int64_t mark = memory_mark(run);
    const problem_t own = component_problem(run, whole, components, c, place);
    const bool real = has_communities(run, &own, random);
    run_checkpoint(run, own.graph.n);
    memory_release(run, mark);
    return !real;
}

/* The largest is judged only if another has communities. Otherwise the scan is its judge. */
static void judge_components(run_t *run, const problem_t *whole, component_survey_t *survey,
                             random_t *random)
{
    const components_t *components = &survey->components;
    const int64_t mark = memory_mark(run);
    keyed_t *by_arcs = NEW(run, keyed_t, components->count);
    for (int32_t c = 0; c < components->count; c++)
        by_arcs[c] = (keyed_t){-(double)components->arcs[c], c};
    sort_keyed(run, by_arcs, components->count);
    int32_t *place = ints_filled(run, whole->graph.n, -1);
    bool any_real = false;
    for (int32_t i = MIN(MOST_JUDGED, components->count) - 1; i >= 0; i--) {
        const int32_t c = by_arcs[i].item;
        if (components->arcs[c] < LEAST_JUDGED_ARCS || (i == 0 && !any_real))
            continue;
        survey->plain[c] = is_plain_component(run, whole, components, c, place, random);
        any_real = any_real || !survey->plain[c];
    }
    memory_release(run, mark);
}

component_survey_t survey_components(run_t *run, const problem_t *problem, bool judges,
                                     random_t *random)
{
    component_survey_t survey = {.components = components_new(run, &problem->graph, true)};
    const components_t *components = &survey.components;
    survey.plain = ZEROED(run, bool, components->count);
    if (judges && components->count > 1)
        judge_components(run, problem, &survey, random);
    int32_t largest = 0;
    for (int32_t c = 0; c < components->count; c++)
        if (!survey.plain[c])
            largest = MAX(largest, group_size(components->members, c));
    const int32_t least = MIN(largest, MAX(LEAST_LARGE, largest / SMALL_BESIDE_LARGEST + 1));
    bool *large = NEW(run, bool, components->count);
    for (int32_t c = 0; c < components->count; c++)
        large[c] = !survey.plain[c] && group_size(components->members, c) >= least;
    survey.core = core_new(run, problem, components, large);
    return survey;
}

bool divides_plain_component(const component_survey_t *survey, const int32_t *label, int32_t n)
{
    for (int32_t v = 0; v < n; v++) {
        const int32_t c = survey->components.label[v];
        if (survey->plain[c] && label[v] != label[component_first(&survey->components, c)])
            return true;
    }
    return false;
}

problem_t with_plain_components_whole(run_t *run, const component_survey_t *survey,
                                      problem_t problem)
{
    problem.volume = CLONE(run, double, problem.volume, problem.graph.n);
    for (int32_t v = 0; v < problem.graph.n; v++)
        if (survey->plain[survey->components.label[v]])
            problem.volume[v] = 0;
    return problem;
}

bool is_giant_with_strays(const component_survey_t *survey)
{
    const components_t *components = &survey->components;
    int64_t stray_arcs = 0;
    for (int32_t c = 0; c < components->count; c++) {
        if (c == components->largest)
            continue;
        if (components->arcs[c] / 2 >= group_size(components->members, c))
            return false;
        stray_arcs += components->arcs[c];
    }
    return stray_arcs * STRAY_EDGES < components->arcs[components->largest];
}
