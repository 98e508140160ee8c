#ifndef TSCD_COMMAND_CUT_H
#define TSCD_COMMAND_CUT_H

#include "core/job.h"

void run_detect(job_t *job);
void run_partition(job_t *job);
void run_contract(job_t *job);
void run_kcut(job_t *job);
void run_maxflow(job_t *job);
void run_multiway(job_t *job);

#endif
