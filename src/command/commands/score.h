#ifndef TSCD_COMMAND_SCORE_H
#define TSCD_COMMAND_SCORE_H

#include "core/job.h"

void run_score(job_t *job);

#endif
