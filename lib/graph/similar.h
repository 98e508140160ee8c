#ifndef TSCD_GRAPH_SIMILAR_H
#define TSCD_GRAPH_SIMILAR_H

#include "graph/names.h"

/* A name that differs only so from this one, or -1. */
INTERNAL int32_t names_find_similar(run_t *run, const names_t *names, span_t name);

/* Finds the first two that do. */
INTERNAL bool names_find_similar_pair(run_t *run, const names_t *names, int32_t pair[2]);

/* The first name with a full-width letter or digit, or -1. */
INTERNAL int32_t names_find_full_width(const names_t *names);

#endif
