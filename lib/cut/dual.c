#include "cut/dual.h"

static const int64_t PROHIBITIVE = INT64_C(1) << 60;

static int64_t count_edges(const instance_t *instance)
{
    int64_t edges = 0;
    for (int64_t a = 0; a < instance->first[instance->n]; a++)
        if (instance->head[a] < instance->n)
            edges++;
    return edges / 2;
}

double dual_bytes(const instance_t *instance)
{
    return (double)instance->k * (8 * (double)count_edges(instance) + instance->n);
}

/* Gives the two arcs of each edge the same message. Lists are not sorted, so each vertex is handed
 * the messages of its lower neighbours, in one stretch. */
static void pair_arcs(run_t *run, dual_t *dual, int64_t edges)
{
    const instance_t *instance = dual->instance;
    const int64_t mark = memory_mark(run);
    int64_t *next = ZEROED(run, int64_t, instance->n + 1), *with = NEW(run, int64_t, instance->n);
    int32_t *lower = NEW(run, int32_t, edges);
    for (int32_t v = 0; v < instance->n; v++) {
        next[v + 1] = next[v];
        FOR_ARCS (a, instance, v)
            if (instance->head[a] < v)
                next[v + 1]++;
    }
    for (int32_t v = 0; v < instance->n; v++) {
        for (int64_t edge = v > 0 ? next[v - 1] : 0; edge < next[v]; edge++)
            with[lower[edge]] = edge;
        FOR_ARCS (a, instance, v) {
            const int32_t u = instance->head[a];
            if (u < v) {
                dual->message_of[a] = with[u] * instance->k;
            } else if (u < instance->n) {
                lower[next[u]] = v;
                dual->message_of[a] = next[u]++ * instance->k;
            }
        }
        run_checkpoint(run, instance->first[v + 1] - instance->first[v] + 1);
    }
    memory_release(run, mark);
}

dual_t dual_new(run_t *run, const instance_t *instance)
{
    const int64_t edges = count_edges(instance), arcs = instance->first[instance->n];
    dual_t dual = {.instance = instance, .message_of = NEW(run, int64_t, arcs)};
    int64_t total = 1;
    for (int64_t a = 0; a < arcs; a++)
        total += instance->weight[a];
    while (total << dual.shift < PROHIBITIVE / 4)
        dual.shift++;
    pair_arcs(run, &dual, edges);
    dual.messages = NEW(run, int64_t, edges * instance->k);
    for (int64_t edge = 0; edge < edges; edge++) {
        CLEAR(dual.messages + edge * instance->k, instance->k);
        run_checkpoint(run, instance->k);
    }
    dual.belief = NEW(run, int64_t, instance->k);
    dual.spare = NEW(run, int64_t, instance->k);
    dual.label = labelling_new(run, instance, 0);
    dual.doubt = NEW(run, double, instance->n);
    return dual;
}

static inline void add_row(int64_t *restrict sum, const int64_t *restrict row, int32_t k)
{
    for (int32_t l = 0; l < k; l++)
        sum[l] += row[l];
}

static inline int64_t least_of(const int64_t *row, int32_t k)
{
    int64_t least = row[0];
    for (int32_t l = 1; l < k; l++)
        least = MIN(least, row[l]);
    return least;
}

/* Takes the label that is cheapest beside the neighbours already labelled in this sweep. `belief`
 * holds all but those neighbours' part. */
static void choose_label(dual_t *dual, int32_t v, bool forward)
{
    const instance_t *instance = dual->instance;
    int64_t *cost = dual->spare;
    COPY(cost, dual->belief, instance->k);
    FOR_ARCS (a, instance, v) {
        const int32_t u = instance->head[a];
        if (u < instance->n && (u < v) == forward)
            cost[dual->label[u]] -= instance->weight[a] << dual->shift;
    }
    int32_t best = 0;
    for (int32_t l = 1; l < instance->k; l++)
        best = cost[l] < cost[best] ? l : best;
    dual->label[v] = best;
}

static void record_doubt(dual_t *dual, int32_t v, int64_t least)
{
    const instance_t *instance = dual->instance;
    int64_t second = 2 * PROHIBITIVE, volume = 0;
    bool skipped = false;
    for (int32_t l = 0; l < instance->k; l++) {
        if (dual->belief[l] == least && !skipped)
            skipped = true;
        else
            second = MIN(second, dual->belief[l]);
    }
    FOR_ARCS (a, instance, v)
        volume += instance->weight[a];
    const double margin = ldexp((double)(second - least), -dual->shift);
    dual->doubt[v] = (double)volume / (1 + 1000 * margin / (double)volume);
}

/* Passes v's belief on to the neighbours that come after it; returns what the bound gains. */
static int64_t visit(dual_t *dual, int32_t v, bool forward)
{
    const instance_t *instance = dual->instance;
    const int32_t n = instance->n, k = instance->k;
    int64_t *const restrict belief = dual->belief, gain = 0;
    int32_t ahead = 0, behind = 0;
    for (int32_t l = 0; l < k; l++)
        belief[l] = dual->forbidden && dual->forbidden[(int64_t)v * k + l] ? PROHIBITIVE : 0;
    FOR_ARCS (a, instance, v) {
        const int32_t u = instance->head[a];
        if (u >= n) {
            gain += instance->weight[a] << dual->shift;
            belief[u - n] -= instance->weight[a] << dual->shift;
        } else if ((u > v) == forward) {
            add_row(belief, dual->messages + dual->message_of[a], k);
            ahead++;
        }
    }
    if (!forward)
        choose_label(dual, v, forward);
    FOR_ARCS (a, instance, v)
        if (instance->head[a] < n && (instance->head[a] > v) != forward) {
            add_row(belief, dual->messages + dual->message_of[a], k);
            behind++;
        }
    const int64_t least = least_of(belief, k);
    if (!forward && dual->forbidden)
        record_doubt(dual, v, least);
    gain += least;

    /* Shaved, so that rounding cannot make the shares add up to more than the belief. */
    const double share = (1 - 0x1p-50) / MAX(1, MAX(ahead, behind));
    for (int32_t l = 0; ahead > 0 && l < k; l++)
        belief[l] = (int64_t)((double)(belief[l] - least) * share);
    FOR_ARCS (a, instance, v) {
        if (instance->head[a] >= n || (instance->head[a] > v) != forward)
            continue;
        int64_t *const restrict message = dual->messages + dual->message_of[a], lowest = INT64_MAX;
        const int64_t weight = instance->weight[a] << dual->shift;
        for (int32_t l = 0; l < k; l++)
            lowest = MIN(lowest, belief[l] - message[l]);
        for (int32_t l = 0; l < k; l++)
            message[l] = MIN(belief[l] - message[l] - lowest, weight);
        gain += lowest;
    }
    return gain;
}

int64_t dual_sweep(run_t *run, dual_t *dual)
{
    const instance_t *instance = dual->instance;
    const int32_t n = instance->n;
    int64_t bound = 0;
    for (int64_t step = 0; step < 2 * (int64_t)n; step++) {
        const int32_t v = (int32_t)(step < n ? step : 2 * (int64_t)n - 1 - step);
        const int64_t gain = visit(dual, v, step < n);
        bound += step < n ? 0 : gain;
        run_checkpoint(run, (instance->first[v + 1] - instance->first[v] + 1) * instance->k);
    }
    return bound;
}
