/* The caller's settings, and the texts of the version and statuses. */
#include "base/call.h"

const char *tscd_version(void)
{
    return TSCD_VERSION;
}

const char *tscd_status_text(tscd_status status)
{
    static const char texts[][32] = {"success",
                                     "invalid argument",
                                     "out of memory",
                                     "input or output error",
                                     "malformed file",
                                     "input too large",
                                     "infeasible constraints",
                                     "no feasible partition found",
                                     "stopped before any result"};
    return (uint32_t)status < (uint32_t)LENGTH(texts) ? texts[status] : "unknown status";
}

typedef struct {
    const tscd_allocator *theirs;
    tscd_allocator *ours;
} allocator_import_t;

static void import_allocator(run_t *run, void *data)
{
    const allocator_import_t *import = data;
    struct_import(run, import->ours, sizeof *import->ours, import->theirs);
}

tscd_status tscd_context_new(const tscd_allocator *allocator, tscd_context **context)
{
    if (!context)
        return TSCD_ERROR_ARGUMENT;
    *context = NULL;
    tscd_context made = context_defaults();
    allocator_import_t import = {allocator, &made.allocator};
    if (allocator && run_call(NULL, import_allocator, &import) != TSCD_OK)
        return TSCD_ERROR_ARGUMENT;
    if (!made.allocator.allocate || !made.allocator.release)
        return TSCD_ERROR_ARGUMENT;
    *context = made.allocator.allocate(made.allocator.user, sizeof made);
    if (!*context)
        return TSCD_ERROR_MEMORY;
    **context = made;
    return TSCD_OK;
}

void tscd_context_free(tscd_context *context)
{
    if (context)
        context->allocator.release(context->allocator.user, context);
}

/* Records the outcome of a setter; true if the setting may be stored. */
static bool accepts(tscd_context *context, bool valid, const char *complaint)
{
    if (context)
        (void)snprintf(context->error, MESSAGE_BYTES, "%s", valid ? "" : complaint);
    return context && valid;
}

tscd_status tscd_context_set_threads(tscd_context *context, int32_t threads)
{
    if (!accepts(context, threads >= 0, "the number of threads is negative"))
        return TSCD_ERROR_ARGUMENT;
    threads = threads > 0 ? threads : processor_count();
    context->threads = MIN(threads, MAX_THREADS);
    return TSCD_OK;
}

tscd_status tscd_context_set_seed(tscd_context *context, uint64_t seed)
{
    if (!accepts(context, true, ""))
        return TSCD_ERROR_ARGUMENT;
    context->seed = seed;
    return TSCD_OK;
}

tscd_status tscd_context_set_time_limit(tscd_context *context, double seconds)
{
    if (!accepts(context, seconds >= 0, "the time limit is negative or NaN"))
        return TSCD_ERROR_ARGUMENT;
    context->time_limit = seconds;
    return TSCD_OK;
}

tscd_status tscd_context_set_progress(tscd_context *context, tscd_progress progress, void *user)
{
    if (!accepts(context, true, ""))
        return TSCD_ERROR_ARGUMENT;
    context->progress = progress;
    context->progress_user = user;
    return TSCD_OK;
}

const char *tscd_context_error(const tscd_context *context)
{
    return context ? context->error : "";
}
