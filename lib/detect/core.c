/* Isolated vertices and small components would use up the k parts, so they are set aside. */
#include "detect/steps.h"

/* A component is small if it is this many times smaller than the mean part. */
enum {
    SMALL = 3
};

/* The label of a component that holds terminals of several parts. */
enum {
    MIXED = -2
};

/* Returns the components, keyed by negated size, and labels those that hold terminals. */
static keyed_t *order_components(run_t *run, const core_t *core, int32_t n,
                                 const int32_t *terminals, int32_t *label)
{
    keyed_t *order = ZEROED(run, keyed_t, core->components);
    for (int32_t v = 0; v < n; v++) {
        const int32_t c = core->component[v];
        order[c] = (keyed_t){order[c].key - 1, c};
        if (terminals[v] != TSCD_FREE)
            label[c] = label[c] == TSCD_FREE || label[c] == terminals[v] ? terminals[v] : MIXED;
    }
    sort_keyed(run, order, core->components);
    return order;
}

core_t core_find(run_t *run, const graph_t *graph, int32_t k, const int32_t *terminals)
{
    const int32_t n = graph->n;
    core_t core = {.vertices = NEW(run, int32_t, n)};
    core.component = NEW(run, int32_t, n);
    core.components = graph_components(run, graph, false, core.component);
    const int64_t mark = memory_mark(run);
    int32_t *label = ints_filled(run, core.components, TSCD_FREE), unknown = k;
    const keyed_t *order = order_components(run, &core, n, terminals, label);
    bool *known = ZEROED(run, bool, k), *kept = ZEROED(run, bool, core.components), mixed = false;
    int64_t size = 0, free_size = 0, large = 0;
    for (int32_t v = 0; v < n; v++) {
        const int32_t c = core.component[v];
        kept[c] = label[c] != TSCD_FREE;
        mixed = mixed || label[c] == MIXED;
        size += kept[c];
        free_size += kept[c] && terminals[v] == TSCD_FREE;
        if (terminals[v] != TSCD_FREE && !known[terminals[v]]) {
            known[terminals[v]] = true;
            unknown--;
        }
    }
    for (int32_t i = 0; i < core.components && unknown > 0; i++) {
        const int64_t own = (int64_t)-order[i].key;
        if (!kept[order[i].item] &&
            (free_size < unknown || (own > 1 && own * SMALL * k >= size + own))) {
            kept[order[i].item] = true;
            size += own;
            free_size += own;
            large++;
        }
    }
    core.enough = !mixed && large >= unknown;
    for (int32_t v = 0; v < n; v++)
        if (kept[core.component[v]])
            core.vertices[core.count++] = v;
    memory_release(run, mark);
    return core;
}

void core_deal(run_t *run, const core_t *core, int32_t n, int32_t k, const int32_t *terminals,
               int32_t *part)
{
    int32_t *label = ints_filled(run, core->components, TSCD_FREE);
    const keyed_t *order = order_components(run, core, n, terminals, label);
    heap_t smallest = heap_new(run, k);
    for (int32_t p = 0; p < k; p++)
        heap_set(&smallest, p, 0);
    for (int32_t pass = 0; pass < 2; pass++)
        for (int32_t i = 0; i < core->components; i++) {
            int32_t *own = &label[order[i].item];
            if ((*own == TSCD_FREE) != pass)
                continue;
            *own = pass ? heap_top(&smallest).item : *own;
            heap_set(&smallest, *own, heap_key(&smallest, *own) + order[i].key);
        }
    for (int32_t v = 0; v < n; v++)
        part[v] = label[core->component[v]];
}

void core_extend(run_t *run, const core_t *core, int32_t n, int32_t k, int32_t *part)
{
    int32_t *size = ZEROED(run, int32_t, k), largest = 0;
    for (int32_t i = 0; i < core->count; i++)
        largest = ++size[part[i]] > size[largest] ? part[i] : largest;
    for (int32_t v = n - 1, i = core->count - 1; v >= 0; v--)
        part[v] = i >= 0 && core->vertices[i] == v ? part[i--] : largest;
    memory_drop(run, size);
}
