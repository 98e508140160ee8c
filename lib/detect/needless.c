/* The fit gains from any cut, even through noise. So where a cut makes two components share a part,
 * it must beat chance: that is asked of the largest component that is cut, and of the largest
 * clique. A cut through a mesh does beat chance, but it could as well lie elsewhere. So against
 * components that match k, the trials must also agree on it. */
#include "detect/needless.h"

#include "detect/modularity/significance.h"
#include "search/components.h"

static bool components_share_a_part(run_t *run, const problem_t *problem, const int32_t *part,
                                    const components_t *components)
{
    int32_t *home = NEW(run, int32_t, problem->k);
    for (int32_t v = 0; v < problem->graph.n; v++)
        home[part[v]] = components->label[v];
    for (int32_t v = 0; v < problem->graph.n; v++)
        if (home[part[v]] != components->label[v])
            return true;
    return false;
}

static bool is_clique(const components_t *components, int32_t c)
{
    const int64_t size = group_size(components->members, c);
    return components->arcs[c] == size * (size - 1);
}

/* Or -1. */
static int32_t largest_cut_component(const components_t *components, bool cliques_only,
                                     const int32_t *part, int32_t n)
{
    int32_t largest = -1;
    for (int32_t v = 0; v < n; v++) {
        const int32_t c = components->label[v];
        const bool larger = largest < 0 || components->arcs[c] > components->arcs[largest];
        if (larger && (!cliques_only || is_clique(components, c)) &&
            part[v] != part[component_first(components, c)])
            largest = c;
    }
    return largest;
}

static bool division_beats_chance(run_t *run, const problem_t *whole, const int32_t *part,
                                  const components_t *components, int32_t c, random_t *random)
{
    const int32_t *vertices = components->members.members + components->members.first[c];
    int32_t *place = ints_filled(run, whole->graph.n, -1);
    const problem_t own = component_problem(run, whole, components, c, place);
    int32_t *own_part = NEW(run, int32_t, own.graph.n);
    for (int32_t i = 0; i < own.graph.n; i++)
        own_part[i] = part[vertices[i]];
    problem_t even = tame_weights(run, &own, random);
    even.k = labels_compact(run, own_part, own.graph.n, whole->k);
    const bool real = is_significant(run, &even, own_part, 0, random);
    run_checkpoint(run, own.graph.n);
    return real;
}

/* Whether there are just k, and none is a lone vertex or a pair. That is hardly a coincidence. */
static bool components_match_k(const components_t *components, int32_t k)
{
    for (int32_t c = 0; c < components->count; c++)
        if (group_size(components->members, c) <= 2)
            return false;
    return components->count == k;
}

bool cuts_for_nothing(run_t *run, const problem_t *problem, const int32_t *part, bool agreed,
                      random_t *random)
{
    const components_t components = components_new(run, &problem->graph, false);
    const int32_t n = problem->graph.n;
    const int32_t cut = largest_cut_component(&components, false, part, n);
    const int32_t clique = largest_cut_component(&components, true, part, n);
    if (cut < 0 || !components_share_a_part(run, problem, part, &components))
        return false;
    if (components_match_k(&components, problem->k) && !agreed)
        return true;
    if (clique >= 0 && !division_beats_chance(run, problem, part, &components, clique, random))
        return true;
    return !division_beats_chance(run, problem, part, &components, cut, random);
}
