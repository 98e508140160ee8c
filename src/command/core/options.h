/* Reading what was typed. */
#ifndef TSCD_COMMAND_OPTIONS_H
#define TSCD_COMMAND_OPTIONS_H

#include "core/job.h"

bool command_takes(const command_t *command, const char *option);

/* Fills the job's arguments. Ends on bad usage. `commands` ends with a NULL name. */
void arguments_parse(job_t *job, const command_t *commands, int argc, char **argv);

/* The value that an option was last given, "" for a switch, or NULL. */
const char *option_text(const job_t *job, const char *name);

/* The same, for an option that may not be repeated since the first would be lost. */
const char *option_once(job_t *job, const char *name);

/* Each value in turn, then NULL. `*at` starts at 0. */
const char *option_next(const job_t *job, const char *name, int32_t *at);

#define FOR_VALUES(value, job, name, at)                                                           \
    for (const char *(value) = option_next(job, name, &(at)); (value);                             \
         (value) = option_next(job, name, &(at)))

/* These return 0 for an option that was not given, and end on a malformed one. */
int32_t option_int(job_t *job, const char *name, int32_t least);
uint64_t option_uint64(job_t *job, const char *name);
double option_real(job_t *job, const char *name);
double option_positive(job_t *job, const char *name);
int32_t option_choice(job_t *job, const char *name);

/* The place of `word` among choices between bars, or -1; and the choice at a place. */
int32_t choice_index(const char *choices, const char *word);
const char *choice_at(const char *choices, int32_t index, int *length);

#endif
