#include "session.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

typedef union allocation {
    union allocation *next;
    long double alignment;
} allocation_t;

void session_open(session_t *session)
{
    session->quiet = option_text(session, "--quiet");
    session->json = option_text(session, "--json");
    if (tscd_context_new(NULL, &session->context) != TSCD_OK)
        fail_input(session, "out of memory");
    session_check(session,
                  tscd_context_set_seed(session->context, option_uint64(session, "--seed")));
    session_check(session,
                  tscd_context_set_threads(session->context, option_int(session, "--threads", 0)));
    option_real(session, "--time-limit");
    output_check(session, option_text(session, "-o"));
}

void session_exit(session_t *session, int status)
{
    if (session->out && session->out != stdout)
        (void)fclose(session->out);
    if (session->out_temporary)
        (void)remove(session->out_temporary);
    tscd_result_free(session->result);
    tscd_table_free(session->table);
    tscd_graph_free(session->graph);
    tscd_context_free(session->context);
    while (session->allocations) {
        allocation_t *allocation = session->allocations;
        session->allocations = allocation->next;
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

void fail_input(session_t *session, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    complain(format, arguments);
    va_end(arguments);
    session_exit(session, EXIT_FAILURE);
}

void fail_usage(session_t *session, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    complain(format, arguments);
    va_end(arguments);
    const command_t *command = session->arguments.command;
    put(stderr, "Try 'tscd %s%s--help'.\n", command ? command->name : "", command ? " " : "");
    session_exit(session, EXIT_USAGE);
}

void session_check(session_t *session, tscd_status status)
{
    if (status != TSCD_OK)
        fail_input(session, "%s", tscd_context_error(session->context));
}

void *session_allocate(session_t *session, size_t count, size_t size)
{
    allocation_t *allocation =
        count < SIZE_MAX / 2 / size ? calloc(1, sizeof *allocation + count * size) : NULL;
    if (!allocation)
        fail_input(session, "out of memory");
    allocation->next = session->allocations;
    session->allocations = allocation;
    return allocation + 1;
}

char *session_copy(session_t *session, const char *text)
{
    const size_t bytes = strlen(text) + 1;
    return memcpy(session_allocate(session, bytes, 1), text, bytes);
}
