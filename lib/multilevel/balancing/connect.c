/* Making every part one piece. */
#include "multilevel/balancing/connect.h"

#include "result/result.h"

/* Random changes that allotting tries for each part: it is bin packing, but with few bins. */
enum {
    TRIES_PER_PART = 400
};

/* Which of the graph's components each part is to lie in. */
typedef struct {
    const problem_t *problem;
    problem_t components; /* each as one vertex */
    int32_t *component;   /* of each vertex */
    int32_t *site;        /* of each part */
    int32_t *vertices, *parts;
    range_t *capacity; /* of a component's parts together, in each dimension */
} allotment_t;

static void allot(allotment_t *work, int32_t p, int32_t c, int32_t sign)
{
    const int32_t dims = work->problem->dims;
    work->site[p] = c;
    work->parts[c] += sign;
    for (int32_t d = 0; work->problem->range && d < dims; d++) {
        const range_t range = part_range(work->problem, p, d);
        work->capacity[(int64_t)c * dims + d].least += sign * range.least;
        work->capacity[(int64_t)c * dims + d].most +=
            sign * MIN(range.most, vertex_weight(&work->components, c, d));
    }
}

static cost_t site_cost(const allotment_t *work, int32_t c)
{
    const int32_t dims = work->problem->dims;
    cost_t cost = {work->parts[c] == 0 ? 1 : MAX(0, work->parts[c] - work->vertices[c]), 0, 0};
    for (int32_t d = 0; work->problem->range && d < dims; d++)
        cost.violation += work->problem->dimension[d].unit *
                          (double)range_excess(work->capacity[(int64_t)c * dims + d],
                                               vertex_weight(&work->components, c, d));
    return cost;
}

static cost_t joining_cost(const allotment_t *work, int32_t a, int32_t b)
{
    const cost_t one = site_cost(work, a), other = site_cost(work, b);
    return (cost_t){one.conflicts + other.conflicts, one.violation + other.violation, 0};
}

static void shift(allotment_t *work, int32_t p, int32_t c)
{
    allot(work, p, work->site[p], -1);
    allot(work, p, c, 1);
}

/* Moves and swaps the parts that have no pin, where that does no harm to a component in need. */
static void improve_sites(allotment_t *work, const bool *pinned, random_t *random)
{
    const int32_t k = work->problem->k, count = work->components.graph.n;
    for (int64_t i = 0; i < TRIES_PER_PART * (int64_t)k; i++) {
        const int32_t p = random_below(random, k), from = work->site[p],
                      q = random_below(random, 2) ? random_below(random, k) : -1,
                      to = q >= 0 ? work->site[q] : (int32_t)(i % count);
        const cost_t before = joining_cost(work, from, to);
        if (to == from || pinned[p] || (q >= 0 && pinned[q]) || cost_valid(before))
            continue;
        shift(work, p, to);
        if (q >= 0)
            shift(work, q, from);
        if (!cost_less(before, joining_cost(work, from, to)))
            continue;
        shift(work, p, from);
        if (q >= 0)
            shift(work, q, to);
    }
}

/* Sets `anchor` to a vertex of each part's pinned or else heaviest piece, among those in its site
 * if `work` is not NULL; -1 if there is none. Returns the number of pieces. */
static int32_t find_anchors(run_t *run, const problem_t *problem, const allotment_t *work,
                            const int32_t *part, int32_t *piece, int32_t *anchor)
{
    const int32_t n = problem->graph.n, count = graph_pieces(run, &problem->graph, part, piece);
    double *bulk = ZEROED(run, double, count);
    for (int32_t v = 0; v < n; v++)
        bulk[piece[v]] += is_pinned(problem, v) ? HUGE_VAL : vertex_bulk(problem, v);
    for (int32_t p = 0; p < problem->k; p++)
        anchor[p] = -1;
    for (int32_t v = 0; v < n; v++) {
        int32_t *const own = &anchor[part[v]];
        if ((!work || work->component[v] == work->site[part[v]]) &&
            (*own < 0 || bulk[piece[v]] > bulk[piece[*own]] || is_pinned(problem, v)))
            *own = v;
    }
    memory_drop(run, bulk);
    return count;
}

/* Gives every part a vertex in its site, and returns the number of pieces then. */
static int32_t settle_parts(run_t *run, allotment_t *work, int32_t count, random_t *random,
                            int32_t *part, int32_t *piece, int32_t *anchor)
{
    const problem_t *problem = work->problem;
    const int32_t n = problem->graph.n, k = problem->k;
    const groups_t members = groups_new(run, work->component, n, count);
    work->components = problem_contract(run, problem, work->component, count);
    work->site = NEW(run, int32_t, k);
    work->vertices = NEW(run, int32_t, count);
    work->parts = ZEROED(run, int32_t, count);
    work->capacity = ZEROED(run, range_t, (int64_t)count * problem->dims);
    bool *pinned = NEW(run, bool, k);
    for (int32_t c = 0; c < count; c++)
        work->vertices[c] = group_size(members, c);
    for (int32_t p = 0; p < k; p++) {
        pinned[p] = anchor[p] >= 0 && is_pinned(problem, anchor[p]);
        allot(work, p, anchor[p] >= 0 ? work->component[anchor[p]] : 0, 1);
    }
    improve_sites(work, pinned, random);
    find_anchors(run, problem, work, part, piece, anchor);
    for (int32_t p = 0; p < k; p++) {
        const int32_t c = work->site[p], at = random_below(random, work->vertices[c]);
        for (int32_t i = 0; anchor[p] < 0 && i < work->vertices[c]; i++) {
            const int32_t v =
                members.members[members.first[c] + ((int64_t)at + i) % work->vertices[c]];
            if (!is_pinned(problem, v) && anchor[part[v]] != v) {
                anchor[p] = v;
                part[v] = p;
            }
        }
    }
    return find_anchors(run, problem, work, part, piece, anchor);
}

/* The settled part that a piece has fewest conflicts with, and then most weight to; or -1. */
static int32_t best_neighbour(const problem_t *pieces, const int32_t *owner, tally_t *tally,
                              int32_t v)
{
    int32_t best = -1;
    cost_t least = WORST_COST;
    tally_neighbours(tally, &pieces->graph, owner, v);
    for (int32_t i = 0; i < tally->count; i++) {
        const sum_t tie = tally_at(tally, i);
        const cost_t cost = {conflicts_in(pieces, owner, v, tie.key), 0, -tie.sum};
        if (tie.key < pieces->k && cost_less(cost, least)) {
            least = cost;
            best = tie.key;
        }
    }
    return best;
}

/* Outwards from the anchors' pieces, which stay; the others are in part k until they are reached.
 */
static void join_pieces(run_t *run, const problem_t *problem, const int32_t *piece, int32_t count,
                        const int32_t *anchor, int32_t *part)
{
    const int32_t n = problem->graph.n, k = problem->k;
    const problem_t pieces = problem_contract(run, problem, piece, count);
    int32_t *owner = ints_filled(run, count, k), *queue = NEW(run, int32_t, count), queued = 0;
    for (int32_t v = 0; v < n; v++)
        if ((anchor[part[v]] == v || is_pinned(problem, v)) && owner[piece[v]] == k) {
            queue[queued] = piece[v];
            owner[piece[v]] = part[v];
            queued++;
        }
    tally_t tally = tally_new(run, k + 1, k + 1);
    for (int32_t i = 0; i < queued; i++)
        FOR_ARCS (a, &pieces.graph, queue[i]) {
            const int32_t stray = pieces.graph.head[a];
            if (owner[stray] == k) {
                queue[queued] = stray;
                owner[stray] = best_neighbour(&pieces, owner, &tally, stray);
                queued++;
            }
        }
    for (int32_t v = 0; v < n; v++)
        part[v] = owner[piece[v]] < k ? owner[piece[v]] : part[v];
}

void rejoin_strays(run_t *run, const problem_t *problem, int32_t *part)
{
    const int64_t mark = memory_mark(run);
    int32_t *piece = NEW(run, int32_t, problem->graph.n), *anchor = NEW(run, int32_t, problem->k);
    const int32_t count = find_anchors(run, problem, NULL, part, piece, anchor);
    if (count > problem->k)
        join_pieces(run, problem, piece, count, anchor, part);
    memory_release(run, mark);
}

void connect_parts(run_t *run, const problem_t *problem, random_t *random, int32_t *part)
{
    const int32_t n = problem->graph.n, k = problem->k;
    const int64_t mark = memory_mark(run);
    allotment_t work = {.problem = problem, .component = NEW(run, int32_t, n)};
    int32_t *piece = NEW(run, int32_t, n), *anchor = NEW(run, int32_t, k);
    int32_t count = find_anchors(run, problem, NULL, part, piece, anchor);
    const int32_t components = graph_components(run, &problem->graph, true, work.component);
    if (components > 1 && components <= k)
        count = settle_parts(run, &work, components, random, part, piece, anchor);
    join_pieces(run, problem, piece, count, anchor, part);
    memory_release(run, mark);
}
