/* Which components of a graph set the scale of its communities. */
#ifndef TSCD_DETECT_SURVEY_H
#define TSCD_DETECT_SURVEY_H

#include "search/components.h"

typedef struct {
    components_t components;
    bool *plain; /* of each component: it was found to have no communities */
    core_t core; /* the large ones among the others */
} component_survey_t;

/* Unless it `judges`, no component is plain. */
INTERNAL component_survey_t survey_components(run_t *run, const problem_t *problem, bool judges,
                                              random_t *random);

/* Whether the labels divide a plain component. */
INTERNAL bool divides_plain_component(const component_survey_t *survey, const int32_t *label,
                                      int32_t n);

/* The problem in which plain components have no volume, and so stay whole at any resolution. */
INTERNAL problem_t with_plain_components_whole(run_t *run, const component_survey_t *survey,
                                               problem_t problem);

/* Whether the graph is one component and the few stray trees that chance leaves beside it. */
INTERNAL bool is_giant_with_strays(const component_survey_t *survey);

#endif
