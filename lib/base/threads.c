#ifndef TSCD_NO_THREADS
#define _POSIX_C_SOURCE 200809L /* NOLINT: the standard way to ask for POSIX */
#define _GNU_SOURCE             /* NOLINT: and for processor sets, where there are any */
#include <pthread.h>
#include <sched.h>
#include <unistd.h>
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

int32_t processor_count(void)
{
    return 1;
}

/* C99 has no finer wall clock than whole seconds, so time limits count processor time. */
double clock_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

#else

/* Helper threads, started when a loop first needs them and joined when the call ends. */
typedef struct pool {
    owner_t memory;
    pthread_mutex_t lock;
    pthread_cond_t work, idle;
    pthread_t threads[MAX_THREADS];
    int32_t started, numbered;
    bool closing;
    /* The current loop. */
    task_body body;
    void *data;
    int32_t count, next, running;
    int64_t helped; /* the work that the helpers did */
    tscd_status status;
    char message[MESSAGE_BYTES];
} pool_t;

typedef struct {
    const pool_t *pool;
    int32_t index;
} task_t;

static void run_task(run_t *run, void *data)
{
    const task_t *task = data;
    task->pool->body(run, task->pool->data, task->index);
}

/* Takes tasks until none is left. Entered and left with the lock held. */
static void drain(run_t *run, pool_t *pool)
{
    while (pool->next < pool->count) {
        task_t task = {pool, pool->next++};
        pool->running++;
        pthread_mutex_unlock(&pool->lock);
        const int64_t before = run_work(run);
        const tscd_status status = run_protected(run, run_task, &task);
        pthread_mutex_lock(&pool->lock);
        pool->helped += run->worker > 0 ? run_work(run) - before : 0;
        pool->running--;
        if (status == TSCD_OK)
            continue;
        pool->next = pool->count;
        if (pool->status == TSCD_OK || pool->status == TSCD_ERROR_STOPPED) {
            pool->status = status;
            COPY(pool->message, run->message, MESSAGE_BYTES);
        }
    }
}

static void *helper_main(void *data)
{
    call_t *call = data;
    pool_t *pool = call->pool;
    run_t run = {.call = call, .memory = {call->context->allocator, NULL}, .in_task = true};
    pthread_mutex_lock(&pool->lock);
    run.worker = ++pool->numbered;
    while (!pool->closing) {
        drain(&run, pool);
        pthread_cond_signal(&pool->idle);
        pthread_cond_wait(&pool->work, &pool->lock);
    }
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

/* A thread that the system refuses is done without. */
static pool_t *pool_with_helpers(run_t *run, int32_t helpers)
{
    call_t *call = run->call;
    if (!call->pool) {
        pool_t *pool = NEW(run, pool_t, 1);
        *pool = (pool_t){.lock = PTHREAD_MUTEX_INITIALIZER,
                         .work = PTHREAD_COND_INITIALIZER,
                         .idle = PTHREAD_COND_INITIALIZER};
        memory_hand_over(run, &pool->memory, pool);
        call->pool = pool;
    }
    pool_t *pool = call->pool;
    while (pool->started < helpers &&
           pthread_create(&pool->threads[pool->started], NULL, helper_main, call) == 0)
        send_elsewhere(pool->threads[pool->started++]);
    return pool;
}

/* Only this thread may call the progress callback, so it keeps waking up to do so. */
static void wait_for_helpers(run_t *run, pool_t *pool)
{
    const long nanoseconds = 1000000000, nap = 10000000;
    while (pool->running > 0) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + nap) / nanoseconds;
        until.tv_nsec = (until.tv_nsec + nap) % nanoseconds;
        if (pthread_cond_timedwait(&pool->idle, &pool->lock, &until) != 0) {
            pthread_mutex_unlock(&pool->lock);
            run_poll(run);
            pthread_mutex_lock(&pool->lock);
        }
    }
}

int32_t parallel_width(const run_t *run)
{
    return run->in_task ? 1 : run->call->context->threads;
}

void parallel_for(run_t *run, int32_t count, task_body body, void *data)
{
    const int32_t threads = MIN(count, parallel_width(run));
    if (threads <= 1) {
        serial_for(run, count, body, data);
        return;
    }
    pool_t *pool = pool_with_helpers(run, threads - 1);
    pthread_mutex_lock(&pool->lock);
    pool->body = body;
    pool->data = data;
    pool->count = count;
    pool->next = 0;
    pool->helped = 0;
    pool->status = TSCD_OK;
    pthread_cond_broadcast(&pool->work);
    run->in_task = true;
    drain(run, pool);
    run->in_task = false;
    wait_for_helpers(run, pool);
    run->spent += pool->helped;
    pthread_mutex_unlock(&pool->lock);
    if (pool->status != TSCD_OK)
        run_fail(run, pool->status, "%s", pool->message);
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
    pthread_cond_broadcast(&pool->work);
    pthread_mutex_unlock(&pool->lock);
    for (int32_t i = 0; i < pool->started; i++)
        pthread_join(pool->threads[i], NULL);
    pthread_cond_destroy(&pool->work);
    pthread_cond_destroy(&pool->idle);
    pthread_mutex_destroy(&pool->lock);
    owner_free(pool->memory);
}

int32_t processor_count(void)
{
#ifdef _SC_NPROCESSORS_ONLN
    const long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 1 ? (int32_t)count : 1;
#else
    return 1;
#endif
}

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
