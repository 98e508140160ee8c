/* Random contraction (Karger, 1993) that skips the merges a constraint forbids.
 *
 * Taking edges in order of an exponential waiting time, at a rate that is their weight, is the same
 * as drawing each in proportion to its weight among those left, and needs just one sort. */
#include "contract/rules.h"

typedef struct {
    const level_t *level;
    range_t size;
    int32_t count; /* of sets */
    int32_t *parent;
    /* Of the set whose root this is: */
    int64_t *mass;
    int32_t *pin;
    int32_t *quarrelsome; /* one of its vertices that have foes, or -1; `next` rings them all */
    int32_t *quarrels, *next;
    bool *kept;
} sets_t;

static sets_t sets_new(run_t *run, const level_t *level, range_t size)
{
    const int32_t n = level->graph.n;
    sets_t sets = {.level = level, .size = size, .count = n, .parent = ints_counting(run, n)};
    sets.mass = NEW(run, int64_t, n);
    sets.pin = terminals_copy(run, level->pin, n);
    sets.quarrelsome = NEW(run, int32_t, n);
    sets.quarrels = NEW(run, int32_t, n);
    sets.next = ints_counting(run, n);
    sets.kept = ZEROED(run, bool, n);
    for (int32_t v = 0; v < n; v++) {
        sets.mass[v] = vertex_mass(&level->graph, v);
        sets.quarrels[v] = level->foes.first && degree(&level->foes, v) > 0;
        sets.quarrelsome[v] = sets.quarrels[v] ? v : -1;
    }
    return sets;
}

/* Looks through the foes of set `a`, which has the fewer. */
static bool are_foes(const sets_t *sets, int32_t a, int32_t b)
{
    for (int32_t i = 0, v = sets->quarrelsome[a]; i < sets->quarrels[a]; i++, v = sets->next[v])
        FOR_ARCS (arc, &sets->level->foes, v)
            if (set_root(sets->parent, sets->level->foes.head[arc]) == b)
                return true;
    return false;
}

/* With `needy`, merges only if one of the two is still too small. Returns whether they are foes. */
static bool try_merge(sets_t *sets, int32_t u, int32_t v, bool needy)
{
    u = set_root(sets->parent, u);
    v = set_root(sets->parent, v);
    const int32_t a = sets->quarrels[u] <= sets->quarrels[v] ? u : v, b = u ^ v ^ a;
    if (a == b || sets->kept[a] || sets->kept[b] ||
        sets->mass[a] + sets->mass[b] > sets->size.most ||
        (needy && MIN(sets->mass[a], sets->mass[b]) >= sets->size.least) ||
        (sets->pin[a] != TSCD_FREE && sets->pin[b] != TSCD_FREE && sets->pin[a] != sets->pin[b]))
        return false;
    if (are_foes(sets, a, b))
        return true;
    if (sets->quarrels[a] > 0) {
        const int32_t after = sets->next[sets->quarrelsome[a]];
        sets->next[sets->quarrelsome[a]] = sets->next[sets->quarrelsome[b]];
        sets->next[sets->quarrelsome[b]] = after;
    }
    sets->parent[a] = b;
    sets->quarrels[b] += sets->quarrels[a];
    sets->mass[b] += sets->mass[a];
    sets->pin[b] = MAX(sets->pin[a], sets->pin[b]);
    sets->count--;
    return false;
}

typedef struct {
    keyed_t *order; /* the item is the edge's number */
    int32_t *ends;
    int32_t count;
} draw_t;

static draw_t draw_edges(run_t *run, const graph_t *graph, double thrift, random_t *random)
{
    if (arc_count(graph) > INT32_MAX)
        run_fail(run, TSCD_ERROR_LIMIT, "contraction is limited to 2^30 edges");
    draw_t draw = {.order = NEW(run, keyed_t, arc_count(graph) / 2),
                   .ends = NEW(run, int32_t, arc_count(graph))};
    for (int32_t v = 0; v < graph->n; v++) {
        FOR_ARCS (a, graph, v) {
            const int32_t u = graph->head[a];
            if (u < v || arc_weight(graph, a) == 0)
                continue;
            const double bulk =
                thrift > 0
                    ? pow((double)vertex_mass(graph, u) * (double)vertex_mass(graph, v), thrift)
                    : 1;
            COPY(draw.ends + 2 * (int64_t)draw.count, ((int32_t[]){u, v}), 2);
            draw.order[draw.count] =
                (keyed_t){-log(random_unit(random)) * bulk / arc_weight(graph, a), draw.count};
            draw.count++;
        }
        run_checkpoint(run, 8 * (int64_t)degree(graph, v) + 1);
    }
    sort_keyed(run, draw.order, draw.count);
    return draw;
}

static void merge_along(run_t *run, sets_t *sets, const draw_t *draw, int32_t k, bool needy)
{
    int32_t foes[2] = {-1, -1}; /* the last sets found so: large ones meet again and again */
    for (int32_t i = 0; i < draw->count && sets->count > k; i++) {
        const int32_t *ends = draw->ends + 2 * (int64_t)draw->order[i].item;
        const int32_t u = set_root(sets->parent, ends[0]), v = set_root(sets->parent, ends[1]);
        const int32_t pair[2] = {MIN(u, v), MAX(u, v)};
        if ((pair[0] != foes[0] || pair[1] != foes[1]) && try_merge(sets, u, v, needy))
            COPY(foes, pair, 2);
        run_checkpoint(run, 8 + MIN(sets->quarrels[u], sets->quarrels[v]));
    }
}

static void merge_uniformly(run_t *run, sets_t *sets, int32_t k, random_t *random)
{
    const int32_t n = sets->count;
    int32_t *roots = ints_counting(run, n);
    for (int64_t tries = 0; sets->count > k && tries < 4 * (int64_t)n + 256; tries++) {
        const int32_t count = sets->count, i = random_below(random, count),
                      j = random_below(random, count);
        try_merge(sets, roots[i], roots[j], false);
        if (sets->count < count)
            roots[sets->parent[roots[i]] == roots[i] ? j : i] = roots[count - 1];
        run_checkpoint(run, 8);
    }
}

/* Pinned sets will be parts in any case, so all of them but the heaviest are kept first. */
static void keep_lightest(run_t *run, sets_t *sets, int32_t k)
{
    const graph_t *graph = &sets->level->graph;
    keyed_t *ranking = ZEROED(run, keyed_t, graph->n);
    int32_t unpinned = k;
    for (int32_t v = 0; v < graph->n; v++) {
        const int32_t root = set_root(sets->parent, v);
        ranking[v].item = v;
        unpinned -= root == v && sets->pin[v] != TSCD_FREE;
        FOR_ARCS (a, graph, v)
            ranking[root].key +=
                set_root(sets->parent, graph->head[a]) != root ? arc_weight(graph, a) : 0;
    }
    sort_keyed(run, ranking, graph->n);
    for (int32_t i = 0, pinned = k - unpinned, left = k - 1; i < graph->n && left > 0; i++) {
        const int32_t v = ranking[i].item;
        int32_t *const quota = sets->pin[v] == TSCD_FREE ? &unpinned : &pinned;
        if (sets->parent[v] == v && sets->mass[v] >= sets->size.least && *quota > 0) {
            sets->kept[v] = true;
            --*quota;
            left--;
        }
    }
}

/* Pinned sets go to their parts, and the others, heaviest first, each to the lightest part. */
static void deal_sets(run_t *run, const sets_t *sets, int32_t k, int32_t *part)
{
    const int32_t n = sets->level->graph.n;
    keyed_t *order = NEW(run, keyed_t, sets->count);
    heap_t lightest = heap_new(run, k);
    for (int32_t p = 0; p < k; p++)
        heap_set(&lightest, p, 0);
    for (int32_t v = 0, count = 0; v < n; v++)
        if (sets->parent[v] == v)
            order[count++] =
                (keyed_t){sets->pin[v] == TSCD_FREE ? -(double)sets->mass[v] : -HUGE_VAL, v};
    sort_keyed(run, order, sets->count);
    for (int32_t i = 0; i < sets->count; i++) {
        const int32_t v = order[i].item, p = part[v] = sets->pin[v] == TSCD_FREE
                                                           ? heap_top(&lightest).item
                                                           : sets->pin[v];
        heap_set(&lightest, p, heap_key(&lightest, p) - (double)sets->mass[v]);
    }
    for (int32_t v = 0; v < n; v++)
        part[v] = part[set_root(sets->parent, v)];
}

void start_by_merging(run_t *run, const level_t *level, const plan_t *plan, int32_t attempt,
                      random_t *random, int32_t *part)
{
    (void)attempt;
    const merger_t *merger = plan->data;
    sets_t sets = sets_new(run, level, plan->range[0]);
    if (merger->uniform) {
        merge_uniformly(run, &sets, plan->k, random);
    } else {
        const draw_t draw = draw_edges(run, &level->graph, merger->thrift, random);
        merge_along(run, &sets, &draw, plan->k, true);
        if (merger->peel) {
            keep_lightest(run, &sets, plan->k);
            merge_along(run, &sets, &draw, plan->k, false);
            CLEAR(sets.kept, level->graph.n);
        }
        merge_along(run, &sets, &draw, plan->k, false);
    }
    deal_sets(run, &sets, plan->k, part);
}
