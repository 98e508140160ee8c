#include "graph/weights.h"

#include "graph/object.h"

void graph_set_vertex_weights(run_t *run, tscd_graph *graph, const double *weights, int32_t count)
{
    const int32_t n = graph->plain.n;
    weights_t *own = &graph->weights;
    *own = (weights_t){.count = count, .units = NEW(run, int64_t, (int64_t)n * count)};
    double *column = NEW(run, double, n);
    for (int32_t c = count - 1; c >= 0; c--) {
        for (int32_t v = 0; v < n; v++) {
            column[v] = weights[(int64_t)v * count + c];
            if (!(column[v] >= 0) || isinf(column[v]))
                run_fail(run, TSCD_ERROR_ARGUMENT,
                         "the weight of vertex %s is negative, infinite or NaN",
                         vertex_text(graph, v).text);
            own->uneven = own->uneven || column[v] != column[0];
        }
        const weight_survey_t survey = survey_weights(column, n);
        if (survey.total > 1e300)
            run_fail(run, TSCD_ERROR_LIMIT, "the vertex weights add up to more than 1e300");
        /* Sums stay below 2^50, where doubles hold them exactly too. */
        own->scale[c] = scale_choose(&survey, survey.largest, survey.total * 0x1p12);
        for (int32_t v = 0; v < n; v++)
            own->units[(int64_t)v * count + c] = scale_units(&own->scale[c], column[v]);
    }
    memory_drop(run, column);
}

int64_t weight_bound_units(const weights_t *weights, int32_t n, double bound, bool least)
{
    const scale_t *scale = &weights->scale[0];
    const double units =
        fmin(0x1p51, weights->units ? bound * scale->factor * scale->second_factor : bound);
    /* The product may be off in its last bit, and an inexact scale by a unit for each vertex. */
    const double doubt = weights->units && !scale->exact ? n : units * 0x1p-52;
    return (int64_t)(least ? fmax(bound > 0, ceil(units - doubt)) : floor(units + doubt));
}

double weight_of_units(const weights_t *weights, int64_t units)
{
    return weights->units ? scale_weight(&weights->scale[0], units) : (double)units;
}
