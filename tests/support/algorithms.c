#include "support.h"

#define CALL(name, ...)                                                                            \
    static tscd_status name(tscd_context *context, const tscd_graph *graph, int32_t k,             \
                            const int32_t *terminals, const void *options, tscd_result **result)   \
    {                                                                                              \
        (void)k;                                                                                   \
        (void)terminals;                                                                           \
        return tscd_##name(context, graph, __VA_ARGS__, options, result);                          \
    }

CALL(maxflow, terminals)
CALL(multiway, terminals)
CALL(kcut, k)
CALL(detect, k)
CALL(partition, k)
CALL(contract, k)

#define OPTIONS(name, ...)                                                                         \
    &(const tscd_##name##_options)                                                                 \
    {                                                                                              \
        .size = sizeof(tscd_##name##_options), __VA_ARGS__                                         \
    }
#define SEARCH(name, needs, ...)                                                                   \
    {                                                                                              \
#name " " #__VA_ARGS__, name, needs, true, OPTIONS(name, __VA_ARGS__)                      \
    }
#define CUT(name, needs, ...)                                                                      \
    {                                                                                              \
#name " " #__VA_ARGS__, name, needs, false, OPTIONS(name, __VA_ARGS__)                     \
    }

/* Bounds in two dimensions that any partition meets. */
static const tscd_constraints LOOSE = {sizeof LOOSE, .min_weight = 1, .max_size = INT32_MAX};

const algorithm_t ALGORITHMS[] = {
    CUT(maxflow, TWO_TERMINALS, .keep_flows = 1, .keep_cut_edges = 1),
    CUT(multiway, ALL_TERMINALS, .effort = TSCD_EFFORT_DEFAULT),
    CUT(multiway, ALL_TERMINALS, .no_refine = 1),
    CUT(kcut, NO_TERMINALS, ),
    SEARCH(detect, ANY_TERMINALS, .effort = TSCD_EFFORT_DEFAULT),
    SEARCH(detect, ALL_TERMINALS, .effort = TSCD_EFFORT_STRONG),
    SEARCH(detect, ANY_TERMINALS, .no_refine = 1),
    SEARCH(detect, ANY_TERMINALS, .locality = TSCD_LOCALITY_HOPS,
           .candidates = TSCD_CANDIDATES_CENTRALITY),
    SEARCH(partition, ANY_TERMINALS, .effort = TSCD_EFFORT_DEFAULT),
    SEARCH(partition, ANY_TERMINALS, .effort = TSCD_EFFORT_FAST, .imbalance = 0.1),
    SEARCH(partition, ANY_TERMINALS, .effort = TSCD_EFFORT_STRONG),
    SEARCH(partition, ANY_TERMINALS, .no_refine = 1),
    SEARCH(contract, ANY_TERMINALS, .effort = TSCD_EFFORT_DEFAULT),
    SEARCH(contract, NO_TERMINALS, .apart_top = 1, .min_size = 1, .merge = TSCD_MERGE_UNIFORM),
    SEARCH(detect, ANY_TERMINALS, .constraints = &LOOSE),
    {NULL, NULL, NO_TERMINALS, false, NULL},
};

exercise_t exercise_for(const algorithm_t *algorithm, const sample_t *sample, int32_t k,
                        bool pinned)
{
    const needs_t needs = algorithm->needs;
    const exercise_t problem = {
        algorithm, sample, needs == TWO_TERMINALS ? 2 : k, free_terminals(sample->n), 4, 0};
    const int32_t count = needs == NO_TERMINALS    ? 0
                          : needs == ANY_TERMINALS ? pinned * (k + 1) / 2
                                                   : problem.k;
    for (int32_t i = 0; i < count && i < sample->n; i++)
        problem.terminals[(int64_t)i * sample->n / count] = problem.k - 1 - i;
    return problem;
}

tscd_status solve(tscd_context *context, const exercise_t *problem, tscd_result **result)
{
    const algorithm_t *algorithm = problem->algorithm;
    union {
        tscd_partition_options common;
        char room[256];
    } options;
    memcpy(&options, algorithm->options, *(const size_t *)algorithm->options);
    if (algorithm->searches) {
        options.common.terminals = problem->terminals;
        options.common.trials = problem->trials;
        options.common.first_trial = problem->first_trial;
    }
    return algorithm->call(context, problem->sample->graph, problem->k, problem->terminals,
                           &options, result);
}
