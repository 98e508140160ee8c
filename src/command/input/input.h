#ifndef TSCD_COMMAND_INPUT_H
#define TSCD_COMMAND_INPUT_H

#include "core/job.h"

/* Reads the first operand, and repeats the reader's notes if `tell` is set. Infinite weights are
 * read for a flow, and for a command that does its own telling. */
void load_graph(job_t *job, bool tell);

/* `role` is the table's name in flags. The table stays in the job until the next is read. */
void open_table(job_t *job, const char *path, const char *role, tscd_table_kind kind);

/* The same, and returns a copy of its values. */
int32_t *load_table(job_t *job, const char *path, const char *role, tscd_table_kind kind,
                    int64_t *count);

/* The vertices of every `A,B,C` that an option was given. */
const int32_t *listed_vertices(job_t *job, const char *option, int32_t *count);

#endif
