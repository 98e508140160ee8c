/* A partition of a level that knows what every move would gain, and the ways to improve one. */
#ifndef TSCD_MULTILEVEL_SPLIT_H
#define TSCD_MULTILEVEL_SPLIT_H

#include "multilevel/level.h"

/* The mass that a part should have. */
typedef struct {
    int64_t least, most;
} range_t;

/* By `slack` at both ends, but never down to nothing. */
static inline range_t widened(range_t range, int64_t slack)
{
    return (range_t){MAX(range.least - slack, (range.least + 1) / 2), range.most + slack};
}

/* A vertex's edges into one other part. They are counted, since their sum may round. */
typedef struct {
    int32_t part, arcs;
    double weight;
} link_t;

typedef struct {
    double inside; /* the weight to its own part */
    int32_t at;    /* where its links are; -1, and `inside` unknown, until it is first needed */
    int32_t count;
} ties_t;

typedef struct {
    run_t *run;
    const level_t *level;
    const graph_t *graph;
    int32_t k;
    int32_t *part;
    int64_t *load;
    range_t *range;
    double cut;
    ties_t *ties;
    link_t *links;
    int64_t links_used, links_room;
    int32_t *slot; /* scratch, one for each part */
} split_t;

/* Less is better, and the first counts before the second. */
typedef struct {
    double misfit, cut;
} cost_t;

static inline bool cost_less(cost_t a, cost_t b)
{
    return a.misfit < b.misfit || (a.misfit == b.misfit && a.cut < b.cut);
}

/* Works on `part` in place. Its memory lasts until the caller's next release. */
split_t split_new(run_t *run, const level_t *level, int32_t k, int32_t *part);

void split_set_ranges(split_t *split, const range_t *range, int64_t slack);

/* Works out a vertex's ties. Those of every vertex on the boundary are always known. */
void split_survey(split_t *split, int32_t v);
void split_move(split_t *split, int32_t v, int32_t to);
cost_t split_cost(const split_t *split);

/* The square of the amount by which part p would be out of its range with this load. */
static inline double misfit(const split_t *split, int32_t p, int64_t load)
{
    const range_t range = split->range[p];
    const double excess =
        (double)(load > range.most ? load - range.most : MAX(0, range.least - load));
    return excess * excess;
}

/* What the misfit rises by if this mass goes from one part to the other. */
static inline double misfit_rise(const split_t *split, int32_t from, int32_t to, int64_t mass)
{
    return (misfit(split, from, split->load[from] - mass) -
            misfit(split, from, split->load[from])) +
           (misfit(split, to, split->load[to] + mass) - misfit(split, to, split->load[to]));
}

static inline bool split_allows(const split_t *split, int32_t v, int32_t to)
{
    return !is_pinned(split->level, v) && !has_foe_in(split->level, split->part, v, to);
}

#define FOR_LINKS(link, split, v)                                                                  \
    for (const link_t *(link) = (split)->links + MAX(0, (split)->ties[v].at),                      \
                      *link##_end = (link) + (split)->ties[v].count;                               \
         (link) < link##_end; (link)++)

/* What the cut falls by if v goes to another part. */
static inline double split_gain(split_t *split, int32_t v, int32_t to)
{
    if (split->ties[v].at < 0)
        split_survey(split, v);
    FOR_LINKS (link, split, v)
        if (link->part == to)
            return link->weight - split->ties[v].inside;
    return -split->ties[v].inside;
}

/* The vertices on the border between two parts. */
typedef struct {
    int32_t part[2];
    int32_t count;
    const int32_t *vertices;
} border_t;

/* Returns true if it changed the partition. */
typedef bool (*border_body)(void *data, const border_t *border);

/* Visits the borders in random order, again and again, as long as one of their parts changed. */
void split_visit_borders(split_t *split, int32_t rounds, random_t *random, border_body body,
                         void *data);

/* None of these raises the cost. `patience` is about the number of fruitless moves to try. */
void refine_pairs(split_t *split, int32_t rounds, int32_t patience, random_t *random);
void refine_kway(split_t *split, int32_t rounds, int32_t patience, random_t *random);
void refine_by_flows(split_t *split, int32_t rounds, random_t *random);

/* Brings the loads into range by the cheapest chains of moves, as far as they can. With `cycles`,
 * goes on to make the gainful moves for which a chain back costs less than they gain. */
void balance_by_chains(split_t *split, bool cycles);

/* The last resort for uneven masses: moves and swaps between any parts. */
void balance_by_swaps(split_t *split, random_t *random);

#endif
