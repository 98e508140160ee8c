#ifndef TSCD_COMMAND_PROGRESS_H
#define TSCD_COMMAND_PROGRESS_H

#include "core/job.h"

/* Bracket an algorithm: its time limit, Ctrl-C, the progress bar and `seconds`. */
void search_begin(job_t *job);
void search_end(job_t *job, tscd_status status);

#endif
