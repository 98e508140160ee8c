#include "multilevel/offers.h"

#include "base/random.h"

offers_t offers_new(run_t *run, int32_t bins)
{
    offers_t offers = {.run = run, .slot_count = 64, .frontier = heap_new(run, bins)};
    offers.offers = NEW(run, offer_t, 0);
    offers.routes = NEW(run, route_t, 0);
    offers.first = ints_filled(run, bins, -1);
    offers.slots = ints_filled(run, offers.slot_count, -1);
    offers.reached = NEW(run, int32_t, bins);
    offers.via = NEW(run, int32_t, bins);
    offers.distance = NEW(run, double, bins);
    for (int32_t bin = 0; bin < bins; bin++)
        offers.distance[bin] = HUGE_VAL;
    return offers;
}

/* Where the route from the lower bin to the higher is in the hash table, or would be. */
static int32_t *slot_of(const offers_t *offers, int32_t low, int32_t high)
{
    for (uint64_t at = scramble((uint64_t)low << 32 | (uint64_t)high);; at++) {
        int32_t *slot = &offers->slots[at & (uint64_t)(offers->slot_count - 1)];
        if (*slot < 0 || (offers->routes[*slot].to == high && route_from(offers, *slot) == low))
            return slot;
    }
}

static int32_t route_between(offers_t *offers, int32_t from, int32_t to)
{
    if (offers->route_count == offers->slot_count) {
        offers->slot_count *= 2;
        RESIZE(offers->run, offers->slots, offers->slot_count);
        memset(offers->slots, -1, (size_t)offers->slot_count * sizeof *offers->slots);
        for (int32_t r = 0; r < offers->route_count; r += 2)
            *slot_of(offers, route_from(offers, r), offers->routes[r].to) = r;
    }
    const int32_t ends[2] = {MIN(from, to), MAX(from, to)};
    int32_t *const slot = slot_of(offers, ends[0], ends[1]);
    if (*slot < 0) {
        RESERVE(offers->run, offers->routes, offers->route_room, offers->route_count + 2);
        *slot = (int32_t)offers->route_count;
        for (int32_t i = 0; i < 2; i++) {
            offers->routes[offers->route_count] = (route_t){ends[!i], offers->first[ends[i]], -1};
            offers->first[ends[i]] = (int32_t)offers->route_count++;
        }
    }
    return *slot + (from > to);
}

/* On equal gains the first heap's top comes first. */
static int32_t meld(offer_t *offers, int32_t a, int32_t b)
{
    int32_t top, *hole = &top;
    while (a >= 0 && b >= 0) {
        const int32_t better = offers[b].gain > offers[a].gain ? b : a;
        b = a ^ b ^ better;
        a = offers[better].right;
        offers[better].right = offers[better].left;
        *hole = better;
        hole = &offers[better].left;
    }
    *hole = MAX(a, b);
    return top;
}

void offers_add(offers_t *offers, int32_t item, int32_t from, int32_t to, double gain)
{
    if (offers->offer_count >= INT32_MAX / 2)
        run_fail(offers->run, TSCD_ERROR_LIMIT, "balancing is limited to 2^30 possible moves");
    const int32_t route = route_between(offers, from, to);
    RESERVE(offers->run, offers->offers, offers->offer_room, offers->offer_count + 1);
    offers->offers[offers->offer_count] = (offer_t){gain, item, -1, -1};
    offers->routes[route].top =
        meld(offers->offers, (int32_t)offers->offer_count++, offers->routes[route].top);
}

void offers_drop_best(offers_t *offers, int32_t route)
{
    int32_t *const top = &offers->routes[route].top;
    *top = meld(offers->offers, offers->offers[*top].left, offers->offers[*top].right);
}

const offer_t *offers_best(offers_t *offers, int32_t route)
{
    for (int32_t *const top = &offers->routes[route].top; *top >= 0;) {
        const int32_t number = *top;
        offer_t *const offer = &offers->offers[number];
        const double gain = offers->gain(offers->data, offer->item, route_from(offers, route),
                                         offers->routes[route].to);
        if (gain >= offer->gain)
            return offer;
        offers_drop_best(offers, route);
        if (gain > -HUGE_VAL) {
            *offer = (offer_t){gain, offer->item, -1, -1};
            *top = meld(offers->offers, *top, number);
        }
    }
    return NULL;
}

static void reach(offers_t *offers, int32_t bin, int32_t route, double distance)
{
    if (offers->distance[bin] == HUGE_VAL)
        offers->reached[offers->reached_count++] = bin;
    offers->distance[bin] = distance;
    offers->via[bin] = route;
    heap_set(&offers->frontier, bin, -distance);
}

int32_t offers_search(offers_t *offers, int32_t start, bool backwards, double limit)
{
    while (offers->reached_count > 0)
        offers->distance[offers->reached[--offers->reached_count]] = HUGE_VAL;
    heap_clear(&offers->frontier);
    reach(offers, start, -1, 0);
    int32_t goal = -1;
    while (offers->frontier.count > 0 && -heap_top(&offers->frontier).key < limit) {
        const int32_t bin = heap_pop(&offers->frontier);
        const double here = offers->distance[bin] + offers->toll;
        int64_t work = 8;
        for (int32_t r = offers->first[bin]; r >= 0 && here < limit;
             r = offers->routes[r].next, work += 4) {
            const int32_t other = offers->routes[r].to, route = r ^ backwards,
                          top = offers->routes[route].top;
            const double fare = offers->price ? offers->price[other] - offers->price[bin] : 0;
            const double known = MIN(limit, offers->distance[other]);
            if (top < 0 || here + MAX(0, fare - offers->offers[top].gain) >= known)
                continue;
            const offer_t *offer = offers_best(offers, route);
            const double there = offer ? here + MAX(0, fare - offer->gain) : HUGE_VAL;
            if (there >= known)
                continue;
            reach(offers, other, route, there);
            if (offers->is_goal(offers->data, other)) {
                goal = other;
                limit = there;
            }
        }
        run_checkpoint(offers->run, work);
    }
    return goal;
}
