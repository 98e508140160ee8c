#include "result/parts.h"

int32_t *terminals_copy(run_t *run, const int32_t *terminals, int32_t n)
{
    return terminals ? CLONE(run, int32_t, terminals, n) : ints_filled(run, n, TSCD_FREE);
}

int32_t *terminals_merged(run_t *run, const int32_t *terminals, int32_t n, int32_t k)
{
    int32_t *label = ints_counting(run, n), *first = ints_filled(run, k, -1);
    for (int32_t v = 0; v < n; v++)
        if (terminals[v] != TSCD_FREE)
            label[v] = first[terminals[v]] = first[terminals[v]] < 0 ? v : first[terminals[v]];
    memory_drop(run, first);
    return label;
}

void parts_fill_empty(run_t *run, int32_t n, int32_t k, const int32_t *terminals,
                      const int32_t *hint, int32_t *part)
{
    int32_t *size = ZEROED(run, int32_t, k), filled = 0, empty = 0;
    for (int32_t v = 0; v < n; v++) {
        if (size[part[v]] == 0)
            filled++;
        size[part[v]]++;
    }
    for (int32_t pass = hint ? 0 : 1; pass < 2; pass++)
        for (int32_t v = 0; v < n && filled < k; v++) {
            while (size[empty] > 0)
                empty++;
            const int32_t to = pass == 0 ? hint[v] : empty;
            if ((!terminals || terminals[v] == TSCD_FREE) && to != TSCD_FREE && size[to] == 0 &&
                size[part[v]] > 1) {
                size[part[v]]--;
                part[v] = to;
                size[to]++;
                filled++;
            }
        }
    memory_drop(run, size);
}

void parts_put_in_order(run_t *run, int32_t *part, int32_t n, int32_t k, const int32_t *terminals)
{
    int32_t *number = ints_filled(run, k, -1), next = 0;
    bool *taken = ZEROED(run, bool, k);
    for (int32_t v = 0; terminals && v < n; v++)
        if (terminals[v] != TSCD_FREE) {
            number[part[v]] = terminals[v];
            taken[terminals[v]] = true;
        }
    for (int32_t v = 0; v < n; v++) {
        if (number[part[v]] < 0) {
            while (taken[next])
                next++;
            number[part[v]] = next++;
        }
        part[v] = number[part[v]];
    }
    memory_drop(run, number);
    memory_drop(run, taken);
}

double parts_imbalance(run_t *run, const tscd_graph *graph, int32_t k, const int32_t *part,
                       const double *share)
{
    const weights_t *weights = &graph->weights;
    int64_t *load = NEW(run, int64_t, k);
    double worst = 1;
    for (int32_t c = 0; c < (weights->uneven ? weights->count : 1); c++) {
        int64_t total = 0;
        CLEAR(load, k);
        for (int32_t v = 0; v < graph->plain.n; v++)
            load[part[v]] += weights->uneven ? weight_units(weights, v, c) : 1;
        for (int32_t p = 0; p < k; p++)
            total += load[p];
        for (int32_t p = 0; p < k; p++)
            worst = fmax(worst,
                         quotient_or_zero(share ? (double)load[p] / share[p] : (double)load[p] * k,
                                          (double)total));
    }
    memory_drop(run, load);
    return worst - 1;
}
