#include "search/components.h"

#include "result/result.h"

enum {
    /* A component this many times smaller than the mean community has none within it worth a part.
     */
    SMALL = 3,
    /* Lone vertices and pairs are never large. */
    LEAST_LARGE = 3,
    /* Where k is open, a component is small if the largest has so many times its vertices. */
    SMALL_BESIDE_LARGEST = 4,
    /* Beside a giant component, a cluster needs so many edges, as a clique of 6 has. */
    CLUSTER_EDGES = 15,
    /* The label of a component that holds terminals of several parts. */
    MIXED = -2
};

/* Returns how many parts have no terminal. */
static int32_t survey_components(run_t *run, core_t *core, bool *known)
{
    const problem_t *whole = core->whole;
    int32_t unknown = whole->k;
    core->component = NEW(run, int32_t, whole->graph.n);
    core->components = graph_components(run, &whole->graph, false, core->component);
    core->by_size = ZEROED(run, keyed_t, core->components);
    core->label = ints_filled(run, core->components, TSCD_FREE);
    core->in_core = ZEROED(run, bool, core->components);
    for (int32_t v = 0; v < whole->graph.n; v++) {
        const int32_t c = core->component[v], pin = whole->pin[v];
        core->by_size[c] = (keyed_t){core->by_size[c].key - 1, c};
        if (pin == TSCD_FREE)
            continue;
        core->label[c] = core->label[c] == TSCD_FREE || core->label[c] == pin ? pin : MIXED;
        core->in_core[c] = true;
        if (!known[pin])
            unknown--;
        known[pin] = true;
    }
    sort_keyed(run, core->by_size, core->components);
    return unknown;
}

/* Adds the large components to the core, and more if it needs their vertices. Returns how many. */
static int32_t add_large(core_t *core, int32_t unknown)
{
    const problem_t *whole = core->whole;
    int64_t size = 0, free_size = 0;
    int32_t large = 0;
    for (int32_t v = 0; v < whole->graph.n; v++) {
        if (core->in_core[core->component[v]])
            size++;
        if (core->in_core[core->component[v]] && !is_pinned(whole, v))
            free_size++;
    }
    for (int32_t i = 0; i < core->components && unknown > 0; i++) {
        const int64_t own = (int64_t)-core->by_size[i].key;
        if (!core->in_core[core->by_size[i].item] &&
            (free_size < unknown || (own >= LEAST_LARGE && own * SMALL * whole->k >= size + own))) {
            core->in_core[core->by_size[i].item] = true;
            size += own;
            free_size += own;
            large++;
        }
    }
    return large;
}

static void make_problem(run_t *run, core_t *core, const bool *taken)
{
    const problem_t *whole = core->whole;
    const int32_t n = whole->graph.n;
    int32_t *inner_number = NEW(run, int32_t, whole->k), k = 0, count = 0;
    core->number = NEW(run, int32_t, whole->k);
    for (int32_t p = 0; p < whole->k; p++)
        if (!taken[p]) {
            inner_number[p] = k;
            core->number[k] = p;
            k++;
        }
    core->problem = *whole;
    if (core->components == 1)
        return;
    core->vertices = NEW(run, int32_t, n);
    for (int32_t v = 0; v < n; v++)
        if (core->in_core[core->component[v]]) {
            core->vertices[count] = v;
            count++;
        }
    if (count == n)
        return;
    core->problem = problem_induce(run, whole, core->vertices, count, ints_filled(run, n, -1));
    core->problem.k = k;
    for (int32_t v = 0; v < count; v++)
        if (is_pinned(&core->problem, v))
            core->problem.pin[v] = inner_number[core->problem.pin[v]];
}

/* Marks the components outside the core that may be communities, and returns how many there are. */
static int32_t find_small_clusters(run_t *run, const core_t *core, bool *cluster)
{
    const graph_t *graph = &core->whole->graph;
    int64_t *arcs = ZEROED(run, int64_t, core->components);
    for (int32_t v = 0; v < graph->n; v++)
        arcs[core->component[v]] += degree(graph, v);
    double others = 0;
    for (int32_t i = 1; i < core->components && -core->by_size[i].key >= LEAST_LARGE; i++)
        others -= core->by_size[i].key;
    const int64_t least = -core->by_size[0].key > others ? CLUSTER_EDGES : 2;
    int32_t count = 0;
    for (int32_t c = 0; c < core->components; c++) {
        cluster[c] = !core->in_core[c] && arcs[c] / 2 >= least;
        if (cluster[c])
            count++;
    }
    return count;
}

core_t core_find(run_t *run, const problem_t *whole, small_rule_t rule)
{
    core_t core = {.whole = whole};
    bool *known = ZEROED(run, bool, whole->k), *taken = ZEROED(run, bool, whole->k), mixed = false;
    const int32_t unknown = survey_components(run, &core, known);
    int32_t spare = unknown - add_large(&core, unknown);
    bool *cluster = NEW(run, bool, core.components);
    const bool clusters_fit = find_small_clusters(run, &core, cluster) <= spare;
    for (int32_t i = 0, p = whole->k - 1; i < core.components; i++) {
        const int32_t c = core.by_size[i].item;
        mixed = mixed || core.label[c] == MIXED;
        if (core.in_core[c])
            continue;
        if (rule == ALL_APART ? spare <= 0 : !clusters_fit || !cluster[c]) {
            core.joined++;
        } else if (rule == CLUSTERS_IN_CORE) {
            core.in_core[c] = true;
        } else {
            while (known[p])
                p--;
            core.label[c] = p;
            taken[p] = true;
            p--;
            spare--;
        }
    }
    core.enough = !mixed && spare <= 0;
    if (!core.enough)
        make_problem(run, &core, taken);
    if (core.components == 1 && !core.enough) {
        memory_drop(run, core.component);
        core.component = NULL;
    }
    return core;
}

void core_deal(run_t *run, const core_t *core, int32_t *part)
{
    int32_t *label = CLONE(run, int32_t, core->label, core->components);
    heap_t smallest = heap_new(run, core->whole->k);
    for (int32_t p = 0; p < core->whole->k; p++)
        heap_set(&smallest, p, 0);
    for (int32_t pass = 0; pass < 2; pass++)
        for (int32_t i = 0; i < core->components; i++) {
            int32_t *own = &label[core->by_size[i].item];
            if ((*own == TSCD_FREE) != pass)
                continue;
            *own = pass ? heap_top(&smallest).item : *own;
            heap_set(&smallest, *own, heap_key(&smallest, *own) + core->by_size[i].key);
        }
    for (int32_t v = 0; v < core->whole->graph.n; v++)
        part[v] = label[core->component[v]];
}

void core_extend(run_t *run, const core_t *core, int32_t *part, float *margin)
{
    if (core->components == 1)
        return;
    int32_t *size = ZEROED(run, int32_t, core->problem.k), largest = 0, i = core->problem.graph.n;
    for (int32_t v = 0; v < i; v++) {
        size[part[v]]++;
        if (size[part[v]] > size[largest])
            largest = part[v];
    }
    for (int32_t v = core->whole->graph.n - 1; v >= 0; v--) {
        const int32_t c = core->component[v];
        const bool alone = !core->in_core[c] && core->label[c] != TSCD_FREE;
        if (core->in_core[c])
            i--;
        const int32_t joined = core->in_core[c] ? part[i] : largest;
        part[v] = alone ? core->label[c] : core->number[joined];
        if (margin)
            margin[v] = core->in_core[c] ? margin[i] : (float)alone;
    }
    memory_drop(run, size);
}

int32_t list_core_first(run_t *run, const graph_t *graph, int32_t *vertices)
{
    const int64_t mark = memory_mark(run);
    int32_t *component = NEW(run, int32_t, graph->n), largest = 0;
    int32_t *size = ZEROED(run, int32_t, graph_components(run, graph, true, component));
    for (int32_t v = 0; v < graph->n; v++) {
        size[component[v]]++;
        largest = MAX(largest, size[component[v]]);
    }
    const int32_t least = MIN(largest, MAX(LEAST_LARGE, largest / SMALL_BESIDE_LARGEST + 1));
    for (int32_t v = 0; v < graph->n; v++)
        component[v] = size[component[v]] >= least ? 0 : 1;
    const groups_t sides = groups_new(run, component, graph->n, 2);
    const int32_t count = group_size(sides, 0);
    COPY(vertices, sides.members, graph->n);
    memory_release(run, mark);
    return count;
}
