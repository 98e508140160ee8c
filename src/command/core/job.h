/* All that one run of the command holds, and how it ends. */
#ifndef TSCD_COMMAND_JOB_H
#define TSCD_COMMAND_JOB_H

#include "core/catalogue.h"

enum {
    EXIT_USAGE = 2
};

typedef struct {
    const option_t *option;
    const char *value;
} setting_t;

typedef struct {
    enum {
        ASKS_NOTHING,
        ASKS_HELP,
        ASKS_VERSION
    } question;
    const command_t *command; /* NULL if a question came first */
    const char *operands[2];
    setting_t *settings;
    int32_t setting_count;
} arguments_t;

struct job {
    arguments_t arguments;
    bool quiet, json;
    tscd_context *context;
    tscd_graph *graph;
    tscd_table *table;
    tscd_result *result;
    union allocation *allocations;
    bool stdin_used;
    /* The library call that is being timed. */
    double started, seconds, bar_drawn;
    /* The file that is being written. */
    FILE *out;
    const char *out_name;
};

NORETURN void job_exit(job_t *job, int status);
NORETURN void fail_input(job_t *job, const char *format, ...) PRINTF_LIKE(2, 3);
NORETURN void fail_usage(job_t *job, const char *format, ...) PRINTF_LIKE(2, 3);

/* A line on standard error, unless the job is quiet. */
void note(const job_t *job, const char *format, ...) PRINTF_LIKE(2, 3);

/* Ends with the library's message unless the status is TSCD_OK. */
void job_check(job_t *job, tscd_status status);

/* Zeroed memory that lasts to the end. */
void *job_allocate(job_t *job, size_t count, size_t size);
char *job_copy(job_t *job, const char *text);

/* A copy of an array, which may be NULL if it is empty, with room for more. */
void *job_extend(job_t *job, const void *array, size_t count, size_t more, size_t size);

/* A copy of the graph's edges, in such memory. */
const tscd_edge *job_edges(job_t *job);

tscd_graph_info job_describe(job_t *job);

#endif
