#ifndef TSCD_COMMAND_EXPORT_H
#define TSCD_COMMAND_EXPORT_H

#include "input/parts.h"

/* Writes the parts of the job's result to -o, in the --output-format. */
void export_parts(job_t *job, const parts_t *labels, int32_t k);

#endif
