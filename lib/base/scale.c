#include "base/scale.h"

static bool is_whole_at(double weight, double ten_power)
{
    const double units = weight * ten_power;
    if (units >= 0x1p50)
        return ten_power == 1 && weight == floor(weight);
    const double whole = (double)(int64_t)(units + 0.5);
    return (ten_power == 1 ? whole : (double)(whole / ten_power)) == weight;
}

weight_survey_t survey_weights(const double *weights, int64_t count)
{
    const double largest_exact_ten_power = 1e22;
    if (!weights)
        return (weight_survey_t){(double)count, 1, 1, false};
    weight_survey_t survey = {0, 0, 1, false};
    for (int64_t i = 0; i < count; i++) {
        if (weights[i] == HUGE_VAL) {
            survey.infinite = true;
            continue;
        }
        survey.total += weights[i];
        survey.largest = MAX(survey.largest, weights[i]);
        while (survey.ten_power > 0 && !is_whole_at(weights[i], survey.ten_power))
            survey.ten_power =
                survey.ten_power < largest_exact_ten_power ? 10 * survey.ten_power : 0;
    }
    if (survey.ten_power > 1 && survey.largest * survey.ten_power >= 0x1p50)
        survey.ten_power = 0;
    return survey;
}

scale_t scale_choose(const weight_survey_t *survey, double ceiling, double span)
{
    if (survey->ten_power > 0 && span * survey->ten_power < 0x1p62)
        return (scale_t){ceiling, survey->ten_power, 1, true};
    int exponent;
    (void)frexp(span, &exponent);
    const int shift = 62 - exponent;
    return (scale_t){ceiling, ldexp(1, shift / 2), ldexp(1, shift - shift / 2), false};
}
