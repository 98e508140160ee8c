#include "base/call.h"

#include "base/threads.h"
#include <stdlib.h>

static void *standard_allocate(void *user, size_t bytes)
{
    (void)user;
    void *block = malloc(bytes);
    prefer_large_pages(block, bytes);
    return block;
}

static void *standard_resize(void *user, void *block, size_t bytes)
{
    (void)user;
    block = realloc(block, bytes);
    prefer_large_pages(block, bytes);
    return block;
}

static void standard_release(void *user, void *block)
{
    (void)user;
    free(block);
}

tscd_context context_defaults(void)
{
    return (tscd_context){.allocator = {sizeof(tscd_allocator), NULL, standard_allocate,
                                        standard_resize, standard_release},
                          .threads = 1};
}

tscd_status run_call(tscd_context *context, run_body body, void *data)
{
    const tscd_context defaults = context_defaults();
    call_t call = {.context = context ? context : &defaults};
    if (call.context->time_limit > 0)
        call.deadline = clock_seconds() + call.context->time_limit;
    run_t run = {
        .call = &call, .memory = {call.context->allocator, NULL}, .credit = WORK_BETWEEN_POLLS};
    const tscd_status status = run_protected(&run, body, data);
    pool_close(&call);
    if (context)
        (void)snprintf(context->error, MESSAGE_BYTES, "%s", status == TSCD_OK ? "" : run.message);
    return status;
}
