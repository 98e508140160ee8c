#ifndef TSCD_COMMAND_DRAW_H
#define TSCD_COMMAND_DRAW_H

#include "core/job.h"

void run_draw(job_t *job);

#endif
