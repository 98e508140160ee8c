/* Dividing a graph in two, and each half again, until there are k parts. */
#include "multilevel/cycle.h"

/* Grows one side from its pins or a random vertex, always by the vertex that adds least to the cut.
 * The sides take turns, since where they may differ in size it matters which one grows. */
static void start_by_growing(run_t *run, const level_t *level, const plan_t *plan, int32_t attempt,
                             random_t *random, int32_t *part)
{
    const graph_t *graph = &level->graph;
    const int32_t side = attempt % 2;
    const double *volume = graph_volumes(run, graph);
    heap_t frontier = heap_new(run, graph->n);
    const range_t range = plan->range[side];
    int64_t wanted =
        range.least + (int64_t)(random_unit(random) * (double)(range.most - range.least));
    for (int32_t v = 0; v < graph->n; v++) {
        part[v] = !side;
        if (level->pin && level->pin[v] == side)
            heap_set(&frontier, v, HUGE_VAL);
    }
    for (int32_t next = random_below(random, graph->n), tried = 0; tried < graph->n;) {
        const int32_t v = frontier.count > 0 ? heap_pop(&frontier)
                                             : (int32_t)(((int64_t)next + tried++) % graph->n);
        if (part[v] == side ||
            (is_pinned(level, v) ? level->pin[v] != side : 2 * wanted < vertex_mass(graph, v)))
            continue;
        part[v] = side;
        wanted -= vertex_mass(graph, v);
        FOR_ARCS (a, graph, v) {
            const int32_t u = graph->head[a];
            if (part[u] != side)
                heap_set(&frontier, u,
                         (heap_has(&frontier, u) ? heap_key(&frontier, u) : -volume[u]) +
                             2 * arc_weight(graph, a));
        }
        run_checkpoint(run, degree(graph, v) + 8);
    }
}

/* Vertices order[start .. start + count - 1] are to become parts first .. first + k - 1. */
typedef struct {
    int32_t start, count, first, k;
} piece_t;

/* The halves' ranges. They use only a share of the slack, since later cuts need some too. */
static void halve_ranges(const range_t *range, int32_t k, int64_t mass, range_t halves[2])
{
    double least[2] = {0, 0}, most[2] = {0, 0};
    for (int32_t p = 0; p < k; p++) {
        least[p >= k / 2] += (double)range[p].least;
        most[p >= k / 2] += (double)range[p].most;
    }
    const double all = (double)mass, low = fmax(least[0], all - most[1]),
                 high = fmin(most[0], all - least[1]);
    const double even =
        all * quotient_or_zero(least[0] + most[0], least[0] + most[0] + least[1] + most[1]);
    const double centre = low <= high ? fmin(fmax(even, low), high) : even,
                 share = low <= high ? 1 / sqrt(ceil(log2(k))) : 0;
    halves[0] = (range_t){(int64_t)floor(centre - share * (centre - low)),
                          (int64_t)ceil(centre + share * (high - centre))};
    halves[1] = (range_t){mass - halves[0].most, mass - halves[0].least};
}

/* Reorders the piece's vertices so that the first half's come first, and returns their number. */
static int32_t bisect(run_t *run, const level_t *whole, const plan_t *outer, piece_t piece,
                      int32_t *vertices, int32_t *place, random_t *random)
{
    const int64_t mark = memory_mark(run);
    level_t level = {.graph = graph_induce(run, &whole->graph, vertices, piece.count, place)};
    level.pin = whole->pin ? NEW(run, int32_t, piece.count) : NULL;
    for (int32_t i = 0; level.pin && i < piece.count; i++)
        level.pin[i] = is_pinned(whole, vertices[i])
                           ? whole->pin[vertices[i]] >= piece.first + piece.k / 2
                           : TSCD_FREE;
    range_t halves[2];
    halve_ranges(outer->range + piece.first, piece.k, graph_mass(&level.graph), halves);
    const style_t style = {.pair_rounds = 2, .patience = 28, .starts = 4, .slack = 0.05};
    const plan_t plan = {2, halves, style, 30, 0, outer->pairs, start_by_growing, NULL};
    int32_t *side = NEW(run, int32_t, piece.count), *tried = NEW(run, int32_t, piece.count);
    cost_t best = cycle_from_scratch(run, &level, &plan, random, side);
    for (int32_t i = 1; i < outer->style.halvings; i++) {
        const cost_t cost = cycle_from_scratch(run, &level, &plan, random, tried);
        if (cost_less(cost, best)) {
            best = cost;
            COPY(side, tried, piece.count);
        }
    }
    const groups_t sides = groups_new(run, side, piece.count, 2);
    const int32_t count = group_size(sides, 0);
    for (int32_t i = 0; i < piece.count; i++)
        side[i] = vertices[sides.members[i]];
    COPY(vertices, side, piece.count);
    memory_release(run, mark);
    return count;
}

void start_by_bisection(run_t *run, const level_t *level, const plan_t *plan, int32_t attempt,
                        random_t *random, int32_t *part)
{
    (void)attempt;
    const int32_t n = level->graph.n;
    int32_t *order = ints_counting(run, n), *place = ints_filled(run, n, -1), waiting = 1;
    piece_t stack[34] = {{0, n, 0, plan->k}};
    while (waiting > 0) {
        const piece_t piece = stack[--waiting];
        if (piece.k == 1 || piece.count <= 1) {
            for (int32_t i = piece.start; i < piece.start + piece.count; i++)
                part[order[i]] = is_pinned(level, order[i]) ? level->pin[order[i]] : piece.first;
            continue;
        }
        const int32_t count = bisect(run, level, plan, piece, order + piece.start, place, random),
                      half = piece.k / 2;
        stack[waiting++] = (piece_t){piece.start, count, piece.first, half};
        stack[waiting++] =
            (piece_t){piece.start + count, piece.count - count, piece.first + half, piece.k - half};
    }
}
