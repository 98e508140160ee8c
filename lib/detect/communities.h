/* A search for a given number of communities, under constraints. */
#ifndef TSCD_DETECT_COMMUNITIES_H
#define TSCD_DETECT_COMMUNITIES_H

#include "search/result.h"

/* Returns the result, not yet published. With `chosen`, k counts every component. */
INTERNAL tscd_result *search_communities(run_t *run, const request_t *request,
                                         const tscd_detect_options *options, bool chosen);

#endif
