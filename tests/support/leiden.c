#include "leiden.h"

#include "measures.h"

enum {
    ITERATIONS = 2,
    MOST_SWEEPS = 100, /* rounding may let two moves undo each other for ever */
    BISECTIONS = 14,
    RUNS = 3
};

static const double LEAST_RESOLUTION = 1e-12, MOST_RESOLUTION = 1e8;

/* Vertex v's arcs are first[v] to first[v + 1] - 1. Parallel arcs stay as they are. */
typedef struct {
    int32_t n;
    int64_t *first;
    int32_t *head;
    double *weight, *volume;
} network_t;

/* The sample with one vertex for each of `count` labels. */
static network_t network_of(const sample_t *sample, const int32_t *label, int32_t count)
{
    const network_t network = {count, ARRAY(int64_t, count + 1), ARRAY(int32_t, 2 * sample->m),
                               ARRAY(double, 2 * sample->m), ARRAY(double, count)};
    for (int64_t i = 0; i < sample->m; i++) {
        const int32_t u = label[sample->from[i]], v = label[sample->to[i]];
        network.volume[u] += sample->weight[i];
        network.volume[v] += sample->weight[i];
        if (u != v) {
            network.first[u]++;
            network.first[v]++;
        }
    }
    for (int32_t v = 0; v < count; v++)
        network.first[v + 1] += network.first[v];
    for (int64_t i = 0; i < sample->m; i++) {
        const int32_t ends[] = {label[sample->from[i]], label[sample->to[i]]};
        for (int32_t side = 0; side < 2 && ends[0] != ends[1]; side++) {
            network.first[ends[side]]--;
            network.head[network.first[ends[side]]] = ends[1 - side];
            network.weight[network.first[ends[side]]] = sample->weight[i];
        }
    }
    return network;
}

static void network_free(const network_t *network)
{
    free(network->first);
    free(network->head);
    free(network->weight);
    free(network->volume);
}

static void number_in_order(int32_t *label, int32_t n)
{
    for (int32_t v = 0; v < n; v++)
        label[v] = v;
}

/* Renumbers labels that are below n from 0, and returns how many there are. */
static int32_t close_gaps(int32_t *label, int32_t n)
{
    int32_t *number = free_terminals(n);
    int32_t count = 0;
    for (int32_t v = 0; v < n; v++) {
        if (number[label[v]] == F) {
            number[label[v]] = count;
            count++;
        }
        label[v] = number[label[v]];
    }
    free(number);
    return count;
}

/* A labelling of a network that is being improved. */
typedef struct {
    const network_t *network;
    double price; /* the resolution over the total volume */
    int32_t *label, *order;
    int32_t *size;  /* of each label */
    double *volume; /* likewise */
    double *tie;    /* from one vertex to each label; 0 between uses */
} moving_t;

static moving_t moving_new(const network_t *network, double price, int32_t *label, uint64_t *luck)
{
    const int32_t n = network->n;
    moving_t moving = {
        network,          price,           .order = ARRAY(int32_t, n), ARRAY(int32_t, n),
        ARRAY(double, n), ARRAY(double, n)};
    moving.label = label;
    for (int32_t v = 0; v < n; v++) {
        const int32_t other = dice(luck, v + 1);
        moving.order[v] = moving.order[other];
        moving.order[other] = v;
        moving.size[label[v]]++;
        moving.volume[label[v]] += network->volume[v];
    }
    return moving;
}

static void moving_free(const moving_t *moving)
{
    free(moving->order);
    free(moving->size);
    free(moving->volume);
    free(moving->tie);
}

/* Gives v the label of most gain among its own and its neighbours', and returns whether that is a
 * change. If there are blocks, only the neighbours in its own block count. */
static bool move_to_best(const moving_t *moving, int32_t v, const int32_t *block)
{
    const network_t *network = moving->network;
    const int32_t own = moving->label[v];
    const double price = moving->price * network->volume[v];
    moving->size[own]--;
    moving->volume[own] -= network->volume[v];
    for (int64_t a = network->first[v]; a < network->first[v + 1]; a++)
        moving->tie[moving->label[network->head[a]]] += network->weight[a];
    int32_t best = own;
    double most = moving->tie[own] - price * moving->volume[own];
    for (int64_t a = network->first[v]; a < network->first[v + 1]; a++) {
        const int32_t u = network->head[a], label = moving->label[u];
        const double gain = moving->tie[label] - price * moving->volume[label];
        if (gain > most && (!block || block[u] == block[v])) {
            best = label;
            most = gain;
        }
    }
    for (int64_t a = network->first[v]; a < network->first[v + 1]; a++)
        moving->tie[moving->label[network->head[a]]] = 0;
    moving->label[v] = best;
    moving->size[best]++;
    moving->volume[best] += network->volume[v];
    return best != own;
}

static void move_vertices(const network_t *network, double price, int32_t *community,
                          uint64_t *luck)
{
    const moving_t moving = moving_new(network, price, community, luck);
    bool moved = true;
    for (int32_t sweep = 0; sweep < MOST_SWEEPS && moved; sweep++) {
        moved = false;
        for (int32_t i = 0; i < network->n; i++)
            if (move_to_best(&moving, moving.order[i], NULL))
                moved = true;
    }
    moving_free(&moving);
}

/* Within each community, vertices that are still alone join a neighbour, so pieces are connected.
 */
static void refine(const network_t *network, double price, const int32_t *community, int32_t *piece,
                   uint64_t *luck)
{
    number_in_order(piece, network->n);
    const moving_t moving = moving_new(network, price, piece, luck);
    for (int32_t i = 0; i < network->n; i++)
        if (moving.size[piece[moving.order[i]]] == 1)
            move_to_best(&moving, moving.order[i], community);
    moving_free(&moving);
}

/* Moves, refines and aggregates until nothing merges. Each aggregate is then a community. */
static int32_t iterate(const sample_t *sample, double price, int32_t *part, uint64_t *luck)
{
    const int32_t n = sample->n;
    int32_t *community = memcpy(ARRAY(int32_t, n), part, (size_t)n * sizeof *part);
    int32_t *piece = ARRAY(int32_t, n);
    int32_t count = n, before = 0;
    number_in_order(part, n);
    while (count != before) {
        before = count;
        const network_t network = network_of(sample, part, before);
        move_vertices(&network, price, community, luck);
        refine(&network, price, community, piece, luck);
        network_free(&network);
        count = close_gaps(piece, before);
        close_gaps(community, before);
        for (int32_t v = 0; v < before; v++) /* in place, since piece[v] <= v */
            community[piece[v]] = community[v];
        for (int32_t v = 0; v < n; v++)
            part[v] = piece[part[v]];
    }
    free(community);
    free(piece);
    return count;
}

int32_t plain_leiden(const sample_t *sample, double resolution, uint64_t seed, int32_t *part)
{
    const double price = resolution / (2 * plain_total_weight(sample));
    int32_t count = sample->n;
    number_in_order(part, sample->n);
    for (int32_t i = 0; i < ITERATIONS; i++)
        count = iterate(sample, price, part, &seed);
    return count;
}

/* The fewest communities, but no fewer than k, that the bisection meets. */
static int32_t bisect_resolution(const sample_t *sample, int32_t k, uint64_t seed, int32_t *part)
{
    int32_t *tried = ARRAY(int32_t, sample->n);
    int32_t fewest = sample->n;
    double low = LEAST_RESOLUTION, high = MOST_RESOLUTION, resolution = low;
    number_in_order(part, sample->n);
    for (int32_t step = 0; step <= BISECTIONS && fewest > k && low < high; step++) {
        const int32_t count = plain_leiden(sample, resolution, seed, tried);
        if (count >= k && count <= fewest) {
            fewest = count;
            memcpy(part, tried, (size_t)sample->n * sizeof *part);
        }
        if (count >= k)
            high = resolution;
        else
            low = resolution;
        resolution = sqrt(low * high);
    }
    free(tried);
    return fewest;
}

/* Its weight is the gain of merging its ends, or -HUGE_VAL if the network has no edge. */
static tscd_edge best_neighbours(const network_t *network, double total_volume)
{
    double *tie = ARRAY(double, network->n);
    tscd_edge best = {F, F, -HUGE_VAL};
    for (int32_t v = 0; v < network->n; v++) {
        for (int64_t a = network->first[v]; a < network->first[v + 1]; a++) {
            const int32_t u = network->head[a];
            tie[u] += network->weight[a];
            const double gain = tie[u] - network->volume[v] * network->volume[u] / total_volume;
            if (gain > best.weight)
                best = (tscd_edge){v, u, gain};
        }
        for (int64_t a = network->first[v]; a < network->first[v + 1]; a++)
            tie[network->head[a]] = 0;
    }
    free(tie);
    return best;
}

static int32_t lightest_but(const network_t *network, int32_t excepted)
{
    int32_t lightest = excepted == 0 ? 1 : 0;
    for (int32_t v = 0; v < network->n; v++)
        if (v != excepted && network->volume[v] < network->volume[lightest])
            lightest = v;
    return lightest;
}

static void merge_two(const sample_t *sample, int32_t count, int32_t *part)
{
    const network_t network = network_of(sample, part, count);
    tscd_edge pair = best_neighbours(&network, 2 * plain_total_weight(sample));
    if (pair.from == F) {
        pair.from = lightest_but(&network, F);
        pair.to = lightest_but(&network, pair.from);
    }
    network_free(&network);
    for (int32_t v = 0; v < sample->n; v++)
        if (part[v] == pair.from)
            part[v] = pair.to;
    close_gaps(part, sample->n);
}

void plain_leiden_at_k(const sample_t *sample, int32_t k, uint64_t seed, int32_t *part)
{
    for (int32_t count = bisect_resolution(sample, k, seed, part); count > k; count--)
        merge_two(sample, count, part);
}

void check_fit_against_leiden(const sample_t *sample, const int32_t *part, int32_t k)
{
    const double fit = plain_fit(sample, part, k);
    int32_t *plain = ARRAY(int32_t, sample->n);
    double least = HUGE_VAL;
    for (uint64_t seed = 0; seed < RUNS && fit < least; seed++) {
        plain_leiden_at_k(sample, k, seed, plain);
        const double theirs = plain_fit(sample, plain, k);
        least = fmin(least, theirs - 0.01 * fabs(theirs) - 1e-6);
    }
    free(plain);
    assert_at_least(fit, least);
}
