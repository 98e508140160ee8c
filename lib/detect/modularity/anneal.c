/* Sampling parts whose structure is faint. Two communities often freeze into one part and leave
 * another almost empty. No single move can mend that, but sampling the two parts on their own does.
 */
#include "detect/steps.h"

enum {
    MOST_ROUNDS = 6
};

/* In noise, modularity reaches about 1 over the root of the mean degree. Above this many times
 * that, the structure is plain already; and far below, as in a star, there is room for none. */
static const double CLEAR_STRUCTURE = 1.35, NO_STRUCTURE = 0.1;

/* A part below this share of the mean volume is taken to have lost its community. */
static const double NEARLY_EMPTY = 0.5;

typedef struct {
    const problem_t *problem;
    double resolution;
    groups_t parts;
    int32_t *place; /* for graph_induce() */
} refiller_t;

/* What the whole problem's modularity gains, in units of weight, by having `pair` in two parts. */
static double worth_of_split(const refiller_t *refiller, const graph_t *pair,
                             const int32_t *members, const int32_t *side)
{
    double volume[2] = {0, 0};
    for (int32_t i = 0; i < pair->n; i++)
        volume[side[i]] += refiller->problem->volume[members[i]];
    return refiller->resolution * volume[0] * (volume[1] / refiller->problem->total_volume) -
           graph_cut(pair, side);
}

/* A few terminals hardly sway which half takes which side. Turns the halves to suit their edges. */
static void face_terminals(const problem_t *pair, int32_t *side)
{
    const graph_t *graph = &pair->graph;
    double accord = 0;
    for (int32_t v = 0; v < graph->n; v++)
        if (pair->pin[v] != TSCD_FREE)
            FOR_ARCS (a, graph, v)
                if (pair->pin[graph->head[a]] == TSCD_FREE)
                    accord += (side[graph->head[a]] == side[v] ? 1 : -1) * arc_weight(graph, a);
    for (int32_t v = 0; accord < 0 && v < graph->n; v++)
        side[v] = pair->pin[v] == TSCD_FREE ? 1 - side[v] : side[v];
}

/* Divides the vertices of two parts between them anew. Returns whether that was a gain. */
static bool redraw_pair(run_t *run, const refiller_t *refiller, const int32_t parts[2],
                        random_t *random, int32_t *part)
{
    const groups_t groups = refiller->parts;
    const int32_t first = group_size(groups, parts[0]), n = first + group_size(groups, parts[1]);
    const int64_t mark = memory_mark(run);
    int32_t *members = NEW(run, int32_t, n), *before = NEW(run, int32_t, n),
            *side = NEW(run, int32_t, n);
    COPY(members, groups.members + groups.first[parts[0]], first);
    COPY(members + first, groups.members + groups.first[parts[1]], n - first);
    problem_t pair = problem_induce(run, refiller->problem, members, n, refiller->place);
    pair.k = 2;
    problem_add_volumes(run, &pair);
    for (int32_t i = 0; i < n; i++) {
        before[i] = i >= first;
        pair.pin[i] = is_pinned(&pair, i) ? before[i] : TSCD_FREE;
        side[i] = is_pinned(&pair, i) ? before[i] : random_below(random, 2);
    }
    if (pair.total_volume > 0)
        sample_parts(run, &pair, random, side);
    face_terminals(&pair, side);
    parts_fill_empty(run, n, 2, pair.pin, NULL, side);
    const bool gains = worth_of_split(refiller, &pair.graph, members, side) >
                       worth_of_split(refiller, &pair.graph, members, before);
    for (int32_t i = 0; gains && i < n; i++)
        part[members[i]] = parts[side[i]];
    memory_release(run, mark);
    return gains;
}

/* Pairs the parts above the mean, largest first, with the nearly empty. Returns whether any was
 * filled. */
static bool refill_once(run_t *run, const problem_t *problem, double resolution, random_t *random,
                        int32_t *part)
{
    const int32_t n = problem->graph.n, k = problem->k;
    const int64_t mark = memory_mark(run);
    const holding_t *holdings = holdings_new(run, problem, part, k);
    keyed_t *order = NEW(run, keyed_t, k);
    for (int32_t p = 0; p < k; p++)
        order[p] = (keyed_t){holdings[p].share * k, p};
    sort_keyed(run, order, k);
    const refiller_t refiller = {problem, resolution, groups_new(run, part, n, k),
                                 ints_filled(run, n, -1)};
    int32_t filled = 0;
    for (int32_t large = k - 1; order[filled].key < NEARLY_EMPTY && order[large].key > 1; large--)
        filled += redraw_pair(run, &refiller, (int32_t[]){order[filled].item, order[large].item},
                              random, part);
    memory_release(run, mark);
    return filled > 0;
}

quality_t refill_parts(run_t *run, const problem_t *problem, random_t *random, int32_t *part)
{
    int32_t *tried = CLONE(run, int32_t, part, problem->graph.n);
    quality_t best = quality_of(run, problem, part);
    for (int32_t round = 0; round < MOST_ROUNDS && !run->stopped; round++) {
        if (!refill_once(run, problem, best.resolution, random, tried))
            break;
        move_to_rest(run, problem, best.resolution, random, tried);
        const quality_t now = quality_of(run, problem, tried);
        if (now.fit <= best.fit)
            break;
        best = now;
        COPY(part, tried, problem->graph.n);
    }
    memory_drop(run, tried);
    return best;
}

bool anneal(run_t *run, const problem_t *problem, random_t *random, int32_t *part)
{
    const int32_t n = problem->graph.n;
    const quality_t before = quality_of(run, problem, part);
    const double structure = before.modularity * sqrt((double)arc_count(&problem->graph) / n);
    if (structure > CLEAR_STRUCTURE || structure < NO_STRUCTURE)
        return false;
    const int64_t mark = memory_mark(run);
    int32_t *drawn = CLONE(run, int32_t, part, n);
    sample_parts(run, problem, random, drawn);
    const bool better = refill_parts(run, problem, random, drawn).fit > before.fit;
    if (better)
        COPY(part, drawn, n);
    memory_release(run, mark);
    return better;
}
