#include "base/threads.h"

static void serial_for(run_t *run, int32_t count, task_body body, void *data)
{
    for (int32_t task = 0; task < count; task++) {
        const int64_t mark = memory_mark(run);
        body(run, data, task);
        memory_release(run, mark);
    }
}

static int32_t threads_allowed(const run_t *run)
{
#ifdef TSCD_NO_THREADS
    (void)run;
    return 1;
#else
    return run->call->context->threads;
#endif
}

/* A thread without work looks again so often before it sleeps: waking takes longer than the gap
 * between two loops of a sweep. */
enum {
    LOOKS_BEFORE_SLEEP = 2000,
    NAP_MILLISECONDS = 10
};

typedef struct loop {
    task_body body;
    void *data;
    int32_t count, next, running, depth;
    int64_t work; /* that its tasks did */
    tscd_status status;
    int32_t failed; /* the task that the status is from */
    char message[MESSAGE_BYTES];
    struct loop *older;
} loop_t;

/* Helper threads, started when a loop first needs them and joined when the call ends. */
typedef struct pool {
    owner_t memory;
    monitor_t *monitor; /* wakes when a loop begins or ends, or the pool closes */
    int32_t started, numbered, busy;
    bool closing;
    loop_t *newest;
} pool_t;

typedef struct {
    const loop_t *loop;
    int32_t index;
} task_t;

static void run_task(run_t *run, void *data)
{
    const task_t *task = data;
    task->loop->body(run, task->loop->data, task->index);
}

/* Entered and left with the lock held. The work is the loop's, whoever does it. */
static void take_task(run_t *run, pool_t *pool, loop_t *loop)
{
    task_t task = {loop, loop->next++};
    const int32_t depth = run->depth;
    const int64_t before = run_work(run);
    loop->running++;
    pool->busy++;
    monitor_unlock(pool->monitor);
    run->depth = loop->depth;
    const tscd_status status = run_protected(run, run_task, &task);
    run->depth = depth;
    monitor_lock(pool->monitor);
    pool->busy--;
    loop->work += run_work(run) - before;
    run->spent -= run_work(run) - before;
    if (status != TSCD_OK && (loop->status == TSCD_OK || loop->status == TSCD_ERROR_STOPPED ||
                              (status != TSCD_ERROR_STOPPED && task.index < loop->failed))) {
        loop->next = loop->count;
        loop->failed = task.index;
        loop->status = status;
        COPY(loop->message, run->message, MESSAGE_BYTES);
    }
    loop->running--;
    if (loop->running == 0 && loop->next == loop->count)
        monitor_wake_all(pool->monitor);
}

/* Only the caller's thread may call the progress callback, so it keeps waking up to do so. */
static void sleep_until_changed(run_t *run, pool_t *pool)
{
    if (!monitor_wait(pool->monitor, run->worker > 0 ? 0 : NAP_MILLISECONDS)) {
        monitor_unlock(pool->monitor);
        run_poll(run);
        monitor_lock(pool->monitor);
    }
}

/* Takes tasks until its own loop has ended, or if it has none until the pool closes. Meanwhile it
 * helps only with deeper loops, whose tasks are shorter. Entered and left with the lock held. */
static void serve(run_t *run, pool_t *pool, loop_t *own)
{
    for (int32_t looks = 0; own ? own->next < own->count || own->running > 0 : !pool->closing;) {
        loop_t *chosen = NULL;
        for (loop_t *loop = pool->newest; loop; loop = loop->older)
            if (loop->next < loop->count && (!own || loop == own || loop->depth > own->depth))
                chosen = loop;
        if (chosen) {
            take_task(run, pool, chosen);
            looks = 0;
        } else if (looks < LOOKS_BEFORE_SLEEP) {
            looks++;
            monitor_unlock(pool->monitor);
            thread_yield();
            monitor_lock(pool->monitor);
        } else {
            sleep_until_changed(run, pool);
        }
    }
}

static void helper_main(void *data)
{
    call_t *call = data;
    pool_t *pool = call->pool;
    run_t run = {.call = call, .memory = {call->context->allocator, NULL}};
    monitor_lock(pool->monitor);
    run.worker = ++pool->numbered;
    serve(&run, pool, NULL);
    monitor_unlock(pool->monitor);
}

static pool_t *pool_of(run_t *run)
{
    call_t *call = run->call;
    if (call->pool)
        return call->pool;
    pool_t *pool = ZEROED(run, pool_t, 1);
    pool->monitor = memory_zeroed(run, 1, monitor_bytes());
    if (!monitor_open(pool->monitor, helper_main, call))
        run_fail(run, TSCD_ERROR_MEMORY, "out of memory, making a lock");
    pool->busy = 1;
    memory_hand_over(run, &pool->memory, pool->monitor);
    memory_hand_over(run, &pool->memory, pool);
    call->pool = pool;
    call->monitor = pool->monitor;
    return pool;
}

int32_t parallel_width(const run_t *run)
{
    call_lock(run->call);
    const int32_t others = run->call->pool ? run->call->pool->busy - 1 : 0;
    call_unlock(run->call);
    return MAX(1, threads_allowed(run) - others);
}

void parallel_for(run_t *run, int32_t count, task_body body, void *data)
{
    const int32_t threads = threads_allowed(run);
    /* Helpers would not know that this work is not to be stopped. */
    if (MIN(count, threads) <= 1 || run->credit > INT32_MAX) {
        serial_for(run, count, body, data);
        return;
    }
    pool_t *pool = pool_of(run);
    monitor_lock(pool->monitor);
    /* A thread that the system refuses is done without. */
    while (pool->started < MIN(threads - 1, (int64_t)pool->busy + count - 2) &&
           monitor_start(pool->monitor))
        pool->started++;
    loop_t loop = {body, data, count, .depth = run->depth + 1, .older = pool->newest};
    pool->newest = &loop;
    pool->busy--;
    monitor_wake_all(pool->monitor);
    serve(run, pool, &loop);
    pool->busy++;
    loop_t **link = &pool->newest;
    while (*link != &loop)
        link = &(*link)->older;
    *link = loop.older;
    monitor_unlock(pool->monitor);
    run->spent += loop.work;
    if (loop.status == TSCD_OK)
        return;
    if (loop.status == TSCD_ERROR_STOPPED)
        run_poll(run);
    run_fail(run, loop.status, "%s", loop.message);
}

void pool_close(call_t *call)
{
    pool_t *pool = call->pool;
    if (!pool)
        return;
    monitor_lock(pool->monitor);
    pool->closing = true;
    monitor_wake_all(pool->monitor);
    monitor_unlock(pool->monitor);
    monitor_close(pool->monitor);
    owner_free(pool->memory);
}
