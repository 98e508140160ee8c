/* A law is a test that runs for many rounds, each on a new shape with the next seed from 0 on.
 * The round that fails prints its seed and its recipe.
 *
 *   LAW_SEED=17 make run-nesting     replays that round of each law
 *   LAW_ROUNDS=20 make run-nesting   runs 20 times as many rounds */
#ifndef TSCD_TESTS_LAWS_H
#define TSCD_TESTS_LAWS_H

#include "shapes.h"

typedef struct {
    void (*round)(shape_t *shape); /* given an empty shape to fill */
    int32_t rounds;
} law_t;

/* In the place of cmocka_unit_test(). */
#define LAW(round, rounds) law_test(#round, &(law_t){round, rounds})
struct CMUnitTest law_test(const char *name, law_t *law);

/* The law has nothing to say about this round. A law fails if that is so of over 4 rounds in 5. */
void law_excuse_round(void);

/* Communities of a built shape, which have been checked. The rules may be NULL. */
tscd_result *communities_of(const shape_t *shape, uint64_t seed, int32_t k, double resolution,
                            const tscd_constraints *rules);

/* The same, but NULL where the search finds nothing that meets the rules. */
tscd_result *communities_if_found(const shape_t *shape, uint64_t seed, int32_t k, double resolution,
                                  const tscd_constraints *rules);

tscd_level result_level(const tscd_result *result, int32_t index);

/* Each level divides the one before. */
void check_nesting(const tscd_result *result, int32_t n);

#endif
