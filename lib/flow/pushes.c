/* Maximum flow by push-relabel (Goldberg and Tarjan, 1988), highest label first, with global
 * relabelling and the gap rule. O(n^2 sqrt(m)), and indifferent to how long the paths are.
 *
 * A vertex's label is a lower bound on its distance to a deficit, or n if it can reach none; `arc`
 * is the first that may still be admissible and `next` links the active vertices of a label. */
#include "flow/network.h"

typedef struct {
    int32_t n;
    node_t *nodes;
    arc_t *arcs;
    int32_t *label;      /* apart from the nodes, since scans read nothing else */
    int32_t *active;     /* the first vertex with excess at each label, or -1 */
    int32_t *population; /* of each label */
    int32_t *queue;
    int32_t highest, top; /* no active vertex, and no vertex, has a larger label below n */
    int64_t work;
} pusher_t;

static inline void activate(pusher_t *pusher, int32_t v)
{
    const int32_t label = pusher->label[v];
    pusher->nodes[v].next = pusher->active[label];
    pusher->active[label] = v;
    pusher->highest = MAX(pusher->highest, label);
}

/* Makes every label exact, by a search backwards from the deficits. */
static void relabel_globally(run_t *run, pusher_t *pusher)
{
    const int32_t n = pusher->n;
    int32_t *const label = pusher->label, *const queue = pusher->queue, count = 0;
    for (int32_t d = 0; d <= pusher->top; d++) {
        pusher->active[d] = -1;
        pusher->population[d] = 0;
    }
    for (int32_t v = 0; v < n; v++) {
        const bool deficit = pusher->nodes[v].excess < 0;
        label[v] = deficit ? 0 : n;
        queue[count] = v;
        count += deficit;
    }
    pusher->highest = -1;
    for (int32_t i = 0; i < count; i++) {
        const int32_t v = queue[i], farther = label[v] + 1;
        node_t *node = &pusher->nodes[v];
        node->arc = node->first;
        pusher->population[label[v]]++;
        if (node->excess > 0)
            activate(pusher, v);
        for (const arc_t *arc = pusher->arcs + node->first, *end = pusher->arcs + node->end; arc < end; arc++) {
            const int32_t u = arc->head;
            const bool fresh = arc->mate_open & (label[u] == n);
            label[u] = fresh ? farther : label[u];
            queue[count] = u;
            count += fresh;
        }
        run_checkpoint(run, node->end - node->first + 1);
    }
    pusher->top = count > 0 ? label[queue[count - 1]] : 0;
    pusher->work = 0;
}

/* Returns false if the vertex can no longer reach a deficit. */
static inline bool relabel(pusher_t *pusher, int32_t v)
{
    node_t *node = &pusher->nodes[v];
    const int32_t old = pusher->label[v];
    int32_t least = pusher->n;
    pusher->work += node->end - node->first + 8;
    if (--pusher->population[old] == 0) {
        for (int32_t u = 0; u < pusher->n; u++)
            if (pusher->label[u] >= old)
                pusher->label[u] = pusher->n;
        for (int32_t d = old; d <= pusher->top; d++) {
            pusher->population[d] = 0;
            pusher->active[d] = -1;
        }
        pusher->top = old;
        return false;
    }
    for (int32_t a = node->first; a < node->end; a++) {
        const int32_t label = pusher->arcs[a].residual > 0 ? pusher->label[pusher->arcs[a].head] : pusher->n;
        node->arc = label < least ? a : node->arc;
        least = MIN(least, label);
    }
    pusher->label[v] = MIN(least + 1, pusher->n);
    if (least + 1 >= pusher->n)
        return false;
    pusher->population[least + 1]++;
    pusher->top = MAX(pusher->top, least + 1);
    return true;
}

static inline void discharge(pusher_t *pusher, int32_t v)
{
    node_t *node = &pusher->nodes[v];
    do {
        const int32_t lower = pusher->label[v] - 1;
        for (int32_t a = node->arc; a < node->end; a++) {
            arc_t *arc = &pusher->arcs[a];
            if (arc->residual == 0 || pusher->label[arc->head] != lower)
                continue;
            node_t *other = &pusher->nodes[arc->head];
            const int64_t amount = MIN(node->excess, arc->residual);
            network_push(pusher->arcs, arc, amount);
            if (other->excess <= 0 && other->excess + amount > 0)
                activate(pusher, arc->head);
            other->excess += amount;
            node->excess -= amount;
            if (node->excess == 0) {
                node->arc = a;
                return;
            }
        }
    } while (relabel(pusher, v));
}

void solve_by_pushes(run_t *run, network_t *network)
{
    const int32_t n = network->n;
    pusher_t pusher = {n, network->nodes, network->arcs, network->lists[0], network->lists[1], network->lists[2], network->lists[3], -1, n, 0};
    const int64_t patience = 12 * (int64_t)n + 2 * (int64_t)network->arcs_used;
    relabel_globally(run, &pusher);
    while (pusher.highest >= 0) {
        const int32_t v = pusher.active[pusher.highest];
        if (v < 0) {
            pusher.highest--;
            continue;
        }
        pusher.active[pusher.highest] = pusher.nodes[v].next;
        discharge(&pusher, v);
        run_checkpoint(run, 8);
        if (pusher.work > patience)
            relabel_globally(run, &pusher);
    }
}
