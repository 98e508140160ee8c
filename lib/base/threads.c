#ifndef TSCD_NO_THREADS
#define _POSIX_C_SOURCE 200809L /* NOLINT: the standard way to ask for POSIX */
#define _GNU_SOURCE             /* NOLINT: and for processor sets, where there are any */
#include <pthread.h>
#include <sched.h>
#endif
#include <time.h>

#include "base/memory.h"
#include "base/threads.h"

static void serial_for(run_t *run, int32_t count, task_body body, void *data)
{
    for (int32_t task = 0; task < count; task++) {
        const int64_t mark = memory_mark(run);
        body(run, data, task);
        memory_release(run, mark);
    }
}

#ifdef TSCD_NO_THREADS

void parallel_for(run_t *run, int32_t count, task_body body, void *data)
{
    serial_for(run, count, body, data);
}

int32_t parallel_width(const run_t *run)
{
    (void)run;
    return 1;
}

void call_lock(call_t *call)
{
    (void)call;
}

void call_unlock(call_t *call)
{
    (void)call;
}

void pool_close(call_t *call)
{
    (void)call;
}

/* C99 has no finer wall clock than whole seconds, so time limits count processor time. */
double clock_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

#else

/* A thread without work looks again so often before it sleeps: waking takes longer than the gap
 * between two loops of a sweep. */
enum {
    LOOKS_BEFORE_SLEEP = 2000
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
    pthread_mutex_t lock;
    pthread_cond_t changed; /* a loop began or ended, or the pool is closing */
    pthread_t threads[MAX_THREADS];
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
    pthread_mutex_unlock(&pool->lock);
    run->depth = loop->depth;
    const tscd_status status = run_protected(run, run_task, &task);
    run->depth = depth;
    pthread_mutex_lock(&pool->lock);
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
    if (--loop->running == 0 && loop->next == loop->count)
        pthread_cond_broadcast(&pool->changed);
}

/* Only the caller's thread may call the progress callback, so it keeps waking up to do so. */
static void sleep_until_changed(run_t *run, pool_t *pool)
{
    const long nanoseconds = 1000000000, nap = 10000000;
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_sec += (until.tv_nsec + nap) / nanoseconds;
    until.tv_nsec = (until.tv_nsec + nap) % nanoseconds;
    if (run->worker > 0) {
        pthread_cond_wait(&pool->changed, &pool->lock);
    } else if (pthread_cond_timedwait(&pool->changed, &pool->lock, &until) != 0) {
        pthread_mutex_unlock(&pool->lock);
        run_poll(run);
        pthread_mutex_lock(&pool->lock);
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
        } else if (looks++ < LOOKS_BEFORE_SLEEP) {
            pthread_mutex_unlock(&pool->lock);
            sched_yield();
            pthread_mutex_lock(&pool->lock);
        } else {
            sleep_until_changed(run, pool);
        }
    }
}

static void *helper_main(void *data)
{
    call_t *call = data;
    pool_t *pool = call->pool;
    run_t run = {.call = call, .memory = {call->context->allocator, NULL}};
    pthread_mutex_lock(&pool->lock);
    run.worker = ++pool->numbered;
    serve(&run, pool, NULL);
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

/* Linux can leave a new thread on its creator's processor for tens of milliseconds, which is all
 * of a short call. Barring it from there for an instant moves it at once. */
static void send_elsewhere(pthread_t thread)
{
#if defined __linux__ && defined __GLIBC__
    cpu_set_t allowed;
    const int here = sched_getcpu();
    if (here < 0 || pthread_getaffinity_np(thread, sizeof allowed, &allowed) != 0)
        return;
    cpu_set_t others = allowed;
    CPU_CLR((size_t)here, &others);
    if (pthread_setaffinity_np(thread, sizeof others, &others) == 0)
        pthread_setaffinity_np(thread, sizeof allowed, &allowed);
#else
    (void)thread;
#endif
}

static pool_t *pool_of(run_t *run)
{
    call_t *call = run->call;
    if (call->pool)
        return call->pool;
    pool_t *pool = ZEROED(run, pool_t, 1);
    if (pthread_mutex_init(&pool->lock, NULL) != 0)
        run_fail(run, TSCD_ERROR_MEMORY, "out of memory, making a lock");
    if (pthread_cond_init(&pool->changed, NULL) != 0) {
        pthread_mutex_destroy(&pool->lock);
        run_fail(run, TSCD_ERROR_MEMORY, "out of memory, making a lock");
    }
    pool->busy = 1;
    memory_hand_over(run, &pool->memory, pool);
    return call->pool = pool;
}

int32_t parallel_width(const run_t *run)
{
    call_lock(run->call);
    const int32_t others = run->call->pool ? run->call->pool->busy - 1 : 0;
    call_unlock(run->call);
    return MAX(1, run->call->context->threads - others);
}

void parallel_for(run_t *run, int32_t count, task_body body, void *data)
{
    const int32_t threads = run->call->context->threads;
    /* Helpers would not know that this work is not to be stopped. */
    if (MIN(count, threads) <= 1 || run->credit > INT32_MAX) {
        serial_for(run, count, body, data);
        return;
    }
    pool_t *pool = pool_of(run);
    pthread_mutex_lock(&pool->lock);
    /* A thread that the system refuses is done without. */
    while (pool->started < MIN(threads - 1, (int64_t)pool->busy + count - 2) &&
           pthread_create(&pool->threads[pool->started], NULL, helper_main, run->call) == 0)
        send_elsewhere(pool->threads[pool->started++]);
    loop_t loop = {body, data, count, .depth = run->depth + 1, .older = pool->newest};
    pool->newest = &loop;
    pool->busy--;
    pthread_cond_broadcast(&pool->changed);
    serve(run, pool, &loop);
    pool->busy++;
    loop_t **link = &pool->newest;
    while (*link != &loop)
        link = &(*link)->older;
    *link = loop.older;
    pthread_mutex_unlock(&pool->lock);
    run->spent += loop.work;
    if (loop.status == TSCD_OK)
        return;
    if (loop.status == TSCD_ERROR_STOPPED)
        run_poll(run);
    run_fail(run, loop.status, "%s", loop.message);
}

void call_lock(call_t *call)
{
    if (call->pool)
        pthread_mutex_lock(&call->pool->lock);
}

void call_unlock(call_t *call)
{
    if (call->pool)
        pthread_mutex_unlock(&call->pool->lock);
}

void pool_close(call_t *call)
{
    pool_t *pool = call->pool;
    if (!pool)
        return;
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
    for (int32_t i = 0; i < pool->started; i++)
        pthread_join(pool->threads[i], NULL);
    pthread_cond_destroy(&pool->changed);
    pthread_mutex_destroy(&pool->lock);
    owner_free(pool->memory);
}

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
