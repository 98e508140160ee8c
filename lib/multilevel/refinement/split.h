/* A partition that knows what every move would gain, and the ways to lighten its cut. */
#ifndef TSCD_MULTILEVEL_REFINEMENT_SPLIT_H
#define TSCD_MULTILEVEL_REFINEMENT_SPLIT_H

#include "search/assignment.h"

/* A vertex's edges into one other part. They are counted, since their sum may round. An anchor
 * counts as an edge into its part. */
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
    assignment_t state;
    const problem_t *problem; /* these four repeat the state's, for short */
    const graph_t *graph;
    int32_t k;
    const int32_t *part;
    double cut; /* with the cost of moving */
    ties_t *ties;
    link_t *links;
    int64_t links_used, links_room;
    int32_t *slot; /* scratch, one for each part */
} split_t;

/* Works on `part` in place. Its memory lasts until the caller's next release. */
INTERNAL split_t split_new(run_t *run, const problem_t *problem, int32_t *part);

/* The same, but faster: only vertices that are not 0 in `boundary` can have ties to other parts. */
INTERNAL split_t split_near(run_t *run, const problem_t *problem, const int32_t *boundary,
                            int32_t *part);

/* As ranges_loosen(). */
static inline void split_set_slack(split_t *split, double slack)
{
    ranges_loosen(split->problem, slack, split->state.range);
}

/* Works out a vertex's ties. Those of every vertex on the boundary are always known. */
INTERNAL void split_survey(split_t *split, int32_t v);
INTERNAL void split_move(split_t *split, int32_t v, int32_t to);
INTERNAL cost_t split_cost(const split_t *split);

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

enum {
    /* More crosses wider plateaus, and is slower where there is nothing to gain. */
    IDLE_ARCS_PER_MOVE = 32
};

/* The arcs that FM may handle without a gain. Moves that tie use up no patience, and in a clique or
 * a star all do; so a brief search counts their arcs too. */
static inline int64_t most_idle_arcs(const split_t *split, int32_t patience)
{
    return split->problem->brief ? IDLE_ARCS_PER_MOVE * (int64_t)patience : INT64_MAX;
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
INTERNAL void split_visit_borders(split_t *split, int32_t rounds, random_t *random,
                                  border_body body, void *data);

#endif
