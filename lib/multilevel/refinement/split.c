#include "multilevel/refinement/split.h"

/* Where every part touches every other, most borders are too slight to be worth a visit. */
enum {
    BORDERS_PER_PART = 24
};

static inline void survey_arc(split_t *split, ties_t *ties, int32_t own, int32_t p, double weight)
{
    link_t *const links = split->links + ties->at;
    if (p == own) {
        ties->inside += weight;
        return;
    }
    if (split->slot[p] >= ties->count || links[split->slot[p]].part != p) {
        split->slot[p] = ties->count;
        links[ties->count] = (link_t){p, 0, 0};
        ties->count++;
    }
    links[split->slot[p]].arcs++;
    links[split->slot[p]].weight += weight;
}

void split_survey(split_t *split, int32_t v)
{
    const graph_t *graph = split->graph, *anchors = &split->problem->anchors;
    const int32_t own = split->part[v];
    const int64_t room =
        MIN((int64_t)degree(graph, v) + (anchors->first ? degree(anchors, v) : 0), split->k - 1);
    if (split->links_used + room > INT32_MAX)
        run_fail(split->run, TSCD_ERROR_LIMIT, "the boundary is limited to 2^31 arcs");
    RESERVE(split->run, split->links, split->links_room, split->links_used + room + 1);
    ties_t ties = {0, (int32_t)split->links_used, 0};
    split->links_used += room;
    FOR_ARCS (a, graph, v)
        survey_arc(split, &ties, own, split->part[graph->head[a]], arc_weight(graph, a));
    FOR_ANCHORS (a, split->problem, v)
        survey_arc(split, &ties, own, anchors->head[a], anchors->weight[a]);
    split->ties[v] = ties;
}

split_t split_near(run_t *run, const problem_t *problem, const int32_t *boundary, int32_t *part)
{
    const graph_t *graph = &problem->graph;
    split_t split = {
        run,  assignment_new(run, problem, part),    problem,          graph, problem->k,
        part, .cut = moving_cost(problem, part) / 2, .links_room = 256};
    split.slot = ZEROED(run, int32_t, split.k);
    split.ties = NEW(run, ties_t, graph->n);
    split.links = NEW(run, link_t, split.links_room);
    for (int32_t v = 0; v < graph->n; v++) {
        int32_t differs = 0;
        split.ties[v] = (ties_t){0, -1, 0};
        if (boundary && !boundary[v])
            continue;
        FOR_ARCS (a, graph, v)
            differs |= part[graph->head[a]] ^ part[v];
        FOR_ANCHORS (a, problem, v)
            differs |= problem->anchors.head[a] ^ part[v];
        if (differs) {
            split_survey(&split, v);
            FOR_LINKS (link, &split, v)
                split.cut += link->weight / 2;
        }
        run_checkpoint(run, degree(graph, v) + 1);
    }
    return split;
}

split_t split_new(run_t *run, const problem_t *problem, int32_t *part)
{
    return split_near(run, problem, NULL, part);
}

cost_t split_cost(const split_t *split)
{
    return (cost_t){split->state.conflicts, range_violation(&split->state), split->cut};
}

/* Adds edges to a vertex's link with a part, or takes them away if `arcs` is negative. */
static inline void change_link(split_t *split, ties_t *ties, int32_t part, int32_t arcs,
                               double weight)
{
    link_t *link = split->links + ties->at, *const end = link + ties->count;
    while (link < end && link->part != part)
        link++;
    if (link == end) {
        *link = (link_t){part, arcs, weight};
        ties->count++;
    } else if (link->arcs + arcs == 0) {
        *link = end[-1];
        ties->count--;
    } else {
        link->arcs += arcs;
        link->weight += weight;
    }
}

void split_move(split_t *split, int32_t v, int32_t to)
{
    const graph_t *graph = split->graph;
    const int32_t from = split->part[v];
    split->cut -= split_gain(split, v, to);
    assignment_move(&split->state, v, to);
    if (graph->n > 1 << 15)
        FOR_ARCS (a, graph, v)
            PREFETCH(split->links + MAX(0, split->ties[graph->head[a]].at));
    link_t left = {from, 0, 0}, joined = {to, 0, 0};
    FOR_ANCHORS (a, split->problem, v) {
        const link_t anchor = {split->problem->anchors.head[a], 1,
                               split->problem->anchors.weight[a]};
        left = anchor.part == from ? anchor : left;
        joined = anchor.part == to ? anchor : joined;
    }
    FOR_ARCS (a, graph, v) {
        const int32_t u = graph->head[a], p = split->part[u];
        const double weight = arc_weight(graph, a);
        ties_t *ties = &split->ties[u];
        if (p == from)
            left.arcs++;
        left.weight += p == from ? weight : 0;
        if (p == to)
            joined.arcs++;
        joined.weight += p == to ? weight : 0;
        if (ties->at < 0) {
            split_survey(split, u);
            continue;
        }
        if (p == from)
            ties->inside -= weight;
        else
            change_link(split, ties, from, -1, -weight);
        if (p == to)
            ties->inside += weight;
        else
            change_link(split, ties, to, 1, weight);
    }
    ties_t *ties = &split->ties[v];
    ties->inside = joined.weight;
    if (joined.arcs > 0)
        change_link(split, ties, to, -joined.arcs, 0);
    if (left.arcs > 0)
        change_link(split, ties, from, left.arcs, left.weight);
}

/* Lists the borders of which a part is `active`; a vertex is on one for each of its links. */
static border_t *list_borders(const split_t *split, const bool *active, int32_t *count)
{
    run_t *const run = split->run;
    int32_t listed = 0;
    for (int32_t v = 0; v < split->graph->n; v++)
        listed += split->ties[v].count;
    int32_t *vertex = NEW(run, int32_t, listed), *low = NEW(run, int32_t, listed),
            *high = NEW(run, int32_t, listed);
    listed = 0;
    for (int32_t v = 0; v < split->graph->n; v++)
        FOR_LINKS (link, split, v)
            if (active[split->part[v]] || active[link->part]) {
                vertex[listed] = v;
                low[listed] = MIN(split->part[v], link->part);
                high[listed] = MAX(split->part[v], link->part);
                listed++;
            }
    run_checkpoint(run, (int64_t)listed + split->graph->n);
    /* Number the borders, then group by that number. */
    const groups_t by_low = groups_new(run, low, listed, split->k);
    int32_t *number = ints_filled(run, split->k, -1);
    border_t *borders = NEW(run, border_t, MIN(listed, (int64_t)split->k * split->k / 2));
    *count = 0;
    for (int32_t i = 0; i < listed; i++) {
        const int32_t entry = by_low.members[i], q = high[entry];
        if (number[q] < 0 || borders[number[q]].part[0] != low[entry]) {
            number[q] = (*count)++;
            borders[number[q]] = (border_t){{low[entry], q}, 0, NULL};
        }
        high[entry] = number[q];
    }
    groups_drop(run, by_low);
    const groups_t groups = groups_new(run, high, listed, *count);
    for (int32_t i = 0; i < listed; i++)
        groups.members[i] = vertex[groups.members[i]];
    for (int32_t b = 0; b < *count; b++) {
        borders[b].count = group_size(groups, b);
        borders[b].vertices = groups.members + groups.first[b];
    }
    return borders;
}

void split_visit_borders(split_t *split, int32_t rounds, random_t *random, border_body body,
                         void *data)
{
    run_t *const run = split->run;
    bool *active = memset(NEW(run, bool, split->k), true, (size_t)split->k), changed = true;
    for (int32_t round = 0; round < rounds && changed; round++) {
        const int64_t mark = memory_mark(run);
        int32_t count;
        const border_t *borders = list_borders(split, active, &count);
        int32_t *order = ints_counting(run, count);
        random_shuffle(random, order, count);
        count = (int32_t)MIN(count, BORDERS_PER_PART * (int64_t)split->k);
        CLEAR(active, split->k);
        changed = false;
        for (int32_t i = 0; i < count && !run_stopping(run, 16 * (int64_t)borders[order[i]].count);
             i++) {
            const border_t *border = &borders[order[i]];
            if (body(data, border))
                changed = active[border->part[0]] = active[border->part[1]] = true;
        }
        memory_release(run, mark);
    }
    memory_drop(run, active);
}
