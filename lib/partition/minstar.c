#include "partition/minstar.h"

#include "partition/transport.h"

void sample_terminals(run_t *run, int32_t n, int32_t k, random_t *random, int32_t *terminals)
{
    const int64_t mark = memory_mark(run);
    int32_t *spare = NEW(run, int32_t, n), count = 0;
    bool *has_one = ZEROED(run, bool, k);
    for (int32_t v = 0; v < n; v++)
        if (terminals[v] == TSCD_FREE) {
            spare[count] = v;
            count++;
        } else
            has_one[terminals[v]] = true;
    for (int32_t p = 0; p < k && count > 0; p++)
        if (!has_one[p]) {
            const int32_t i = random_below(random, count);
            terminals[spare[i]] = p;
            count--;
            spare[i] = spare[count];
        }
    memory_release(run, mark);
}

/* Sums the neighbours' nearness, which is kept only for the few nearest parts of each vertex. */
enum {
    KEPT = 3
};

/* Makes the logarithm of any positive double a gain. */
static const double LOG_OFFSET = 800;

static keyed_t *diffuse_nearness(run_t *run, const graph_t *graph, int32_t k,
                                 const int32_t *terminals, int32_t steps)
{
    keyed_t *near = ZEROED(run, keyed_t, (int64_t)KEPT * graph->n);
    const double *volume = graph_volumes(run, graph);
    tally_t tally = tally_new(run, k, k);
    for (int32_t v = 0; v < graph->n; v++)
        if (terminals[v] != TSCD_FREE)
            near[(int64_t)KEPT * v] = (keyed_t){1, terminals[v]};
    for (int32_t step = 0; step < steps; step++)
        for (int32_t i = 0; i < graph->n; i++) {
            const int32_t v = step % 2 ? graph->n - 1 - i : i;
            if (terminals[v] != TSCD_FREE)
                continue;
            FOR_ARCS (a, graph, v)
                for (const keyed_t *theirs = near + (int64_t)KEPT * graph->head[a],
                                   *end = theirs + KEPT;
                     theirs < end; theirs++)
                    tally_add(&tally, theirs->item,
                              theirs->key * quotient_or_zero(arc_weight(graph, a), volume[v]));
            keyed_t *own = memset(near + (int64_t)KEPT * v, 0, KEPT * sizeof *own);
            for (int32_t j = 0; j < tally.count; j++) {
                keyed_t entry = {tally_at(&tally, j).sum, tally_at(&tally, j).key};
                for (int32_t rank = 0; rank < KEPT; rank++)
                    if (entry.key > own[rank].key) {
                        const keyed_t displaced = own[rank];
                        own[rank] = entry;
                        entry = displaced;
                    }
            }
            tally_clear(&tally);
            run_checkpoint(run, KEPT * (int64_t)degree(graph, v) + 1);
        }
    return near;
}

static void add_option(graph_t *options, int32_t bin, double gain)
{
    const int64_t a = options->first[options->n + 1]++;
    options->head[a] = bin;
    options->weight[a] = gain;
}

static void end_item(graph_t *options)
{
    options->n++;
    options->first[options->n + 1] = options->first[options->n];
}

/* Bins 0..k-1 are the parts, each with room for floor(n/k) + 1. Each has a filler that takes up the
 * last place unless it goes to bin k + 1, which has room for n mod k of them. Vertices that gain
 * nothing wait in bin k, and fill what places are left. */
void min_star(run_t *run, const graph_t *graph, int32_t k, const int32_t *terminals, int32_t steps,
              int32_t *part)
{
    const int32_t n = graph->n, waiting = k, spare = k + 1;
    const int64_t mark = memory_mark(run), items = (int64_t)n + k,
                  room = 2 * items + (steps ? (int64_t)KEPT * n : arc_count(graph));
    if (items > INT32_MAX - 2)
        run_fail(run, TSCD_ERROR_LIMIT, "vertices and parts together are limited to 2^31");
    const keyed_t *near = steps ? diffuse_nearness(run, graph, k, terminals, steps) : NULL;
    int32_t *capacity = ints_filled(run, k + 2, n / k + 1), *bin = NEW(run, int32_t, items),
            *item = ints_filled(run, n, -1);
    capacity[waiting] = n + 1;
    capacity[spare] = n % k;
    for (int32_t v = 0; v < n; v++) {
        if (terminals[v] == TSCD_FREE || capacity[terminals[v]] <= 0)
            continue;
        capacity[terminals[v]]--;
        if (capacity[terminals[v]] == 0 && capacity[spare] > 0)
            capacity[spare]--;
    }
    graph_t options = {.first = ZEROED(run, int64_t, items + 2),
                       .head = NEW(run, int32_t, room),
                       .weight = NEW(run, double, room)};
    for (int32_t p = 0; p < k; p++)
        if (capacity[p] > 0) {
            add_option(&options, p, 0);
            add_option(&options, spare, 0);
            end_item(&options);
        }
    const int32_t fillers = options.n;
    tally_t tally = tally_new(run, k, k);
    for (int32_t v = 0; v < n; v++) {
        if (terminals[v] != TSCD_FREE)
            continue;
        for (int64_t i = (int64_t)KEPT * v; near && i < (int64_t)KEPT * (v + 1); i++)
            tally_add(&tally, near[i].item, near[i].key > 0 ? LOG_OFFSET + log(near[i].key) : 0);
        FOR_ARCS (a, graph, v)
            if (!near && terminals[graph->head[a]] != TSCD_FREE)
                tally_add(&tally, terminals[graph->head[a]], arc_weight(graph, a));
        for (int32_t i = 0; i < tally.count; i++)
            if (tally_at(&tally, i).sum > 0)
                add_option(&options, tally_at(&tally, i).key, tally_at(&tally, i).sum);
        if (degree(&options, options.n) > 0) {
            item[v] = options.n;
            add_option(&options, waiting, 0);
            end_item(&options);
        }
        tally_clear(&tally);
        run_checkpoint(run, degree(graph, v) + 1);
    }
    transport(run, &options, k + 2, capacity, bin);
    for (int32_t i = 0; i < fillers && capacity[spare] > 0; i++)
        if (bin[i] != spare) {
            capacity[bin[i]]++;
            capacity[spare]--;
        }
    for (int32_t v = 0, p = 0; v < n; v++) {
        part[v] = item[v] >= 0 && bin[item[v]] != waiting ? bin[item[v]] : terminals[v];
        while (part[v] == TSCD_FREE && capacity[p] == 0)
            p++;
        if (part[v] == TSCD_FREE) {
            part[v] = p;
            capacity[p]--;
        }
    }
    memory_release(run, mark);
}
