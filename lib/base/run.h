/* A run is one thread's share of one public call: its memory, its way out and its clock.
 *
 * Every block of memory belongs to a run until it is handed to an object, so failing is simple:
 * run_fail() jumps back to the public function, which frees what the run still holds. Code below
 * that function never sees a NULL allocation and has no error paths. */
#ifndef TSCD_BASE_RUN_H
#define TSCD_BASE_RUN_H

#include <setjmp.h>

#include "base/system.h"

enum {
    MESSAGE_BYTES = 640,
    WORK_BETWEEN_POLLS = 1 << 16
};

struct tscd_context {
    tscd_allocator allocator;
    int32_t threads;
    uint64_t seed;
    double time_limit;
    tscd_progress progress;
    void *progress_user;
    char error[MESSAGE_BYTES];
};

/* Blocks of memory that are freed together, newest first. */
typedef struct {
    tscd_allocator allocator;
    union block *newest;
} owner_t;

/* What the threads of a call share. Once there is a pool, its lock guards `done` and `stop`. */
typedef struct {
    const tscd_context *context;
    struct pool *pool;
    monitor_t *monitor; /* the pool's, or NULL */
    double deadline, next_report;
    double done;
    bool stop;
    /* Only for the caller's thread: what run_expect() last said, and the work done by then. */
    double stage_from, stage_to, stage_work;
    int64_t stage_began;
} call_t;

typedef struct {
    call_t *call;
    owner_t memory;
    int64_t allocations;
    jmp_buf *escape;
    int64_t credit; /* the work that may pass before the next look at the clock */
    int64_t spent;  /* the work done, were the credit all used */
    int32_t worker; /* 0 on the caller's thread */
    int32_t depth;  /* of the parallel loop that it is in, or 0 */
    bool stopped;
    tscd_status status;
    char message[MESSAGE_BYTES];
} run_t;

typedef void (*run_body)(run_t *run, void *data);

INTERNAL NORETURN void run_fail(run_t *run, tscd_status status, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Messages quote the user's text, perhaps cut short: blank out control characters and whatever is
 * left of a character that was cut in two. */
INTERNAL void make_printable(char *message);

/* A number for a message, with a decimal point in any locale. */
typedef struct {
    char text[32];
} real_text_t;
INTERNAL real_text_t real_text(double value);

/* Fails with the status and message that `run` already holds. */
INTERNAL NORETURN void run_escape(run_t *run);

/* Fails, naming `what`, if `pointer` is NULL. */
#define REQUIRE(run, pointer, what)                                                                \
    ((pointer) ? (void)0 : run_fail(run, TSCD_ERROR_ARGUMENT, "%s is NULL", what))

/* Fails, naming `what`, unless low <= value <= high. */
INTERNAL void run_require_range(run_t *run, const char *what, int64_t value, int64_t low,
                                int64_t high);

/* The call's one lock. Nothing may fail while it is held. */
INTERNAL void call_lock(call_t *call);
INTERNAL void call_unlock(call_t *call);

/* Looks at the clock and calls the progress callback; true once the call must stop. */
INTERNAL bool run_poll(run_t *run);
INTERNAL void run_set_progress(run_t *run, double done);

/* Lets the progress creep from where it is towards `done`, most of the way in about so much work.
 * Outside parallel loops only. */
INTERNAL void run_expect(run_t *run, double done, double work);

/* For work that can end early and keep what it has. `work` is roughly the arcs just handled. */
static inline bool run_stopping(run_t *run, int64_t work)
{
    run->credit -= work;
    return run->credit < 0 && run_poll(run);
}

/* The work done so far, by helpers too. Unless a stop comes, it does not depend on the threads. */
static inline int64_t run_work(const run_t *run)
{
    return run->spent - run->credit;
}

/* For work that is worth nothing until it is finished. */
static inline void run_checkpoint(run_t *run, int64_t work)
{
    if (run_stopping(run, work))
        run_fail(run, TSCD_ERROR_STOPPED, "cancelled or out of time before there was a result");
}

/* Copy a struct that starts with its size from or to a caller built with any version's header. */
INTERNAL void struct_import(run_t *run, void *ours, size_t size, const void *theirs);
INTERNAL void struct_export(run_t *run, void *theirs, const void *ours, size_t size);

#endif
