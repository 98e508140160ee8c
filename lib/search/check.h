#ifndef TSCD_SEARCH_CHECK_H
#define TSCD_SEARCH_CHECK_H

#include "search/constraints.h"

/* Kinds of constraint, as bits. */
enum {
    BROKE_PARTS = 1,
    BROKE_TERMINALS = 2,
    BROKE_MUST_LINKS = 4,
    BROKE_CANNOT_LINKS = 8,
    BROKE_SIZES = 16,
    BROKE_WEIGHTS = 32,
    BROKE_CONNECTED = 64,
    BROKE_PREDICATE = 128
};

/* What a partition of the graph's vertices breaks, or 0. It never stops early. */
INTERNAL uint32_t constraints_check(run_t *run, const constraints_t *constraints,
                                    const int32_t *part);

/* Gives each vertex the part of its group, numbers the parts as a result's, and checks them. */
INTERNAL uint32_t constraints_answer(run_t *run, const constraints_t *constraints,
                                     const int32_t *group, const int32_t *group_part,
                                     int32_t *part);

/* Those of these kinds that are in force, with their numbers, as a list for a message. */
typedef struct {
    char text[320];
} constraints_text_t;
INTERNAL constraints_text_t constraints_text(const constraints_t *constraints, uint32_t kinds);

#endif
