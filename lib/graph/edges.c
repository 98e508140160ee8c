/* Building takes three bucket passes and no comparison sort: edges are gathered at their higher
 * end and merged there; dealing them to their lower ends, and back, leaves every list in order. */
#include "graph/edges.h"

#include "graph/lists.h"

void edges_reserve(run_t *run, edges_t *edges, int64_t room)
{
    RESIZE(run, edges->from, room);
    RESIZE(run, edges->to, room);
    if (edges->weight)
        RESIZE(run, edges->weight, room);
    if (edges->two_way)
        RESIZE(run, edges->two_way, room);
    edges->room = room;
}

void edges_add(run_t *run, edges_t *edges, int32_t from, int32_t to, double weight)
{
    if (edges->count == edges->room)
        edges_reserve(run, edges, 2 * edges->room + 64);
    if (weight != 1 && !edges->weight) {
        edges->weight = NEW(run, double, edges->room);
        for (int64_t i = 0; i < edges->count; i++)
            edges->weight[i] = 1;
    }
    const int64_t i = edges->count++;
    edges->from[i] = from;
    edges->to[i] = to;
    if (edges->weight)
        edges->weight[i] = weight;
    if (edges->two_way)
        edges->two_way[i] = false;
    run_checkpoint(run, 4);
}

void edges_mark_two_way(run_t *run, edges_t *edges, int64_t first)
{
    if (!edges->two_way)
        edges->two_way = ZEROED(run, bool, edges->room);
    for (int64_t i = first; i < edges->count; i++)
        edges->two_way[i] = true;
}

enum {
    UPWARD,
    DOWNWARD,
    TWO_WAY
};

/* The listed edges, by their higher end. */
typedef struct {
    int64_t *first;
    int32_t *low; /* complemented if the edge was listed from its higher end */
    double *weight;
    bool *two_way;
} buckets_t;

static buckets_t gather(run_t *run, const edges_t *edges, tscd_graph *graph)
{
    const int32_t n = graph->plain.n;
    buckets_t buckets = {.first = ZEROED(run, int64_t, (int64_t)n + 2)};
    buckets.low = NEW(run, int32_t, edges->count);
    buckets.weight = edges->weight ? NEW(run, double, edges->count) : NULL;
    buckets.two_way = edges->two_way ? NEW(run, bool, edges->count) : NULL;
    for (int64_t i = 0; i < edges->count; i++)
        if (edges->from[i] != edges->to[i])
            buckets.first[MAX(edges->from[i], edges->to[i]) + 2]++;
    for (int32_t v = 0; v < n; v++)
        buckets.first[v + 2] += buckets.first[v + 1];
    for (int64_t i = 0; i < edges->count; i++) {
        const int32_t from = edges->from[i], to = edges->to[i];
        if (from == to) {
            graph->loops++;
            continue;
        }
        const int64_t at = buckets.first[MAX(from, to) + 1]++;
        buckets.low[at] = from < to ? from : ~to;
        if (edges->weight)
            buckets.weight[at] = edges->weight[i];
        if (edges->two_way)
            buckets.two_way[at] = edges->two_way[i];
        run_checkpoint(run, 1);
    }
    return buckets;
}

/* All that was listed between two vertices. */
typedef struct {
    int32_t low;
    bool listed[3];
    double weight[3];
} pair_t;

/* The pairs in one bucket. */
typedef struct {
    pair_t *pairs;
    int32_t count;
    int32_t *place; /* of each lower end in `pairs`, if it is there at all */
} pair_merger_t;

static void merge_bucket(run_t *run, pair_merger_t *merger, const buckets_t *buckets, int32_t high)
{
    int32_t count = 0;
    for (int64_t i = buckets->first[high]; i < buckets->first[high + 1]; i++) {
        const bool down = buckets->low[i] < 0;
        const int32_t low = down ? ~buckets->low[i] : buckets->low[i];
        int32_t way = down ? DOWNWARD : UPWARD;
        if (buckets->two_way && buckets->two_way[i])
            way = TWO_WAY;
        if (merger->place[low] >= count || merger->pairs[merger->place[low]].low != low) {
            merger->place[low] = count;
            merger->pairs[count] = (pair_t){.low = low};
            count++;
        }
        pair_t *pair = &merger->pairs[merger->place[low]];
        pair->listed[way] = true;
        pair->weight[way] += buckets->weight ? buckets->weight[i] : 1;
    }
    merger->count = count;
    run_checkpoint(run, count + 1);
}

/* Sets the graph's offsets and what it records of the listing. Returns whether all edges weigh 1.
 */
static bool count_pairs(run_t *run, pair_merger_t *merger, const buckets_t *buckets,
                        tscd_graph *graph)
{
    const int32_t n = graph->plain.n;
    int64_t *first = graph->plain.first = ZEROED(run, int64_t, (int64_t)n + 1);
    bool unit_once = true, unit_added = true;
    graph->mirrored = true;
    for (int32_t high = 0; high < n; high++) {
        merge_bucket(run, merger, buckets, high);
        first[high + 1] += merger->count;
        for (int32_t i = 0; i < merger->count; i++) {
            const pair_t *pair = &merger->pairs[i];
            const double *weight = pair->weight;
            first[pair->low + 1]++;
            unit_once = unit_once && weight[TWO_WAY] + weight[UPWARD] == 1;
            unit_added = unit_added && weight[TWO_WAY] + weight[UPWARD] + weight[DOWNWARD] == 1;
            if (graph->mirrored && weight[UPWARD] != weight[DOWNWARD]) {
                graph->mirrored = false;
                graph->unmirrored[weight[UPWARD] < weight[DOWNWARD]] = pair->low;
                graph->unmirrored[weight[UPWARD] > weight[DOWNWARD]] = high;
            }
        }
    }
    for (int32_t v = 0; v < n; v++)
        first[v + 1] += first[v];
    graph->merged = buckets->first[n] - first[n] / 2;
    return graph->mirrored ? unit_once : unit_added;
}

static double pair_capacity(const pair_t *pair, int32_t way, bool unweighted)
{
    return unweighted ? pair->listed[way] || pair->listed[TWO_WAY]
                      : pair->weight[way] + pair->weight[TWO_WAY];
}

/* Fills the arcs that lead upwards, which come last in each list. Downward capacities wait in
 * `back`, beside the upward arcs. Leaves `next` at the start of each vertex's upward arcs. */
static void deal_upward(run_t *run, pair_merger_t *merger, const buckets_t *buckets,
                        tscd_graph *graph, bool unweighted, int64_t *next, double *back)
{
    const graph_t *plain = &graph->plain;
    COPY(next, plain->first + 1, plain->n);
    for (int32_t high = plain->n - 1; high >= 0; high--) {
        merge_bucket(run, merger, buckets, high);
        for (int32_t i = 0; i < merger->count; i++) {
            const pair_t *pair = &merger->pairs[i];
            const int64_t a = --next[pair->low];
            plain->head[a] = high;
            if (plain->weight)
                plain->weight[a] = pair->weight[TWO_WAY] + pair->weight[UPWARD] +
                                   (graph->mirrored ? 0 : pair->weight[DOWNWARD]);
            if (back) {
                graph->capacity[a] = pair_capacity(pair, UPWARD, unweighted);
                back[a] = pair_capacity(pair, DOWNWARD, unweighted);
            }
        }
    }
}

static void deal_downward(run_t *run, tscd_graph *graph, int64_t *next, const double *back)
{
    const graph_t *plain = &graph->plain;
    for (int32_t low = plain->n - 1; low >= 0; low--) {
        for (int64_t a = next[low]; a < plain->first[low + 1]; a++) {
            const int64_t mate = --next[plain->head[a]];
            plain->head[mate] = low;
            if (plain->weight)
                plain->weight[mate] = plain->weight[a];
            if (back)
                graph->capacity[mate] = back[a];
        }
        run_checkpoint(run, degree(plain, low) + 1);
    }
}

static void build(run_t *run, edges_t *edges, tscd_graph *graph, bool directed, bool unweighted)
{
    const int32_t n = graph->plain.n;
    const buckets_t buckets = gather(run, edges, graph);
    void *const listed[] = {edges->from, edges->to, edges->weight, edges->two_way};
    for (int32_t i = 0; i < LENGTH(listed) && !edges->borrowed; i++)
        memory_drop(run, listed[i]);

    pair_merger_t merger = {.pairs = NEW(run, pair_t, MIN(n, buckets.first[n]))};
    merger.place = ZEROED(run, int32_t, n);
    const bool unit = count_pairs(run, &merger, &buckets, graph);
    const int64_t arcs = arc_count(&graph->plain);
    graph->plain.head = NEW(run, int32_t, arcs);
    graph->plain.weight = unit || unweighted ? NULL : NEW(run, double, arcs);
    graph->capacity = directed ? NEW(run, double, arcs) : NULL;
    double *back = directed ? NEW(run, double, arcs) : NULL;
    int64_t *next = NEW(run, int64_t, n);
    deal_upward(run, &merger, &buckets, graph, unweighted, next, back);
    deal_downward(run, graph, next, back);
}

/* The longest list that deal_directly() sorts, by insertion. */
enum {
    MOST_INSERTED = 32
};

/* Counts the degrees into first[v + 2]. False unless all are small, and the edges all lead up or
 * all down, so that none is a loop or the mirror of another. */
static bool count_one_way(const edges_t *edges, int64_t *first)
{
    for (int64_t i = 0; i < edges->count; i++) {
        const int32_t u = edges->from[i], v = edges->to[i];
        if (u == v || (u < v) != (edges->from[0] < edges->to[0]))
            return false;
        first[u + 2]++;
        first[v + 2]++;
        if (first[u + 2] > MOST_INSERTED || first[v + 2] > MOST_INSERTED)
            return false;
    }
    return true;
}

/* Inserts an arc into v's sorted list, whose end is first[v + 1]. False if it is there already. */
static inline bool insert_arc(const graph_t *lists, uint8_t *length, int32_t v, int32_t head,
                              double weight)
{
    int64_t a = lists->first[v + 1]++;
    const int64_t start = a - length[v]++;
    for (; a > start && lists->head[a - 1] > head; a--) {
        lists->head[a] = lists->head[a - 1];
        if (lists->weight)
            lists->weight[a] = lists->weight[a - 1];
    }
    lists->head[a] = head;
    if (lists->weight)
        lists->weight[a] = weight;
    return a == start || lists->head[a - 1] != head;
}

/* Images and meshes mostly come as short lists with each edge once, and need no merging. */
static bool deal_directly(run_t *run, const edges_t *edges, tscd_graph *graph)
{
    const int64_t mark = memory_mark(run);
    graph_t lists = {.n = graph->plain.n};
    lists.first = ZEROED(run, int64_t, (int64_t)lists.n + 2);
    bool plain = count_one_way(edges, lists.first);
    if (plain) {
        for (int32_t v = 0; v < lists.n; v++)
            lists.first[v + 2] += lists.first[v + 1];
        lists.head = NEW(run, int32_t, 2 * edges->count);
        lists.weight = edges->weight ? NEW(run, double, 2 * edges->count) : NULL;
        uint8_t *length = ZEROED(run, uint8_t, lists.n);
        for (int64_t i = 0; plain && i < edges->count; i++) {
            const double weight = edges->weight ? edges->weight[i] + 0.0 : 1;
            plain = insert_arc(&lists, length, edges->from[i], edges->to[i], weight) &&
                    insert_arc(&lists, length, edges->to[i], edges->from[i], weight);
            run_checkpoint(run, 2);
        }
    }
    if (plain)
        graph->plain = lists;
    else
        memory_release(run, mark);
    return plain;
}

/* Makes lists the graph if they can be, and otherwise turns them into plain edges. */
static bool adopt_lists(run_t *run, edges_t *edges, tscd_graph *graph, bool directed)
{
    const int32_t n = graph->plain.n;
    RESIZE(run, edges->first, (int64_t)n + 1);
    for (int32_t v = edges->rows; v < n; v++)
        edges->first[v + 1] = edges->count;
    int64_t units = 0;
    while (edges->weight && units < edges->count && edges->weight[units] == 1)
        units++;
    const graph_t lists = {n, edges->first, edges->to, units < edges->count ? edges->weight : NULL};
    if (!directed && lists_are_graph(run, &lists)) {
        graph->plain = lists;
        graph->mirrored = true;
        graph->merged = edges->count / 2;
        return true;
    }
    edges->from = NEW(run, int32_t, edges->count);
    for (int32_t v = 0; v < n; v++)
        FOR_ARCS (a, &lists, v)
            edges->from[a] = v;
    memory_drop(run, edges->first);
    return false;
}

tscd_graph *edges_to_graph(run_t *run, edges_t *edges, int32_t n, bool directed, bool unweighted)
{
    tscd_graph *graph = ZEROED(run, tscd_graph, 1);
    graph->plain.n = n;
    graph->source = graph->sink = -1;
    const bool built = edges->first
                           ? adopt_lists(run, edges, graph, directed)
                           : edges->borrowed && !directed && deal_directly(run, edges, graph);
    if (!built)
        build(run, edges, graph, directed, unweighted);
    const bool infinite = edges->infinite;
    *edges = (edges_t){0};
    const int64_t arcs = arc_count(&graph->plain);
    graph->survey = survey_weights(graph->plain.weight, arcs);
    graph->capacity_survey = directed ? survey_weights(graph->capacity, arcs) : graph->survey;
    if (graph->survey.total > 2e300 || (graph->survey.infinite && !infinite))
        run_fail(run, TSCD_ERROR_LIMIT, "the weights add up to more than 1e300; scale them down");
    return graph;
}
