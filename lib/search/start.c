#include "search/start.h"

#include "result/result.h"
#include "search/assignment.h"

/* The vertex's pin, or else its dearest anchor, or TSCD_FREE. */
static int32_t own_part(const problem_t *problem, int32_t v)
{
    if (is_pinned(problem, v))
        return problem->pin[v];
    keyed_t dearest = {-1, TSCD_FREE};
    FOR_ANCHORS (a, problem, v)
        if (problem->anchors.weight[a] > dearest.key)
            dearest = (keyed_t){problem->anchors.weight[a], problem->anchors.head[a]};
    return dearest.item;
}

void start_open(run_t *run, const problem_t *problem, int32_t *label)
{
    const int64_t mark = memory_mark(run);
    for (int32_t v = 0; v < problem->graph.n; v++)
        label[v] = is_pinned(problem, v) ? problem->pin[v] : problem->k + v;
    assignment_t state = assignment_open(run, problem, label);
    for (int32_t v = 0; v < problem->graph.n; v++) {
        const int32_t anchor = own_part(problem, v);
        if (anchor != TSCD_FREE && has_room(&state, v, anchor) &&
            move_keeps_links(&state, v, anchor))
            assignment_move(&state, v, anchor);
    }
    memory_release(run, mark);
}

void start_at_anchors(run_t *run, const problem_t *problem, int32_t *part)
{
    const graph_t *graph = &problem->graph;
    int32_t *queue = NEW(run, int32_t, graph->n), count = 0;
    for (int32_t v = 0; v < graph->n; v++) {
        part[v] = own_part(problem, v);
        if (part[v] != TSCD_FREE) {
            queue[count] = v;
            count++;
        }
    }
    for (int32_t i = 0, next = 0; i < graph->n; i++) {
        for (; i == count; next++) /* a component that is wholly new */
            if (part[next] == TSCD_FREE) {
                queue[count] = next;
                part[next] = next % problem->k;
                count++;
            }
        FOR_ARCS (a, graph, queue[i])
            if (part[graph->head[a]] == TSCD_FREE) {
                queue[count] = graph->head[a];
                part[graph->head[a]] = part[queue[i]];
                count++;
            }
    }
    memory_drop(run, queue);
}

/* Gives parts that can trade their numbers the same kind, and returns how many kinds there are. */
static int32_t sort_into_kinds(run_t *run, const problem_t *problem, int32_t *kind)
{
    const int32_t k = problem->k;
    keyed_t *order = NEW(run, keyed_t, k);
    bool *pinned = ZEROED(run, bool, k);
    for (int32_t v = 0; v < problem->graph.n; v++)
        if (is_pinned(problem, v))
            pinned[problem->pin[v]] = true;
    for (int32_t p = 0; p < k; p++)
        order[p] = (keyed_t){pinned[p] ? -1 : (double)part_range(problem, p, 0).most, p};
    sort_keyed(run, order, k);
    int32_t count = 0;
    for (int32_t i = 0; i < k; i++) {
        if (i == 0 || order[i - 1].key < 0 ||
            memcmp(problem->range + (int64_t)order[i - 1].item * problem->dims,
                   problem->range + (int64_t)order[i].item * problem->dims,
                   (size_t)problem->dims * sizeof(range_t)) != 0)
            count++;
        kind[order[i].item] = count - 1;
    }
    return count;
}

/* Gives parts that have no `number` yet an anchor that is not `taken`, of their own kind unless
 * that is NULL. Greedily, the largest overlap first. */
static void match_anchors(run_t *run, const graph_t *anchors, const int32_t *kind, int32_t *number,
                          bool *taken)
{
    int32_t *owner = NEW(run, int32_t, arc_count(anchors));
    keyed_t *overlaps = NEW(run, keyed_t, arc_count(anchors));
    for (int32_t p = 0; p < anchors->n; p++)
        FOR_ARCS (a, anchors, p) {
            overlaps[a] = (keyed_t){-anchors->weight[a], (int32_t)a};
            owner[a] = p;
        }
    sort_keyed(run, overlaps, arc_count(anchors));
    for (int64_t i = 0; i < arc_count(anchors); i++) {
        const int32_t p = owner[overlaps[i].item], anchor = anchors->head[overlaps[i].item];
        if (number[p] < 0 && !taken[anchor] && (!kind || kind[p] == kind[anchor])) {
            number[p] = anchor;
            taken[anchor] = true;
        }
    }
}

void label_by_anchors(run_t *run, const problem_t *problem, int32_t *label, int32_t count)
{
    const int64_t mark = memory_mark(run);
    int32_t *number = ints_filled(run, count, -1);
    bool *taken = ZEROED(run, bool, problem->k);
    for (int32_t v = 0; v < problem->graph.n; v++)
        if (is_pinned(problem, v)) {
            number[label[v]] = problem->pin[v];
            taken[problem->pin[v]] = true;
        }
    if (problem->anchors.first) {
        const graph_t anchors = contract_anchors(run, problem, label, count);
        match_anchors(run, &anchors, NULL, number, taken);
    }
    for (int32_t v = 0; v < problem->graph.n; v++)
        label[v] = number[label[v]] >= 0 ? number[label[v]] : problem->k + label[v];
    memory_release(run, mark);
}

void renumber_towards_anchors(run_t *run, const problem_t *problem, int32_t *part)
{
    const int32_t n = problem->graph.n, k = problem->k;
    const int64_t mark = memory_mark(run);
    const graph_t anchors = contract_anchors(run, problem, part, k);
    int32_t *kind = NEW(run, int32_t, k), *number = ints_filled(run, k, -1);
    const int32_t kind_count = sort_into_kinds(run, problem, kind);
    bool *taken = ZEROED(run, bool, k);
    match_anchors(run, &anchors, kind, number, taken);
    const groups_t kinds = groups_new(run, kind, k, kind_count);
    for (int32_t i = 0, j = 0; i < k; i++)
        for (const int32_t p = kinds.members[i]; number[p] < 0; j++)
            number[p] = taken[kinds.members[j]] ? -1 : kinds.members[j];
    for (int32_t v = 0; v < n; v++)
        part[v] = number[part[v]];
    memory_release(run, mark);
}

/* What each part is to weigh besides its pins. */
static int64_t *choose_targets(run_t *run, const problem_t *problem, const double *share)
{
    const int32_t n = problem->graph.n, k = problem->k;
    const int64_t total = problem->dimension[0].total;
    int64_t *load = ZEROED(run, int64_t, 2 * (int64_t)k), *target = load + k, lacking = total;
    for (int32_t v = 0; v < n; v++)
        if (is_pinned(problem, v))
            load[problem->pin[v]] += vertex_weight(problem, v, 0);
    for (int32_t p = 0; p < k; p++)
        lacking -= target[p] = MAX(load[p], problem->range ? part_range(problem, p, 0).least : 0);
    /* From the least, up to each part's share, then to one more, then to its most. */
    for (int32_t pass = 0; pass < 3; pass++)
        for (int32_t p = 0; p < k; p++) {
            const int64_t most = problem->range ? part_range(problem, p, 0).most : total,
                          even = share ? (int64_t)((double)total * share[p]) : total / k,
                          more =
                              MIN(lacking, (pass < 2 ? MIN(most, even + pass) : most) - target[p]);
            target[p] += MAX(0, more);
            lacking -= MAX(0, more);
        }
    for (int32_t p = 0; p < k; p++)
        load[p] = target[p] - load[p];
    return load;
}

/* Each region starts at the oldest border of those before it, so that few scraps are left. */
void start_by_regions(run_t *run, const problem_t *problem, const double *share, int32_t *part)
{
    const graph_t *graph = &problem->graph;
    const int32_t n = graph->n, k = problem->k;
    const int64_t mark = memory_mark(run);
    int64_t *target = choose_targets(run, problem, share);
    int32_t *queue = NEW(run, int32_t, n), *border = NEW(run, int32_t, n),
            *queued_for = ints_filled(run, n, -1), borders = 0, oldest = 0, next = 0, left = 0;
    for (int32_t v = 0; v < n; v++) {
        part[v] = own_part(problem, v);
        if (part[v] != TSCD_FREE && !is_pinned(problem, v)) {
            if (target[part[v]] >= vertex_weight(problem, v, 0))
                target[part[v]] -= vertex_weight(problem, v, 0);
            else
                part[v] = TSCD_FREE;
        }
        if (part[v] == TSCD_FREE)
            left++;
    }
    int64_t wanted = 0; /* a part makes up for what those before it took too much */
    for (int32_t p = 0; p < k; p++) {
        wanted += target[p];
        for (int32_t at = 0, end = 0; left > 0 && (wanted > 0 || p == k - 1); left--) {
            while (oldest < borders && part[border[oldest]] != TSCD_FREE)
                oldest++;
            while (part[next] != TSCD_FREE)
                next++;
            int32_t v = oldest < borders ? border[oldest] : next;
            if (at < end) {
                v = queue[at];
                at++;
            }
            part[v] = p;
            wanted -= vertex_weight(problem, v, 0);
            FOR_ARCS (a, graph, v) {
                const int32_t u = graph->head[a];
                if (part[u] != TSCD_FREE || queued_for[u] == p)
                    continue;
                if (queued_for[u] < 0) {
                    border[borders] = u;
                    borders++;
                }
                queue[end] = u;
                queued_for[u] = p;
                end++;
            }
        }
    }
    memory_release(run, mark);
    parts_fill_empty(run, n, k, problem->pin, NULL, part);
}
