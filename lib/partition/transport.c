/* The transportation problem, by successive shortest paths among the bins. Every item is always in
 * a bin that is best for it at the current prices, and only full bins have a price, which proves
 * the assignment optimal. O(n (k^2 + k log n)) at worst. */
#include "partition/transport.h"

#include "multilevel/balancing/candidates.h"

typedef struct {
    const graph_t *options;
    const int32_t *room;
    int32_t *bin;
    candidates_t candidates;
} market_t;

static double worth(const graph_t *options, int32_t item, int32_t bin)
{
    int64_t a = options->first[item];
    while (options->head[a] != bin)
        a++;
    return options->weight[a];
}

static double transport_gain(void *data, int32_t item, int32_t from, int32_t to)
{
    const market_t *market = data;
    return market->bin[item] == from
               ? worth(market->options, item, to) - worth(market->options, item, from)
               : -HUGE_VAL;
}

static bool has_transport_room(void *data, int32_t bin)
{
    return ((const market_t *)data)->room[bin] > 0;
}

static void transport_place(market_t *market, int32_t item, int32_t bin)
{
    const graph_t *options = market->options;
    const double own = worth(options, item, bin);
    market->bin[item] = bin;
    FOR_ARCS (a, options, item)
        if (options->head[a] != bin)
            candidates_add(&market->candidates, item, bin, options->head[a],
                           options->weight[a] - own);
}

void transport(run_t *run, const graph_t *options, int32_t bins, int32_t *capacity, int32_t *bin)
{
    const int64_t mark = memory_mark(run);
    double *price = ZEROED(run, double, bins);
    market_t market = {options, capacity, NULL, candidates_new(run, bins)};
    candidates_t *candidates = &market.candidates;
    market.bin = bin;
    candidates->data = &market;
    candidates->gain = transport_gain;
    candidates->is_goal = has_transport_room;
    candidates->price = price;
    for (int32_t item = 0; item < options->n; item++) {
        int32_t wanted = -1;
        double best = -HUGE_VAL;
        FOR_ARCS (a, options, item) {
            const int32_t b = options->head[a];
            const double value = options->weight[a] - price[b];
            if (value > best || (value == best && capacity[b] > 0 && capacity[wanted] == 0)) {
                best = value;
                wanted = b;
            }
        }
        transport_place(&market, item, wanted);
        const int32_t goal =
            capacity[wanted] > 0 ? wanted : candidates_search(candidates, wanted, false, HUGE_VAL);
        for (int32_t i = 0; goal != wanted && i < candidates->reached_count; i++)
            price[candidates->reached[i]] +=
                fmax(0, candidates->distance[goal] - candidates->distance[candidates->reached[i]]);
        for (int32_t b = goal; b != wanted; b = route_from(candidates, candidates->via[b]))
            transport_place(&market, candidates_best(candidates, candidates->via[b])->item, b);
        capacity[goal]--;
        run_checkpoint(run, 8 * (int64_t)degree(options, item));
    }
    memory_release(run, mark);
}
