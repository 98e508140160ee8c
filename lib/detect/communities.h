/* A search for a given number of communities, under constraints. */
#ifndef TSCD_DETECT_COMMUNITIES_H
#define TSCD_DETECT_COMMUNITIES_H

#include "search/trials.h"

/* Returns the result, not yet published. */
INTERNAL tscd_result *search_communities(run_t *run, const request_t *request,
                                         const tscd_detect_options *options, trials_t trials);

#endif
