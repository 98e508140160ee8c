/* Recombination (DeFord, Duchin and Solomon, 2021). Two neighbouring parts are joined, and a random
 * spanning tree of them is cut at the edge that suits the constraints best. Both halves are
 * connected, and a vertex takes along what hangs on it, which no single move can. */
#include "multilevel/balancing/recombine.h"

enum {
    /* A small graph gets at least this much work for each pass, in arcs. */
    LEAST_PASS = 4000,
    /* After so many steps without a new best, steps that do not help are taken too. */
    STEPS_BEFORE_WANDERING = 24
};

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
    int64_t budget;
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
        work->budget -= degree(graph, v) + 1;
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
                for (int32_t *later; one != other; *later = tree[*later].parent, work->budget--) {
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

static redrawing_t best_redrawing(recombiner_t *work)
{
    const assignment_t *state = &work->split->state;
    const subtree_t *tree = work->subtrees;
    const double conflict = conflict_weight(state->problem);
    int32_t within;
    const int32_t links = sum_subtrees(work, &within);
    redrawing_t best = {-1, 0, 0, HUGE_VAL};
    for (int32_t i = 1; i < work->count; i++)
        for (int32_t side = 0; side < 2; side++) {
            const int32_t moved =
                tree[i].members[!side] + tree[0].members[side] - tree[i].members[side];
            if (moved == 0 || tree[i].pins[!side] > 0 || tree[i].pins[side] < tree[0].pins[side])
                continue;
            double rise = conflict * (links - tree[i].cannot_links - within);
            for (int32_t d = 0; d < state->dims; d++)
                rise += shift_rise(state, work->part[!side], work->part[side], d,
                                   work->load[(int64_t)i * state->dims + d] -
                                       load_of(state, work->part[side], d));
            if (rise < best.rise || (rise == best.rise && moved < best.moved))
                best = (redrawing_t){i, side, moved, rise};
        }
    return best;
}

/* Redraws the parts of v and u if the violation rises by less than `allowed`. */
static void recombine(recombiner_t *work, int32_t v, int32_t u, double allowed)
{
    split_t *split = work->split;
    work->part[0] = split->part[v];
    work->part[1] = split->part[u];
    grow_tree(work, v);
    const bool whole =
        work->count == split->state.size[work->part[0]] + split->state.size[work->part[1]];
    const redrawing_t best = whole ? best_redrawing(work) : (redrawing_t){.rise = HUGE_VAL};
    for (int32_t i = 0; i < work->count; i++) {
        const int32_t w = work->order[i];
        work->place[w] = -1;
        if (best.rise >= allowed)
            continue;
        const bool below = i == best.top ||
                           (i > best.top && split->part[work->parent[w]] == work->part[best.side]);
        if (split->part[w] != work->part[below ? best.side : !best.side])
            split_move(split, w, work->part[below ? best.side : !best.side]);
    }
}

void repair_by_recombining(split_t *split, int32_t passes, random_t *random)
{
    run_t *const run = split->run;
    const graph_t *graph = split->graph;
    const int32_t n = graph->n;
    const int64_t mark = memory_mark(run);
    recombiner_t work = {split, random, .budget = passes * (LEAST_PASS + arc_count(graph) + n)};
    work.order = NEW(run, int32_t, n);
    work.place = ints_filled(run, n, -1);
    work.parent = NEW(run, int32_t, n);
    work.subtrees = NEW(run, subtree_t, n);
    work.load = NEW(run, int64_t, (int64_t)n * split->state.dims);
    work.frontier = heap_new(run, n);
    int32_t *kept = CLONE(run, int32_t, split->part, n);
    bool *troubled = ZEROED(run, bool, split->k);
    cost_t best = split_cost(split);
    for (int32_t stalled = 0; !cost_valid(best) && work.budget > 0 && !run_stopping(run, 1);) {
        work.budget--;
        const int32_t v = random_below(random, n), p = split->part[v];
        troubled[p] |= conflicts_in(split->problem, split->part, v, p) > 0;
        if (degree(graph, v) == 0 || split->ties[v].count == 0)
            continue;
        const int32_t u = graph->head[graph->first[v] + random_below(random, degree(graph, v))];
        const bool wanders = stalled > STEPS_BEFORE_WANDERING;
        if (split->part[u] == p || !(troubled[p] || part_violation(&split->state, p) > 0 ||
                                     (wanders && random_below(random, split->k) == 0)))
            continue;
        const int64_t before = work.budget;
        troubled[p] = false;
        recombine(&work, v, u,
                  wanders ? -log(random_unit(random)) *
                                fmax(best.violation, conflict_weight(split->problem)) / 2
                          : 0);
        run_stopping(run, 8 * (before - work.budget));
        stalled++;
        if (cost_less(split_cost(split), (cost_t){best.conflicts, best.violation, -HUGE_VAL})) {
            best = split_cost(split);
            stalled = 0;
            COPY(kept, split->part, n);
        }
    }
    for (int32_t v = 0; v < n; v++)
        if (split->part[v] != kept[v])
            split_move(split, v, kept[v]);
    memory_release(run, mark);
}
