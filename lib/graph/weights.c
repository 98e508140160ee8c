#include "graph/weights.h"

weights_t weights_new(run_t *run, const double *weights, int32_t n, int32_t count)
{
    weights_t own = {.count = count, .units = NEW(run, int64_t, (int64_t)n * count)};
    double *column = NEW(run, double, n);
    for (int32_t c = count - 1; c >= 0; c--) {
        for (int32_t v = 0; v < n; v++) {
            column[v] = weights[(int64_t)v * count + c];
            own.uneven = own.uneven || column[v] != column[0];
        }
        const weight_survey_t survey = survey_weights(column, n);
        if (survey.total > 1e300)
            run_fail(run, TSCD_ERROR_LIMIT, "the vertex weights add up to more than 1e300");
        /* Sums stay below 2^50, where doubles hold them exactly too. */
        own.scale[c] = scale_choose(&survey, survey.largest, survey.total * 0x1p12);
        for (int32_t v = 0; v < n; v++)
            own.units[(int64_t)v * count + c] = scale_units(&own.scale[c], column[v]);
    }
    memory_drop(run, column);
    return own;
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
