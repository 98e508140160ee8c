#include "multilevel/balancing/candidates.h"

#include "base/random.h"

candidates_t candidates_new(run_t *run, int32_t bins)
{
    candidates_t candidates = {.run = run, .slot_count = 64, .frontier = heap_new(run, bins)};
    candidates.moves = NEW(run, candidate_t, 0);
    candidates.routes = NEW(run, route_t, 0);
    candidates.first = ints_filled(run, bins, -1);
    candidates.slots = ints_filled(run, candidates.slot_count, -1);
    candidates.reached = NEW(run, int32_t, bins);
    candidates.via = NEW(run, int32_t, bins);
    candidates.distance = NEW(run, double, bins);
    for (int32_t bin = 0; bin < bins; bin++)
        candidates.distance[bin] = HUGE_VAL;
    return candidates;
}

/* Where the route from the lower bin to the higher is in the hash table, or would be. */
static int32_t *slot_of(const candidates_t *candidates, int32_t low, int32_t high)
{
    for (uint64_t at = scramble((uint64_t)low << 32 | (uint64_t)high);; at++) {
        int32_t *slot = &candidates->slots[at & (uint64_t)(candidates->slot_count - 1)];
        if (*slot < 0 ||
            (candidates->routes[*slot].to == high && route_from(candidates, *slot) == low))
            return slot;
    }
}

static int32_t route_between(candidates_t *candidates, int32_t from, int32_t to)
{
    if (candidates->route_count == candidates->slot_count) {
        candidates->slot_count *= 2;
        RESIZE(candidates->run, candidates->slots, candidates->slot_count);
        memset(candidates->slots, -1, (size_t)candidates->slot_count * sizeof *candidates->slots);
        for (int32_t r = 0; r < candidates->route_count; r += 2)
            *slot_of(candidates, route_from(candidates, r), candidates->routes[r].to) = r;
    }
    const int32_t ends[2] = {MIN(from, to), MAX(from, to)};
    int32_t *const slot = slot_of(candidates, ends[0], ends[1]);
    if (*slot < 0) {
        RESERVE(candidates->run, candidates->routes, candidates->route_room,
                candidates->route_count + 2);
        *slot = (int32_t)candidates->route_count;
        for (int32_t i = 0; i < 2; i++) {
            candidates->routes[candidates->route_count] =
                (route_t){ends[!i], candidates->first[ends[i]], -1};
            candidates->first[ends[i]] = (int32_t)candidates->route_count++;
        }
    }
    return from > to ? *slot + 1 : *slot;
}

/* On equal gains the first heap's top comes first. */
static int32_t meld(candidate_t *moves, int32_t a, int32_t b)
{
    int32_t top, *hole = &top;
    while (a >= 0 && b >= 0) {
        const int32_t better = moves[b].gain > moves[a].gain ? b : a;
        b = a ^ b ^ better;
        a = moves[better].right;
        moves[better].right = moves[better].left;
        *hole = better;
        hole = &moves[better].left;
    }
    *hole = MAX(a, b);
    return top;
}

void candidates_add(candidates_t *candidates, int32_t item, int32_t from, int32_t to, double gain)
{
    if (candidates->move_count >= INT32_MAX / 2)
        run_fail(candidates->run, TSCD_ERROR_LIMIT, "balancing is limited to 2^30 possible moves");
    const int32_t route = route_between(candidates, from, to);
    RESERVE(candidates->run, candidates->moves, candidates->move_room, candidates->move_count + 1);
    candidates->moves[candidates->move_count] = (candidate_t){gain, item, -1, -1};
    candidates->routes[route].top =
        meld(candidates->moves, (int32_t)candidates->move_count++, candidates->routes[route].top);
}

void candidates_drop_best(candidates_t *candidates, int32_t route)
{
    int32_t *const top = &candidates->routes[route].top;
    *top = meld(candidates->moves, candidates->moves[*top].left, candidates->moves[*top].right);
}

const candidate_t *candidates_best(candidates_t *candidates, int32_t route)
{
    for (int32_t *const top = &candidates->routes[route].top; *top >= 0;) {
        const int32_t number = *top;
        candidate_t *const move = &candidates->moves[number];
        const double gain =
            candidates->gain(candidates->data, move->item, route_from(candidates, route),
                             candidates->routes[route].to);
        if (gain >= move->gain)
            return move;
        candidates_drop_best(candidates, route);
        if (gain > -HUGE_VAL) {
            *move = (candidate_t){gain, move->item, -1, -1};
            *top = meld(candidates->moves, *top, number);
        }
    }
    return NULL;
}

static void reach(candidates_t *candidates, int32_t bin, int32_t route, double distance)
{
    if (candidates->distance[bin] == HUGE_VAL) {
        candidates->reached[candidates->reached_count] = bin;
        candidates->reached_count++;
    }
    candidates->distance[bin] = distance;
    candidates->via[bin] = route;
    heap_set(&candidates->frontier, bin, -distance);
}

int32_t candidates_search(candidates_t *candidates, int32_t start, bool backwards, double limit)
{
    while (candidates->reached_count > 0) {
        candidates->reached_count--;
        candidates->distance[candidates->reached[candidates->reached_count]] = HUGE_VAL;
    }
    heap_clear(&candidates->frontier);
    reach(candidates, start, -1, 0);
    int32_t goal = -1;
    while (candidates->frontier.count > 0 && -heap_top(&candidates->frontier).key < limit) {
        const int32_t bin = heap_pop(&candidates->frontier);
        const double here = candidates->distance[bin];
        int64_t work = 8;
        for (int32_t r = candidates->first[bin]; r >= 0 && here < limit;
             r = candidates->routes[r].next, work += 4) {
            const int32_t other = candidates->routes[r].to, route = r ^ backwards,
                          top = candidates->routes[route].top;
            const double fare =
                candidates->price ? candidates->price[other] - candidates->price[bin] : 0;
            const double known = MIN(limit, candidates->distance[other]);
            if (top < 0 || here + MAX(0, fare - candidates->moves[top].gain) >= known)
                continue;
            const candidate_t *move = candidates_best(candidates, route);
            const double there = move ? here + MAX(0, fare - move->gain) : HUGE_VAL;
            if (there >= known)
                continue;
            reach(candidates, other, route, there);
            if (candidates->is_goal(candidates->data, other)) {
                goal = other;
                limit = there;
            }
        }
        run_checkpoint(candidates->run, work);
    }
    return goal;
}
