/* Recombination (DeFord, Duchin and Solomon, 2021). Two neighbouring parts are joined, and a random
 * spanning tree of them is cut at the edge that suits the constraints best. Both halves are
 * connected, and a vertex takes along what hangs on it, which no single move can.
 *
 * Parts are ranked outwards from a troubled one, and an excess counts for more in the outer part.
 * So excesses and lacks drift to one place and cancel there, instead of diffusing. A brief repair
 * cannot wait for that, and shares them out: it squares them, and takes no step that does harm. */
#include "multilevel/balancing/recombine.h"

#include "graph/contraction.h"

enum {
    /* Bounds on the work without progress, in arcs: more finds rarer answers, and is slower to
     * refuse. */
    LEAST_PATIENCE = 32000,
    MOST_PATIENCE = 150000000,
    /* Passes over the graph before excesses drift to another part. */
    PASSES_PER_RANKING = 300,
    /* Passes that a brief repair makes, with progress or without. */
    BRIEF_PASSES = 24
};

/* How many times a distance counts in the outer of two parts. 2 to 4 do alike. */
static const double DRIFT = 3;

/* The chance of moving on to a neighbour before redrawing. More suits graphs with few cycles. */
static const double WANDERING = 0.65;

/* The temperature, as a share of a troubled part's mean distance, and of a vertex's weight once few
 * are left. More frees a trapped excess, and scatters the others. */
static const double WARMTH = 0.3, LAST_WARMTH = 0.1;

/* What lies in a vertex's subtree. */
typedef struct {
    int32_t parent;       /* by place in the order */
    int32_t members[2];   /* of each of the two parts */
    int32_t pins[2];      /* likewise */
    int32_t cannot_links; /* that lead to the rest of the tree */
} subtree_t;

typedef struct {
    split_t *split;
    random_t *random;
    int32_t part[2], count;
    int32_t *order, *place, *parent;
    subtree_t *subtrees;
    int64_t *load;
    heap_t frontier;
    int64_t work;    /* in arcs */
    int32_t *member; /* one of each part */
    heap_t troubled; /* the parts that break a constraint */
    double distance; /* of all parts from the constraints */
    int32_t *rank;   /* of each part, outwards from the one that excesses drift to */
    double conflict; /* what one adds to that */
    keyed_t *undo;   /* the moves since the least distance: a part, and the vertex that was in it */
    int64_t undo_count, undo_room;
} recombiner_t;

/* Prim's tree under random keys. A random dislike of edges between the parts makes for a tree that
 * is nearer to the parts as they are. */
static void grow_tree(recombiner_t *work, int32_t root)
{
    const split_t *split = work->split;
    const graph_t *graph = split->graph;
    const double dislike = random_unit(work->random);
    heap_set(&work->frontier, work->parent[root] = root, 0);
    for (work->count = 0; work->frontier.count > 0; work->count++) {
        const int32_t v = work->order[work->count] = heap_pop(&work->frontier);
        work->place[v] = work->count;
        work->subtrees[work->count] = (subtree_t){.parent = work->place[work->parent[v]]};
        FOR_ARCS (a, graph, v) {
            const int32_t u = graph->head[a], p = split->part[u];
            if (work->place[u] >= 0 || (p != work->part[0] && p != work->part[1]))
                continue;
            const double key = random_unit(work->random) - (p != split->part[v] ? dislike : 0);
            if (!heap_has(&work->frontier, u) || key > heap_key(&work->frontier, u)) {
                heap_set(&work->frontier, u, key);
                work->parent[u] = v;
            }
        }
        work->work += degree(graph, v) + 1;
    }
}

/* Returns the cannot-links within the tree, and in `within` those inside one of the parts. */
static int32_t sum_subtrees(recombiner_t *work, int32_t *within)
{
    const problem_t *problem = work->split->problem;
    const int32_t dims = problem->dims, *part = work->split->part;
    subtree_t *const tree = work->subtrees;
    int32_t links = 0;
    *within = 0;
    for (int32_t i = 0; i < work->count; i++) {
        const int32_t v = work->order[i], side = part[v] == work->part[1];
        tree[i].members[side]++;
        if (is_pinned(problem, v))
            tree[i].pins[side]++;
        for (int32_t d = 0; d < dims; d++)
            work->load[(int64_t)i * dims + d] = vertex_weight(problem, v, d);
        if (has_cannot_links(problem, v))
            FOR_ARCS (a, &problem->cannot_links, v) {
                int32_t one = i, other = work->place[problem->cannot_links.head[a]];
                if (other <= i)
                    continue;
                links++;
                if (part[problem->cannot_links.head[a]] == part[v])
                    (*within)++;
                for (int32_t *later; one != other; *later = tree[*later].parent, work->work++) {
                    later = one > other ? &one : &other;
                    tree[*later].cannot_links++;
                }
            }
    }
    for (int32_t i = work->count - 1; i > 0; i--) {
        for (int32_t side = 0; side < 2; side++) {
            tree[tree[i].parent].members[side] += tree[i].members[side];
            tree[tree[i].parent].pins[side] += tree[i].pins[side];
        }
        for (int32_t d = 0; d < dims; d++)
            work->load[(int64_t)tree[i].parent * dims + d] += work->load[(int64_t)i * dims + d];
    }
    return links;
}

/* Gives subtree `top` to the part `side`, and the rest to the other. */
typedef struct {
    int32_t top, side, moved;
    double rise;
} redrawing_t;

/* How far a load is from part p's range. Unless it is squared, an excess travels whole. */
static double load_distance(const assignment_t *state, int32_t p, int32_t d, int64_t load)
{
    const problem_t *problem = state->problem;
    const double excess =
        (double)range_excess(range_of(state, p, d), load) * problem->dimension[d].unit;
    return problem->brief ? excess * excess : excess;
}

/* How far a part is from its ranges, were it to hold the subtree `top`, or if not `below`, the
 * rest. */
static double distance_with(const recombiner_t *work, int32_t p, int32_t top, bool below)
{
    const assignment_t *state = &work->split->state;
    double distance = 0;
    for (int32_t d = 0; d < state->dims; d++) {
        const int64_t subtree = work->load[(int64_t)top * state->dims + d];
        const int64_t load = below ? subtree : work->load[d] - subtree;
        distance += load_distance(state, p, d, load);
    }
    return distance;
}

static double part_distance(const assignment_t *state, int32_t p)
{
    double distance = 0;
    for (int32_t d = 0; d < state->dims; d++)
        distance += load_distance(state, p, d, load_of(state, p, d));
    return distance;
}

static redrawing_t best_redrawing(recombiner_t *work)
{
    const assignment_t *state = &work->split->state;
    const subtree_t *tree = work->subtrees;
    int32_t within;
    const int32_t links = sum_subtrees(work, &within);
    const int32_t outer = work->rank[work->part[1]] > work->rank[work->part[0]];
    double urgency[2] = {1, 1};
    urgency[outer] = state->problem->brief ? 1 : DRIFT;
    const double conflict = work->conflict * DRIFT;
    const double before = urgency[0] * part_distance(state, work->part[0]) +
                          urgency[1] * part_distance(state, work->part[1]) + conflict * within;
    redrawing_t best = {-1, 0, 0, HUGE_VAL};
    for (int32_t i = 1; i < work->count; i++)
        for (int32_t side = 0; side < 2; side++) {
            const int32_t moved =
                tree[i].members[!side] + tree[0].members[side] - tree[i].members[side];
            if (moved == 0 || moved == work->count || tree[i].pins[!side] > 0 ||
                tree[i].pins[side] < tree[0].pins[side])
                continue;
            const double after = urgency[side] * distance_with(work, work->part[side], i, true) +
                                 urgency[!side] * distance_with(work, work->part[!side], i, false) +
                                 conflict * (links - tree[i].cannot_links);
            const double rise = after - before;
            if (rise < best.rise || (rise == best.rise && moved < best.moved))
                best = (redrawing_t){i, side, moved, rise};
        }
    return best;
}

/* Lists a part among the troubled, or takes it off. */
static void judge_part(recombiner_t *work, int32_t p, bool has_conflict)
{
    if (has_conflict || part_distance(&work->split->state, p) > 0)
        heap_set(&work->troubled, p, 0);
    else if (heap_has(&work->troubled, p))
        heap_remove(&work->troubled, p);
}

/* That of the two parts in hand, and of all conflicts. */
static double pair_distance(const recombiner_t *work)
{
    const assignment_t *state = &work->split->state;
    return part_distance(state, work->part[0]) + part_distance(state, work->part[1]) +
           work->conflict * (double)state->conflicts;
}

static void redraw(recombiner_t *work, redrawing_t redrawing)
{
    split_t *split = work->split;
    const int32_t lower = work->part[redrawing.side], upper = work->part[!redrawing.side];
    const double before = pair_distance(work);
    RESERVE(split->run, work->undo, work->undo_room, work->undo_count + work->count);
    for (int32_t i = 0; i < work->count; i++) {
        const int32_t v = work->order[i];
        const bool below =
            i == redrawing.top || (i > redrawing.top && split->part[work->parent[v]] == lower);
        const int32_t p = below ? lower : upper;
        work->member[p] = v;
        if (split->part[v] != p) {
            work->undo[work->undo_count] = (keyed_t){split->part[v], v};
            work->undo_count++;
            assignment_move(&split->state, v, p);
        }
    }
    judge_part(work, lower, false);
    judge_part(work, upper, false);
    for (int32_t i = 0; split->state.conflicts > 0 && i < work->count; i++) {
        const int32_t v = work->order[i];
        if (conflicts_in(split->problem, split->part, v, split->part[v]) > 0)
            judge_part(work, split->part[v], true);
    }
    work->distance += pair_distance(work) - before;
}

/* Redraws two neighbouring parts if the distance rises by no more than `allowed`. */
static void recombine(recombiner_t *work, int32_t p, int32_t q, double allowed)
{
    const int32_t *size = work->split->state.size;
    work->part[0] = p;
    work->part[1] = q;
    grow_tree(work, work->member[p]);
    if (work->count == size[p] + size[q]) {
        const redrawing_t best = best_redrawing(work);
        if (best.rise <= allowed)
            redraw(work, best);
    }
    for (int32_t i = 0; i < work->count; i++)
        work->place[work->order[i]] = -1;
}

/* Where a random walk from inside part p leaves it; p if it does not in good time. */
static int32_t random_neighbour(recombiner_t *work, int32_t p)
{
    const split_t *split = work->split;
    const graph_t *graph = split->graph;
    for (int64_t step = 0; step < 4 * (int64_t)split->state.size[p]; step++) {
        const int32_t v = work->member[p];
        work->work++;
        if (degree(graph, v) == 0)
            break;
        const int32_t u =
            graph->head[graph->first[v] + random_below(work->random, degree(graph, v))];
        if (split->part[u] != p)
            return split->part[u];
        work->member[p] = u;
    }
    return p;
}

static int32_t random_troubled(const recombiner_t *work)
{
    return work->troubled.entries[random_below(work->random, work->troubled.count)].item;
}

/* Metropolis's rule, at a temperature that follows the mean distance of a troubled part. Some
 * steps redraw parts nearby instead, which gives the troubled one new borders to try. */
static void recombination_step(recombiner_t *work)
{
    int32_t p = random_troubled(work);
    while (random_unit(work->random) < WANDERING)
        p = random_neighbour(work, p);
    const int32_t q = random_neighbour(work, p);
    const double troubled = work->troubled.count;
    const double heat = WARMTH * work->distance + LAST_WARMTH * work->conflict / troubled;
    const double temperature = work->split->problem->brief ? 0 : heat / troubled;
    if (q != p)
        recombine(work, p, q, -temperature * log(1 - random_unit(work->random)));
}

static recombiner_t recombiner_new(split_t *split, random_t *random)
{
    run_t *const run = split->run;
    const int32_t n = split->graph->n;
    recombiner_t work = {split, random, .conflict = sqrt(conflict_weight(split->problem))};
    work.order = NEW(run, int32_t, n);
    work.place = ints_filled(run, n, -1);
    work.parent = NEW(run, int32_t, n);
    work.subtrees = NEW(run, subtree_t, n);
    work.load = NEW(run, int64_t, (int64_t)n * split->state.dims);
    work.frontier = heap_new(run, n);
    work.member = ZEROED(run, int32_t, split->k);
    work.rank = ZEROED(run, int32_t, split->k);
    work.troubled = heap_new(run, split->k);
    work.distance = work.conflict * (double)split->state.conflicts;
    for (int32_t p = 0; p < split->k; p++) {
        judge_part(&work, p, false);
        work.distance += part_distance(&split->state, p);
    }
    for (int32_t v = 0; v < n; v++) {
        work.member[split->part[v]] = v;
        if (conflicts_in(split->problem, split->part, v, split->part[v]) > 0)
            judge_part(&work, split->part[v], true);
    }
    return work;
}

/* Ranks the parts by a breadth-first search among them, from a troubled one. */
static void rank_parts(recombiner_t *work)
{
    const split_t *split = work->split;
    run_t *const run = split->run;
    const int64_t mark = memory_mark(run);
    const graph_t parts = graph_contract(run, split->graph, split->part, split->k);
    int32_t *order = NEW(run, int32_t, split->k), *hops = ints_filled(run, split->k, -1);
    int64_t farthest = 0;
    const int32_t count =
        graph_nearest(&parts, random_troubled(work), split->k, order, hops, &farthest);
    for (int32_t i = 0; i < count; i++)
        work->rank[order[i]] = i;
    memory_release(run, mark);
}

/* Changes the parts and their loads, but not the split's links. */
static void anneal_by_recombining(recombiner_t *work, int64_t patience, int64_t most_work)
{
    double least = work->distance;
    int64_t next_ranking = 0;
    for (int64_t end = patience; work->troubled.count > 0 && work->work < MIN(end, most_work);) {
        const int64_t before = work->work;
        if (work->work >= next_ranking) {
            rank_parts(work);
            next_ranking = work->work + PASSES_PER_RANKING *
                                            (arc_count(work->split->graph) + work->split->graph->n);
        }
        work->work++;
        recombination_step(work);
        if (work->distance < least * (1 - 1e-9) || work->troubled.count == 0) {
            least = work->distance;
            work->undo_count = 0;
            end = work->work + patience;
        }
        if (run_stopping(work->split->run, 8 * (work->work - before)))
            break;
    }
    for (int64_t i = work->undo_count - 1; i >= 0; i--)
        assignment_move(&work->split->state, work->undo[i].item, (int32_t)work->undo[i].key);
}

void repair_by_recombining(split_t *split, int32_t passes, random_t *random)
{
    run_t *const run = split->run;
    const int32_t n = split->graph->n;
    const int64_t mark = memory_mark(run);
    int32_t *before = CLONE(run, int32_t, split->part, n);
    recombiner_t work = recombiner_new(split, random);
    const int64_t pass = arc_count(split->graph) + n;
    const int64_t patience = MIN(LEAST_PATIENCE + passes * pass, MOST_PATIENCE);
    const int64_t most_work = split->problem->brief ? BRIEF_PASSES * pass : INT64_MAX;
    anneal_by_recombining(&work, patience, most_work);
    /* The moves that remain are made again, this time with the links. */
    const int32_t *after = CLONE(run, int32_t, split->part, n);
    for (int32_t v = 0; v < n; v++)
        if (before[v] != after[v])
            assignment_move(&split->state, v, before[v]);
    for (int32_t v = 0; v < n; v++)
        if (before[v] != after[v])
            split_move(split, v, after[v]);
    memory_release(run, mark);
}
