/* Minimum k-cut, the paper's MKWC, by Saran and Vazirani's greedy splitting (1995): make the
 * lightest cut that divides any part, k - 1 times. That is within 2 - 2/k of the least. The
 * proof needs only that no cut be heavier than the heaviest such so far; so on a large graph, a
 * vertex that light is cut off without a search. */
#include "base/call.h"
#include "base/protect.h"
#include "base/sort.h"
#include "cut/mincut.h"
#include "result/result.h"

/* Up to so many arcs times k, every cut is sought. */
enum {
    LITTLE_WORK = 1 << 22
};

/* Part p is order[start[p] ..], for size[p] vertices, and `side` is the best way to divide it. */
typedef struct {
    const graph_t *graph;
    int32_t k, count;
    int32_t *part, *order, *start, *size, *side, *place;
    heap_t cheapest;
    int32_t pending; /* the part being weighed, whose `side` is valid so far; or -1 */
    double allowed;  /* the heaviest of the lightest cuts so far */
} splitter_t;

static void weigh(run_t *run, splitter_t *work, int32_t p)
{
    if (work->size[p] < 2)
        return;
    const bool whole = work->size[p] == work->graph->n;
    const graph_t graph = whole ? *work->graph
                                : graph_induce(run, work->graph, work->order + work->start[p],
                                               work->size[p], work->place);
    work->pending = p;
    heap_set(&work->cheapest, p, -minimum_cut(run, &graph, work->side + work->start[p]));
    work->pending = -1;
    if (!whole)
        graph_drop(run, &graph);
}

/* Side 1 becomes a new part. */
static void kcut_divide(splitter_t *work, int32_t p)
{
    int32_t *const order = work->order + work->start[p], kept = 0;
    const int32_t q = work->count++;
    for (int32_t i = 0; i < work->size[p]; i++) {
        const int32_t v = order[i];
        if (work->side[work->start[p] + i]) {
            work->part[v] = q;
        } else {
            order[i] = order[kept];
            order[kept] = v;
            kept++;
        }
    }
    work->start[q] = work->start[p] + kept;
    work->size[q] = work->size[p] - kept;
    work->size[p] = kept;
}

static double weight_inside(const splitter_t *work, int32_t v)
{
    double inside = 0;
    FOR_ARCS (a, work->graph, v)
        inside +=
            work->part[work->graph->head[a]] == work->part[v] ? arc_weight(work->graph, a) : 0;
    return inside;
}

/* Cuts single vertices off part p, the lightest first, while they are within what is allowed and no
 * other part has a lighter cut. */
static void peel(run_t *run, splitter_t *work, int32_t p)
{
    const graph_t *graph = work->graph;
    const int64_t mark = memory_mark(run);
    int32_t *const order = work->order + work->start[p];
    const double limit =
        fmin(work->allowed, work->cheapest.count > 0 ? -heap_top(&work->cheapest).key : HUGE_VAL);
    heap_t lightest = heap_new(run, work->size[p]);
    for (int32_t i = 0; i < work->size[p]; i++)
        heap_set(&lightest, work->place[order[i]] = i, -weight_inside(work, order[i]));
    while (lightest.count > 1 && work->count < work->k) {
        const int32_t v = order[heap_pop(&lightest)];
        if (weight_inside(work, v) > limit) /* summed anew, since the keys round */
            break;
        work->part[v] = work->count;
        work->size[work->count] = 1;
        work->count++;
        FOR_ARCS (a, graph, v)
            if (work->part[graph->head[a]] == p) {
                const int32_t i = work->place[graph->head[a]];
                heap_set(&lightest, i, heap_key(&lightest, i) + arc_weight(graph, a));
            }
    }
    for (int32_t i = 0; i < work->size[p]; i++)
        work->place[order[i]] = -1;
    int32_t kept = 0;
    for (int32_t i = 0; i < work->size[p]; i++)
        if (work->part[order[i]] == p) {
            order[kept] = order[i];
            kept++;
        }
    work->size[p] = kept;
    memory_release(run, mark);
}

/* Components cost nothing to split off, and are dealt with all at once. */
static void start_from_components(run_t *run, splitter_t *work)
{
    const int32_t n = work->graph->n;
    int32_t *component = NEW(run, int32_t, n);
    const int32_t components = graph_components(run, work->graph, false, component);
    work->count = MIN(components, work->k);
    for (int32_t v = 0; v < n; v++)
        work->part[v] = component[v] < work->k ? component[v] : 0;
    const groups_t groups = groups_new(run, work->part, n, work->count);
    COPY(work->order, groups.members, n);
    for (int32_t p = 0; p < work->count; p++) {
        work->start[p] = groups.first[p];
        work->size[p] = group_size(groups, p);
    }
}

static void split_greedily(run_t *run, void *data)
{
    splitter_t *work = data;
    if (work->k > 2)
        start_from_components(run, work);
    for (int32_t p = 0; p < work->count && work->count < work->k; p++)
        weigh(run, work, p);
    while (work->count < work->k) {
        work->allowed = fmax(work->allowed, -heap_top(&work->cheapest).key);
        const int32_t p = heap_pop(&work->cheapest), q = work->count;
        kcut_divide(work, p);
        if (arc_count(work->graph) > LITTLE_WORK / work->k)
            peel(run, work, work->size[p] > work->size[q] ? p : q);
        run_set_progress(run, (double)work->count / work->k);
        if (work->count < work->k) {
            weigh(run, work, p);
            weigh(run, work, q);
        }
    }
}

static void kcut(run_t *run, void *data)
{
    const request_t *request = data;
    tscd_kcut_options options;
    request_open(run, request, &options, sizeof options);
    request_check_k(run, request);
    const graph_t *graph = &request->graph->plain;
    const int32_t n = graph->n, k = request->k;
    splitter_t work = {
        .graph = graph, .k = k, .count = 1, .pending = -1, .cheapest = heap_new(run, k)};
    work.part = ZEROED(run, int32_t, n);
    work.order = ints_counting(run, n);
    work.start = ZEROED(run, int32_t, k);
    work.size = ints_filled(run, k, n);
    work.side = NEW(run, int32_t, n);
    work.place = ints_filled(run, n, -1);
    const bool finished = k == n || run_until_stopped(run, split_greedily, &work);
    if (work.pending >= 0)
        kcut_divide(&work, work.pending);
    if (work.count < k)
        parts_fill_empty(run, n, k, terminals_copy(run, NULL, n), NULL, work.part);
    parts_put_in_order(run, work.part, n, k, NULL);

    tscd_result *result = result_new(run, request->graph, k, work.part);
    result->cut = result->info.objective = graph_cut(graph, work.part);
    result->info.optimal = result->cut == 0 || (finished && (k == 2 || k == n));
    result->info.lower_bound = finished && k > 2 ? result->cut / (2 - 2.0 / k) * (1 - 0x1p-40) : 0;
    result_publish(run, request, result);
}

tscd_status tscd_kcut(tscd_context *context, const tscd_graph *graph, int32_t k,
                      const tscd_kcut_options *options, tscd_result **result)
{
    return run_call(context, kcut, &(request_t){graph, k, NULL, options, result});
}
