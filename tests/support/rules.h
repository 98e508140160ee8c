/* Constraints of every kind for the communities of a shape, which some partition is known to meet.
 */
#ifndef TSCD_TESTS_RULES_H
#define TSCD_TESTS_RULES_H

#include "shapes.h"

enum {
    MOST_LINKS = 12,
    MOST_APART = 4
};

/* The constraints point into the struct, so it may not be copied. */
typedef struct {
    tscd_constraints constraints;
    int32_t must_link[2 * MOST_LINKS], cannot_link[2 * MOST_LINKS], apart[MOST_APART];
    int32_t *terminals, *start;
} rules_t;

/* The shape's seed picks one kind in turn, and each of the others joins it now and then. The shape
 * has been built; it is given vertex weights if a bound needs them. */
void rules_draw(rules_t *rules, shape_t *shape);
void rules_free(const rules_t *rules);

#endif
