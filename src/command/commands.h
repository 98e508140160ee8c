#ifndef TSCD_COMMANDS_H
#define TSCD_COMMANDS_H

#include "job.h"

void run_detect(job_t *job);
void run_maxflow(job_t *job);
void run_multiway(job_t *job);
void run_kcut(job_t *job);
void run_contract(job_t *job);
void run_partition(job_t *job);
void run_generate(job_t *job);
void run_draw(job_t *job);
void run_score(job_t *job);
void run_info(job_t *job);

#endif
