#ifndef TSCD_TESTS_PUZZLES_H
#define TSCD_TESTS_PUZZLES_H

#include "support.h"

enum {
    MOST_PARTS = 16
};

typedef enum {
    PARTITION,
    CONTRACT,
    DETECT
} search_kind_t;

typedef struct {
    sample_t sample;
    int32_t k;
    bool weighted, balanced;
    size_t weight_count;
    double *weights, shares[MOST_PARTS];
    int32_t *hidden, *pins, *start, *must, *cannot, apart[MOST_PARTS];
    tscd_constraints rules;
} puzzle_t;

/* The constraints are those of a hidden partition, but for a percentage of `lies`. With `balanced`
 * they suit tscd_partition(). */
void puzzle_draw(puzzle_t *puzzle, uint64_t seed, int32_t n, int32_t k, int32_t lies,
                 bool balanced);
void puzzle_free(puzzle_t *puzzle);

/* All that must hold; and the balance of vertex weights, which need not. */
bool puzzle_met(const puzzle_t *puzzle, const int32_t *part);
bool puzzle_weights_balanced(const puzzle_t *puzzle, const int32_t *part);

/* The cut and the cost of the moves. */
double puzzle_cost(const puzzle_t *puzzle, const int32_t *part);

int32_t plain_pieces(const sample_t *sample, const int32_t *part);
tscd_status search_with(tscd_context *context, search_kind_t kind, const tscd_graph *graph,
                        int32_t k, tscd_constraints rules, tscd_result **result);

#endif
