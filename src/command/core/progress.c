/* What happens while an algorithm runs: the clock, the progress bar and Ctrl-C. */
#include "core/progress.h"

#include "core/format.h"
#include "core/job.h"
#include "core/options.h"
#include "core/system.h"

enum {
    BAR_WIDTH = 30,
    LARGE_EDGES = 500000
};
static const double SECONDS_BEFORE_BAR = 0.5, SECONDS_BETWEEN_DRAWS = 0.1;

static int32_t on_progress(void *user, double done)
{
    job_t *job = user;
    const double elapsed = system_seconds() - job->started;
    if (!job->quiet && elapsed > SECONDS_BEFORE_BAR &&
        elapsed > job->bar_drawn + SECONDS_BETWEEN_DRAWS && system_has_terminal()) {
        char bar[BAR_WIDTH + 1] = "";
        for (int32_t i = 0; i < BAR_WIDTH; i++)
            bar[i] = i < done * BAR_WIDTH ? '#' : '-';
        put(stderr, "\r[%s] %3.0f%%  %.1f s  (Ctrl-C stops)", bar, 100 * done, elapsed);
        job->bar_drawn = elapsed;
    }
    return system_interrupted();
}

void search_begin(job_t *job)
{
    system_catch_interrupt();
    tscd_context_set_progress(job->context, on_progress, job);
    tscd_context_set_time_limit(job->context, option_real(job, "--time-limit"));
    /* What reading freed serves a small graph again, but would lie unused beside large arrays. */
    if (tscd_graph_edges(job->graph) > LARGE_EDGES)
        system_trim();
    job->started = system_seconds();
}

void search_end(job_t *job, tscd_status status)
{
    job->seconds = system_seconds() - job->started;
    if (job->bar_drawn > 0)
        put(stderr, "\r%*s\r", BAR_WIDTH + 40, "");
    job_check(job, status);
    tscd_context_set_progress(job->context, NULL, NULL);
    tscd_context_set_time_limit(job->context, 0);
}
