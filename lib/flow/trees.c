/* Maximum flow by two forests of search trees, one growing from the excesses and one from the
 * deficits, which are repaired after each augmenting path instead of grown again (Boykov and
 * Kolmogorov, 2004). It has no polynomial bound, but little beats it when paths are short.
 *
 * A vertex's `arc` leads to its parent, `next` is that parent, `label` is its depth as last known
 * and `other` the time when that was. */
#include "flow/network.h"

enum {
    ROOT = -1,
    ORPHAN = -2
};

/* The bits of a vertex's state. */
enum {
    FROM_SOURCE = 1,
    TO_SINK = 2,
    TREE = 3,
    ACTIVE = 4
};

/* Every vertex is in it at most once, so n + 1 places are enough. */
typedef struct {
    int32_t *items;
    int32_t room, front, back;
} ring_t;

typedef struct {
    node_t *nodes;
    arc_t *arcs;
    uint8_t *state;
    ring_t active, orphans;
    int32_t time;
    int64_t work;
} forest_t;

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

static inline void activate(forest_t *forest, int32_t v)
{
    if (!(forest->state[v] & ACTIVE)) {
        forest->state[v] |= ACTIVE;
        ring_push(&forest->active, v);
    }
}

/* Whether a tree can grow along the arc. */
static inline bool leads_out(const arc_t *arc, int32_t tree)
{
    return tree == FROM_SOURCE ? arc->residual > 0 : arc->mate_open;
}

static inline void make_orphan(forest_t *forest, int32_t v)
{
    forest->nodes[v].arc = ORPHAN;
    ring_push(&forest->orphans, v);
}

/* The arc between v and its parent that the flow of its tree runs along. */
static inline arc_t *tree_arc(const forest_t *forest, int32_t v, int32_t tree)
{
    arc_t *up = &forest->arcs[forest->nodes[v].arc];
    return tree == FROM_SOURCE ? &forest->arcs[up->mate] : up;
}

static inline int64_t bottleneck(forest_t *forest, int32_t v, int32_t tree, int64_t amount)
{
    for (; forest->nodes[v].arc != ROOT; v = forest->nodes[v].next) {
        const int64_t residual = tree_arc(forest, v, tree)->residual;
        amount = MIN(amount, residual);
        forest->work += 2;
    }
    const int64_t held = tree == FROM_SOURCE ? forest->nodes[v].excess : -forest->nodes[v].excess;
    return MIN(amount, held);
}

static inline void send(forest_t *forest, int32_t v, int32_t tree, int64_t amount)
{
    for (; forest->nodes[v].arc != ROOT; v = forest->nodes[v].next) {
        arc_t *arc = tree_arc(forest, v, tree);
        network_push(forest->arcs, arc, amount);
        if (arc->residual == 0)
            make_orphan(forest, v);
    }
    forest->nodes[v].excess += tree == FROM_SOURCE ? -amount : amount;
    if (forest->nodes[v].excess == 0)
        make_orphan(forest, v);
}

/* The depth of v if it still hangs from a root, or INT32_MAX. Depths found are kept on the way. */
static inline int32_t true_depth(forest_t *forest, int32_t v)
{
    node_t *const nodes = forest->nodes;
    int32_t depth = 0, u = v;
    for (; nodes[u].other != forest->time && nodes[u].arc >= 0; u = nodes[u].next)
        depth++;
    forest->work += depth;
    if (nodes[u].arc == ORPHAN)
        return INT32_MAX;
    depth += nodes[u].label;
    for (int32_t d = depth; v != u; v = nodes[v].next) {
        nodes[v].other = forest->time;
        nodes[v].label = d--;
    }
    return depth;
}

static inline void adopt(forest_t *forest, int32_t v, int32_t tree)
{
    node_t *const node = &forest->nodes[v];
    const int32_t opposite = tree ^ TREE;
    int32_t best = -1, least = INT32_MAX;
    forest->work += node->end - node->first;
    for (int32_t a = node->first; a < node->end && least > 0; a++) {
        const arc_t *arc = &forest->arcs[a];
        if (!leads_out(arc, opposite) || !(forest->state[arc->head] & tree))
            continue;
        const int32_t depth = true_depth(forest, arc->head);
        if (depth < least) {
            least = depth;
            best = a;
        }
    }
    if (best >= 0) {
        node->arc = best;
        node->next = forest->arcs[best].head;
        node->label = least + 1;
        node->other = forest->time;
        return;
    }
    forest->state[v] &= ACTIVE;
    for (const arc_t *arc = forest->arcs + node->first; arc < forest->arcs + node->end; arc++) {
        if (!(forest->state[arc->head] & tree))
            continue;
        if (leads_out(arc, opposite))
            activate(forest, arc->head);
        if (forest->nodes[arc->head].next == v && forest->nodes[arc->head].arc >= 0)
            make_orphan(forest, arc->head);
    }
}

/* Augments along `bridge`, which leads from u in a source tree to a sink tree, and repairs both. */
static void augment(forest_t *forest, int32_t u, arc_t *bridge)
{
    const int32_t v = bridge->head;
    const int64_t amount =
        bottleneck(forest, v, TO_SINK, bottleneck(forest, u, FROM_SOURCE, bridge->residual));
    network_push(forest->arcs, bridge, amount);
    send(forest, u, FROM_SOURCE, amount);
    send(forest, v, TO_SINK, amount);
    forest->time++;
    while (forest->orphans.front != forest->orphans.back) {
        const int32_t orphan = ring_pop(&forest->orphans);
        if (forest->state[orphan] & FROM_SOURCE)
            adopt(forest, orphan, FROM_SOURCE);
        else
            adopt(forest, orphan, TO_SINK);
    }
}

/* Scans v's arcs for as long as it stays in its tree, or until the work passes `limit`. */
static inline void grow(forest_t *forest, int32_t v, int32_t tree, int64_t limit)
{
    const node_t *const node = &forest->nodes[v];
    forest->work += node->end - node->first + 1;
    for (arc_t *arc = forest->arcs + node->first; arc < forest->arcs + node->end; arc++) {
        const int32_t u = arc->head;
        while (leads_out(arc, tree) && (forest->state[u] & (tree ^ TREE))) {
            augment(forest, tree == FROM_SOURCE ? v : u,
                    tree == FROM_SOURCE ? arc : &forest->arcs[arc->mate]);
            if (!(forest->state[v] & tree))
                return;
            if (forest->work > limit) {
                activate(forest, v);
                return;
            }
        }
        if (!(forest->state[u] & TREE) && leads_out(arc, tree)) {
            node_t *child = &forest->nodes[u];
            child->arc = (int32_t)arc->mate;
            child->next = v;
            child->label = node->label + 1;
            child->other = node->other;
            forest->state[u] = (uint8_t)(forest->state[u] | tree);
            activate(forest, u);
        }
    }
}

/* Paths of one arc need no trees, and in an image they carry much of the flow. */
static void cancel_neighbours(run_t *run, network_t *network)
{
    for (node_t *node = network->nodes; node < network->nodes + network->n; node++) {
        for (int32_t a = node->first; a < node->end && node->excess > 0; a++) {
            arc_t *arc = &network->arcs[a];
            node_t *other = &network->nodes[arc->head];
            const int64_t amount = MIN(MIN(node->excess, -other->excess), arc->residual);
            if (amount > 0) {
                network_push(network->arcs, arc, amount);
                node->excess -= amount;
                other->excess += amount;
            }
        }
        run_checkpoint(run, node->end - node->first + 1);
    }
}

static void plant(forest_t *forest, int32_t n)
{
    forest->time = 1;
    forest->active.front = forest->active.back = 0;
    for (int32_t v = 0; v < n; v++) {
        node_t *node = &forest->nodes[v];
        node->arc = ROOT;
        node->label = node->other = 0;
        forest->state[v] = node->excess > 0 ? FROM_SOURCE : node->excess < 0 ? TO_SINK : 0;
        if (node->excess != 0)
            activate(forest, v);
    }
}

bool solve_by_trees(run_t *run, network_t *network, int64_t budget)
{
    const int64_t stride = 1 << 20;
    const int32_t n = network->n;
    forest_t forest = {network->nodes,
                       network->arcs,
                       (uint8_t *)network->lists[2],
                       {network->lists[0], n + 1, 0, 0},
                       {network->lists[1], n + 1, 0, 0},
                       1,
                       0};
    cancel_neighbours(run, network);
    plant(&forest, n);
    while (forest.active.front != forest.active.back && forest.work <= budget) {
        const int64_t before = forest.work;
        const int32_t v = ring_pop(&forest.active);
        forest.state[v] &= TREE;
        if (forest.state[v] == FROM_SOURCE)
            grow(&forest, v, FROM_SOURCE, before + stride);
        else if (forest.state[v] == TO_SINK)
            grow(&forest, v, TO_SINK, before + stride);
        run_checkpoint(run, forest.work - before);
        if (forest.time > INT32_MAX / 2)
            plant(&forest, n);
    }
    return forest.active.front == forest.active.back;
}
