/* Making an instance small without losing its optimum, then solving its pieces one at a time. */
#include "cut/pieces.h"

#include "base/protect.h"
#include "cut/expand.h"
#include "cut/isolate.h"
#include "cut/prove.h"

/* A vertex that has half its weight on one edge may as well follow that neighbour. */
static void follow_heavy_edges(const instance_t *instance, int32_t *parent)
{
    for (int32_t v = 0; v < instance->n; v++) {
        int64_t volume = 0, heaviest = instance->first[v];
        FOR_ARCS (a, instance, v) {
            volume += instance->weight[a];
            heaviest = instance->weight[a] > instance->weight[heaviest] ? a : heaviest;
        }
        if (volume > 0 && 2 * instance->weight[heaviest] >= volume)
            parent[v] = set_root(parent, instance->head[heaviest]);
    }
    for (int32_t v = 0; v < instance->n; v++)
        parent[v] = set_root(parent, v);
}

static void follow_isolating_cuts(run_t *run, const instance_t *instance, int32_t *target)
{
    isolate(run, instance, target);
    for (int32_t v = 0; v < instance->n; v++)
        target[v] = target[v] < 0 ? v : instance->n + target[v];
}

typedef struct {
    instance_t instance;
    int32_t *label;
    int32_t *place; /* of each vertex of the original */
    int32_t originals;
    bool owned;
} shrunk_t;

/* Merged vertices take the label of the one they follow, which never raises the cost. Returns
 * whether the step removed enough to be worth another. */
static bool shrink_once(run_t *run, shrunk_t *shrunk, bool by_cuts)
{
    const instance_t old = shrunk->instance;
    int32_t *target = ints_counting(run, old.n + old.k), kept = 0;
    if (by_cuts)
        follow_isolating_cuts(run, &old, target);
    else
        follow_heavy_edges(&old, target);
    for (int32_t v = 0; v < old.n; v++) {
        shrunk->label[v] = shrunk->label[target[v]];
        if (target[v] == v)
            kept++;
    }
    if (kept < old.n) {
        shrunk->instance = instance_merge(run, &old, target);
        int32_t *label = labelling_new(run, &shrunk->instance, 0);
        for (int32_t v = 0; v < old.n; v++)
            label[target[v]] = shrunk->label[v];
        for (int32_t v = 0; v < shrunk->originals; v++)
            shrunk->place[v] = target[shrunk->place[v]];
        memory_drop(run, shrunk->label);
        shrunk->label = label;
        if (shrunk->owned)
            instance_drop(run, &old);
        shrunk->owned = true;
    }
    memory_drop(run, target);
    return old.n - kept > old.n / 32;
}

typedef struct {
    const instance_t *whole;
    const proof_effort_t *effort;
    int32_t *label;    /* of the whole */
    int32_t *map;      /* from the whole to the piece; -1 for a terminal it does not touch */
    int32_t *terminal; /* the label in the whole of each of the piece's */
    const int32_t *members;
    instance_t instance;
    int32_t *piece_label;
    int64_t gap;
} piece_t;

static void solve_piece(run_t *run, void *data)
{
    piece_t *piece = data;
    expand(run, &piece->instance, piece->piece_label, INT32_MAX);
    if (piece->instance.k <= 2) /* then an expansion move is exact */
        piece->gap = 0;
    else
        prove(run, &piece->instance, piece->effort, piece->piece_label, &piece->gap);
}

/* A piece needs only the labels of the terminals it touches. Returns a bound on its cost. */
static int64_t handle_piece(run_t *run, piece_t *piece, int32_t count)
{
    const instance_t *whole = piece->whole;
    int32_t *const local_label = piece->map + whole->n, k = 0;
    for (int32_t i = 0; i < count; i++) {
        piece->map[piece->members[i]] = i;
        FOR_ARCS (a, whole, piece->members[i]) {
            const int32_t l = whole->head[a] - whole->n;
            if (l >= 0 && local_label[l] < 0) {
                piece->terminal[k] = l;
                local_label[l] = count + k++;
            }
        }
    }
    if (k == 0)
        return 0;
    const groups_t singly = {ints_counting(run, count + 1),
                             CLONE(run, int32_t, piece->members, count)};
    piece->instance = instance_gather(run, whole, singly, count, k, piece->map);
    piece->piece_label = labelling_new(run, &piece->instance, 0);
    for (int32_t i = 0; i < count; i++)
        piece->piece_label[i] = MAX(0, local_label[piece->label[piece->members[i]]] - count);
    piece->gap = INT64_MAX;
    run_until_stopped(run, solve_piece, piece);
    for (int32_t i = 0; i < count; i++)
        piece->label[piece->members[i]] = piece->terminal[piece->piece_label[i]];
    for (int32_t l = 0; l < k; l++)
        local_label[piece->terminal[l]] = -1;
    const int64_t cost = labelling_cost(&piece->instance, piece->piece_label);
    return MAX(0, cost - piece->gap);
}

typedef struct {
    const shrunk_t *shrunk;
    const proof_effort_t *effort;
    int64_t proven; /* the cost that the pieces done so far cannot avoid */
} pieces_t;

static void solve_pieces(run_t *run, void *data)
{
    pieces_t *all = data;
    const instance_t *instance = &all->shrunk->instance;
    int32_t *component = ints_counting(run, instance->n);
    for (int32_t v = 0; v < instance->n; v++)
        FOR_ARCS (a, instance, v)
            if (instance->head[a] < v)
                component[set_root(component, v)] = set_root(component, instance->head[a]);
    const int32_t count = sets_to_labels(run, component, instance->n);
    const groups_t groups = groups_new(run, component, instance->n, count);
    piece_t piece = {.whole = instance, .effort = all->effort, .label = all->shrunk->label};
    piece.map = ints_filled(run, instance->n + instance->k, -1);
    piece.terminal = NEW(run, int32_t, instance->k);
    for (int32_t c = 0; c < count; c++) {
        const int64_t mark = memory_mark(run);
        piece.members = groups.members + groups.first[c];
        all->proven += handle_piece(run, &piece, group_size(groups, c));
        memory_release(run, mark);
        run_set_progress(run, (double)groups.first[c + 1] / instance->n);
    }
}

int64_t solve_in_pieces(run_t *run, const instance_t *instance, const proof_effort_t *effort,
                        int32_t *label)
{
    shrunk_t shrunk = {*instance, CLONE(run, int32_t, label, instance->n + instance->k), NULL,
                       instance->n, false};
    shrunk.place = ints_counting(run, instance->n);
    for (bool worth_cutting = true; worth_cutting;) {
        worth_cutting = false;
        while (shrink_once(run, &shrunk, false))
            worth_cutting = true;
        worth_cutting = worth_cutting && shrink_once(run, &shrunk, true);
    }
    pieces_t pieces = {&shrunk, effort, 0};
    run_until_stopped(run, solve_pieces, &pieces);
    for (int32_t v = 0; v < instance->n; v++)
        label[v] = shrunk.label[shrunk.place[v]];
    return labelling_cost(&shrunk.instance, shrunk.label) - pieces.proven;
}
