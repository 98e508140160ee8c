/* Negotiated routing, as for wires on a chip (McMurchie and Ebeling, 1995). Every scattered group
 * takes its cheapest tree; vertices that two trees want get dearer, and all are routed again.
 * Groups whose trees still meet become one, if they may share a part. */
#include "search/routes.h"

#include "result/result.h"

enum {
    ROUTING_ROUNDS = 40
};

/* What a vertex outside the group's part costs, in steps: more keeps the guide's shape, and makes
 * longer detours. */
static const double TRESPASS = 6;

typedef struct {
    const problem_t *problem;
    const int32_t *guide, *group;
    groups_t members;
    int32_t *pin;    /* of each group */
    int32_t *parent; /* disjoint sets of groups: what this round's paths have joined */
    int32_t *user;   /* the scattered group that a vertex is in, or was last taken by; or -1 */
    double *history; /* what a vertex costs for having been fought over */
    /* One group's search: */
    heap_t frontier;
    double *distance;
    int32_t *previous, *reached, reached_count;
    int32_t *barred; /* the last group that a vertex was found to have a cannot-link with */
    int32_t clashes;
} router_t;

static void reach_by_route(router_t *router, int32_t v, int32_t previous, double distance)
{
    if (router->distance[v] == HUGE_VAL) {
        router->reached[router->reached_count] = v;
        router->reached_count++;
    }
    router->distance[v] = distance;
    router->previous[v] = previous;
    heap_set(&router->frontier, v, -distance);
}

/* Adds the path that ends at v to group g's tree. */
static void take_path(router_t *router, int32_t g, int32_t v)
{
    for (int32_t next; v >= 0 && router->distance[v] > 0; v = next) {
        next = router->previous[v];
        if (router->user[v] >= 0 && router->user[v] != g) {
            router->history[v]++;
            router->clashes++;
        }
        const int32_t root = set_root(router->parent, g);
        router->parent[set_root(router->parent, router->group[v])] = root;
        router->user[v] = g;
        reach_by_route(router, v, -1, 0);
    }
}

/* Dijkstra's search from the tree so far, to the nearest member each time. */
static bool route(run_t *run, router_t *router, int32_t g, double pressure, random_t *random)
{
    const problem_t *problem = router->problem;
    const int32_t *members = router->members.members + router->members.first[g];
    int32_t missing = group_size(router->members, g) - 1;
    for (int32_t i = 0; problem->cannot_links.first && i <= missing; i++)
        FOR_ARCS (a, &problem->cannot_links, members[i])
            router->barred[router->group[problem->cannot_links.head[a]]] = g;
    reach_by_route(router, members[random_below(random, missing + 1)], -1, 0);
    while (missing > 0 && router->frontier.count > 0) {
        const int32_t v = heap_pop(&router->frontier);
        if (router->group[v] == g && router->distance[v] > 0) {
            for (int32_t u = v; router->distance[u] > 0; u = router->previous[u])
                if (router->group[u] == g)
                    missing--;
            take_path(router, g, v);
            continue;
        }
        FOR_ARCS (a, &problem->graph, v) {
            const int32_t u = problem->graph.head[a], other = router->group[u];
            if (other != g && (router->barred[other] == g ||
                               MIN(router->pin[g], router->pin[other]) != TSCD_FREE))
                continue;
            const bool taken = router->user[u] >= 0 && router->user[u] != g;
            const double price = (router->guide[u] == router->guide[members[0]] ? 1 : TRESPASS) *
                                 (1 + router->history[u]) * (taken ? pressure : 1);
            if (router->distance[v] + price < router->distance[u])
                reach_by_route(router, u, v, router->distance[v] + price);
        }
        run_checkpoint(run, 8 * (int64_t)degree(&problem->graph, v) + 1);
    }
    heap_clear(&router->frontier);
    while (router->reached_count > 0) {
        router->reached_count--;
        router->distance[router->reached[router->reached_count]] = HUGE_VAL;
    }
    return missing == 0;
}

/* Labels the vertices by the joined groups. Returns whether those keep the pins and cannot-links,
 * and makes the vertices that do not dearer. */
static bool join(run_t *run, router_t *router, int32_t *label)
{
    const problem_t *problem = router->problem;
    int32_t *pin = terminals_copy(run, NULL, problem->graph.n);
    bool valid = true;
    for (int32_t v = 0; v < problem->graph.n; v++) {
        label[v] = set_root(router->parent, router->group[v]);
        pin[label[v]] = MAX(pin[label[v]], router->pin[router->group[v]]);
    }
    for (int32_t v = 0; v < problem->graph.n; v++)
        if ((is_pinned(problem, v) && problem->pin[v] != pin[label[v]]) ||
            conflicts_in(problem, label, v, label[v]) > 0) {
            router->history[v]++;
            valid = false;
        }
    memory_drop(run, pin);
    return valid;
}

/* Lists the groups that are in several pieces, and returns how many. */
static int32_t list_scattered(run_t *run, const router_t *router, int32_t count, int32_t *list)
{
    const graph_t *graph = &router->problem->graph;
    int32_t *piece = NEW(run, int32_t, graph->n), *pieces = ZEROED(run, int32_t, count), listed = 0;
    graph_pieces(run, graph, router->group, piece);
    for (int32_t v = 0, next = 0; v < graph->n; v++)
        if (piece[v] == next) {
            next++;
            pieces[router->group[v]]++;
            if (pieces[router->group[v]] == 2) {
                list[listed] = router->group[v];
                listed++;
            }
        }
    return listed;
}

int32_t route_groups(run_t *run, const problem_t *problem, const int32_t *guide, random_t *random,
                     int32_t *group, int32_t count)
{
    const int32_t n = problem->graph.n;
    const int64_t mark = memory_mark(run);
    router_t router = {.problem = problem, .guide = guide, .group = CLONE(run, int32_t, group, n)};
    router.members = groups_new(run, group, n, count);
    router.pin = terminals_copy(run, NULL, count);
    router.parent = NEW(run, int32_t, count);
    router.user = NEW(run, int32_t, n);
    router.history = NEW(run, double, n);
    router.frontier = heap_new(run, n);
    router.distance = NEW(run, double, n);
    router.previous = NEW(run, int32_t, n);
    router.reached = NEW(run, int32_t, n);
    router.barred = ints_filled(run, count, -1);
    for (int32_t v = 0; v < n; v++) {
        router.pin[group[v]] =
            MAX(router.pin[group[v]], is_pinned(problem, v) ? problem->pin[v] : -1);
        router.history[v] = random_unit(random);
        router.distance[v] = HUGE_VAL;
    }
    int32_t *scattered = NEW(run, int32_t, count), *label = NEW(run, int32_t, n), routed = 0;
    const int32_t listed = list_scattered(run, &router, count, scattered);
    for (int32_t round = 0, least = INT32_MAX, open = true;
         round < ROUTING_ROUNDS && least > 0 && open; round++) {
        for (int32_t g = 0; g < count; g++)
            router.parent[g] = g;
        for (int32_t v = 0; v < n; v++)
            router.user[v] = group_size(router.members, router.group[v]) > 1 ? router.group[v] : -1;
        router.clashes = 0;
        random_shuffle(random, scattered, listed);
        for (int32_t i = 0; i < listed && open; i++)
            open = route(run, &router, scattered[i], 4.0 * (round + 1), random);
        if (!open || !join(run, &router, label) || router.clashes >= least)
            continue;
        least = router.clashes;
        routed = labels_compact(run, label, n, count);
        COPY(group, label, n);
    }
    memory_release(run, mark);
    return routed >= problem->k ? routed : 0;
}
