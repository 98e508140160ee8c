#include "measure/volume.h"

double communication_volume(run_t *run, const graph_t *graph, const double *size,
                            const int32_t *part, int32_t k, double *each)
{
    int32_t *last_sender = ints_filled(run, k, -1);
    double total = 0;
    if (each)
        CLEAR(each, k);
    for (int32_t v = 0; v < graph->n; v++) {
        int32_t receivers = 0;
        last_sender[part[v]] = v;
        FOR_ARCS (a, graph, v) {
            const int32_t p = part[graph->head[a]];
            if (last_sender[p] != v)
                receivers++;
            last_sender[p] = v;
        }
        const double sent = size ? size[v] * receivers : receivers;
        total += sent;
        if (each)
            each[part[v]] += sent;
    }
    memory_drop(run, last_sender);
    return total;
}
