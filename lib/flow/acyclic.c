/* A depth-first search along the arcs that carry flow. Each cycle that it closes is reduced by its
 * least flow, which empties an arc; so it takes O(nm) at worst, and one pass if there are none. */
#include "flow/acyclic.h"

/* A vertex's place on the path, if it has none. */
enum {
    OFF_PATH = -1,
    IN_NO_CYCLE = -2
};

typedef struct {
    network_t *network;
    const int64_t *capacity;
    int32_t *path, length;
    int32_t *place;
    int32_t *arc; /* by which the search leaves each vertex */
} cycle_search_t;

static int64_t flow_on(const cycle_search_t *search, int32_t a)
{
    return search->capacity[a] - search->network->arcs[a].residual;
}

static void enter_path(cycle_search_t *search, int32_t v)
{
    search->place[v] = search->length;
    search->path[search->length] = v;
    search->length++;
}

/* Cancels the cycle from place `first` to the end, and backs up to the first arc that it empties.
 */
static void cancel_cycle(cycle_search_t *search, int32_t first)
{
    arc_t *const arcs = search->network->arcs;
    int64_t least = INT64_MAX;
    int32_t emptied = first;
    for (int32_t i = first; i < search->length; i++) {
        const int64_t flow = flow_on(search, search->arc[search->path[i]]);
        if (flow < least) {
            least = flow;
            emptied = i;
        }
    }
    for (int32_t i = first; i < search->length; i++) {
        const int32_t v = search->path[i];
        network_push(arcs, &arcs[arcs[search->arc[v]].mate], least);
        if (i > emptied)
            search->place[v] = OFF_PATH;
    }
    search->length = emptied + 1;
}

/* Returns the work done. */
static int32_t advance_search(cycle_search_t *search)
{
    const int32_t v = search->path[search->length - 1], a = search->arc[v];
    if (a == search->network->nodes[v].end) {
        search->place[v] = IN_NO_CYCLE;
        search->length--;
        return 1;
    }
    const int32_t u = search->network->arcs[a].head;
    if (flow_on(search, a) <= 0 || search->place[u] == IN_NO_CYCLE) {
        search->arc[v]++;
        return 1;
    }
    if (search->place[u] == OFF_PATH) {
        enter_path(search, u);
        return 1;
    }
    const int32_t cycle_length = search->length - search->place[u];
    cancel_cycle(search, search->place[u]);
    return cycle_length;
}

void cancel_cycles(run_t *run, network_t *network, const int64_t *capacity)
{
    cycle_search_t search = {.network = network,
                             .capacity = capacity,
                             .path = network->lists[0],
                             .place = network->lists[1],
                             .arc = network->lists[2]};
    network->planted = false;
    for (int32_t v = 0; v < network->n; v++) {
        search.place[v] = OFF_PATH;
        search.arc[v] = network->nodes[v].first;
    }
    for (int32_t root = 0; root < network->n; root++) {
        if (search.place[root] == OFF_PATH)
            enter_path(&search, root);
        while (search.length > 0)
            run_checkpoint(run, advance_search(&search));
    }
}
