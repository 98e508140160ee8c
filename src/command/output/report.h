#ifndef TSCD_COMMAND_REPORT_H
#define TSCD_COMMAND_REPORT_H

#include "input/parts.h"

/* What a command's result has beyond the common keys. */
enum {
    REPORT_BOUND = 1,
    REPORT_BALANCE = 2,
    REPORT_FLOW = 4,
    REPORT_TOTAL = 8,
    REPORT_VOLUME = 16
};

/* Writes the job's result, the JSON object and the summary. Only a search has constraints. */
void report_result(job_t *job, const parts_t *labels, const tscd_constraints *constraints,
                   int32_t extras);

#endif
