/* Maximum flow by two forests of search trees, one growing from the excesses and one from the
 * deficits, which are repaired after each augmenting path instead of grown again (Boykov and
 * Kolmogorov, 2004). It has no polynomial bound, but little beats it when paths are short.
 *
 * A vertex's `arc` leads to its parent, `next` is that parent, `label` is its depth as last known
 * and `other` the time when that was. */
#include "flow/trees.h"

enum {
    ROOT = -1,
    ORPHAN = -2
};

static inline void ring_push(ring_t *ring, int32_t item)
{
    ring->items[ring->back] = item;
    ring->back = ring->back + 1 == ring->room ? 0 : ring->back + 1;
}

static inline int32_t ring_pop(ring_t *ring)
{
    const int32_t item = ring->items[ring->front];
    ring->front = ring->front + 1 == ring->room ? 0 : ring->front + 1;
    return item;
}

static inline bool ring_empty(const ring_t *ring)
{
    return ring->front == ring->back;
}

static int64_t ring_count(const ring_t *ring)
{
    return ((int64_t)ring->back - ring->front + ring->room) % ring->room;
}

static inline void activate(network_t *network, int32_t v, int32_t tree)
{
    if (!(network->state[v] & tree << WAITING_SHIFT)) {
        network->state[v] |= (uint8_t)(tree << WAITING_SHIFT);
        ring_push(&network->active[tree == TO_SINK], v);
    }
}

static inline void list_change(network_t *network, int32_t v)
{
    if (network->changed && !(network->state[v] & CHANGED)) {
        network->changed[network->changed_count] = v;
        network->changed_count++;
    }
    network->state[v] |= CHANGED;
}

/* Puts v in a forest, or with 0 in neither. */
static inline void put_in_forest(network_t *network, int32_t v, int32_t tree)
{
    list_change(network, v);
    network->state[v] = (uint8_t)((network->state[v] & ~TREE) | tree);
    if (tree)
        activate(network, v, tree);
}

/* Whether a tree can grow along the arc. */
static inline bool leads_out(const arc_t *arc, int32_t tree)
{
    return tree == FROM_SOURCE ? arc->residual > 0 : arc->mate_open;
}

static inline void make_orphan(network_t *network, int32_t v)
{
    network->nodes[v].arc = ORPHAN;
    ring_push(&network->orphans, v);
}

/* The arc between v and its parent that the flow of its tree runs along. */
static inline arc_t *tree_arc(const network_t *network, int32_t v, int32_t tree)
{
    arc_t *up = &network->arcs[network->nodes[v].arc];
    return tree == FROM_SOURCE ? &network->arcs[up->mate] : up;
}

static inline int64_t bottleneck(network_t *network, int32_t v, int32_t tree, int64_t amount)
{
    for (; network->nodes[v].arc != ROOT; v = network->nodes[v].next) {
        const int64_t residual = tree_arc(network, v, tree)->residual;
        amount = MIN(amount, residual);
        network->work += 2;
    }
    const int64_t held = tree == FROM_SOURCE ? network->nodes[v].excess : -network->nodes[v].excess;
    return MIN(amount, held);
}

static inline void send(network_t *network, int32_t v, int32_t tree, int64_t amount)
{
    for (; network->nodes[v].arc != ROOT; v = network->nodes[v].next) {
        arc_t *arc = tree_arc(network, v, tree);
        network_push(network->arcs, arc, amount);
        if (arc->residual == 0)
            make_orphan(network, v);
    }
    network->nodes[v].excess += tree == FROM_SOURCE ? -amount : amount;
    list_change(network, v);
    if (network->nodes[v].excess == 0)
        make_orphan(network, v);
}

/* The depth of v if it still hangs from a root, or INT32_MAX. Depths found are kept on the way. */
static inline int32_t true_depth(network_t *network, int32_t v)
{
    node_t *const nodes = network->nodes;
    int32_t depth = 0, u = v;
    for (; nodes[u].other != network->time && nodes[u].arc >= 0; u = nodes[u].next)
        depth++;
    network->work += depth;
    if (nodes[u].arc == ORPHAN)
        return INT32_MAX;
    depth += nodes[u].label;
    for (int32_t d = depth; v != u; v = nodes[v].next) {
        nodes[v].other = network->time;
        nodes[v].label = d--;
    }
    return depth;
}

/* Takes v out of its tree. Its children are orphans, and its neighbours may grow into it again. */
static inline void release(network_t *network, int32_t v, int32_t tree)
{
    const node_t *const node = &network->nodes[v];
    put_in_forest(network, v, 0);
    for (const arc_t *arc = network->arcs + node->first; arc < network->arcs + node->end; arc++) {
        if (!(network->state[arc->head] & tree))
            continue;
        if (leads_out(arc, tree ^ TREE))
            activate(network, arc->head, tree);
        if (network->nodes[arc->head].next == v && network->nodes[arc->head].arc >= 0)
            make_orphan(network, arc->head);
    }
}

static inline void adopt(network_t *network, int32_t v, int32_t tree)
{
    node_t *const node = &network->nodes[v];
    const int32_t opposite = tree ^ TREE;
    int32_t best = -1, least = INT32_MAX;
    network->work += node->end - node->first;
    for (int32_t a = node->first; a < node->end && least > 0; a++) {
        const arc_t *arc = &network->arcs[a];
        if (!leads_out(arc, opposite) || !(network->state[arc->head] & tree))
            continue;
        const int32_t depth = true_depth(network, arc->head);
        if (depth < least) {
            least = depth;
            best = a;
        }
    }
    if (best < 0) {
        release(network, v, tree);
        return;
    }
    node->arc = best;
    node->next = network->arcs[best].head;
    node->label = least + 1;
    node->other = network->time;
}

static void adopt_orphans(network_t *network)
{
    network->time++;
    while (!ring_empty(&network->orphans)) {
        const int32_t orphan = ring_pop(&network->orphans);
        if (network->state[orphan] & FROM_SOURCE)
            adopt(network, orphan, FROM_SOURCE);
        else
            adopt(network, orphan, TO_SINK);
    }
}

/* Augments along `bridge`, which leads from u in a source tree to a sink tree, and repairs both. */
static void augment_path(network_t *network, int32_t u, arc_t *bridge)
{
    const int32_t v = bridge->head;
    const int64_t amount =
        bottleneck(network, v, TO_SINK, bottleneck(network, u, FROM_SOURCE, bridge->residual));
    network_push(network->arcs, bridge, amount);
    send(network, u, FROM_SOURCE, amount);
    send(network, v, TO_SINK, amount);
    adopt_orphans(network);
}

/* Scans v's arcs for as long as it stays in its tree, or until the work passes `limit`. */
static inline void grow(network_t *network, int32_t v, int32_t tree, int64_t limit)
{
    const node_t *const node = &network->nodes[v];
    network->work += node->end - node->first + 1;
    for (arc_t *arc = network->arcs + node->first; arc < network->arcs + node->end; arc++) {
        const int32_t u = arc->head;
        while (leads_out(arc, tree) && (network->state[u] & (tree ^ TREE))) {
            augment_path(network, tree == FROM_SOURCE ? v : u,
                         tree == FROM_SOURCE ? arc : &network->arcs[arc->mate]);
            if (!(network->state[v] & tree))
                return;
            if (network->work > limit) {
                activate(network, v, tree);
                return;
            }
        }
        if (!(network->state[u] & TREE) && leads_out(arc, tree)) {
            node_t *child = &network->nodes[u];
            child->arc = (int32_t)arc->mate;
            child->next = v;
            child->label = node->label + 1;
            child->other = node->other;
            put_in_forest(network, u, tree);
        }
    }
}

static inline void grow_next(run_t *run, network_t *network, int32_t tree)
{
    const int64_t before = network->work, stride = 1 << 20;
    ring_t *const ring = &network->active[tree == TO_SINK];
    const int32_t v = ring_pop(ring);
    if (ring->front + 4 < (ring->front <= ring->back ? ring->back : ring->room)) {
        const node_t *soon = &network->nodes[ring->items[ring->front + 2]];
        PREFETCH(&network->nodes[ring->items[ring->front + 4]]);
        PREFETCH(network->arcs + soon->first);
        PREFETCH(network->arcs + MAX(soon->first, soon->end - 1));
    }
    network->scans++;
    network->state[v] &= (uint8_t) ~(tree << WAITING_SHIFT);
    if (network->state[v] & tree)
        grow(network, v, tree, before + stride);
    run_checkpoint(run, network->work - before);
}

static int32_t tree_for(int64_t excess)
{
    if (excess == 0)
        return 0;
    return excess > 0 ? FROM_SOURCE : TO_SINK;
}

void trees_plant(network_t *network)
{
    const int32_t n = network->n;
    network->active[0] = (ring_t){network->lists[0], n + 1, 0, 0};
    network->active[1] = (ring_t){network->lists[1], n + 1, 0, 0};
    network->orphans = (ring_t){network->lists[2], n + 1, 0, 0};
    network->time = 1;
    network->changed_count = 0;
    for (int32_t v = 0; v < n; v++) {
        node_t *node = &network->nodes[v];
        node->arc = ROOT;
        node->label = node->other = 0;
        network->state[v] = 0;
        put_in_forest(network, v, tree_for(node->excess));
    }
    network->planted = true;
}

/* After Kohli and Torr, 2007. */
int64_t trees_change(network_t *network, int32_t v, int64_t change)
{
    node_t *const node = &network->nodes[v];
    node->excess += change;
    network->planted = network->planted && network->time <= INT32_MAX / 2;
    if (!network->planted)
        return 1;
    const int32_t tree = network->state[v] & TREE, wanted = tree_for(node->excess);
    network->work = 1;
    list_change(network, v);
    if (wanted) {
        node->arc = ROOT;
        node->label = 0;
        if (tree && tree != wanted)
            release(network, v, tree);
        if (tree != wanted)
            put_in_forest(network, v, wanted);
    } else if (tree && node->arc == ROOT) {
        make_orphan(network, v);
    }
    adopt_orphans(network);
    return network->work;
}

void trees_forget_changes(network_t *network)
{
    while (network->changed_count > 0) {
        network->changed_count--;
        network->state[network->changed[network->changed_count]] &= (uint8_t)~CHANGED;
    }
}

/* The flow is maximum once the source forest can grow no more, whatever the other could. */
bool solve_by_trees(run_t *run, network_t *network, int64_t budget)
{
    network->work = 0;
    network->scans = 0;
    while (!ring_empty(&network->active[0])) {
        if (network->work > budget)
            return false;
        grow_next(run, network, FROM_SOURCE);
        if (!ring_empty(&network->active[1]))
            grow_next(run, network, TO_SINK);
        if (network->time > INT32_MAX / 2)
            trees_plant(network);
    }
    return true;
}

double trees_backlog(const network_t *network)
{
    const int64_t waiting = ring_count(&network->active[0]) + ring_count(&network->active[1]);
    return (double)waiting / (double)MAX(1, network->scans);
}

void trees_reach(run_t *run, network_t *network)
{
    while (!ring_empty(&network->active[0]))
        grow_next(run, network, FROM_SOURCE);
}
