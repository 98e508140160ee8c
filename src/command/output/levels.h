#ifndef TSCD_COMMAND_LEVELS_H
#define TSCD_COMMAND_LEVELS_H

#include "input/parts.h"

/* Those of the job's result, from coarse to fine. */
const tscd_level *job_levels(job_t *job);

/* A vertex's part on a level. The chosen level has the result's labels, and the others numbers. */
void put_level_label(FILE *out, const tscd_level *level, const parts_t *labels, int32_t v,
                     void (*put_escaped)(FILE *, const char *));

/* The file of --levels, the JSON members, and the summary's lines. */
void write_levels(job_t *job, const char *path, const parts_t *labels);
void put_levels_json(FILE *out, const tscd_level *levels, int32_t count);
void put_levels_summary(FILE *out, const tscd_level *levels, int32_t count);

#endif
