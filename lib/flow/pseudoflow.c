/* Maximum flow by pseudoflow (Hochbaum, 2008), highest label first. Only the roots of a forest are
 * out of balance. A tree with an excess looks for an arc to a lower label, hangs itself from there
 * and sends the excess to the new root, breaking up wherever an arc is too narrow.
 *
 * That can send many small excesses down one long path, one at a time, which shows as pushes
 * without relabels. The rest is then done without trees, by push-relabel, and whenever it shows
 * again labels are taken in falling order for a while, so that the excesses merge in a wave.
 *
 * A label is a lower bound on the distance to a deficit, or n if none can be reached, and never
 * falls from a parent to its child. A vertex's `arc` leads to its parent, or is -1; `other` is its
 * first child; `next` links siblings, or the roots with an excess and one label; and `label` is the
 * first arc that may lead to a lower label. */
#include "flow/pseudoflow.h"

/* Labels are made exact after relabels have scanned the network so many times. */
enum {
    TREE_PATIENCE = 4,
    PLAIN_PATIENCE = 1
};

#define UP arc
#define CHILD other
#define CURRENT label

typedef struct {
    int32_t n;
    node_t *nodes;
    arc_t *arcs;
    int32_t *label; /* apart from the nodes, since scans read nothing else */
    int32_t *first; /* root with an excess, of each label */
    int32_t *population;
    int32_t *previous; /* sibling */
    int32_t highest;
    int32_t risen;            /* the root that was last raised */
    int64_t relabels, pushes; /* the arcs that each has handled */
} pseudoflow_t;

static inline void enlist(pseudoflow_t *flow, int32_t v)
{
    const int32_t label = flow->label[v];
    flow->highest = MAX(flow->highest, label);
    flow->nodes[v].next = flow->first[label];
    flow->first[label] = v;
}

/* Takes the trees apart and makes every label exact, by a search backwards from the deficits. */
static void relabel_globally(run_t *run, pseudoflow_t *flow)
{
    const int32_t n = flow->n;
    int32_t *const label = flow->label, *const queue = flow->previous, count = 0;
    for (int32_t v = 0; v < n; v++) {
        node_t *node = &flow->nodes[v];
        const bool deficit = node->excess < 0;
        node->UP = node->CHILD = flow->first[v] = -1;
        node->CURRENT = node->first;
        flow->population[v] = 0;
        label[v] = deficit ? 0 : n;
        queue[count] = v;
        if (deficit)
            count++;
    }
    flow->highest = -1;
    flow->relabels = flow->pushes = 0;
    for (int32_t i = 0; i < count; i++) {
        const int32_t v = queue[i], farther = label[v] + 1;
        const node_t *node = &flow->nodes[v];
        if (i + 8 < count) {
            PREFETCH(&flow->nodes[queue[i + 8]]);
            PREFETCH(&flow->arcs[flow->nodes[queue[i + 4]].first]);
        }
        flow->population[label[v]]++;
        if (node->excess > 0)
            enlist(flow, v);
        for (const arc_t *arc = flow->arcs + node->first, *end = flow->arcs + node->end; arc < end;
             arc++) {
            const int32_t u = arc->head;
            const bool fresh = arc->mate_open & (label[u] == n);
            label[u] = fresh ? farther : label[u];
            queue[count] = u;
            if (fresh)
                count++;
        }
        run_checkpoint(run, node->end - node->first + 1);
    }
}

static inline void attach_child(const pseudoflow_t *flow, int32_t v, int32_t parent, int32_t up)
{
    const int32_t sibling = flow->nodes[parent].CHILD;
    flow->nodes[v].UP = up;
    flow->nodes[v].next = sibling;
    flow->previous[v] = -1;
    flow->previous[sibling >= 0 ? sibling : flow->n] = v;
    flow->nodes[parent].CHILD = v;
}

static inline void detach_child(const pseudoflow_t *flow, int32_t v, int32_t parent)
{
    const int32_t previous = flow->previous[v], next = flow->nodes[v].next;
    *(previous >= 0 ? &flow->nodes[previous].next : &flow->nodes[parent].CHILD) = next;
    flow->previous[next >= 0 ? next : flow->n] = previous;
    flow->nodes[v].UP = -1;
}

/* Hangs v's tree from the end of v's arc `up`, which turns round the path from v to the root. */
static inline void merge(const pseudoflow_t *flow, int32_t v, int32_t up)
{
    int32_t parent = flow->arcs[up].head;
    while (flow->nodes[v].UP >= 0) {
        const arc_t former = flow->arcs[flow->nodes[v].UP];
        detach_child(flow, v, former.head);
        attach_child(flow, v, parent, up);
        up = (int32_t)former.mate;
        parent = v;
        v = former.head;
    }
    attach_child(flow, v, parent, up);
}

/* Sends v's excess towards its root. */
static inline void send_down(pseudoflow_t *flow, int32_t v)
{
    node_t *node = &flow->nodes[v];
    int64_t carried = node->excess;
    node->excess = 0;
    while (carried > 0 && node->UP >= 0) {
        arc_t *arc = &flow->arcs[node->UP];
        if (arc->residual < carried) {
            node->excess = carried - arc->residual;
            carried = arc->residual;
            detach_child(flow, v, arc->head);
            enlist(flow, v);
        }
        if (carried > 0)
            network_push(flow->arcs, arc, carried);
        v = arc->head;
        node = &flow->nodes[v];
        flow->pushes++;
    }
    if (node->excess <= 0 && node->excess + carried > 0)
        enlist(flow, v);
    node->excess += carried;
}

/* An arc from the vertex to a label one lower, or -1. */
static inline int32_t find_merger(const pseudoflow_t *flow, node_t *node, int32_t lower)
{
    for (int32_t a = node->CURRENT; a < node->end; a++)
        if ((flow->label[flow->arcs[a].head] == lower) & (flow->arcs[a].residual > 0))
            return node->CURRENT = a;
    node->CURRENT = node->end;
    return -1;
}

/* Relabels a root that has no arc down as high as its arcs and children allow. A label that it
 * leaves empty must be seen as a gap, so then it rises by one. Returns an arc to the lowest
 * neighbour, and if it can one that brought no flow: sending excess back on a tie can take
 * quadratic time. */
static int32_t leap(pseudoflow_t *flow, int32_t root)
{
    node_t *node = &flow->nodes[root];
    const int32_t former = flow->label[root];
    flow->population[former]--;
    int32_t label = flow->population[former] == 0 ? former + 1 : flow->n;
    for (int32_t child = node->CHILD; child >= 0; child = flow->nodes[child].next)
        label = MIN(label, flow->label[child]);
    uint64_t best = (uint64_t)flow->n << 32;
    for (int32_t a = node->first; a < node->end; a++) {
        const arc_t *arc = &flow->arcs[a];
        const uint64_t rank =
            (uint64_t)flow->label[arc->head] << 32 | (uint64_t)arc->mate_open << 31 | (uint64_t)a;
        best = arc->residual > 0 ? MIN(best, rank) : best;
    }
    label = MIN(label, (int32_t)(best >> 32) + 1);
    flow->label[root] = label;
    flow->population[label]++;
    node->CURRENT = node->first;
    flow->relabels += node->end - node->first + 4;
    if (label < flow->n)
        enlist(flow, root);
    return (int32_t)(best & INT32_MAX);
}

/* Pushes a lone vertex's excess to the next label down, or else relabels it. */
static inline void discharge(pseudoflow_t *flow, int32_t v)
{
    node_t *node = &flow->nodes[v];
    while (node->excess > 0) {
        const int32_t a = find_merger(flow, node, flow->label[v] - 1);
        if (a < 0)
            break;
        arc_t *arc = &flow->arcs[a];
        node_t *other = &flow->nodes[arc->head];
        const int64_t amount = MIN(node->excess, arc->residual);
        network_push(flow->arcs, arc, amount);
        if (other->excess <= 0 && other->excess + amount > 0)
            enlist(flow, arc->head);
        node->excess -= amount;
        other->excess += amount;
        flow->pushes++;
    }
    if (node->excess > 0)
        node->CURRENT = leap(flow, v);
}

/* Searches the vertices that share the root's label, depth first, and raises each on the way back.
 */
static inline void process(pseudoflow_t *flow, int32_t root)
{
    node_t *const nodes = flow->nodes;
    const int32_t label = flow->label[root];
    for (int32_t v = root;;) {
        const int32_t up = find_merger(flow, &nodes[v], label - 1);
        if (up >= 0) {
            merge(flow, v, up);
            send_down(flow, root);
            return;
        }
        for (int32_t child = nodes[v].CHILD;; v = flow->arcs[nodes[v].UP].head) {
            while (child >= 0 && flow->label[child] != label)
                child = nodes[child].next;
            if (child >= 0) {
                v = child;
                break;
            }
            if (v == root && v == flow->risen) { /* it rose in vain, and may have far to go */
                leap(flow, root);
                return;
            }
            flow->label[v]++;
            flow->population[label]--;
            flow->population[label + 1]++;
            nodes[v].CURRENT = nodes[v].first;
            flow->relabels += nodes[v].end - nodes[v].first + 4;
            if (v == root) {
                flow->risen = root;
                if (label + 1 < flow->n)
                    enlist(flow, root);
                return;
            }
            child = nodes[v].next;
        }
    }
}

/* Nothing above an empty label can reach a deficit. Takes the tree apart on the way. */
static void give_up(pseudoflow_t *flow, int32_t root)
{
    node_t *const nodes = flow->nodes;
    nodes[root].next = -1;
    for (int32_t v = root; v >= 0; v = nodes[v].next) {
        flow->population[flow->label[v]]--;
        flow->label[v] = flow->n;
        for (int32_t child = nodes[v].CHILD, next; child >= 0; child = next) {
            next = nodes[child].next;
            nodes[child].next = nodes[v].next;
            nodes[v].next = child;
        }
    }
}

void solve_by_pseudoflow(run_t *run, network_t *network)
{
    const int32_t n = network->n;
    int32_t *const *const lists = network->lists;
    pseudoflow_t flow = {n,        network->nodes, network->arcs, lists[0],
                         lists[1], lists[2],       lists[3],      .highest = -1};
    const int64_t pass = 4 * (int64_t)n + network->arcs_used;
    int64_t unrelabelled = 0, wave = 0;
    bool plain = false;
    network->planted = false;
    relabel_globally(run, &flow);
    for (int32_t label = flow.highest; flow.highest >= 0;) {
        const int32_t root = flow.first[label];
        if (root < 0) {
            if (label == flow.highest)
                flow.highest--;
            label = wave > 0 && label > 0 && flow.first[label - 1] >= 0 ? label - 1 : flow.highest;
            continue;
        }
        const int64_t relabels = flow.relabels, pushes = flow.pushes;
        flow.first[label] = flow.nodes[root].next;
        if (label > 0 && flow.population[label - 1] == 0)
            give_up(&flow, root);
        else if (plain)
            discharge(&flow, root);
        else
            process(&flow, root);
        run_checkpoint(run, flow.relabels - relabels + flow.pushes - pushes + 1);
        unrelabelled = MAX(0, unrelabelled + flow.pushes - pushes - (flow.relabels - relabels));
        const bool trickles = unrelabelled > n;
        wave = trickles && plain ? n : wave - 1;
        unrelabelled = trickles ? 0 : unrelabelled;
        if ((trickles && !plain) || flow.relabels > pass * (plain ? PLAIN_PATIENCE : TREE_PATIENCE))
            relabel_globally(run, &flow);
        plain = plain || trickles;
        label = wave > 0 ? MIN(label, flow.highest) : flow.highest;
    }
}
