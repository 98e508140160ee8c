#include "base/protect.h"

tscd_status run_protected(run_t *run, run_body body, void *data)
{
    jmp_buf escape;
    jmp_buf *const outer = run->escape;
    const int64_t mark = memory_mark(run);
    run->escape = &escape;
    if (setjmp(escape) == 0) {
        body(run, data);
        run->status = TSCD_OK;
    }
    run->escape = outer;
    memory_release(run, mark);
    return run->status;
}

bool run_until_stopped(run_t *run, run_body body, void *data)
{
    const tscd_status status = run_protected(run, body, data);
    if (status != TSCD_OK && status != TSCD_ERROR_STOPPED)
        run_escape(run);
    return status == TSCD_OK;
}

void run_regardless(run_t *run, run_body body, void *data)
{
    const int64_t loan = INT64_MAX / 4;
    const bool stopped = run->stopped;
    run->credit += loan;
    run->spent += loan;
    run->stopped = false;
    const tscd_status status = run_protected(run, body, data);
    run->stopped = stopped;
    run->credit -= loan;
    run->spent -= loan;
    if (status != TSCD_OK)
        run_escape(run);
}
