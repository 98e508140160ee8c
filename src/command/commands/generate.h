#ifndef TSCD_COMMAND_GENERATE_H
#define TSCD_COMMAND_GENERATE_H

#include "core/job.h"

void run_generate(job_t *job);

#endif
