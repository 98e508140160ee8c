/* Items that could move from one bin to another, and the cheapest chain of such moves. */
#ifndef TSCD_MULTILEVEL_BALANCING_CANDIDATES_H
#define TSCD_MULTILEVEL_BALANCING_CANDIDATES_H

#include "base/heap.h"

/* A node of a skew heap. Candidates go stale as items move, and are checked when they come on top.
 */
typedef struct {
    double gain;
    int32_t item, left, right;
} candidate_t;

/* The candidates from one bin to another. Routes r and r ^ 1 are opposite. */
typedef struct {
    int32_t to, next, top;
} route_t;

typedef struct {
    run_t *run;
    void *data;
    /* What the move gains now, or -HUGE_VAL if it can no longer be made. */
    double (*gain)(void *data, int32_t item, int32_t from, int32_t to);
    bool (*is_goal)(void *data, int32_t bin);
    const double *price; /* added to the cost of entering a bin, taken from that of leaving */

    candidate_t *moves;
    route_t *routes;
    int32_t *first, *slots;
    int64_t move_count, move_room, route_count, route_room, slot_count;

    /* What the last search found: the bins it reached, and how far and by what route each is. */
    heap_t frontier;
    int32_t *reached, reached_count, *via;
    double *distance;
} candidates_t;

/* Allocates; the caller fills in the first fields. */
INTERNAL candidates_t candidates_new(run_t *run, int32_t bins);

/* A move must be added again whenever its gain rises. */
INTERNAL void candidates_add(candidates_t *candidates, int32_t item, int32_t from, int32_t to,
                             double gain);

/* The route's best move that still holds, or NULL. */
INTERNAL const candidate_t *candidates_best(candidates_t *candidates, int32_t route);
INTERNAL void candidates_drop_best(candidates_t *candidates, int32_t route);

static inline int32_t route_from(const candidates_t *candidates, int32_t route)
{
    return candidates->routes[route ^ 1].to;
}

/* Dijkstra's search, with gains counted as no cost, for the nearest goal that is nearer than
 * `limit`; -1 if there is none. `backwards` seeks a chain that ends at `start`. */
INTERNAL int32_t candidates_search(candidates_t *candidates, int32_t start, bool backwards,
                                   double limit);

#endif
