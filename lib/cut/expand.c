/* Expansion moves (Boykov, Veksler and Zabih, 2001): of all the sets of vertices that could switch
 * to one label together, a minimum cut finds the best. The source side switches; it is the smallest
 * such side, so it is empty unless the cost strictly falls. */
#include "cut/expand.h"

#include "flow/solve.h"

/* With more labels than this, a move takes only vertices near those that its label has: so many
 * times as many, and a few more, within the arcs of FEW_LABELS moves shared among all. A round then
 * costs a few passes over the graph, not k. */
enum {
    FEW_LABELS = 32,
    MOVE_REACH = 6,
    LEAST_REACH = 64
};

/* The vertices that may switch. `node` is each one's place among them, and -1 for any other. */
typedef struct {
    int32_t *vertices, *node, count;
    bool confined;
    int64_t room;     /* in arcs */
    groups_t holders; /* of each label, as the round began */
    graph_t ties;     /* from each terminal to its neighbours */
} region_t;

static void admit_to_move(region_t *region, const instance_t *instance, int32_t v)
{
    if (region->room < 0)
        return;
    region->room -= instance->first[v + 1] - instance->first[v];
    region->node[v] = region->count;
    region->vertices[region->count] = v;
    region->count++;
}

static void admit_neighbours(region_t *region, const instance_t *instance, const int32_t *label,
                             int32_t growing, int32_t v)
{
    FOR_ARCS (a, instance, v) {
        const int32_t u = instance->head[a];
        if (u < instance->n && label[u] != growing && region->node[u] < 0)
            admit_to_move(region, instance, u);
    }
}

static void choose_region(region_t *region, const instance_t *instance, const int32_t *label,
                          int32_t growing)
{
    while (region->count > 0) {
        region->count--;
        region->node[region->vertices[region->count]] = -1;
    }
    region->room = instance->first[instance->n] * FEW_LABELS / (region->confined ? instance->k : 1);
    if (!region->confined) {
        for (int32_t v = 0; v < instance->n; v++)
            if (label[v] != growing)
                admit_to_move(region, instance, v);
        return;
    }
    const groups_t holders = region->holders;
    FOR_ARCS (a, &region->ties, growing)
        if (label[region->ties.head[a]] != growing)
            admit_to_move(region, instance, region->ties.head[a]);
    for (int32_t i = holders.first[growing]; i < holders.first[growing + 1]; i++)
        if (label[holders.members[i]] == growing)
            admit_neighbours(region, instance, label, growing, holders.members[i]);
    const int64_t most = LEAST_REACH + MOVE_REACH * (int64_t)group_size(holders, growing);
    for (int32_t i = 0; i < region->count && region->count < most && region->room >= 0; i++)
        admit_neighbours(region, instance, label, growing, region->vertices[i]);
}

static graph_t terminal_ties(run_t *run, const instance_t *instance)
{
    graph_t ties = {instance->k, ZEROED(run, int64_t, (int64_t)instance->k + 2), NULL, NULL};
    for (int64_t a = 0; a < instance->first[instance->n]; a++)
        if (instance->head[a] >= instance->n)
            ties.first[instance->head[a] - instance->n + 2]++;
    for (int32_t l = 0; l < instance->k; l++)
        ties.first[l + 2] += ties.first[l + 1];
    ties.head = NEW(run, int32_t, ties.first[instance->k + 1]);
    for (int32_t v = 0; v < instance->n; v++)
        FOR_ARCS (a, instance, v)
            if (instance->head[a] >= instance->n) {
                ties.head[ties.first[instance->head[a] - instance->n + 1]] = v;
                ties.first[instance->head[a] - instance->n + 1]++;
            }
    return ties;
}

static void build_move(run_t *run, const instance_t *instance, const int32_t *label,
                       int32_t growing, network_t *network, const region_t *region)
{
    const int32_t *node = region->node;
    network_clear(network);
    for (int32_t i = 0; i < region->count; i++) {
        const int32_t v = region->vertices[i];
        network_add(network, (int32_t)(instance->first[v + 1] - instance->first[v]));
        int64_t excess = 0;
        FOR_ARCS (a, instance, v) {
            const int32_t u = instance->head[a];
            const int64_t weight = instance->weight[a];
            if (label[u] == growing) {
                excess += weight;
            } else if (u >= instance->n || node[u] < 0) {
                excess -= label[u] == label[v] ? weight : 0;
            } else if (node[u] < i) {
                /* An edge already cut is paid for unless both ends switch. */
                const bool cut = label[u] != label[v];
                excess += cut ? weight : 0;
                network_link(network, node[v], node[u], weight, cut ? 0 : weight);
            }
        }
        network->nodes[node[v]].excess = excess;
        run_checkpoint(run, instance->first[v + 1] - instance->first[v] + 1);
    }
}

void expand(run_t *run, const instance_t *instance, int32_t *label, int32_t rounds)
{
    const int64_t mark = memory_mark(run);
    const int32_t k = instance->k;
    network_t network = instance_network(run, instance);
    region_t region = {.vertices = NEW(run, int32_t, instance->n)};
    region.node = ints_filled(run, instance->n, -1);
    region.confined = k > FEW_LABELS && !instance->has_costs;
    if (region.confined)
        region.ties = terminal_ties(run, instance);
    for (int64_t turn = 0, settled = 0; settled < k && turn < (int64_t)rounds * k;
         turn++, settled++) {
        const int32_t growing = (int32_t)(turn % k);
        if (growing == 0 && region.confined) {
            groups_drop(run, region.holders);
            region.holders = groups_new(run, label, instance->n, k);
        }
        choose_region(&region, instance, label, growing);
        build_move(run, instance, label, growing, &network, &region);
        network_solve(run, &network);
        for (int32_t i = 0; i < region.count; i++)
            if (on_source_side(&network, i)) {
                label[region.vertices[i]] = growing;
                settled = 0;
            }
    }
    memory_release(run, mark);
}
