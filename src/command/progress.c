/* What happens while an algorithm runs: the clock, the progress bar and Ctrl-C. */
#include <signal.h>
#include <time.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "job.h"

enum {
    BAR_WIDTH = 30,
    LARGE_EDGES = 500000
};
static const double SECONDS_BEFORE_BAR = 0.5, SECONDS_BETWEEN_DRAWS = 0.1;

static volatile sig_atomic_t interrupted;

static void note_interrupt(int number)
{
    (void)number;
    interrupted = 1;
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int32_t on_progress(void *user, double done)
{
    job_t *job = user;
    const double elapsed = now() - job->started;
    if (!job->quiet && elapsed > SECONDS_BEFORE_BAR &&
        elapsed > job->bar_drawn + SECONDS_BETWEEN_DRAWS && isatty(STDERR_FILENO)) {
        char bar[BAR_WIDTH + 1] = "";
        for (int32_t i = 0; i < BAR_WIDTH; i++)
            bar[i] = i < done * BAR_WIDTH ? '#' : '-';
        put(stderr, "\r[%s] %3.0f%%  %.1f s  (Ctrl-C stops)", bar, 100 * done, elapsed);
        job->bar_drawn = elapsed;
    }
    return interrupted;
}

void search_begin(job_t *job)
{
    struct sigaction action = {.sa_flags = SA_RESTART};
    action.sa_handler = note_interrupt;
    sigaction(SIGINT, &action, NULL);
    tscd_context_set_progress(job->context, on_progress, job);
    tscd_context_set_time_limit(job->context, option_real(job, "--time-limit"));
#ifdef __GLIBC__
    /* What reading freed serves a small graph again, but would lie unused beside large arrays. */
    if (tscd_graph_edges(job->graph) > LARGE_EDGES)
        malloc_trim(0);
#endif
    job->started = now();
}

void search_end(job_t *job, tscd_status status)
{
    job->seconds = now() - job->started;
    if (job->bar_drawn > 0)
        put(stderr, "\r%*s\r", BAR_WIDTH + 40, "");
    job_check(job, status);
    tscd_context_set_progress(job->context, NULL, NULL);
    tscd_context_set_time_limit(job->context, 0);
}
