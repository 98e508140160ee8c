#include "base/run.h"

#include <stdarg.h>

enum {
    LARGEST_STRUCT = 4096
};
static const double SECONDS_BETWEEN_REPORTS = 0.01;

void run_escape(run_t *run)
{
    longjmp(*run->escape, 1);
}

void make_printable(char *message)
{
    for (unsigned char *at = (unsigned char *)message; *at;) {
        int32_t length = 1;
        if (*at >= 0xF0)
            length = 4;
        else if (*at >= 0xE0)
            length = 3;
        else if (*at >= 0xC0)
            length = 2;
        int32_t whole = 1;
        while (whole < length && (at[whole] & 0xC0) == 0x80)
            whole++;
        if (whole < length || *at < ' ' || (*at >= 0x7F && *at < 0xC0))
            memset(at, '?', (size_t)whole);
        at += whole;
    }
}

real_text_t real_text(double value)
{
    real_text_t out;
    (void)snprintf(out.text, sizeof out.text, "%.12g", value);
    char *const point = out.text + strspn(out.text, "-0123456789");
    if (isfinite(value) && *point && *point != 'e') {
        const char *const rest = point + strcspn(point, "0123456789");
        *point = '.';
        MOVE(point + 1, rest, strlen(rest) + 1);
    }
    return out;
}

void run_fail(run_t *run, tscd_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(run->message, MESSAGE_BYTES, format, arguments);
    va_end(arguments);
    make_printable(run->message);
    run->status = status;
    run_escape(run);
}

void run_require_range(run_t *run, const char *what, int64_t value, int64_t low, int64_t high)
{
    if (value < low || value > high)
        run_fail(run, TSCD_ERROR_ARGUMENT,
                 "%s is %" PRId64 ", but must be from %" PRId64 " to %" PRId64, what, value, low,
                 high);
}

void call_lock(call_t *call)
{
    if (call->monitor)
        monitor_lock(call->monitor);
}

void call_unlock(call_t *call)
{
    if (call->monitor)
        monitor_unlock(call->monitor);
}

static double stage_progress(const run_t *run)
{
    const call_t *call = run->call;
    const double share =
        quotient_or_zero((double)(run_work(run) - call->stage_began), call->stage_work);
    return call->stage_from + (call->stage_to - call->stage_from) * tanh(share);
}

void run_expect(run_t *run, double done, double work)
{
    call_t *call = run->call;
    call_lock(call);
    call->stage_from = call->done;
    call_unlock(call);
    call->stage_to = done;
    call->stage_work = work;
    call->stage_began = run_work(run);
}

bool run_poll(run_t *run)
{
    call_t *call = run->call;
    const tscd_context *context = call->context;
    if (run->stopped)
        return true;
    run->spent += WORK_BETWEEN_POLLS - run->credit;
    run->credit = WORK_BETWEEN_POLLS;
    if (call->deadline == 0 && !context->progress)
        return false;

    const double now = clock_seconds();
    bool stop = call->deadline > 0 && now >= call->deadline;
    if (!stop && context->progress && run->worker == 0 && now >= call->next_report) {
        call->next_report = now + SECONDS_BETWEEN_REPORTS;
        run_set_progress(run, stage_progress(run));
        call_lock(call);
        const double done = call->done;
        call_unlock(call);
        stop = context->progress(context->progress_user, done) != 0;
    }
    call_lock(call);
    call->stop = call->stop || stop;
    run->stopped = call->stop;
    call_unlock(call);
    if (run->stopped) {
        run->spent -= run->credit + 1;
        run->credit = -1;
    }
    return run->stopped;
}

void run_set_progress(run_t *run, double done)
{
    call_lock(run->call);
    run->call->done = MAX(run->call->done, done);
    call_unlock(run->call);
}

static size_t declared_size(run_t *run, const void *theirs)
{
    size_t size;
    memcpy(&size, theirs, sizeof size);
    if (size < sizeof size || size > LARGEST_STRUCT || size % sizeof(int32_t) != 0)
        run_fail(run, TSCD_ERROR_ARGUMENT,
                 "a struct's `size` field is %" PRIu64 "; set it to the sizeof the struct",
                 (uint64_t)size);
    return size;
}

void struct_import(run_t *run, void *ours, size_t size, const void *theirs)
{
    memset(ours, 0, size);
    if (!theirs)
        return;
    const size_t their_size = declared_size(run, theirs);
    for (size_t i = size; i < their_size; i++)
        if (((const unsigned char *)theirs)[i] != 0)
            run_fail(run, TSCD_ERROR_ARGUMENT,
                     "an option is set that libtscd " TSCD_VERSION
                     " does not have; use a newer library");
    memcpy(ours, theirs, MIN(size, their_size));
}

void struct_export(run_t *run, void *theirs, const void *ours, size_t size)
{
    REQUIRE(run, theirs, "the struct to fill");
    const size_t their_size = declared_size(run, theirs);
    memset(theirs, 0, their_size);
    memcpy(theirs, ours, MIN(size, their_size));
    memcpy(theirs, &their_size, sizeof their_size);
}
