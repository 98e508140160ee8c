/* Graphs for tests, and plain code that checks answers without the library's help. */
#ifndef TSCD_TESTS_SUPPORT_H
#define TSCD_TESTS_SUPPORT_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "tscd.h"

/* For short lists of terminals. */
enum {
    F = TSCD_FREE
};

#define COUNT(array) ((int32_t)(sizeof(array) / sizeof((array)[0])))
#define TEST(name) static void name(void **state __attribute__((unused)))
#define ARRAY(type, count) ((type *)checked_calloc((size_t)(count), sizeof(type)))
#define assert_ok(call) assert_int_equal(call, TSCD_OK)
#define assert_near(value, wanted, slack)                                                          \
    check_between(value, (wanted) - (slack), (wanted) + (slack), __FILE__, __LINE__)
#define assert_exactly(value, wanted) check_between(value, wanted, wanted, __FILE__, __LINE__)
#define assert_at_most(value, most) check_between(value, -HUGE_VAL, most, __FILE__, __LINE__)
#define assert_at_least(value, least) check_between(value, least, HUGE_VAL, __FILE__, __LINE__)
#define assert_holds(text, part) check_holds(text, part, __FILE__, __LINE__)

/* The call, made with test_context(), fails with this status and a message that holds `words`. */
#define assert_fails(call, status, words)                                                          \
    do {                                                                                           \
        assert_int_equal(call, status);                                                            \
        assert_holds(tscd_context_error(test_context()), words);                                   \
    } while (0)

void check_between(double value, double low, double high, const char *file, int line);
void check_holds(const char *text, const char *part, const char *file, int line);
void *checked_calloc(size_t count, size_t size);

/* One context that a whole suite shares, with the defaults. */
tscd_context *test_context(void);
tscd_context *context_with(int32_t threads, uint64_t seed);
tscd_result_info info_of(const tscd_result *result);

/* In 0..count-1, from a generator that is not the library's. */
int32_t dice(uint64_t *state, int32_t count);

/* A list of edges, and the library's graph of it once sample_build() has been called. */
typedef struct {
    int32_t n;
    bool directed;
    int64_t m;
    int32_t *from, *to;
    double *weight;
    tscd_graph *graph;
} sample_t;

sample_t sample_new(int32_t n, int64_t room);
void sample_add(sample_t *sample, int32_t from, int32_t to, double weight);
void sample_build(sample_t *sample, const double *vertex_weights);
void sample_free(sample_t *sample);

/* "0-1 1-2:4" are edges and "0>1:0.5" an arc; a lone number is a vertex. */
sample_t sample_parse(const char *text);

/* The reverse, by name if there are names. Valid until the next call. */
const char *edges_text(const tscd_graph *graph);

/* Each pair is joined with a chance of `percent`, by a whole weight from 1 to `heaviest`. */
sample_t sample_random(uint64_t seed, int32_t n, int32_t percent, int32_t heaviest, bool directed);

/* About n * degree / 2 edges, of which `percent` cross between the k classes of v % k. */
sample_t sample_planted(uint64_t seed, int32_t n, int32_t k, int32_t degree, int32_t percent);
sample_t sample_grid(int32_t rows, int32_t columns);
sample_t sample_ring_of_cliques(int32_t count, int32_t size);

/* On new vertices. */
void sample_add_clique(sample_t *sample, int32_t size);

/* Terminals that are all free; the caller frees them. */
int32_t *free_terminals(int32_t n);

double plain_cut(const sample_t *sample, const int32_t *part);

/* Checks k non-empty parts, their sizes, the terminals (which may be NULL) and the cut. */
void check_result(const sample_t *sample, const tscd_result *result, int32_t k,
                  const int32_t *terminals);

/* The result's parts are these digits. */
void check_parts(const tscd_result *result, const char *digits);
void check_same(int32_t n, const tscd_result *a, const tscd_result *b);

/* The NMI between a result and the classes of v % k. */
double planted_nmi(const tscd_result *result, int32_t n, int32_t k);

typedef bool (*allowed_t)(const void *user, const int32_t *part, int32_t n, int32_t k);

/* The least cut of all partitions into k non-empty parts that keep the terminals and are allowed,
 * or HUGE_VAL. Both may be NULL. `allowed` may not depend on how the parts are numbered. */
double brute_force(const sample_t *sample, int32_t k, const int32_t *terminals, allowed_t allowed,
                   const void *user);

/* Counts what a context takes, and fails allocation number `fail_at`, if that is positive. */
typedef struct {
    int64_t calls, fail_at, blocks, bytes, peak;
} meter_t;

tscd_context *metered_context(meter_t *meter);

/* Every algorithm, in each of its modes, behind one signature. */
typedef enum {
    NO_TERMINALS,
    ANY_TERMINALS,
    ALL_TERMINALS,
    TWO_TERMINALS
} needs_t;

typedef struct {
    const char *name;
    tscd_status (*call)(tscd_context *context, const tscd_graph *graph, int32_t k,
                        const int32_t *terminals, const void *options, tscd_result **result);
    needs_t needs;
    bool searches; /* its options begin with terminals, effort and trials */
    const void *options;
} algorithm_t;

extern const algorithm_t ALGORITHMS[]; /* ends with a NULL name */

/* An algorithm and a problem that suits it, made from a sample with at least k vertices. */
typedef struct {
    const algorithm_t *algorithm;
    const sample_t *sample;
    int32_t k, *terminals; /* which the caller frees */
    int32_t trials, first_trial;
} exercise_t;

exercise_t exercise_for(const algorithm_t *algorithm, const sample_t *sample, int32_t k,
                        bool pinned);
tscd_status solve(tscd_context *context, const exercise_t *problem, tscd_result **result);

/* A suite's fixtures: it runs in a new folder, which is removed afterwards. */
int enter_scratch(void **state);
int leave_scratch(void **state);
void write_file(const char *path, const char *text);

/* Valid until the fourth call after this one. */
const char *read_file(const char *path);

#endif
