#ifndef TSCD_COMMAND_INFO_H
#define TSCD_COMMAND_INFO_H

#include "core/job.h"

void run_info(job_t *job);

#endif
