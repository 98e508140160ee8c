#ifndef TSCD_COMMAND_OUTPUT_H
#define TSCD_COMMAND_OUTPUT_H

#include "core/job.h"

/* Ends now, before any long work, if the file could not be written or is one of the inputs. */
void output_check(job_t *job, const char *path);

/* One file at a time. NULL and "-" are standard output. Closing reports any failed write. */
FILE *output_open(job_t *job, const char *path);
void output_close(job_t *job);

#endif
