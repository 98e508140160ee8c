/* Maximum flow by push-relabel (Goldberg and Tarjan, 1988), highest label first, with global
 * relabelling and the gap rule. O(n^2 sqrt(m)), and indifferent to how long the paths are.
 *
 * Highest label first can send many small excesses down one long path, one at a time. That shows as
 * pushes without relabels, and is met with a wave: labels are taken in falling order for a while,
 * which lets the excesses left behind merge.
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
    int64_t work, next_pass;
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
        for (const arc_t *arc = pusher->arcs + node->first, *end = pusher->arcs + node->end;
             arc < end; arc++) {
            const int32_t u = arc->head;
            const bool fresh = arc->mate_open & (label[u] == n);
            label[u] = fresh ? farther : label[u];
            queue[count] = u;
            count += fresh;
        }
        run_checkpoint(run, node->end - node->first + 1);
    }
    pusher->top = count > 0 ? label[queue[count - 1]] : 0;
    pusher->work = pusher->next_pass = 0;
}

/* Nothing above an empty label can reach a deficit. Finding all that is there takes a pass over the
 * vertices; unless recent work pays for one, only those with excess are given up. */
static void close_gap(pusher_t *pusher, int32_t gap)
{
    const int32_t n = pusher->n;
    int32_t *const label = pusher->label;
    for (int32_t d = gap + 1; d <= pusher->highest; d++) {
        for (int32_t v = pusher->active[d]; v >= 0; v = pusher->nodes[v].next) {
            label[v] = n;
            pusher->population[d]--;
        }
        pusher->active[d] = -1;
    }
    pusher->highest = MIN(pusher->highest, gap);
    if (pusher->top > gap && pusher->work >= pusher->next_pass) {
        for (int32_t v = 0; v < n; v++)
            label[v] = label[v] > gap ? n : label[v];
        CLEAR(pusher->population + gap, pusher->top - gap + 1);
        pusher->top = gap;
        pusher->next_pass = pusher->work + n / 8;
    }
}

/* Returns an arc that is now admissible, or NULL if the vertex can no longer reach a deficit. It
 * prefers one that brought no flow: sending excess back on a tie can take quadratic time. */
static inline arc_t *relabel(pusher_t *pusher, int32_t v)
{
    node_t *node = &pusher->nodes[v];
    const int32_t old = pusher->label[v];
    pusher->work += node->end - node->first + 8;
    pusher->label[v] = pusher->n;
    if (--pusher->population[old] == 0) {
        close_gap(pusher, old);
        return NULL;
    }
    uint64_t best = UINT64_MAX;
    for (int32_t a = node->first; a < node->end; a++) {
        const arc_t *arc = &pusher->arcs[a];
        const uint64_t rank =
            (uint64_t)pusher->label[arc->head] << 32 | (uint64_t)arc->mate_open << 31 | (uint64_t)a;
        best = MIN(best, rank | -(uint64_t)(arc->residual == 0));
    }
    if ((best >> 32) + 1 >= (uint64_t)pusher->n)
        return NULL;
    const int32_t label = pusher->label[v] = (int32_t)(best >> 32) + 1;
    pusher->population[label]++;
    pusher->top = MAX(pusher->top, label);
    node->arc = node->first;
    return &pusher->arcs[best & INT32_MAX];
}

/* Returns whether that used up the excess. */
static inline bool push(pusher_t *pusher, node_t *node, arc_t *arc)
{
    node_t *other = &pusher->nodes[arc->head];
    const int64_t amount = MIN(node->excess, arc->residual);
    network_push(pusher->arcs, arc, amount);
    if (other->excess <= 0 && other->excess + amount > 0)
        activate(pusher, arc->head);
    other->excess += amount;
    node->excess -= amount;
    return node->excess == 0;
}

static inline void discharge(pusher_t *pusher, int32_t v)
{
    node_t *node = &pusher->nodes[v];
    for (arc_t *fresh = NULL; !fresh || !push(pusher, node, fresh);) {
        const int32_t lower = pusher->label[v] - 1;
        for (int32_t a = node->arc; a < node->end; a++) {
            arc_t *arc = &pusher->arcs[a];
            if (((arc->residual > 0) & (pusher->label[arc->head] == lower)) &&
                push(pusher, node, arc)) {
                node->arc = a;
                return;
            }
        }
        fresh = relabel(pusher, v);
        if (!fresh)
            return;
    }
}

void solve_by_pushes(run_t *run, network_t *network)
{
    const int32_t n = network->n;
    pusher_t pusher = {n,
                       network->nodes,
                       network->arcs,
                       network->lists[0],
                       network->lists[1],
                       network->lists[2],
                       network->lists[3],
                       -1,
                       n,
                       0,
                       0};
    const int64_t patience = 8 * (int64_t)n + network->arcs_used * (int64_t)3 / 2;
    int64_t unrelabelled = 0, wave = 0;
    relabel_globally(run, &pusher);
    for (int32_t level = pusher.highest; pusher.highest >= 0;) {
        const int32_t v = pusher.active[level];
        if (v < 0) {
            pusher.highest -= level == pusher.highest;
            level =
                wave > 0 && level > 0 && pusher.active[level - 1] >= 0 ? level - 1 : pusher.highest;
            continue;
        }
        pusher.active[level] = pusher.nodes[v].next;
        const int64_t before = pusher.work;
        discharge(&pusher, v);
        unrelabelled = MAX(0, unrelabelled + 1 - (pusher.work - before) / 2);
        wave = unrelabelled > n ? n : wave - 1;
        unrelabelled = unrelabelled > n ? 0 : unrelabelled;
        run_checkpoint(run, 8);
        if (pusher.work > patience)
            relabel_globally(run, &pusher);
        level = wave > 0 ? MIN(level, pusher.highest) : pusher.highest;
    }
}
