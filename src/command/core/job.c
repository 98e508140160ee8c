#include "core/job.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "core/catalogue.h"
#include "core/format.h"
#include "core/system.h"

typedef union allocation {
    union allocation *next;
    long double alignment;
} allocation_t;

void job_exit(job_t *job, int status)
{
    if (job->out && job->out != stdout)
        (void)fclose(job->out);
    replacement_discard();
    tscd_result_free(job->result);
    tscd_table_free(job->table);
    tscd_graph_free(job->graph);
    tscd_context_free(job->context);
    while (job->allocations) {
        allocation_t *allocation = job->allocations;
        job->allocations = allocation->next;
        free(allocation);
    }
    exit(status);
}

static void complain(const char *format, va_list arguments)
{
    put(stderr, "tscd: ");
    (void)vfprintf(stderr, format, arguments);
    put(stderr, "\n");
}

void note(const job_t *job, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!job->quiet)
        complain(format, arguments);
    va_end(arguments);
}

void fail_input(job_t *job, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    complain(format, arguments);
    va_end(arguments);
    job_exit(job, EXIT_FAILURE);
}

void fail_usage(job_t *job, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    complain(format, arguments);
    va_end(arguments);
    const command_t *command = job->arguments.command;
    put(stderr, "Try 'tscd %s%s--help'.\n", command ? command->name : "", command ? " " : "");
    job_exit(job, EXIT_USAGE);
}

void job_check(job_t *job, tscd_status status)
{
    if (status != TSCD_OK)
        fail_input(job, "%s", tscd_context_error(job->context));
}

void *job_allocate(job_t *job, size_t count, size_t size)
{
    allocation_t *allocation =
        count < SIZE_MAX / 2 / size ? calloc(1, sizeof *allocation + count * size) : NULL;
    if (!allocation)
        fail_input(job, "out of memory");
    allocation->next = job->allocations;
    job->allocations = allocation;
    return allocation + 1;
}

char *job_copy(job_t *job, const char *text)
{
    const size_t bytes = strlen(text) + 1;
    return memcpy(job_allocate(job, bytes, 1), text, bytes);
}

void *job_extend(job_t *job, const void *array, size_t count, size_t more, size_t size)
{
    void *longer = job_allocate(job, count + more, size);
    return count > 0 ? memcpy(longer, array, count * size) : longer;
}

tscd_graph_info job_describe(job_t *job)
{
    tscd_graph_info info = {.size = sizeof info};
    job_check(job, tscd_graph_describe(job->context, job->graph, &info));
    return info;
}

const tscd_edge *job_edges(job_t *job)
{
    tscd_edge *edges = job_allocate(job, (size_t)tscd_graph_edges(job->graph), sizeof *edges);
    job_check(job, tscd_graph_copy_edges(job->context, job->graph, edges));
    return edges;
}
