/* Weights as whole numbers of a common unit, so that flows and bounds suffer no rounding. */
#ifndef TSCD_BASE_SCALE_H
#define TSCD_BASE_SCALE_H

#include "base/common.h"

/* What one pass over a set of weights finds. */
typedef struct {
    double total, largest; /* of the finite ones */
    /* The least power of ten that makes every weight whole, reading each as the decimal that a
     * person would have typed for it, so that 0.1 + 0.2 ties with 0.3. Or 0, if there is none. */
    double ten_power;
    bool infinite; /* some weight is */
} weight_survey_t;

/* NULL weights are all 1. */
INTERNAL weight_survey_t survey_weights(const double *weights, int64_t count);

typedef struct {
    double ceiling; /* heavier weights count as this much */
    double factor;  /* units in a weight of 1, in two steps since it may not fit a double */
    double second_factor;
    bool exact; /* no weight up to the ceiling is rounded */
} scale_t;

/* The coarsest exact scale on which `span` is under 2^62 units, or else the finest inexact one. */
INTERNAL scale_t scale_choose(const weight_survey_t *survey, double ceiling, double span);

/* Inexact scales round down, except that a positive weight is never less than one unit. */
static inline int64_t scale_units(const scale_t *scale, double weight)
{
    const double units = MIN(weight, scale->ceiling) * scale->factor;
    if (scale->exact)
        return (int64_t)(units < 0x1p52 ? units + 0.5 : units);
    const int64_t whole = (int64_t)(units * scale->second_factor);
    return whole > 0 ? whole : weight > 0;
}

static inline double scale_weight(const scale_t *scale, int64_t units)
{
    return (double)units / scale->second_factor / scale->factor;
}

#endif
